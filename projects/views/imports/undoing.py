"""Saving an import once, and taking it back."""

import uuid
from collections.abc import Callable

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.html import format_html
from django.utils.translation import gettext as _

from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import Draft
from projects.models import Role, Scheme, Version
from projects.transfer import combining
from projects.views.pages import project_page, request_key

_LAST = "last_imports"
_REMEMBERED = 20


def import_key(request: HttpRequest) -> uuid.UUID:
    """The same for a preview that is sent twice."""
    sent = sorted(each for each in request.POST.lists() if each[0] != "csrfmiddlewaretoken")
    return request_key(request, request.get_full_path(), sent)


def save_import(
    request: HttpRequest, access: Access, row: Scheme, change: Callable[[Draft], None]
) -> str:
    """Make `change` as one version, or raise `InputError` and change nothing. It gives the address
    of the undo, which is empty if the scheme was like that already."""
    key = import_key(request)
    with transaction.atomic():
        with schemes.editing(row, access.user) as draft:
            before, repeated = row.revision, row.versions.filter(key=key).exists()
            if not repeated:
                change(draft)
        row.versions.filter(number__gt=before).update(key=key)
    if not repeated and row.revision == before:
        return ""
    return f"{access.url('import-undo', row.pk)}?import={key}"


def announce(request: HttpRequest, text: str, undo: str) -> None:
    """Say what was imported, with the link that undoes it. The import's page keeps the link."""
    if undo:
        last = {**request.session.get(_LAST, {}), request.path: undo}
        request.session[_LAST] = dict(list(last.items())[-_REMEMBERED:])
        text = format_html('{} <a href="{}">{}</a>', text, undo, _("Undo this import"))
    messages.success(request, text)


def last_undo(request: HttpRequest) -> str:
    return str(request.session.get(_LAST, {}).get(request.path, ""))


def named_import(request: HttpRequest) -> uuid.UUID:
    """The import that an undo's address names. A damaged key is one that nothing has."""
    try:
        return uuid.UUID(request.GET.get("import", ""))
    except ValueError:
        return uuid.uuid4()


def forget(request: HttpRequest) -> None:
    last, here = request.session.get(_LAST, {}), request.get_full_path()
    request.session[_LAST] = {page: undo for page, undo in last.items() if undo != here}


@in_scheme(Role.EDITOR)
def undo(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    """GET says what will happen. Later edits stay; if one is in the way, nothing is undone."""
    version = get_object_or_404(row.versions, key=named_import(request), number__gt=1)
    back = access.url("summary", row.pk)
    page = {"back": back, "title": row.name, "when": version.created}
    try:
        if request.method != "POST":
            now = schemes.draft(row)
            left = _without(version, now) != now
            effect = _(
                "What it added is taken out, and what it replaced comes back. Edits made since "
                "then are kept."
            )
            return project_page(
                request, access, "imports/undo.html", effect=left and effect, **page
            )
        with schemes.editing(row, access.user) as draft:
            draft.data = _without(version, draft).data
    except combining.Clash:
        place = f"?version={version.number - 1}#version-{version.number - 1}"
        versions = access.url("history", row.pk) + place
        return project_page(request, access, "imports/undo.html", versions=versions, **page)
    forget(request)
    messages.success(request, _("The import is undone."))
    return redirect(back)


def _without(version: Version, now: Draft) -> Draft:
    """Going back is a change from the imported version, to be combined with those made since."""
    before = version.scheme.versions.get(number=version.number - 1)
    return combining.combined([Draft(version.draft)], now, Draft(before.draft))
