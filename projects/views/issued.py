"""Issuing a report, and opening an issued one again."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _

import appraisal
from appraisal.scheme import file
from projects import issued, schemes
from projects.access import Access, in_scheme
from projects.forms.records import IssueForm
from projects.history import StaleError
from projects.models import IssuedReport, Role, Scheme
from projects.presentation import report
from projects.views.pages import download, request_key, scheme_page


@in_scheme(Role.EDITOR)
def issue(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    # A refused form is shown at this address, so it can be opened again from there.
    if request.method != "POST":
        return redirect("report", row.pk)
    form, seen = IssueForm(request.POST), request.POST.get("seen", "")
    if not form.is_valid():
        return _refused(request, access, row, form)
    recipient = form.cleaned_data["recipient"]
    key = request_key(request, recipient, seen)
    try:
        issued.issue(row, access.user, recipient, seen=seen, key=key)
    except StaleError:
        text = _(
            "Nothing was issued, because the report changed after you opened this page. Check it "
            "as it now stands below, then issue it."
        )
        form.add_error(None, text)
        return _refused(request, access, row, form)
    messages.success(request, _("The report is issued. Download its PDF below to send it."))
    return redirect("report", row.pk)


def _refused(request: HttpRequest, access: Access, row: Scheme, form: IssueForm) -> HttpResponse:
    result = appraisal.appraise(schemes.load(row))
    document = report.report(
        result, access.numbers, timezone.localdate(), access.project.effect_criteria
    )
    more = {"document": document, "form": form, "tab": "report"}
    return scheme_page(request, access, row, result, "schemes/report.html", **more)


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
