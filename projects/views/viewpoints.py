"""The scheme as its owners, a lender and the government see it, and its projected accounts."""

from collections.abc import Iterator
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Result
from appraisal.scheme.problems import InputError
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import Draft, get, put
from projects.models import Role, Scheme
from projects.numbers.writing import Numbers
from projects.presentation.viewpoints import accounts, report
from projects.views.pages import scheme_page


@in_scheme(Role.VIEWER, by_link=True)
def viewpoints(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result, numbers = appraise(schemes.load(row)), access.numbers
    if result.scheme.finance is None:
        return redirect(access.url("funding", row.pk))
    more: dict[str, Any] = {"tab": "funding", "parts": report.parts(result, numbers)}
    if (rate := _real_wacc(result)) is not None:
        more["rates"] = {
            "wacc": numbers.rate(rate),
            "now": numbers.rate(result.scheme.discount_rate),
            "in_use": _in_use(rate, result),
            "not_above_zero": rate <= 0,
            "taxed": result.books.tax.any(),
            "granted": result.books.funding.grants.any(),
        }
    return scheme_page(request, access, row, result, "viewpoints/viewpoints.html", **more)


@in_scheme(Role.VIEWER, by_link=True)
def statements(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    result = appraise(schemes.load(row))
    if result.scheme.finance is None:
        return redirect(access.url("funding", row.pk))
    more = {"tab": "funding", "blocks": accounts.tables(result, access.numbers)}
    return scheme_page(request, access, row, result, "viewpoints/statements.html", **more)


@in_scheme(Role.EDITOR)
@require_POST
def use_wacc(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    try:
        with schemes.editing(row, access.user) as draft:
            said = " ".join(_adopt(draft, access.numbers))
    except InputError:
        text = _(
            "Nothing was changed. The real cost of capital, and the rates that follow the present "
            "discount rate, must lie between −50% and 100%. Check the loans' rates and inflation."
        )
        messages.error(request, text)
    else:
        messages.info(request, said)
    return redirect(reverse("viewpoints", args=[row.pk]))


def _real_wacc(result: Result) -> float | None:
    """To the hundredth of a percent that the page shows."""
    return None if not result.wacc or result.wacc.real is None else round(result.wacc.real, 4)


def _in_use(rate: float, result: Result) -> bool:
    return rate == round(result.scheme.discount_rate, 4)


def _adopt(draft: Draft, numbers: Numbers) -> Iterator[str]:
    """Make the real WACC the discount rate, with a sentence for each change."""
    result = appraise(draft.scheme())
    rate = _real_wacc(result)
    if rate is None:
        yield _("Nothing was changed: with no loans or owners' cash, there is no cost of capital.")
        return
    values = {"new": numbers.rate(rate), "old": numbers.rate(result.scheme.discount_rate)}
    if _in_use(rate, result):
        yield _("The discount rate is already the real cost of capital, %(new)s.") % values
        return
    draft.data["discount_rate"] = rate
    yield _("The discount rate is now %(new)s. It was %(old)s.") % values
    if draft.data.pop("market", None):
        yield _("The market rate and inflation that it came from have been removed.")
    yield from _pin(draft, result, numbers)


def _pin(draft: Draft, result: Result, numbers: Numbers) -> Iterator[str]:
    """Rates left blank follow the discount rate; the owners' would move the WACC itself."""
    assert result.government
    for path, rate, text in (
        (
            ("finance", "equity_return"),
            result.books.equity_return,
            _("The return the owners want is now entered as %(rate)s, so that it stays as it was."),
        ),
        (
            ("finance", "government", "discount_rate"),
            result.government.discount_rate,
            _("The government's rate is kept at %(rate)s."),
        ),
        (
            ("economy", "discount_rate"),
            result.economy.discount_rate if result.economy else None,
            _("The economic view's rate is kept at %(rate)s."),
        ),
    ):
        if rate is not None and get(draft.data, path) is None:
            put(draft.data, path, round(rate, 10))
            yield text % {"rate": numbers.rate(rate)}
