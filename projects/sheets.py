"""A list of items as the spreadsheet-like editor shows it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import Http404, QueryDict
from django.utils.translation import gettext_lazy as _

from appraisal.result import Result
from appraisal.scheme import Item
from projects import checklist
from projects.drafts import KEY, Draft, new_key
from projects.forms.items import CapitalForm, ItemForm, RevenueForm, RunningForm
from projects.numbers.writing import Numbers
from projects.presentation import items, labels

ROWS_A_PAGE = 100


@dataclass(frozen=True)
class Layout:
    form: type[ItemForm]
    tab: str
    introduction: object


_LAYOUTS = {
    "capital": Layout(
        CapitalForm, "costs", _("What it costs to build. Leave the quantity empty for a lump sum.")
    ),
    "running": Layout(
        RunningForm, "costs", _("What it costs each year. Leave out interest and depreciation.")
    ),
    "revenue": Layout(
        RevenueForm,
        "energy",
        _("The tariff and any other income, as billed. Add a row for each kind of customer."),
    ),
}


def layout(section: str) -> Layout:
    if section not in _LAYOUTS:
        raise Http404
    return _LAYOUTS[section]


@dataclass(frozen=True)
class Outcome:
    """What the editor shows beside an item's inputs."""

    key: str
    amount: str
    remarks: str


@dataclass(frozen=True)
class Sheet:
    section: str
    draft: Draft
    result: Result
    numbers: Numbers
    query: QueryDict

    @property
    def layout(self) -> Layout:
        return layout(self.section)

    @property
    def kind(self) -> str:
        return self.layout.form.KIND

    @property
    def title(self) -> object:
        return labels.SECTIONS[self.section]

    @cached_property
    def _amounts(self) -> list[float]:
        return items.amounts(self.result, self.section)

    @property
    def total(self) -> str:
        return self.numbers.money(sum(self._amounts))

    @cached_property
    def page(self) -> Page[int]:
        places = range(len(self.draft.entries(self.section)))
        return Paginator(places, ROWS_A_PAGE).get_page(self.query.get(self.section))

    def outcome(self, place: int) -> Outcome:
        item: Item = getattr(self.result.scheme, self.section)[place]
        remarks = [
            items.basis(item, self.numbers) if item.of else "",
            items.remarks(item, self.numbers),
        ]
        key = self.draft.entries(self.section)[place][KEY]
        amount = self.numbers.money(self._amounts[place])
        return Outcome(key, amount, " · ".join(filter(None, remarks)))

    def outcomes(self) -> Iterator[Outcome]:
        return map(self.outcome, self.page)

    def form(self, key: str, **options: Any) -> ItemForm:
        return self.layout.form(self.draft, self.numbers, self.section, key, **options)

    def rows(self) -> Iterator[tuple[ItemForm, Outcome]]:
        return ((self.form(outcome.key), outcome) for outcome in self.outcomes())

    def blank_row(self) -> ItemForm:
        """Without scripts, the checklist fills it by way of the address."""
        chosen = self.query.get(f"{self.section}-usual")
        for place, usual in enumerate(checklist.USUAL[self.kind]):
            if chosen == str(place):
                return self.form(new_key(), initial=vars(usual))
        return self.form(new_key())

    def template_row(self) -> ItemForm:
        """The row that the page's script copies, putting a fresh key in place of this one."""
        return self.form("0" * 16)

    def checklist(self) -> list[tuple[checklist.Usual, bool]]:
        entries = self.draft.entries(self.section)
        return [(usual, usual.is_among(entries)) for usual in checklist.USUAL[self.kind]]
