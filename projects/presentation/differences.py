"""What differs between two drafts of a scheme, in the words of the screens.

It knows no section by name: it walks groups and keyed lists to any depth, and takes each label
and unit from `keys.KEYS`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import Any

from django.utils.translation import gettext as _

from projects.drafts import KEY, Draft, Node, get, is_entry_list
from projects.numbers.writing import MINUS, Numbers
from projects.presentation import labels
from projects.presentation.keys import KEYS, Key

# In a group of `spelled_out` data: the names of the keys that were not left at their defaults.
_GIVEN = "_given"
# Figures for each year of a scheme are listed; a daily record is not.
_LONGEST_LIST = 125


@dataclass(frozen=True)
class Difference:
    """`place` is the groups and entries that lead to it. An added entry has no `old`, and a
    removed one no `new`."""

    place: str
    label: str
    old: str
    new: str


def spelled_out(draft: Draft) -> Node:
    """With its defaults, so that a value left at one is not taken for no value."""
    found: Node = _merged(draft.scheme().model_dump(mode="json"), draft.data)
    return found


def _merged(full: Any, given: Any) -> Any:
    if isinstance(full, dict):
        group = {name: _merged(value, get(given, (name,))) for name, value in full.items()}
        return {**group, KEY: get(given, (KEY,)), _GIVEN: set(given or ())}
    if is_entry_list(full):
        return [_merged(entry, get(given, (place,))) for place, entry in enumerate(full)]
    return full


def differences(
    old: Node, new: Node, numbers: Numbers, keys: Mapping[str, Key] = KEYS
) -> list[Difference]:
    """`old` and `new` are `spelled_out`."""
    if old.get("recommendation") != new.get("recommendation"):
        # Its checksum changes with it, and is worth a line only where it is confirmed unchanged.
        new = {**new, "recommended_for": old["recommended_for"]}
    walk = _Walk(keys, _Writer(numbers, old["currency"]), _Writer(numbers, new["currency"]))
    return list(walk.group(old, new))


@dataclass(frozen=True)
class _Writer:
    numbers: Numbers
    currency: str

    def text(self, value: Any, key: Key) -> str:
        if value in (None, "", []):
            return ""
        values = value if isinstance(value, list) else [value]
        if len(values) > _LONGEST_LIST:
            text = self._in_brief(values)
        else:
            text = "; ".join(self._one(each, key) for each in values)
        return f"{text} {str(key.unit) % {'currency': self.currency}}".strip()

    def _in_brief(self, values: list[float | None]) -> str:
        known = [each for each in values if each is not None]
        return _("%(count)s figures, with a mean of %(mean)s") % {
            "count": self.numbers.fixed(len(known)),
            "mean": self.numbers.significant(sum(known) / max(len(known), 1), 4),
        }

    def _one(self, value: Any, key: Key) -> str:
        if isinstance(value, bool):
            return _("Yes") if value else _("No")
        if not isinstance(value, int | float) or key.shown == "year":
            return str(key.choices.get(str(value), value))
        if key.shown == "years":
            return labels.years(int(value))
        if key.shown == "factor":
            return ("+" if value >= 1 else "") + self._percent(value - 1)
        if key.shown == "percent":
            return self._percent(value)
        return self.numbers.exact(value).replace("-", MINUS)

    def _percent(self, share: float) -> str:
        # A rate that was worked out, not typed, has more digits than anyone can read.
        return self.numbers.exact(round(share, 8), percent=True).replace("-", MINUS) + "%"


@dataclass(frozen=True)
class _Walk:
    keys: Mapping[str, Key]
    before: _Writer
    after: _Writer
    path: tuple[str, ...] = ()
    trail: tuple[str, ...] = ()

    def group(self, old: Node, new: Node) -> Iterator[Difference]:
        changed = [name for name in _names({**old, **new}) if old.get(name) != new.get(name)]
        plain = [name for name in changed if not _nests(old.get(name) or new.get(name))]
        was, now = self._texts(old, plain, self.before), self._texts(new, plain, self.after)
        for label in dict.fromkeys(str(self._key(name).label) for name in plain):
            if was.get(label) != now.get(label):
                yield self._line(label, was.get(label, _("not set")), now.get(label, _("not set")))
        for name in plain:
            label = str(self._key(name).label)
            # Two long lists can differ and yet have the same summary.
            if _is_long(new.get(name)) and was.get(label) == now[label]:
                yield self._line(label, was[label], _("%(list)s (edited)") % {"list": now[label]})
        for name in changed:
            if name not in plain:
                yield from self._into(name)._nested(old.get(name), new.get(name))

    def _nested(self, old: Any, new: Any) -> Iterator[Difference]:
        if isinstance(old or new, dict):
            return self.group(old or {}, new or {})
        return self._entries(_by_key(old), _by_key(new))

    def _entries(self, old: dict[str, Node], new: dict[str, Node]) -> Iterator[Difference]:
        was, now = ({key: place for place, key in enumerate(side, 1)} for side in (old, new))
        moved = _moved([key for key in old if key in new], [key for key in new if key in old])
        for key, entry in old.items():
            if key not in new:
                summary = self._summary(entry, self.before)
                yield self._at(entry, was[key])._line(_("Removed"), summary, "")
        for key, entry in new.items():
            here = self._at(entry, now[key])
            if key not in old:
                yield here._line(_("Added"), "", self._summary(entry, self.after))
            elif entry != old[key]:
                yield from here.group(old[key], entry)
            if key in moved:
                row = _("row %(number)s")
                yield here._line(_("Moved"), row % {"number": was[key]}, row % {"number": now[key]})

    def _summary(self, entry: Node, writer: _Writer) -> str:
        return " · ".join(f"{label}: {text}" for label, text in self._given(entry, writer))

    def _given(self, node: Node, writer: _Writer) -> Iterator[tuple[str, str]]:
        names = [name for name in _names(node) if name != "name" and name in node.get(_GIVEN, node)]
        plain = [name for name in names if not _nests(node[name])]
        yield from self._texts(node, plain, writer).items()
        for name in names:
            if isinstance(node[name], dict):
                yield from self._into(name)._given(node[name], writer)
            elif name not in plain:
                titles = (_title(entry, place) for place, entry in enumerate(node[name], 1))
                yield str(self._key(name).label), ", ".join(titles)

    def _texts(self, node: Node, names: list[str], writer: _Writer) -> dict[str, str]:
        found: dict[str, list[str]] = {}
        for name in names:
            key = self._key(name)
            if text := writer.text(node.get(name), key):
                found.setdefault(str(key.label), []).append(text)
        return {label: "; ".join(texts) for label, texts in found.items()}

    def _key(self, name: str) -> Key:
        return self.keys.get(".".join((*self.path, name))) or Key(name)

    def _into(self, name: str) -> "_Walk":
        label = str(self._key(name).label)
        return replace(self, path=(*self.path, name), trail=(*self.trail, label))

    def _at(self, entry: Node, place: int) -> "_Walk":
        return replace(self, trail=(*self.trail, _title(entry, place)))

    def _line(self, label: str, old: str, new: str) -> Difference:
        # A group that holds one thing, such as a scenario's tariff, would name it twice.
        group = self.keys.get(".".join(self.path), Key(""))
        repeats = self.trail[-1:] == (label,) and label == str(group.label)
        return Difference(" › ".join(self.trail[:-1] if repeats else self.trail), label, old, new)


def _names(node: Node) -> list[str]:
    return [name for name in node if name not in (KEY, _GIVEN)]


def _is_long(value: Any) -> bool:
    return isinstance(value, list) and len(value) > _LONGEST_LIST


def _nests(value: Any) -> bool:
    return isinstance(value, dict) or is_entry_list(value)


def _by_key(entries: list[Node] | None) -> dict[str, Node]:
    return {entry.get(KEY) or str(place): entry for place, entry in enumerate(entries or ())}


def _title(entry: Node, place: int) -> str:
    return str(entry.get("name") or _("row %(number)s") % {"number": place})


def _moved(old: list[str], new: list[str]) -> set[str]:
    """Those that left their order, and not those that merely made room for them."""
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    return set(old) - {key for start, _to, size in blocks for key in old[start : start + size]}
