"""What the previews of a list of sites and a list of prices share."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.forms.imports.layout import LayoutFields, corrections
from projects.imports import lists
from projects.imports.errors import listed
from projects.imports.lists import Column, Record, Table
from projects.imports.reader import Mark, decimal_mark
from projects.views.imports.frame import Upload

_NAMED = 10


class Shown(NamedTuple):
    label: object
    text: str
    is_default: bool = False


@dataclass(frozen=True)
class Line:
    record: Record
    name: str
    values: list[Shown]
    is_left_out: bool


@dataclass(frozen=True)
class Listed:
    table: Table
    records: list[Record]
    mark: Mark
    layout: LayoutFields
    # The rows' numbers, as the form sends them.
    omitted: frozenset[str]
    omits_faulty: bool

    @classmethod
    def of(
        cls, upload: Upload, columns: Mapping[str, Column], figures: Sequence[str], most: int
    ) -> "Listed":
        grids, sent = upload.grids, upload.sent
        asked = corrections(grids, sent, upload.decimal_mark)
        table = lists.find(grids, columns, asked)
        records = table.records(most)
        keys = [key for role in figures for key in table.keys_of(role)]
        mark = decimal_mark((r.cells.get(key) for r in records for key in keys), asked.mark)
        added = [role for role, column in columns.items() if column.parts]
        labels = {role: column.label for role, column in columns.items()}
        fields = LayoutFields(
            grids,
            table.sheet,
            table.header,
            table.roles,
            labels,
            asked.mark,
            sent,
            may_repeat=added,
        )
        omitted = sent.getlist("omit") if sent and asked.header is not None else []
        omits_faulty = bool(sent and sent.get("omit_faulty"))
        return cls(table, records, mark, fields, frozenset(omitted), omits_faulty)

    def line(self, record: Record, name: str, values: list[Shown]) -> Line:
        return Line(record, name, values, str(record.number) in self.omitted)

    def keeps(self, record: Record) -> bool:
        return str(record.number) not in self.omitted and not record.faults

    @property
    def faulty(self) -> list[int]:
        return [r.number for r in self.records if r.faults and str(r.number) not in self.omitted]

    @property
    def is_unclear(self) -> bool:
        return len(self.table.roles) < 2 or bool(self.layout.refusals() or self.table.stray_parts)

    def doubt(self) -> str:
        if not (stray := self.table.stray_parts):
            return ""
        return _(
            "The cost is given in parts, and these may be more of them: %(names)s. They are not "
            "counted until you set them to “Capital cost” below."
        ) % {"names": listed([f"“{heading}”" for heading in stray], _NAMED)}

    def notes(self) -> Iterator[str]:
        """Whatever about the columns could make a figure wrong unseen."""
        table = self.table
        for key, heading in table.headings.items():
            values = {"heading": heading, "role": table.column(key).label}
            if (factor := table.multiple(key)) != 1:
                note = _("The figures under “%(heading)s” are multiplied by %(factor)s.")
                yield note % {**values, "factor": f"{factor:.10g}"}
            if table.is_unlike(key):
                yield _("“%(heading)s” is read as “%(role)s”. Check its unit.") % values
        for role, column in table.columns.items():
            if column.parts and len(keys := table.keys_of(role)) > 1:
                parts = " + ".join(f"“{table.headings[key]}”" for key in keys)
                yield f"{column.label} = {parts}"
        stray = table.stray_parts
        if table.roles and (unused := [name for name in table.unused if name not in stray]):
            yield _(
                "These columns have figures that are not used: %(names)s. If one is needed, say "
                "below what it holds."
            ) % {"names": listed([f"“{heading}”" for heading in unused], _NAMED)}

    def refusals(self, *, saving: bool) -> list[str]:
        if found := self.layout.refusals():
            return found
        if not self.table.roles:
            return [_("No headings were recognised. Say below what each column holds.")]
        if not self.records:
            return [_("There are no rows under the headings.")]
        if saving and (faulty := self.faulty) and not self.omits_faulty:
            rows = listed(faulty, _NAMED)
            text = ngettext(
                "Nothing was imported, because row %(rows)s has a fault. Put it right, or leave "
                "it out.",
                "Nothing was imported, because rows %(rows)s have faults. Put them right, or "
                "leave them out.",
                len(faulty),
            )
            return [text % {"rows": rows}]
        if saving and not any(map(self.keeps, self.records)):
            return [_("Nothing was imported, because every row is left out.")]
        return []
