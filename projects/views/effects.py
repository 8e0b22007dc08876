"""Effects with no price: a scheme's scores, and the project's criteria."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from appraisal import appraise
from projects import schemes
from projects.access import Access, in_scheme
from projects.forms.economy.criteria import CriteriaForm
from projects.forms.economy.scores import ScoresForm
from projects.models import Role, Scheme
from projects.presentation.economy import effects as presented
from projects.views.pages import posted, scheme_page

_PLACE = {"tab": "compare", "subtab": "effects"}


@in_scheme(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def effects(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    draft, numbers, listed = schemes.draft(row), access.numbers, access.project.effect_criteria
    form = ScoresForm(draft, numbers, listed, posted(request))
    if form.is_bound and form.save(row, access.user):
        messages.success(request, _("Saved."))
        return redirect("effects", row.pk)
    result = appraise(draft.scheme())
    blocks = presented.blocks(result, numbers, listed)
    # An editor has the form in place of the table.
    shown = blocks[:1] if access.can_edit else blocks
    page = "economy/effects.html"
    return scheme_page(request, access, row, result, page, form=form, blocks=shown, **_PLACE)


@in_scheme(Role.EDITOR)
def criteria(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    form = CriteriaForm(access.project, posted(request))
    if form.is_bound and form.save(access.user):
        messages.success(request, _("The criteria are saved for every scheme in this project."))
        return redirect("effects", row.pk)
    result = appraise(schemes.load(row))
    return scheme_page(request, access, row, result, "economy/criteria.html", form=form, **_PLACE)
