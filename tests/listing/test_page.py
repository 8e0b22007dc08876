"""The dashboard and its PDF, as a reader gets them."""

import html
import re
from io import BytesIO
from urllib.parse import parse_qs, urljoin, urlsplit

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pypdf import PdfReader

from projects import schemes
from projects.models import Project, ShareLink
from tests.listing.sites import add, add_copies


@pytest.fixture
def get(as_, project):
    client = as_("viewer")
    return lambda query="", route="dashboard": client.get(
        f"{reverse(route, args=[project.pk])}?{query}"
    )


def totals(response):
    return dict(re.findall(r'data-figure="([\w-]+)">([^<]*)', response.text))


def link(response, label):
    address = re.search(rf'<a [^>]*href="([^"]*)"[^>]*>{label}[ <]', response.text)[1]
    return parse_qs(urlsplit(html.unescape(address)).query)


def pdf_text(response):
    pages = PdfReader(BytesIO(response.content)).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_totals_keep_currencies_apart_and_leave_out_dropped_schemes(get, sites):
    response = get()
    assert totals(response) == {
        "schemes": "5",
        "kw": "18",
        "households": "50",
        "capital-USD": "5,500",
        "capital-NPR": "90,000",
    }
    assert "Not counting 1 dropped." in response.text
    assert "Not entered for 3 schemes." in response.text
    assert "4 schemes in USD. Not entered for 1 scheme." in response.text


def test_dropped_schemes_are_totalled_when_asked_for(get, sites):
    response = get("status=dropped")
    assert totals(response)["capital-USD"] == "7,000"
    assert "Filtered to 1 of 6 schemes: status is Dropped." in response.text


def test_a_scheme_with_inputs_missing_shows_no_npv(get, sites):
    response = get()
    npvs = re.findall(r'of-npv"[^>]*>(\S+)', response.text)
    assert npvs == ["2,000", "−1,000", "110,000", "–", "2,000", "–"]
    assert "No income yet" in response.text
    assert "No capital cost yet" in response.text


def test_each_link_keeps_the_other_parameters(get, sites):
    add_copies(sites["A"], 120)
    pick = str(sites["B"].pk)
    response = get(f"q=copy&status=built&currency=USD&sort=-npv&page=2&pick={pick}")
    kept = {"q": ["copy"], "status": ["built"], "currency": ["USD"], "sort": ["-npv"]}
    kept["pick"] = [pick]
    assert link(response, "3") == {**kept, "page": ["3"]}
    assert link(response, "Idea") == {**kept, "status": ["idea"]}
    assert link(response, "NPV") == {**kept, "sort": ["npv"]}
    assert link(response, "Download the project PDF") == kept
    assert "51 to 100 of 120" in response.text
    assert totals(response)["capital-USD"] == "120,000"
    assert "101 to 120 of 120" in get("q=copy&page=99").text


def test_a_search_that_finds_nothing_stays_text(get, sites):
    response = get("q=<b>nowhere")
    assert "No scheme matches" in response.text
    assert "<b>nowhere" not in response.text
    assert "Filtered to 0 of 6 schemes" in pdf_text(get("q=nowhere", "project-pdf"))


def test_each_currency_has_its_own_size_chart(get, sites, project):
    assert [chart.key for chart in get().context["charts"]] == ["size-USD"]
    add(project, "Twin", currency="NPR")
    usd, npr = get().context["charts"]
    assert usd.series[0].x == (2, 4, 8)
    assert usd.series[0].y == pytest.approx((100 / 8760, 400 / 17520, 50 / 35040))
    assert npr.table.rows[-1].cells == ("Chilime", "2", "1.03")
    assert "1 scheme has no unit cost yet." in usd.caption


