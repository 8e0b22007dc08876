"""The part of a preview in which the sheet, its headings and its columns are corrected."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from projects.imports.lists import Layout
from projects.imports.reader import Cell, Grid, Mark, column_letter, shown

# Each column is a field of the form, and the server takes 1,000 fields.
MAX_COLUMNS = 60
_HEADER_CHOICES = 40


class ColumnChoice(NamedTuple):
    field: str
    letter: str
    heading: str
    sample: str
    role: str


def corrections(grids: Sequence[Grid], sent: QueryDict | None, mark: Mark | None) -> Layout:
    """Another sheet has headings of its own, and other headings have columns of their own."""
    if sent is None or (sheet := _whole(sent.get("sheet"), len(grids))) is None:
        return Layout(mark=mark)
    was_sheet, was_header, *_rest = [*sent.get("shown", "").split(":"), ""]
    if str(sheet) != was_sheet:
        return Layout(sheet, mark=mark)
    header = _whole(sent.get("header"), grids[sheet].rows[-1].number + 1)
    if str(header) != was_header:
        return Layout(sheet, header, mark=mark)
    roles = {place: sent.get(f"column-{place}", "") for place in range(grids[sheet].width)}
    return Layout(sheet, header, {place: role for place, role in roles.items() if role}, mark)


def _whole(text: str | None, below: int) -> int | None:
    readable = text and text.isdecimal() and len(text) < 10
    return int(text) if text and readable and int(text) < below else None


@dataclass(frozen=True)
class LayoutFields:
    """What imports/layout.html draws. `roles` are by column, and `labels` by role."""

    grids: Sequence[Grid]
    sheet: int
    header: int
    roles: Mapping[int, str]
    labels: Mapping[str, object]
    mark: Mark | None
    sent: QueryDict | None
    # For a header of several rows, of which `header` is the last.
    headings: Sequence[str] = ()
    may_repeat: Collection[str] = ()

    @property
    def state(self) -> str:
        roles = ",".join(f"{place}={role}" for place, role in sorted(self.roles.items()))
        return f"{self.sheet}:{self.header}:{roles}:{self.mark or ''}"

    @property
    def is_changed(self) -> bool:
        return self.sent is not None and self.sent.get("shown") != self.state

    def refusals(self) -> list[str]:
        """Figures that nobody has seen yet are not imported."""
        roles = [role for role in self.roles.values() if role not in self.may_repeat]
        twice = _("Two columns are set to “%(role)s”. Choose one.")
        found = [twice % {"role": label} for r, label in self.labels.items() if roles.count(r) > 1]
        if not found and self.is_changed and self.sent and "save" in self.sent:
            return [
                _("Not imported yet: the sheet is now read differently. Check it, then import.")
            ]
        return found

    def headers(self) -> list[tuple[int, str]]:
        return [
            (row.number, Truncator(" · ".join(filter(None, map(shown, row.cells)))).chars(60))
            for place, row in enumerate(self.grids[self.sheet].rows)
            if place < _HEADER_CHOICES or row.number == self.header
        ]

    def columns(self) -> list[ColumnChoice]:
        grid = self.grids[self.sheet]
        own = (row.cells for row in grid.rows if row.number == self.header)
        headings: Sequence[Cell] = next(own, ())
        headings = self.headings or headings
        below = [row.cells for row in grid.rows if row.number > self.header][:200]
        found: list[ColumnChoice] = []
        for place in range(grid.width):
            heading = shown(headings[place]) if headings else ""
            sample = next((shown(cells[place]) for cells in below if cells[place]), "")
            role = self.roles.get(place, "")
            if role or ((heading or sample) and len(found) < MAX_COLUMNS):
                letter = column_letter(place)
                found.append(ColumnChoice(f"column-{place}", letter, heading, sample, role))
        return found
