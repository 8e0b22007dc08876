"""Who pays for a scheme, and whether its owners can keep it running."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.result import Result
from appraisal.scheme.fields import MAX_SOURCES
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import KEY
from projects.forms.funding.sources import GrantForm, LoanForm, SourceForm
from projects.forms.funding.terms import TermsForm
from projects.models import Role, Scheme
from projects.presentation.funding import inputs, report, sources
from projects.views.entries import delete_entry
from projects.views.pages import posted, scheme_page

_GRANTS, _LOANS = "finance.grants", "finance.loans"


@in_scheme(Role.VIEWER, by_link=True)
def funding(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft, numbers = schemes.draft(row), access.numbers
    result = appraise(draft.scheme())
    if result.owner is None:
        return _page(request, access, row, result, "start")

    def keyed(section: str, listed: list[inputs.Listed]) -> list[tuple[str, inputs.Listed]]:
        return list(zip((entry[KEY] for entry in draft.entries(section)), listed, strict=True))

    return _page(
        request,
        access,
        row,
        result,
        "funding",
        findings=report.findings(result, numbers),
        prices=report.prices(result, numbers),
        details=report.details(result, numbers),
        inputs=inputs.blocks(result, numbers),
        terms=inputs.terms(result, numbers),
        grants=keyed(_GRANTS, inputs.grants(result, numbers)),
        loans=keyed(_LOANS, inputs.loans(result, numbers)),
        in_kind=inputs.in_kind(result, numbers),
        most=MAX_SOURCES,
    )


@in_scheme(Role.EDITOR)
@require_POST
def start(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        draft.data.setdefault("finance", {})
    return redirect("funding", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def remove(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    with schemes.editing(row, access.user) as draft:
        draft.data.pop("finance", None)
    messages.success(request, _("The funding is off. The History tab can bring it back."))
    return redirect("funding", row.pk)


@in_scheme(Role.EDITOR)
def terms(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    form = TermsForm(draft, access.numbers, posted(request))
    if form.is_bound and form.save(row, access.user):
        messages.success(request, _("Saved."))
        return redirect("funding", row.pk)
    return _page(request, access, row, appraise(draft.scheme()), "terms", form=form)


@in_scheme(Role.EDITOR)
def grant(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    form = GrantForm(schemes.draft(row), access.numbers, _GRANTS, key, posted(request))
    return _edit(request, access, row, form, "grant")


@in_scheme(Role.EDITOR)
def loan(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    form = LoanForm(schemes.draft(row), access.numbers, _LOANS, key, posted(request))
    return _edit(request, access, row, form, "loan")


@in_scheme(Role.EDITOR)
@require_POST
def delete_grant(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    delete_entry(request, access, row, _GRANTS, key, brief=True)
    return redirect("funding", row.pk)


@in_scheme(Role.EDITOR)
@require_POST
def delete_loan(request: HttpRequest, access: Access, row: Scheme, key: str) -> HttpResponse:
    delete_entry(request, access, row, _LOANS, key, brief=True)
    return redirect("funding", row.pk)


def _edit(
    request: HttpRequest, access: Access, row: Scheme, form: SourceForm, name: str
) -> HttpResponse:
    # Saving leaves the form with a draft that holds what was typed, valid or not.
    stored = form.draft
    if form.is_bound and form.save(row, access.user):
        return redirect("funding", row.pk)
    result = appraise(stored.scheme())
    need = sources.need_in_words(result, access.numbers)
    return _page(request, access, row, result, name, form=form, need=need)


def _page(
    request: HttpRequest, access: Access, row: Scheme, result: Result, name: str, **more: Any
) -> HttpResponse:
    more |= {"tab": "funding", "subtab": "funding"}
    return scheme_page(request, access, row, result, f"funding/{name}.html", **more)
