"""Starting, uploading, duplicating and deleting schemes."""

from django.contrib import messages
from django.db import transaction
from django.db.models import OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from projects import schemes
from projects.access import Access, in_project, in_scheme
from projects.forms.first import FirstForm, blank_draft
from projects.forms.projects import UploadForm
from projects.models import Role, Scheme, ShareLink, Version
from projects.views.pages import posted, project_page, request_key


@in_project(Role.EDITOR)
def new_scheme(request: HttpRequest, access: Access) -> HttpResponse:
    latest = access.project.schemes.order_by("-pk").values_list("currency", flat=True).first()
    draft = blank_draft(latest or "USD")
    form = FirstForm(draft, access.numbers, posted(request))
    if not form.is_bound or not form.apply(draft):
        return project_page(request, access, "projects/new_scheme.html", form=form)
    scheme = draft.scheme()
    row = schemes.create(access.project, scheme, access.user, request_key(request, scheme))
    return redirect("summary", row.pk)


@in_project(Role.EDITOR)
def upload(request: HttpRequest, access: Access) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    if not form.is_valid():
        return project_page(request, access, "projects/upload.html", form=form)
    with transaction.atomic():
        rows = [
            schemes.create(access.project, scheme, access.user, request_key(request, place, scheme))
            for place, scheme in enumerate(form.cleaned_data["schemes"])
        ]
    added = ngettext("%(count)s scheme was added.", "%(count)s schemes were added.", len(rows))
    messages.success(request, added % {"count": len(rows)})
    if len(rows) == 1:
        return redirect("summary", rows[0].pk)
    return redirect("dashboard", access.project.pk)


@in_scheme(Role.EDITOR)
@require_POST
def duplicate(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    original = schemes.load(row)
    name = _("%(name)s (copy)") % {"name": original.name[:180]}
    copy = original.model_copy(update={"name": name})
    new_row = schemes.create(access.project, copy, access.user, request_key(request, copy))
    messages.success(request, _("This is the copy. Give it a name of its own."))
    return redirect("basics", new_row.pk)


@in_scheme(Role.EDITOR, binned=True)
@require_POST
def delete(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    schemes.set_binned(row, access.user, binned=True)
    text = _("“%(name)s” is in the bin.") % {"name": row.name}
    if links := ShareLink.live().filter(scheme=row).count():
        warning = ngettext(
            "Its read-only link will not work until you bring it back.",
            "Its %(count)s read-only links will not work until you bring it back.",
            links,
        ) % {"count": links}
        messages.warning(request, f"{text} {warning}")
    else:
        messages.success(request, text)
    return redirect("project-bin", access.project.pk)


@in_project(Role.EDITOR)
def project_bin(request: HttpRequest, access: Access) -> HttpResponse:
    binned = access.project.schemes.exclude(deleted=None).defer("inputs").order_by("-deleted")
    # A project file may have brought in a second deletion, so the time tells which one counts.
    deletions = Version.objects.filter(
        scheme=OuterRef("pk"), event=Version.Event.BINNED, created__gte=OuterRef("deleted")
    )
    who = Subquery(deletions.order_by("created").values("author_name")[:1])
    return project_page(
        request, access, "projects/bin.html", binned=binned.annotate(deleted_by=who)
    )


@in_scheme(Role.EDITOR, binned=True)
@require_POST
def recover(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    schemes.set_binned(row, access.user, binned=False)
    messages.success(request, _("“%(name)s” is back in the project.") % {"name": row.name})
    return redirect("summary", row.pk)
