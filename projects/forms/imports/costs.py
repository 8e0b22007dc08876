"""What the preview of a cost sheet sends: corrections, and what to do with the present items."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, cast

from django.http import QueryDict

from projects.drafts import KEY, Draft, new_key
from projects.imports import lists
from projects.imports.costs import (
    COLUMN_ROLES,
    ROW_ROLES,
    ColumnRole,
    Corrections,
    Reading,
    RowRole,
)
from projects.imports.costs.layout import find_layout
from projects.imports.reader import Grid
from projects.presentation.labels import CATEGORIES

# The scheme's list that each role goes to.
LISTS = {"capital": "capital", "percentage": "capital", "running": "running", "income": "revenue"}
_CATEGORIES = {name for each in LISTS.values() for name in CATEGORIES[each]}


@dataclass
class Placements:
    """The rows that the user has corrected. Those on other pages of the preview travel in one
    field, since a field for each would pass the server's limit."""

    roles: dict[int, RowRole]
    categories: dict[int, str]

    @classmethod
    def sent(cls, data: QueryDict) -> "Placements":
        placed = cls({}, {})
        for entry in data.get("placed", "").split():
            placed._set(*[*entry.split(":"), "", ""][:3])
        for name, was in data.items():
            if name.startswith("was-"):
                row = name.removeprefix("was-")
                old_role, _, old_category = str(was).partition(":")
                role, category = data.get(f"role-{row}", ""), data.get(f"category-{row}", "")
                placed._set(row, role * (role != old_role), category * (category != old_category))
        return placed

    def _set(self, row: str, role: str, category: str) -> None:
        if not row.isdecimal() or len(row) > 9:
            return
        if category in _CATEGORIES:
            self.categories[int(row)] = category
        if role in ROW_ROLES:
            self.roles[int(row)] = cast(RowRole, role)

    def __str__(self) -> str:
        rows = sorted(self.roles.keys() | self.categories.keys())
        return " ".join(f"{n}:{self.roles.get(n, '')}:{self.categories.get(n, '')}" for n in rows)


def as_corrections(
    grids: Sequence[Grid], asked: lists.Layout, placed: Placements, answer: str | None
) -> Corrections:
    """What is as it was detected is no correction, so that its warnings stay in view.
    `answer` is the name of a sheet, if that had to be asked."""
    rows: dict[str, Any] = {"decimal_mark": asked.mark, **vars(placed)}
    if asked.sheet is None:
        return Corrections(sheet=answer, **rows)
    grid, header = grids[asked.sheet], asked.header
    if header == max(find_layout(grid).header_rows, default=0):
        header = None
    columns: dict[int, ColumnRole] = {}
    if asked.roles is not None and asked.roles != find_layout(grid, header).columns:
        for place in range(grid.width):
            role = asked.roles.get(place)
            columns[place] = cast(ColumnRole, role if role in COLUMN_ROLES else "ignored")
    return Corrections(grid.name, header, columns, **rows)


@dataclass(frozen=True)
class Arrival:
    """How a sheet's items join a scheme. A list that the sheet has nothing for is left alone."""

    reading: Reading
    replaces: bool
    # The lists whose rough figures are to go, or None before the user has been asked.
    ticked: Collection[str] | None

    @property
    def drops_rough(self) -> Collection[str]:
        """A wage at the foot of a bill of quantities is seldom the whole running cost."""
        if self.ticked is not None:
            return self.ticked
        return ["capital"] if "capital" in self.items() else list(self.items())

    def items(self) -> dict[str, list[dict[str, Any]]]:
        found: dict[str, list[dict[str, Any]]] = {}
        for line in self.reading.lines:
            if line.item and line.role in LISTS:
                found.setdefault(LISTS[line.role], []).append(line.item)
        return found

    def present(self, draft: Draft) -> list[dict[str, Any]]:
        return [entry for section in self.items() for entry in draft.entries(section)]

    def rough(self, draft: Draft) -> dict[str, list[str]]:
        """The names of the rough figures in each list that gets items."""
        found = {s: [e["name"] for e in draft.entries(s) if e.get("rough")] for s in self.items()}
        return {section: names for section, names in found.items() if names}

    def apply(self, draft: Draft) -> None:
        for section, items in self.items().items():
            kept = [] if self.replaces else draft.entries(section)
            if section in self.drops_rough:
                kept = [entry for entry in kept if not entry.get("rough")]
            draft.data[section] = [*kept, *({**item, KEY: new_key()} for item in items)]
