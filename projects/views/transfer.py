"""A whole project out to a file, and in from one."""

from datetime import date

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_safe

from projects.access import Access, in_project, signed_in, user_of
from projects.forms.transfer import ProjectFileForm
from projects.models import Project, Role, User
from projects.transfer import carried, merging, writing
from projects.transfer.reading import ProjectFile
from projects.views.errors import problem
from projects.views.pages import download, project_page, request_key


@in_project(Role.EDITOR)
@require_safe
def export(request: HttpRequest, access: Access) -> HttpResponse:
    try:
        content = writing.export(access.project, for_owner=access.is_owner)
    except writing.TooLargeToExport as limit:
        advice = _(
            "%(limit)s Download the schemes that you need one by one, or ask whoever runs this "
            "Headrace for a backup, which has no limit."
        )
        title = _("This project is too large for one file")
        return problem(request, 409, title, advice % {"limit": limit})
    name = f"{access.project.name[:48]} {date.today()}"
    return download(content, "application/octet-stream", name, carried.EXTENSION)


@signed_in
def import_project(request: HttpRequest) -> HttpResponse:
    form, user = ProjectFileForm(request), user_of(request)
    if not form.is_valid():
        return render(request, "transfer/import.html", {"form": form})
    file = form.cleaned_data["file"]
    editable = Project.objects.filter(memberships__user=user, memberships__role__gte=Role.EDITOR)
    sent = request_key(request, user.pk, form.digest)
    with transaction.atomic():
        # A form sent twice waits here, and then finds what the first one made.
        User.objects.select_for_update(no_key=True).get(pk=user.pk)
        project = editable.filter(activities__key=sent).first()
        if not project and not form.held and (related := merging.related(file, editable)):
            question = {"file": file, "related": related, "held": form.hold()}
            return render(request, "transfer/choose.html", question)
        project = project or merging.create(file, user, sent)
    messages.success(request, _imported(file))
    return redirect("dashboard", project.pk)


@in_project(Role.EDITOR)
def merge(request: HttpRequest, access: Access) -> HttpResponse:
    form = ProjectFileForm(request)
    if not form.is_valid():
        return project_page(request, access, "transfer/merge.html", form=form)
    file = form.cleaned_data["file"]
    if not form.held and not merging.related(file, Project.objects.filter(pk=access.project.pk)):
        return project_page(request, access, "transfer/stranger.html", file=file, held=form.hold())
    summary = merging.merge(file, access.project, access.user)
    return project_page(request, access, "transfer/summary.html", summary=summary)


def _imported(file: ProjectFile) -> str:
    count = sum(not scheme.fields["deleted"] for scheme in file.schemes)
    return ngettext(
        "The project is imported, with %(count)s scheme. You are its owner.",
        "The project is imported, with %(count)s schemes. You are its owner.",
        count,
    ) % {"count": count}
