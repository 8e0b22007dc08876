import json

import pytest
from django.urls import reverse

from projects import __version__, headlines, schemes
from projects.exports import pdf
from projects.models import ShareLink
from tests.data import sixty_kw
from tests.views.forms import errors, form_in, forms_in, open_form, store


def issue_form(client, row):
    return open_form(client, "report", row.pk, having="recipient")


def move(row, place):
    with schemes.editing(row, None) as draft:
        draft.data["place"] = place


@pytest.fixture
def report(as_, row):
    issue_form(as_("editor"), row).send(recipient="Hill bank")
    return row.reports.get()


def test_what_was_issued_opens_again_unchanged_after_an_edit(as_, row, report):
    assert (report.revision, report.program_version) == (1, __version__)
    assert (report.author_name, report.figures["capital"]) == ("editor", 139_000)
    client = as_("viewer")
    original = client.get(reverse("scheme-file", args=[row.pk])).content
    move(row, "Elsewhere")
    content = client.get(reverse("issued-pdf", args=[row.pk, report.pk])).content
    assert content.startswith(b"%PDF")
    assert content == bytes(report.pdf)
    assert client.get(reverse("issued-file", args=[row.pk, report.pk])).content == original
    assert json.loads(original).get("place") != "Elsewhere"


def test_the_list_says_whether_the_inputs_differ_now(as_, row, report):
    client, address, place = as_("viewer"), reverse("report", args=[row.pk]), row.place
    move(row, "Elsewhere")
    assert "The scheme has changed since" in client.get(address).text
    move(row, place)
    page = client.get(address)
    assert "The scheme is unchanged" in page.text
    assert forms_in(page, "recipient") == []


def test_the_footer_says_issued_with_the_version_and_date(as_, row, monkeypatch):
    monkeypatch.setattr(pdf, "render", lambda document: document.footer.encode())
    issue_form(as_("editor"), row).send()
    kept = row.reports.get()
    day = f"{kept.created.day} {kept.created:%B %Y}"
    assert bytes(kept.pdf).decode().startswith(f"Issued report · Scheme version 1 · {day}")


def test_a_repeat_issues_one_even_after_an_edit(as_, row):
    form = issue_form(as_("editor"), row)
    form.send()
    move(row, "Elsewhere")
    assert form.send().status_code == 302
    assert row.reports.count() == 1


@pytest.mark.parametrize("cause", ["edit", "upgrade"])
def test_a_stale_page_shows_the_new_report_before_issuing_it(as_, row, cause, monkeypatch):
    form = issue_form(as_("editor"), row)
    if cause == "edit":
        move(row, "Elsewhere")
    else:
        monkeypatch.setattr(headlines, "calculation_fingerprint", lambda: "another")
    response = form.send(recipient="Hill bank")
    assert "Nothing was issued" in errors(response)["__all__"]
    assert not row.reports.exists()
    form_in(response, "recipient").send()
    assert (row.reports.get().recipient, row.reports.get().revision) == ("Hill bank", row.revision)


def test_an_over_long_recipient_is_refused_and_kept(as_, row):
    response = issue_form(as_("editor"), row).send(recipient="x" * 201)
    assert "at most 200" in errors(response)["recipient"]
    assert form_in(response, "recipient").data["recipient"] == "x" * 201
    assert not row.reports.exists()


def test_a_viewer_cannot_issue(as_, row):
    form = issue_form(as_("editor"), row)
    as_("viewer")
    assert form.send().status_code == 403
    assert not row.reports.exists()


def test_link_holders_and_other_schemes_reach_none(as_, client, project, row, report):
    other = store(project, sixty_kw())
    for route in ("issued-pdf", "issued-file"):
        assert as_("owner").get(reverse(route, args=[other.pk, report.pk])).status_code == 404
    client.logout()
    token = ShareLink.issue(project=project)
    page = client.get(reverse("shared:report", args=[token, row.pk]))
    assert page.status_code == 200
    assert not any(word in page.text for word in ("Hill bank", "Issued", "/issued/"))
    assert client.get(f"/shared/{token}/schemes/{row.pk}/issued/1/report.pdf").status_code == 404
