"""The Report tab, the recommendation and the project's letterhead."""

import io
import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from pypdf import PdfReader

from projects import logos
from projects.models import ShareLink
from projects.transfer import merging, reading, writing
from tests.data import sixty_kw
from tests.presentation.test_meeting import by_hand
from tests.reports import picture
from tests.transfer.files import edit
from tests.views.forms import errors, form_in, keys, open_form, store, stored, untouched

STALE = "The figures have changed since this was written."
DOUBLED = [{"name": "Doubled", "tariff": {"scale": 2}}]


def read(response):
    assert response["Content-Type"] == "application/pdf"
    return PdfReader(io.BytesIO(response.content))


def words(response):
    return " ".join(" ".join(page.extract_text() for page in read(response).pages).split())


def download(client, row, **query):
    return client.get(reverse("report-pdf", args=[row.pk]), query)


def recommending(client, row):
    return open_form(client, "report", row.pk, having="recommendation")


def save_settings(client, project, logo=None, **typed):
    data = {"name": project.name, "number_format": "en", **typed}
    if logo is not None:
        data["new_logo"] = SimpleUploadedFile("logo.png", logo)
    response = client.post(reverse("project-settings", args=[project.pk]), data)
    project.refresh_from_db()
    return response


def test_the_plain_address_gives_the_full_study(as_, row):
    assert "Contents" in words(download(as_("viewer"), row))
    assert "Key assumptions" in words(download(as_("viewer"), row, kind="summary"))


def test_the_tariff_that_was_found_and_kept_is_printed_for_the_meeting(as_, project):
    row, client = store(project, by_hand()), as_("editor")
    page = client.get(reverse("remedies", args=[row.pk]))
    link = re.search(r'href="([^"]+pdf\?kind=meeting)"', page.text)[1]
    assert "No: it would take 2.25 USD a month" in words(client.get(link))
    page = client.get(form_in(page, "remedy").send(remedy="cash").url)
    link = unescape(re.search(r'href="([^"]+pdf\?kind=meeting[^"]+)"', page.text)[1])
    printed = words(client.get(link))
    assert "Scenario: Tariff that keeps cash in hand" in printed
    assert "Homes (100) 2.25" in printed
    assert "The income pays for running it" in printed


def test_a_study_of_a_scenario_marks_what_does_not_follow_it(as_, project):
    row = store(project, by_hand(scenarios=DOUBLED))
    printed = words(download(as_("viewer"), row, scenario=keys(row, "scenarios")[0]))
    assert "Income collected 4,800" in printed
    assert "Assumptions (without the scenario)" in printed


@pytest.mark.parametrize(
    ("query", "why"),
    [
        ({"scenario": "0123456789abcdef"}, "no longer there"),
        ({"kind": "poster"}, "no such report"),
        ({"language": "xx"}, "Choose a language"),
    ],
)
def test_no_other_report_is_given_in_place_of_one_that_cannot_be_made(as_, row, query, why):
    client = as_("viewer")
    assert why in client.get(download(client, row, **query).url).text


def test_the_language_is_the_reports_own(as_, row):
    client = as_("viewer")
    french = read(download(client, row, kind="meeting", language="fr"))
    english = download(client, row, kind="meeting")
    assert (french.root_object["/Lang"], read(english).root_object["/Lang"]) == ("fr", "en")
    assert "native speaker" not in words(english)
    footer = french.pages[0].extract_text().rpartition("Headrace")[2]
    assert len(footer.split()) > 10


def test_an_issued_report_records_what_it_was_of(as_, project):
    row, client = store(project, by_hand(scenarios=DOUBLED)), as_("editor")
    form = open_form(client, "report", row.pk, having="recipient")
    form.send(kind="meeting", language="es", scenario=keys(row, "scenarios")[0])
    kept = row.reports.get()
    assert (kept.kind, kept.language, kept.scenario) == ("meeting", "es", "Doubled")
    # 2,400 a year for ten years at 10%, less 60,000.
    assert kept.figures["npv"] == pytest.approx(2_400 * 6.144567 - 60_000, abs=1)
    listed = client.get(reverse("report", args=[row.pk])).text
    assert "Village meeting sheet · Español · Scenario: Doubled" in listed


