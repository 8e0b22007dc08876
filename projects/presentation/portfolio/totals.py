"""What the listed schemes add up to, and what that covers."""

from math import fsum

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation.blocks import Column, Figure, Figures, Row, Table
from projects.presentation.labels import STATUSES
from projects.presentation.portfolio.entries import Entry, Scope, by_currency


def totals(scope: Scope, numbers: Numbers) -> Figures:
    counted = scope.counted
    dropped = len(scope.listed) - len(counted)
    left_out = _("Not counting %(count)s dropped.") % {"count": numbers.fixed(dropped)}
    unknown = _missing(counted, "households", numbers)
    return Figures(
        (
            Figure(
                "schemes",
                _("Schemes"),
                numbers.fixed(len(counted)),
                "",
                left_out if dropped else "",
            ),
            Figure("kw", _("Capacity"), _capacity(counted, numbers), "kW", ""),
            Figure("households", _("Households"), _households(counted, numbers), "", unknown),
            *(_capital(code, group, numbers) for code, group in by_currency(counted).items()),
        )
    )


def coverage(scope: Scope, numbers: Numbers) -> str:
    """Which schemes these are, in a sentence or two."""
    filters = [
        template % {"value": value}
        for template, value in (
            (_("name or place has “%(value)s”"), scope.search),
            (_("status is %(value)s"), STATUSES.get(scope.status, "")),
            (_("currency is %(value)s"), scope.currency),
        )
        if value
    ]
    text = _("The whole project.")
    if filters:
        text = _("Filtered to %(count)s of %(whole)s: %(filters)s.") % {
            "count": numbers.fixed(len(scope.listed)),
            "whole": _schemes(scope.whole, numbers),
            "filters": "; ".join(filters),
        }
    if len(scope.counted) < len(scope.listed):
        text += " " + _(
            "Dropped schemes are listed, but left out of the totals and unit cost charts."
        )
    return text


def status_table(scope: Scope, numbers: Numbers) -> Table:
    def row(status: str, group: list[Entry]) -> Row:
        costed = by_currency(entry for entry in group if entry.capital)
        capital = (_capital(code, each, numbers) for code, each in costed.items())
        cells = (
            str(STATUSES[status]),
            numbers.fixed(len(group)),
            _capacity(group, numbers),
            _households(group, numbers),
            "\n".join(f"{each.value}\N{NO-BREAK SPACE}{each.unit}" for each in capital)
            or UNDEFINED,
        )
        return Row(cells, note="" if group[0] in scope.counted else _("Not in the totals"))

    groups = {key: [each for each in scope.listed if each.status == key] for key in STATUSES}
    headings = (_("Schemes"), "kW", _("Households"), _("Capital cost"))
    return Table(
        key="statuses",
        title=_("By status"),
        columns=(Column(_("Status"), numeric=False), *map(Column, headings)),
        rows=tuple(row(status, group) for status, group in groups.items() if group),
    )


def _schemes(count: int, numbers: Numbers) -> str:
    return ngettext("%(count)s scheme", "%(count)s schemes", count) % {
        "count": numbers.fixed(count)
    }


def _capacity(entries: list[Entry], numbers: Numbers) -> str:
    total = fsum(entry.capacity_kw for entry in entries)
    return numbers.exact(round(total, 3 if total < 100 else 1))


def _households(entries: list[Entry], numbers: Numbers) -> str:
    known = [entry.households for entry in entries if entry.households is not None]
    return numbers.fixed(sum(known)) if known else UNDEFINED


def _capital(currency: str, entries: list[Entry], numbers: Numbers) -> Figure:
    total = numbers.money(fsum(entry.capital for entry in entries) or None)
    meaning = _("%(schemes)s in %(currency)s.") % {
        "schemes": _schemes(len(entries), numbers),
        "currency": currency,
    }
    meaning = f"{meaning} {_missing(entries, 'capital', numbers)}".strip()
    return Figure(f"capital-{currency}", _("Capital cost"), total, currency, meaning)


def _missing(entries: list[Entry], key: str, numbers: Numbers) -> str:
    count = sum(entry.figure(key) is None for entry in entries)
    if not count:
        return ""
    return _("Not entered for %(schemes)s.") % {"schemes": _schemes(count, numbers)}