def test_one_large_scheme_does_not_squash_a_crowd(get, project):
    add_copies(add(project, "Small"), 59)
    add(project, "Large", capacity_kw=2000, capital=1_000_000)
    (chart,) = get().context["charts"]
    assert chart.x.labels == ("1", "10", "100", "1,000", "10,000")
    # log10(2) = 0.30103
    assert chart.series[0].x[-2:] == pytest.approx((0.30103, 3.30103), abs=1e-5)
    assert [row.cells for row in chart.table.rows] == [
        ("2 to under 5", "60", "0.0114", "0.0114", "0.0114"),
        ("2,000 to under 5,000", "1", "0.0114", "0.0114", "0.0114"),
    ]


def test_ticked_schemes_get_a_chart_for_each_currency(get, sites):
    foreign = add(Project.objects.create(name="Another"), "Not ours")
    schemes.set_binned(sites["E"], None, binned=True)
    response = get("&".join(f"pick={row.pk}" for row in (*sites.values(), foreign)))
    notes, usd, npr = response.context["curves"]
    assert usd.table.rows[0].cells == ("0%", "2,000", "−1,000")
    assert npr.table.rows[0].cells == ("0%", "110,000")
    assert notes.items[0].text.endswith("an income: Dordi; Fewa.")
    assert "Not ours" not in response.text


def test_curves_are_limited_and_namesakes_told_apart(get, project):
    rows = [add(project, "Mai", place="Ilam" if number == 0 else "") for number in range(7)]
    notes, chart = get("&".join(f"pick={row.pk}" for row in rows)).context["curves"]
    names = ["Mai, Ilam", "Mai (1)", "Mai (2)", "Mai (3)", "Mai (4)", "Mai (5)"]
    assert [series.name for series in chart.series] == names
    assert notes.items[0].text.startswith("Only 6 curves")


def test_the_queries_are_the_same_for_5_schemes_as_for_500(get, project):
    def count():
        with CaptureQueriesContext(connection) as made:
            shown = totals(get(f"sort=-npv&pick={rows[0].pk}"))["schemes"]
        return shown, len(made)

    rows = [add(project, f"Site {number}") for number in range(5)]
    shown, queries = count()
    add_copies(rows[0], 495)
    assert (shown, count()) == ("5", ("500", queries))


def test_a_link_holder_stays_within_the_link_and_sees_no_changes(client, project, sites, people):
    with schemes.editing(sites["A"], people["editor"]) as draft:
        draft.data["households"] = 41
    base = reverse("shared:dashboard", args=[ShareLink.issue(project=project)])
    response = client.get(base + "?status=built")
    addresses = re.findall(r'(?:href|action)="([^"]*)"', response.text.partition("<main")[2])
    assert {urljoin(base, address)[: len(base)] for address in addresses} == {base}
    assert "Recent changes" not in response.text
    assert link(response, "Download PDF") == {"status": ["built"]}
    assert "Aku" in pdf_text(client.get(base + "report.pdf"))


def test_members_see_recent_changes(get, sites):
    assert "Fewa" in get().text.partition("Recent changes")[2]


def test_the_pdf_follows_the_filter_and_says_so(get, sites):
    text = pdf_text(get(f"currency=USD&sort=-capital&pick={sites['A'].pk}", "project-pdf"))
    assert "Filtered to 5 of 6 schemes: currency is USD." in text
    assert "5,500" in text
    assert "Chilime" not in text
    assert text.index("Ézé") < text.index("Fewa")
    assert "NPV of Aku (USD)" in text
    # Aku has no running cost.
    assert "Built · Ilam Repays its costs? Yes, but check the inputs" in text
    assert "Amounts are in USD, and NPV is at 0%." in text
    assert "0.00143 No income yet" in text


def test_the_pdf_is_not_paged(get, project):
    add_copies(add(project, "W" * 200, place="Far away " * 22), 60, place="")
    assert "Copy 60" in pdf_text(get("", "project-pdf"))


def test_an_empty_project_has_a_page_and_a_pdf(get):
    assert "No schemes yet" in get().text
    assert "Hill district" in pdf_text(get("", "project-pdf"))
