"""A flow record from a file or pasted cells becomes the flow of a scheme's river."""

from dataclasses import fields
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from appraisal.scheme.problems import InputError
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import Draft
from projects.forms import seen
from projects.forms.imports.flows import NewRiverForm, ReadingForm
from projects.imports.flows import report, storing
from projects.imports.flows.reading import read_record
from projects.imports.flows.record import Record
from projects.imports.flows.table import Options
from projects.imports.reader import Ambiguous, Unreadable
from projects.models import Role, Scheme
from projects.presentation.labels import translated
from projects.presentation.river import advice
from projects.views.imports.frame import Page, Upload, run
from projects.views.imports.undoing import announce, save_import
from projects.views.pages import download

_TEMPLATE = "imports/flows.html"


class _NotSaved(Exception):
    pass


@in_scheme(Role.EDITOR)
def import_flows(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    lead = _(
        "Daily or monthly flows that cover every month of the year: a gauging agency's file, or "
        "your own dates and flows. Gaps are fine."
    )
    back, template = access.url("river", row.pk), access.url("flows-blank", row.pk)
    page = Page(_("Import a flow record"), lead, back, template, row)
    return run(request, access, page, lambda upload: _preview(upload, access, row, page))


@in_scheme(Role.EDITOR)
@require_safe
def blank(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    """In English, which the importer is sure to know."""
    return download(b"Date (YYYY-MM-DD),Flow (L/s)\r\n", "text/csv", "flows template", "csv")


def _preview(upload: Upload, access: Access, row: Scheme, page: Page) -> HttpResponse:
    request = upload.request
    form = ReadingForm({each.name: upload.option(each.name) or "" for each in fields(Options)})
    record, refusal = _read(upload, form)
    form.offer(upload.grids, record)
    more: dict[str, Any] = {"form": form, "excerpt": report.excerpt(upload.grids, record)}
    if record:
        more |= _described(record, access)
    if record and not refusal:
        draft = schemes.draft(row)
        river = _new_river(upload, access, draft, record)
        more |= {"river": river, "shown": _fingerprint(record, river), "replaces": not river}
        if river and river.basis and river.suggestion:
            more["suggested"] = advice.suggested(river.basis, river.suggestion, access.numbers)
        if "save" in request.POST:
            try:
                announce(request, _("The flows are imported."), _save(upload, access, row, record))
                return redirect(page.back)
            except _NotSaved as reason:
                refusal = "" if river and river.errors else str(reason)
            except InputError as error:
                refusal = translated(error.problems[0].message, access.numbers)
    return page.render(request, access, _TEMPLATE, refusals=[refusal] if refusal else [], **more)


def _read(upload: Upload, form: ReadingForm) -> tuple[Record | None, str]:
    """The record, and why it cannot be saved. A bad correction leaves the preview open."""
    sheets, options = upload.grids, form.options()
    try:
        record = read_record(sheets, options)
    except Unreadable as error:
        if isinstance(error, Ambiguous) or not upload.sent:
            raise
        return None, str(error)
    if form.errors:
        return record, _("A correction could not be read. See the message beside it.")
    return record, storing.obstacle(record)


def _described(record: Record, access: Access) -> dict[str, Any]:
    return {
        "record": record,
        "facts": report.facts(record, access.numbers),
        "months": report.months(record, access.numbers),
        "years": report.years(record, access.numbers),
    }


def _new_river(upload: Upload, access: Access, draft: Draft, record: Record) -> NewRiverForm | None:
    """If the scheme has no river yet, this starts one in the draft."""
    if "site" in draft.data:
        return None
    sent = upload.sent
    wanted = sent and (sent.get("head_m") or "save" in sent) and "share" in sent
    form = NewRiverForm(draft, access.numbers, sent if wanted else None)
    form.record = record
    if form.is_bound:
        form.apply(draft)
    return form


def _fingerprint(record: Record, river: NewRiverForm | None) -> str:
    return seen.digest(repr((record.flows_m3s, river and [river.suggestion])))


def _save(upload: Upload, access: Access, row: Scheme, record: Record) -> str:
    def change(draft: Draft) -> None:
        river = _new_river(upload, access, draft, record)
        if river and not river.is_valid():
            raise _NotSaved(_("This scheme has no river yet, so give the head below."))
        if upload.request.POST.get("shown") != _fingerprint(record, river):
            raise _NotSaved(_("Not imported yet: check the new figures, then import."))
        storing.put_flows(draft.data["site"], record)

    return save_import(upload.request, access, row, change)
