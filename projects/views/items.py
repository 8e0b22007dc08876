"""The actions of the item editor. Each works as a plain form, or gives the parts that changed."""

import re
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from appraisal.scheme.problems import InputError
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import KEY_PATTERN, Draft, construction_years, keep_rows_in_step, new_key
from projects.models import Role, Scheme
from projects.presentation.labels import translated
from projects.sheets import ROWS_A_PAGE, Sheet, layout, on_the_page_of
from projects.views.pages import posted, refusal, scheme_page, wants_fragment


@in_scheme(Role.EDITOR)
def item(request: HttpRequest, access: Access, row: Scheme, section: str, key: str) -> HttpResponse:
    """GET gives the item's own page. POST saves from that page, or from the item's row."""
    draft = schemes.draft(row)
    whole = request.method != "POST" or "whole" in request.POST
    form = layout(section).form(draft, access.numbers, section, key, posted(request), whole=whole)
    saved = form.is_bound and form.save(row, access.user)
    if saved or wants_fragment(request):
        return _respond(request, access, row, section, key, form=form)
    back = _tab_url(row, draft, section, key)
    result = appraise(draft.scheme())
    tabs = layout(section).tabs
    return scheme_page(
        request, access, row, result, "schemes/item.html", form=form, back=back, **tabs
    )


@in_scheme(Role.EDITOR)
@require_POST
def duplicate(
    request: HttpRequest, access: Access, row: Scheme, section: str, key: str
) -> HttpResponse:
    layout(section)
    offered = request.POST.get("copy", "")
    copy_key = offered if re.fullmatch(KEY_PATTERN, offered) else new_key()
    try:
        with schemes.editing(row, access.user) as draft:
            draft.duplicate(section, key, copy_key)
    except InputError as error:
        return _refuse(request, access, row, section, key, error)
    return _respond(request, access, row, section, copy_key, added=copy_key)


@in_scheme(Role.EDITOR)
@require_POST
def move(request: HttpRequest, access: Access, row: Scheme, section: str, key: str) -> HttpResponse:
    layout(section)
    try:
        with schemes.editing(row, access.user) as draft:
            step = -1 if request.POST.get("to") == "up" else 1
            draft.move(section, key, step, request.POST.get("past", ""))
    except InputError as error:
        return _refuse(request, access, row, section, key, error, _("It was not moved."))
    return _respond(request, access, row, section, key)


@in_scheme(Role.EDITOR)
@require_POST
def delete(
    request: HttpRequest, access: Access, row: Scheme, section: str, key: str
) -> HttpResponse:
    layout(section)
    try:
        with schemes.editing(row, access.user) as draft:
            revision, gone = row.revision, draft.delete(section, key)
    except InputError as error:
        return _refuse(request, access, row, section, key, error, _("It was not deleted."))
    if gone and not wants_fragment(request):
        messages.success(request, _("“%(name)s” was deleted.") % {"name": gone["name"]})
    deleted = gone and {"key": key, "name": gone["name"], "revision": revision}
    return _respond(request, access, row, section, key, deleted=deleted)


@in_scheme(Role.EDITOR)
@require_POST
def undelete(
    request: HttpRequest, access: Access, row: Scheme, section: str, key: str
) -> HttpResponse:
    """Bring an item back from the version that last had it."""
    layout(section)
    revision = request.POST.get("revision", "")
    number = int(revision) if re.fullmatch("[0-9]{1,9}", revision) else 0
    earlier = Draft(get_object_or_404(row.versions, number=number).draft)
    if (entry := earlier.find(section, key)) is None:
        raise Http404
    try:
        with schemes.editing(row, access.user) as draft:
            before = draft.index(section, request.POST.get("before", ""))
            keep_rows_in_step(entry, construction_years(earlier), construction_years(draft))
            draft.insert(section, entry, before)
    except InputError as error:
        return _refuse(request, access, row, section, key, error)
    return _respond(request, access, row, section, key, added=key)


def _refuse(
    request: HttpRequest,
    access: Access,
    row: Scheme,
    section: str,
    key: str,
    error: InputError,
    outcome: str = "",
) -> HttpResponse:
    reason = f"{outcome} {translated(error.problems[0].message, access.numbers)}".strip()
    if wants_fragment(request):
        return refusal(reason)
    messages.error(request, reason)
    return _respond(request, access, row, section, key)


def _respond(
    request: HttpRequest,
    access: Access,
    row: Scheme,
    section: str,
    key: str,
    added: str = "",
    **more: Any,
) -> HttpResponse:
    draft = schemes.draft(row)
    if not wants_fragment(request):
        return redirect(_tab_url(row, draft, section, key))
    if not draft.section_path(section):
        return refusal(_("Not saved: someone has deleted this supply."))
    result = appraise(draft.scheme())
    # Running costs may be a share of capital, so both lists of the page are refreshed.
    sections = on_the_page_of(section)
    sheets = {each: Sheet(each, draft, result, access.numbers, request.GET) for each in sections}
    sheet, place = sheets[section], draft.index(section, key)
    return scheme_page(
        request,
        access,
        row,
        result,
        "sheet/update.html",
        sheets=sheets.values(),
        sheet=sheet,
        own=None if place is None else sheet.outcome(place),
        added=sheet.form(added) if added and place is not None else None,
        **sheet.headlines(),
        **more,
    )


def _tab_url(row: Scheme, draft: Draft, section: str, key: str) -> str:
    """The item's row, on the page of the list that holds it."""
    if not draft.section_path(section):
        return reverse("compare", args=[row.pk])
    place = draft.index(section, key)
    page = f"?{section}={place // ROWS_A_PAGE + 1}" if place and place >= ROWS_A_PAGE else ""
    anchor = f"sheet-{section}" if place is None else f"row-{key}"
    return f"{layout(section).url(row.pk)}{page}#{anchor}"
