"""Ranking a project's schemes, and choosing among them within a budget."""

from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from projects.access import Access, in_project
from projects.choice import stored
from projects.forms.choice import Stale, TermsForm, TieForm, UntieForm
from projects.models import Role
from projects.presentation.choice import report
from projects.presentation.choice.words import scheme_name, scheme_names
from projects.views.pages import posted, project_page


@in_project(Role.VIEWER, writing=Role.EDITOR, by_link=True)
def choose(request: HttpRequest, access: Access) -> HttpResponse:
    saved = stored.saved_plan(access.project)
    if not saved.candidates:
        return project_page(request, access, "choice/choose.html")
    form = TermsForm(saved, access.numbers, posted(request) or request.GET)
    if request.method == "POST" and form.is_valid():
        if "try" in request.POST:
            return redirect(
                f"{access.url('choose')}?{urlencode({**form.typed, 'seen': form.seen})}"
            )
        if _save(request, access, form):
            return redirect(access.url("choose"))
    plan, is_trial = form.tried(), form.is_trial()
    return project_page(
        request,
        access,
        "choice/choose.html",
        form=form,
        back=access.url("choose"),
        is_trial=is_trial,
        parts=report.parts(plan, access.numbers) if form.is_valid() else None,
        offers=[
            (label, urlencode({**form.typed, **change, "seen": form.seen}))
            for label, change in report.other_terms(plan)
        ],
        pdf_query=f"?{urlencode(form.typed)}" if is_trial else "",
    )


def _save(request: HttpRequest, access: Access, form: TermsForm) -> bool:
    overwrite = request.POST.get("overwrite", "")
    try:
        stored.change(access.project, access.user, lambda now: form.replacing(now, overwrite))
    except Stale:
        return False
    except ValidationError as error:
        form.add_error(None, error)
        return False
    messages.success(request, _("These terms are saved for everyone in the project."))
    return True


@in_project(Role.EDITOR)
def ties(request: HttpRequest, access: Access) -> HttpResponse:
    plan = stored.saved_plan(access.project)
    removal = UntieForm(request.POST)
    if removal.is_valid():
        stored.change(access.project, access.user, removal.applied_to)
        return redirect(access.url("choose-ties"))
    form = TieForm(plan, posted(request))
    if form.is_valid():
        try:
            stored.change(access.project, access.user, form.applied_to)
            return redirect(access.url("choose-ties"))
        except ValidationError as error:
            form.add_error(None, error)
    names = scheme_names(plan)
    return project_page(
        request,
        access,
        "choice/ties.html",
        tab="choose",
        form=form,
        sites=[[(key, scheme_name(names, key)) for key in site] for site in plan.terms.sites],
        needs=[(a, b, scheme_name(names, a), scheme_name(names, b)) for a, b in plan.terms.needs],
    )
