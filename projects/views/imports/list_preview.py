"""What the previews of a list of sites and a list of prices share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.forms.imports.layout import LayoutFields, corrections
from projects.imports import lists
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
        mark = decimal_mark((r.cells.get(role) for r in records for role in figures), asked.mark)
        labels = {role: column.label for role, column in columns.items()}
        fields = LayoutFields(
            grids, table.sheet, table.header, table.roles, labels, asked.mark, sent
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
        return len(self.table.roles) < 2 or bool(self.layout.refusals())

    def notes(self) -> list[str]:
        note = _("The figures under “%(heading)s” are multiplied by %(factor)s.")
        return [
            note % {"heading": heading, "factor": f"{factor:.10g}"}
            for role, heading in self.table.headings.items()
            if (factor := self.table.multiple(role)) != 1
        ]

    def refusals(self, *, saving: bool) -> list[str]:
        if found := self.layout.refusals():
            return found
        if not self.table.roles:
            return [_("No headings were recognised. Say below what each column holds.")]
        if not self.records:
            return [_("There are no rows under the headings.")]
        if saving and (faulty := self.faulty) and not self.omits_faulty:
            rows = ", ".join(map(str, faulty[:_NAMED])) + "…" * (len(faulty) > _NAMED)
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
