"""The tabs on which a scheme's inputs are edited. A viewer sees the same inputs as tables."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from appraisal import appraise
from appraisal.energy.advice import in_first_full_year
from projects import schemes
from projects.access import Access, in_scheme
from projects.choice import terms
from projects.forms.basics import BasicsForm
from projects.forms.energy import EnergyForm
from projects.models import Role, Scheme
from projects.presentation import assumptions, tables
from projects.presentation.blocks import Facts
from projects.sheets import Sheet
from projects.views.pages import posted, scheme_page, wants_fragment


@in_scheme(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def basics(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft = schemes.draft(row)
    form = BasicsForm(draft, access.numbers, posted(request))
    if form.is_bound and form.save(row, access.user):
        messages.success(request, _("Saved."))
        return redirect("summary", row.pk)
    form.offer_exchange(terms.read(access.project.choice).worth)
    result = appraise(draft.scheme())
    facts = assumptions.assumptions(result.scheme, access.numbers)
    return scheme_page(request, access, row, result, "schemes/basics.html", form=form, blocks=facts)


@in_scheme(Role.VIEWER, by_link=True)
def costs(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft, numbers = schemes.draft(row), access.numbers
    result = appraise(draft.scheme())
    return scheme_page(
        request,
        access,
        row,
        result,
        "schemes/costs.html",
        sheets=[
            Sheet(each, draft, result, numbers, request.GET) for each in ("capital", "running")
        ],
        blocks=lambda: (
            tables.capital_table(result, numbers),
            tables.running_table(result, numbers),
        ),
    )


@in_scheme(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def energy(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft, numbers = schemes.draft(row), access.numbers
    form = EnergyForm(draft, numbers, posted(request))
    if form.is_bound and form.save(row, access.user):
        if not wants_fragment(request):
            return redirect("energy", row.pk)
        draft = schemes.draft(row)
    result = appraise(draft.scheme())
    facts = Facts(_("Energy"), tuple(assumptions.energy(result.scheme, numbers)))
    return scheme_page(
        request,
        access,
        row,
        result,
        "schemes/energy_update.html" if wants_fragment(request) else "schemes/energy.html",
        form=form,
        delivered=numbers.fixed(result.annuity.energy_kwh),
        derived_factor=numbers.percent(in_first_full_year(result.scheme).plant_factor),
        charges=tables.charges_table(result, numbers),
        sheets=[Sheet("revenue", draft, result, numbers, request.GET)],
        blocks=lambda: (facts, tables.income_table(result, numbers)),
    )
