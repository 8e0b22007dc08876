"""Two drafts that grew from one, made one again. Where there is doubt, it is a clash."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from appraisal.scheme.problems import InputError
from projects.drafts import KEY, Draft, Node, construction_years, is_entry_list

# These mean the same in any currency and on any timeline.
DESCRIPTIVE = ("name", "place", "stage", "status", "notes", "source")
_SIGNED = ("author", "recommendation", "recommended_for")


class Clash(Exception):
    """Its text says why, for the user."""


def combined(bases: Sequence[Draft], ours: Draft, theirs: Draft) -> Draft:
    """Both sides' changes since `bases`, the last versions that they share. There are two if
    files crossed on the way, and then it must not matter which is taken."""
    if ours == theirs:
        return ours
    results = [_from(base, ours, theirs) for base in bases]
    if not results or any(each != results[0] for each in results):
        raise _same_thing()
    return results[0]


def _from(base: Draft, ours: Draft, theirs: Draft) -> Draft:
    for one, other in ((ours, theirs), (theirs, ours)):
        if _footing(one) != _footing(base) and _inputs(other) not in (_inputs(base), _inputs(one)):
            raise Clash(
                _(
                    "The currency or the construction years were changed in one place, so the "
                    "figures from the other may not fit."
                )
            )
    draft = Draft(_value(base.data, ours.data, theirs.data))
    try:
        return Draft.of(draft.scheme(), like=draft)
    except InputError:
        raise Clash(_("Together, the two sets of changes would not make a valid scheme.")) from None


def _footing(draft: Draft) -> tuple[str, int]:
    return draft.data["currency"], construction_years(draft)


def _inputs(draft: Draft) -> Node:
    return {n: value for n, value in draft.data.items() if n not in (*DESCRIPTIVE, *_SIGNED)}


def _value(base: Any, ours: Any, theirs: Any) -> Any:
    """None stands for a key that is not there."""
    if any(map(is_entry_list, (base, ours, theirs))):
        return _entries(*({e[KEY]: e for e in side or ()} for side in (base, ours, theirs))) or None
    if isinstance(ours, dict) and isinstance(theirs, dict):
        return _group(base or {}, ours, theirs)
    return _whole(base, ours, theirs)


def _whole(base: Any, ours: Any, theirs: Any) -> Any:
    if theirs in (base, ours):
        return ours
    if ours == base:
        return theirs
    raise _same_thing()


def _group(base: Node, ours: Node, theirs: Node) -> Node:
    values = {n: _value(base.get(n), ours.get(n), theirs.get(n)) for n in {**ours, **theirs}}
    return {name: value for name, value in values.items() if value is not None}


def _entries(base: Node, ours: Node, theirs: Node) -> list[Node]:
    """Each argument is a list's entries by their keys, in order."""
    _check_additions(base, ours, theirs)
    found = {key: _entry(base.get(key), ours.get(key), theirs.get(key)) for key in ours | theirs}
    return [entry for key in _order(base, ours, theirs) if (entry := found[key])]


def _entry(base: Node | None, ours: Node | None, theirs: Node | None) -> Any:
    if not (base and ours and theirs):
        return _whole(base, ours, theirs)
    # A new quantity from one side at a new price from the other is a total that nobody meant.
    own, lists = zip(*map(_split, (base, ours, theirs)), strict=True)
    return {**_whole(*own), **_group(*lists)}


def _split(entry: Node) -> tuple[Node, Node]:
    lists = {name: value for name, value in entry.items() if is_entry_list(value)}
    return {name: value for name, value in entry.items() if name not in lists}, lists


def _check_additions(base: Node, ours: Node, theirs: Node) -> None:
    """A row that both sides added, or both replaced, would otherwise be counted twice."""
    here, there = (
        {str(one[key].get("name", "")).casefold() for key in one.keys() - base - other.keys()}
        for one, other in ((ours, theirs), (theirs, ours))
    )
    if here & there or (here and there and base.keys() - ours - theirs.keys()):
        raise Clash(_("Rows that may be for the same thing were added in both places."))


def _order(base: Node, ours: Node, theirs: Node) -> list[str]:
    """That of the side which moved rows. The other's new rows go before the row they preceded."""
    shared = base.keys() & ours.keys() & theirs.keys()
    was, here, there = ([key for key in side if key in shared] for side in (base, ours, theirs))
    leading, other = (ours, theirs) if _whole(was, here, there) == here else (theirs, ours)
    order, waiting = list(leading), []
    for key in other:
        if key not in leading:
            waiting.append(key)
        elif waiting:
            place = order.index(key)
            order[place:place], waiting = waiting, []
    return order + waiting


def _same_thing() -> Clash:
    return Clash(_("The same value or row was changed in both places."))
