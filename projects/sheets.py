"""A list of items as the spreadsheet-like editor shows it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import Http404, QueryDict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.scheme import Item
from projects import checklist
from projects.drafts import KEY, KEY_PATTERN, Draft, new_key
from projects.forms.items import CapitalForm, ExternalForm, ItemForm, RevenueForm, RunningForm
from projects.numbers.writing import Numbers
from projects.presentation import items, labels
from projects.presentation.economy import report as economy
from projects.presentation.supplies import report as supplies
from projects.presentation.supplies.pair import Pair, cautions

ROWS_A_PAGE = 50


@dataclass(frozen=True)
class Layout:
    form: type[ItemForm]
    lines: Kind
    # The route of the page that holds the list.
    page: str
    introduction: object
    # The key of the other supply that the list belongs to, if any.
    supply: str = ""

    @property
    def tabs(self) -> dict[str, str]:
        subtab = {"supply": "compare", "economy": "economy"}.get(self.page)
        return {"tab": "compare", "subtab": subtab} if subtab else {"tab": self.page}

    def url(self, scheme_id: int) -> str:
        return reverse(self.page, args=[scheme_id, self.supply] if self.supply else [scheme_id])


_LAYOUTS = {
    "capital": Layout(
        CapitalForm,
        Kind.CAPITAL,
        "costs",
        _("What it costs to build. Leave the quantity empty for a lump sum."),
    ),
    "running": Layout(
        RunningForm,
        Kind.RUNNING,
        "costs",
        _("What it costs each year. Leave out interest and depreciation."),
    ),
    "revenue": Layout(
        RevenueForm,
        Kind.REVENUE,
        "energy",
        _("The tariff and any other income, as billed. Add a row for each kind of customer."),
    ),
    "economy.external_costs": Layout(
        ExternalForm,
        Kind.EXTERNAL_COST,
        "economy",
        _("What other people lose because of the scheme, and are not paid for."),
    ),
    "economy.external_benefits": Layout(
        ExternalForm,
        Kind.EXTERNAL_BENEFIT,
        "economy",
        _("What other people gain without paying for it. Leave out the electricity itself."),
    ),
}


def layout(section: str) -> Layout:
    if nested := re.fullmatch(rf"alternatives\.({KEY_PATTERN})\.(capital|running)", section):
        return replace(_LAYOUTS[nested[2]], page="supply", supply=nested[1])
    if section not in _LAYOUTS:
        raise Http404
    return _LAYOUTS[section]


def supply_sections(key: str) -> tuple[str, ...]:
    return f"alternatives.{key}.capital", f"alternatives.{key}.running"


def on_the_page_of(section: str) -> tuple[str, ...]:
    own = layout(section)
    if own.supply:
        return supply_sections(own.supply)
    return tuple(name for name, each in _LAYOUTS.items() if each.page == own.page)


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
        return labels.SECTIONS[self._list_name]

    @property
    def _list_name(self) -> str:
        return self.section.rpartition(".")[2]

    @cached_property
    def _supply(self) -> int | None:
        """The place of its supply among the alternatives."""
        return self.draft.index("alternatives", self.layout.supply)

    @cached_property
    def _items(self) -> tuple[Item, ...]:
        scheme = self.result.scheme
        holder: object = scheme.economy if self.layout.page == "economy" else scheme
        if self._supply is not None:
            holder = scheme.alternatives[self._supply]
        return getattr(holder, self._list_name, ())

    @cached_property
    def _amounts(self) -> list[float]:
        owner = self.result if self._supply is None else self.result.alternatives[self._supply]
        # A supply's own items come before those that it carries over from the scheme.
        return items.line_amounts(owner.ledger, self.layout.lines)[: len(self._items)]

    @property
    def _usual(self) -> tuple[checklist.Usual, ...]:
        if self._supply is None:
            return checklist.USUAL[self._list_name]
        return checklist.for_supply(self.result.alternatives[self._supply].kind, self._list_name)

    def headlines(self) -> dict[str, object]:
        """The results on its page that follow each save, where they are not the scheme's."""
        if self._supply is not None:
            pair = Pair(self.result, self._supply)
            return {
                "strip": supplies.strip(pair, self.numbers),
                "cautions": list(cautions(pair)),
                "beside": supplies.beside_the_scheme(pair, self.numbers),
            }
        if self.layout.page == "economy":
            return {"strip": economy.strip(self.result, self.numbers)}
        return {}

    @property
    def total(self) -> str:
        return self.numbers.money(sum(self._amounts))

    @cached_property
    def page(self) -> Page[int]:
        places = range(len(self.draft.entries(self.section)))
        return Paginator(places, ROWS_A_PAGE).get_page(self.query.get(self.section))

    def outcome(self, place: int) -> Outcome:
        item = self._items[place]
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
        for place, usual in enumerate(self._usual):
            if chosen == str(place):
                return self.form(new_key(), initial=vars(usual))
        return self.form(new_key())

    def template_row(self) -> ItemForm:
        """The row that the page's script copies, putting a fresh key in place of this one."""
        return self.form("0" * 16)

    def checklist(self) -> list[tuple[checklist.Usual, bool]]:
        entries = self.draft.entries(self.section)
        return [(usual, usual.is_among(entries)) for usual in self._usual]
