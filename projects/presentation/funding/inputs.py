"""The funding's inputs in words, under the labels that the history uses."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.result import Result
from appraisal.scheme.finance import Finance, Source
from projects.numbers.writing import Numbers
from projects.presentation import items, labels
from projects.presentation.blocks import Block, Column, Facts, Row, Table
from projects.presentation.keys import KEYS

TARIFF_RULES = {
    "keeps_up": gettext_lazy("Keeps up with inflation"),
    "slower": gettext_lazy("Rises by less than inflation"),
    "frozen": gettext_lazy("Is frozen"),
    "steps": gettext_lazy("Is raised only every few years"),
}
_LENDING = ("drawdown", "target_dscr", "target_llcr")
_GROUPS = ("tax", "royalty", "government")


@dataclass(frozen=True)
class Listed:
    """A grant, a loan or a gift in kind, with what it comes to."""

    name: str
    terms: str
    amount: str
    note: str = ""


def tariff_rule(growth: float | None, review_years: int) -> str:
    if growth == 0:
        return "frozen"
    if review_years > 1:
        return "steps"
    return "keeps_up" if growth is None else "slower"


def grants(result: Result, numbers: Numbers) -> list[Listed]:
    pairs = zip(result.books.finance.grants, result.books.funding.each_grant, strict=True)
    return [_listed("grants", grant, paid.sum(), result, numbers) for grant, paid in pairs]


def loans(result: Result, numbers: Numbers) -> list[Listed]:
    pairs = result.books.funding.each_loan
    return [_listed("loans", loan, drawn.sum(), result, numbers) for loan, drawn in pairs]


def in_kind(result: Result, numbers: Numbers) -> list[Listed]:
    priced = zip(result.scheme.capital, items.amounts(result, "capital"), strict=True)
    return [Listed(i.name, "", numbers.money(amount)) for i, amount in priced if i.in_kind]


def _listed(
    section: str, source: Source, amount: float, result: Result, numbers: Numbers
) -> Listed:
    terms = []
    for name, field in type(source).model_fields.items():
        value, path = getattr(source, name), f"{section}.{name}"
        if name in ("name", "note") or (value == field.default and name != "repayment"):
            continue
        label, text = KEYS[f"finance.{path}"].label, _text(path, value, result, numbers)
        if name == "amount" and numbers.money(value) == numbers.money(amount):
            terms.append(_("A lump sum"))
        elif name in source.SIZES or name == "repayment":
            terms.append(text)
        else:
            terms.append(str(label) if value is True else f"{label}: {text}")
    return Listed(source.name, " · ".join(terms), numbers.money(amount), source.note)


def _text(path: str, value: object, result: Result, numbers: Numbers) -> str:
    key = KEYS[f"finance.{path}"]
    if not isinstance(value, int | float):
        return str(key.choices.get(str(value), value))
    if key.shown == "years":
        return labels.years(int(value))
    text = numbers.rate(value) if key.shown == "percent" else numbers.exact(value)
    return f"{text} {str(key.unit) % {'currency': result.currency}}".strip()


def terms(result: Result, numbers: Numbers, *, in_full: bool = False) -> Facts:
    """Unless `in_full`, the rarer ones are left out while they are at their defaults."""
    finance, usual = result.books.finance, Finance()

    def pair(path: str, empty: str = "") -> tuple[str, str]:
        label, value = str(KEYS[f"finance.{path}"].label), _at(finance, path)
        if "." in path:
            label = f"{KEYS['finance.' + path.partition('.')[0]].label} › {label}"
        return label, empty if value is None else _text(path, value, result, numbers)

    rule = tariff_rule(finance.tariff_growth, finance.tariff_review_years)
    faster = rule == "slower" and (finance.tariff_growth or 0) >= finance.inflation
    rarer = ("tariff_growth", "tariff_review_years", "price_lag_years", "equity_return")
    pairs = (
        pair("community_cash", _("Not given: whatever is left")),
        pair("affordable_bill", _("Not given")),
        pair("inflation"),
        (_("The tariff"), _("Rises at its own rate") if faster else str(TARIFF_RULES[rule])),
        *(
            pair(path)
            for path in (*rarer, *_LENDING, "concession_years", *_grouped())
            if _at(finance, path) != _at(usual, path) or _always(finance, path, in_full)
        ),
    )
    return Facts(_("The owners' cash, prices and other terms"), pairs)


def _always(finance: Finance, path: str, in_full: bool) -> bool:
    """A royalty means little without what it is charged on."""
    return (in_full and path in _LENDING) or (path == "royalty.on" and finance.royalty.share > 0)


def _grouped() -> Iterator[str]:
    for group in _GROUPS:
        yield from (f"{group}.{name}" for name in type(getattr(Finance(), group)).model_fields)


def _at(finance: Finance, path: str) -> object:
    return reduce(getattr, path.split("."), finance)


def blocks(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    lists = {"grants": grants(result, numbers), "loans": loans(result, numbers)}
    columns = (
        Column(_("Name"), numeric=False),
        Column(_("Terms"), numeric=False, aside=True),
        Column(labels.with_unit(_("Comes to"), result.currency)),
    )
    tables = (
        Table(
            key,
            str(labels.SECTIONS[key]),
            columns,
            tuple(Row((each.name, each.terms, each.amount), note=each.note) for each in listed),
        )
        for key, listed in lists.items()
        if listed
    )
    return *tables, terms(result, numbers, in_full=True)
