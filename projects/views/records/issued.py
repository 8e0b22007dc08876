"""Issuing a report, and opening an issued one again."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _

import appraisal
from appraisal.scheme import file
from projects import schemes
from projects.access import Access, in_scheme
from projects.forms.reports import IssueEditionForm
from projects.models import IssuedReport, Role, Scheme
from projects.records import issued
from projects.records.history import StaleError
from projects.views.pages import download, request_key
from projects.views.reports import report_tab


@in_scheme(Role.EDITOR)
def issue(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    # A refused form is shown at this address, so it can be opened again from there.
    if request.method != "POST":
        return redirect("report", row.pk)
    form = IssueEditionForm(schemes.draft(row), request.POST, auto_id="issue_%s")
    if not form.is_valid():
        return report_tab(request, access, row, request.POST, form=form)
    recipient, edition = form.cleaned_data["recipient"], form.edition()
    seen = request.POST.get("seen", "")
    key = request_key(request, recipient, seen, edition)
    try:
        issued.issue(row, access.user, recipient, edition, seen=seen, key=key)
    except StaleError:
        text = _(
            "Nothing was issued, because the report changed after you opened this page. Check it "
            "as it now stands below, then issue it."
        )
        form.add_error(None, text)
        return report_tab(request, access, row, request.POST, form=form)
    messages.success(request, _("The report is issued. Download its PDF below to send it."))
    return redirect("report", row.pk)


@in_scheme(Role.VIEWER)
def issued_pdf(request: HttpRequest, access: Access, row: Scheme, report_id: int) -> HttpResponse:
    kept = get_object_or_404(row.reports, pk=report_id)
    # PostgreSQL may give a memoryview.
    return download(bytes(kept.pdf), "application/pdf", _file_name(kept), "pdf")


@in_scheme(Role.VIEWER)
def issued_file(request: HttpRequest, access: Access, row: Scheme, report_id: int) -> HttpResponse:
    kept = get_object_or_404(row.reports.defer("pdf"), pk=report_id)
    # Through the model, since PostgreSQL does not keep the order of keys.
    content = file.write(appraisal.Scheme.model_validate(kept.inputs))
    return download(content, "application/json", _file_name(kept), "json")


def _file_name(kept: IssuedReport) -> str:
    return f"{kept.inputs['name'][:40]} v{kept.revision} {timezone.localdate(kept.created)}"
