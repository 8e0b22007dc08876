"""The list of projects, and a project's settings."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Max, Q
from django.db.models.functions import Lower
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from projects.access import Access, in_project, signed_in, user_of
from projects.forms.projects import ProjectForm, SettingsForm
from projects.models import Membership, Project, Role
from projects.numbers.writing import DEFAULT_FORMAT, USUAL_FORMATS
from projects.records import activity
from projects.views.pages import posted, project_page, request_key


@signed_in
def home(request: HttpRequest) -> HttpResponse:
    memberships = (
        Membership.objects.filter(user=user_of(request))
        .select_related("project")
        .annotate(
            scheme_count=Count("project__schemes", filter=Q(project__schemes__deleted=None)),
            updated=Max("project__schemes__updated"),
        )
        .order_by(Lower("project__name"))
    )
    return render(request, "projects/list.html", {"memberships": memberships})


@signed_in
def new_project(request: HttpRequest) -> HttpResponse:
    usual = USUAL_FORMATS.get(get_language(), DEFAULT_FORMAT)
    form = ProjectForm(posted(request), initial={"number_format": usual})
    if not form.is_valid():
        return render(request, "projects/new.html", {"form": form})
    with transaction.atomic():
        key = request_key(request, form.cleaned_data)
        project, new = Project.objects.get_or_create(key=key, defaults=form.cleaned_data)
        if new:
            Membership.objects.create(project=project, user=user_of(request), role=Role.OWNER)
            activity.record(project, user_of(request), "created")
    return redirect("dashboard", project.pk)


@in_project(Role.OWNER)
def project_settings(request: HttpRequest, access: Access) -> HttpResponse:
    # A copy, so that a refused name does not show in the page's heading.
    copy = Project.objects.get(pk=access.project.pk)
    form = SettingsForm(posted(request), request.FILES or None, instance=copy)
    if not form.is_valid():
        return project_page(request, access, "projects/settings.html", form=form)
    if form.has_changed():
        with transaction.atomic():
            form.save()
            activity.record(access.project, access.user, "settings")
    messages.success(request, _("The project's settings are saved."))
    return redirect("dashboard", access.project.pk)


@in_project(Role.VIEWER)
def logo(request: HttpRequest, access: Access) -> HttpResponse:
    if not (content := access.project.letterhead.logo):
        raise Http404
    return HttpResponse(content, "image/png")