def test_the_users_name_is_offered_and_a_link_shows_the_recommendation(as_, people, row):
    people["editor"].name = "A. Writer"
    people["editor"].save()
    recommending(as_("editor"), row).send(recommendation="Build <b>it</b>.")
    assert stored(row).author == "A. Writer"
    token = ShareLink.issue(project=row.project, scheme=row)
    page = Client().get(reverse("shared:report", args=[token, row.pk])).text
    assert "Build &lt;b&gt;it&lt;/b&gt;." in page
    assert "<textarea" not in page
    address = re.search(r'id="choose" method="get" action="([^"]+)"', page)[1]
    assert "By A. Writer" in words(Client().get(address, {"kind": "meeting"}))


def test_too_long_a_recommendation_is_refused_and_stays_on_the_page(as_, row):
    response = recommending(as_("editor"), row).send(recommendation="x" * 2001)
    assert "at most 2,000" in response.text.replace("2000", "2,000")
    assert "x" * 2001 in response.text
    assert untouched(row)


def test_two_recommendations_at_once_are_a_conflict(as_, row):
    first, second = recommending(as_("editor"), row), recommending(as_("editor"), row)
    first.send(recommendation="Build.")
    shown = form_in(second.send(recommendation="Wait."), "recommendation")
    assert stored(row).recommendation == "Build."
    shown.send(**shown.buttons)
    assert stored(row).recommendation == "Wait."


def test_a_recommendation_goes_stale_with_the_figures_until_it_is_confirmed(as_, row):
    client = as_("editor")
    recommending(client, row).send(recommendation="Build.")
    edit(row, name="Renamed", notes="A note")
    assert STALE not in words(download(client, row, kind="meeting"))
    edit(row, discount_rate=0.2)
    recommending(client, row).send(author="Another")
    early = open_form(client, "report", row.pk, having="revision")
    edit(row, discount_rate=0.3)
    early.send()
    assert STALE in words(download(client, row, kind="meeting"))
    open_form(client, "report", row.pk, having="revision").send()
    assert STALE not in words(download(client, row, kind="meeting"))


def test_one_written_while_the_figures_changed_is_stale_at_once(as_, row):
    form = recommending(as_("editor"), row)
    edit(row, discount_rate=0.2)
    assert "It still holds" in form.client.get(form.send(recommendation="Build.").url).text
    assert STALE in words(download(form.client, row, kind="meeting"))


def test_one_from_a_file_goes_stale_too(as_, project):
    row = store(project, sixty_kw(recommendation="Build."))
    assert STALE not in words(download(as_("viewer"), row, kind="meeting"))
    edit(row, discount_rate=0.2)
    assert STALE in words(download(as_("viewer"), row, kind="meeting"))


def test_the_letterhead_is_saved_printed_kept_and_removed(as_, project, row):
    client, address = as_("owner"), reverse("project-logo", args=[project.pk])
    save_settings(client, project, picture(kind="JPEG"), organisation="Hill Energy")
    assert client.get(address).content.startswith(b"\x89PNG")
    for printed in (client.get(reverse("project-pdf", args=[project.pk])), download(client, row)):
        assert "Hill Energy" in words(printed)
        assert len(read(printed).pages[0].images) == 1
    assert "SVG" in errors(save_settings(client, project, b"<svg/>"))["new_logo"]
    save_settings(client, project)
    assert project.logo
    save_settings(client, project, remove_logo="on")
    assert client.get(address).status_code == 404


def test_a_project_file_carries_the_letterhead(project, people):
    project.organisation, project.logo = "Hill Energy", logos.prepared(picture())
    project.save()
    file = reading.read(writing.export(project, for_owner=True))
    assert merging.create(file, people["outsider"]).letterhead == project.letterhead
    assert not merging.merge(file, project, None).other_settings


def test_page_one_gives_the_chance_of_a_loss_if_the_report_has_it(as_, project):
    sales = [{"name": "Sales", "per_kwh": 0.2}]
    for risk, said in (({}, False), ({"risk": {}}, True)):
        row = store(project, sixty_kw(revenue=sales, **risk))
        text = words(download(as_("viewer"), row, kind="summary"))
        assert ("Allowing for setbacks, the chance of a loss is" in text) is said


def test_a_conflict_says_who_saved_last(as_, row):
    second = recommending(as_("editor"), row)
    recommending(as_("owner"), row).send(recommendation="Build.")
    as_("editor")
    assert "last saved by: owner ·" in second.send(recommendation="Wait.").text
