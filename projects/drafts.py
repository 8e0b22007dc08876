"""A scheme while it is being edited: the data of its file, with a key on every list entry.

The keys let a form find its row again after other people have added, moved or deleted rows.
A section names a list by the way to it: "capital", "economy.external_costs" or, through an entry
of another list, "alternatives.<key>.running".
"""

import re
import secrets
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import appraisal
from appraisal.messages import gettext_noop
from appraisal.scheme.file import as_data
from appraisal.scheme.problems import InputError, Path, validated

KEY = "_key"
KEY_PATTERN = "[0-9a-f]{16}"
Node = dict[str, Any]


def new_key() -> str:
    return secrets.token_hex(8)


@dataclass
class Draft:
    data: Node

    @classmethod
    def of(cls, scheme: appraisal.Scheme, like: "Draft | None" = None) -> "Draft":
        """Entries take the keys of those in the same places in `like`, or new ones."""
        return cls(_keyed(as_data(scheme), like.data if like else {}))

    def scheme(self) -> appraisal.Scheme:
        """Raises `InputError`."""
        return validated(appraisal.Scheme, _unkeyed(self.data))

    def copy(self) -> "Draft":
        return Draft(deepcopy(self.data))

    def entries(self, section: str) -> list[Node]:
        """Reading adds nothing, since an empty group can switch a part of the appraisal on."""
        path = self.section_path(section)
        return (path and get(self.data, path)) or []

    def section_path(self, section: str) -> Path:
        """Where the validator would say that a list is. Empty if it is in a deleted entry."""
        path: Path = ()
        for step in section.split("."):
            if re.fullmatch(KEY_PATTERN, step):
                keys = [entry[KEY] for entry in get(self.data, path) or []]
                if step not in keys:
                    return ()
                path += (keys.index(step),)
            else:
                path += (step,)
        return path

    def path(self, section: str, key: str) -> Path:
        return *self.section_path(section), self._place(section, key)

    def index(self, section: str, key: str) -> int | None:
        keys = [entry[KEY] for entry in self.entries(section)]
        return keys.index(key) if key in keys else None

    def find(self, section: str, key: str) -> Node | None:
        index = self.index(section, key)
        return None if index is None else self.entries(section)[index]

    def insert(self, section: str, entry: Node, index: int | None = None) -> None:
        """Nothing happens if its key is there already, so a request sent twice adds one row."""
        if not (path := self.section_path(section)):
            raise InputError.of(gettext_noop("What this belongs to has been deleted."))
        if self.index(section, entry[KEY]) is None:
            group: Any = self.data
            for step in path[:-1]:
                group = group[step] if isinstance(step, int) else group.setdefault(step, {})
            entries = group.setdefault(path[-1], [])
            entries.insert(len(entries) if index is None else index, entry)

    def duplicate(self, section: str, key: str, copy_key: str) -> None:
        if (index := self.index(section, key)) is not None:
            self.insert(
                section, {**deepcopy(self.entries(section)[index]), KEY: copy_key}, index + 1
            )

    def move(self, section: str, key: str, by: int, past: str = "") -> None:
        """Nothing happens if it is beyond `past` already, so a request sent twice moves it once."""
        entries, index = self.entries(section), self.index(section, key)
        other = self.index(section, past)
        if index is None or (other is not None and (other - index) * by < 0):
            return
        if 0 <= index + by < len(entries):
            entries.insert(index + by, entries.pop(index))

    def delete(self, section: str, key: str) -> Node | None:
        index = self.index(section, key)
        return None if index is None else self.entries(section).pop(index)

    def _place(self, section: str, key: str) -> int:
        index = self.index(section, key)
        return len(self.entries(section)) if index is None else index


def get(node: Any, path: Path) -> Any:
    for step in path:
        try:
            node = node[step]
        except (LookupError, TypeError):
            return None
    return node


def put(node: Node, path: Path, value: Any) -> None:
    """Set a value, or remove its key if it is blank, along with any group left empty."""
    key = str(path[0])
    if len(path) > 1:
        group = node.get(key, {})
        put(group, path[1:], value)
        value = group
    if value is None or value in ("", [], {}):
        node.pop(key, None)
    else:
        node[key] = value


def along(node: Any, path: Path) -> Iterator[Node]:
    """The list entries that a path passes through."""
    for step in path:
        node = get(node, (step,))
        if isinstance(step, int) and isinstance(node, dict):
            yield node


def construction_years(draft: Draft) -> int:
    return int(draft.data["timeline"].get("construction_years", 1))


def keep_rows_in_step(node: Any, before: int, after: int) -> None:
    """Figures given year by year stay with their operating years when construction changes."""
    if isinstance(node, list):
        for entry in node:
            keep_rows_in_step(entry, before, after)
    elif isinstance(node, dict) and before != after:
        if row := node.get("by_year"):
            building = [*row[:before], *[0.0] * max(before, after)]
            node["by_year"] = [*building[: after - 1], sum(building[after - 1 :]), *row[before:]]
        keep_rows_in_step(list(node.values()), before, after)


def is_entry_list(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _keyed(value: Any, like: Any) -> Any:
    if isinstance(value, dict):
        return {name: _keyed(each, get(like, (name,))) for name, each in value.items()}
    if is_entry_list(value):
        pairs = zip_longest(value, (like or [])[: len(value)], fillvalue=Node())
        return [{**_keyed(entry, old), KEY: old.get(KEY) or new_key()} for entry, old in pairs]
    return value


def _unkeyed(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _unkeyed(each) for name, each in value.items() if name != KEY}
    return [_unkeyed(entry) for entry in value] if is_entry_list(value) else value
