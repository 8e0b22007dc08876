import csv
import io
import re
from html import unescape

import pytest
from django.urls import reverse

from projects.exports import csv as export
from projects.models import ShareLink
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Column, Row, Table
from tests.data import example, sixty_kw
from tests.views.forms import store


def read(content, delimiter=","):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


def written(cells, name="en", note=""):
    table = Table("t", "", (Column("Name", numeric=False), Column("Sum")), (Row(cells, note=note),))
    return export.render(table, Numbers(name), "Note")


@pytest.mark.parametrize(
    ("name", "delimiter", "plain"),
    [
        ("en", ",", "-1234567.5"),
        ("en_IN", ",", "-1234567.5"),
        ("de", ";", "-1234567,5"),
        ("fr", ";", "-1234567,5"),
    ],
)
def test_figures_lose_their_grouping_and_keep_their_decimal_mark(name, delimiter, plain):
    content = written(("घट्टे", Numbers(name).fixed(-1234567.5, 1)), name)
    assert content.startswith(b"\xef\xbb\xbf")
    assert read(content, delimiter)[1] == ["घट्टे", plain]


@pytest.mark.parametrize("name", ["=1+1", "+977", "-5", "@home", " =A1", "＝1", "=a,\n=b"])
def test_a_name_never_becomes_a_formula(name):
    assert read(written((name, "–"), note=name))[1] == [f"'{name}", "", f"'{name}"]


def test_words_in_a_column_of_figures_stay_text_too():
    assert read(written(("−4", "=1")))[1] == ["-4", "'=1"]


def test_the_capital_table_comes_from_its_page(as_, row):
    client, page = as_("viewer"), reverse("summary", args=[row.pk])
    lines = read(client.get(page, {"csv": "capital"}).content)
    assert lines[0] == ["Item", "Priced as", "Amount (USD)", "Share", "Per kW"]
    assert lines[-1] == ["Total capital cost", "", "139000", "100.0%", "2317"]
    assert client.get(page, {"csv": "nothing"}).status_code == 404
    assert as_("outsider").get(page, {"csv": "capital"}).status_code == 404


@pytest.mark.parametrize("tab", ["compare", "remedies"])
def test_every_table_of_a_page_has_a_file(client, project, tab):
    row = store(project, example("village-cooperative"))
    page = reverse(f"shared:{tab}", args=[ShareLink.issue(project=project), row.pk])
    text = client.get(page).text
    links = re.findall(r'href="(\?csv=[^"]+)"', text)
    assert len(set(links)) == text.count("<table") > 0
    for link in links:
        assert len(read(client.get(page + unescape(link)).content)) > 1


def test_the_dashboard_follows_its_filter_and_keeps_every_digit(as_, project, row):
    store(project, sixty_kw(name="=Upper weir", status="built"))
    response = as_("viewer").get(reverse("project-csv", args=[project.pk]), {"status": "built"})
    headings, line = read(response.content)
    found = dict(zip(headings, line, strict=True))
    assert (found["Scheme"], found["Capital cost"], found["NPV"]) == ("'=Upper weir", "139000", "")
    # (139,000 ÷ 4.9676398 + 4,000) ÷ 210,240
    assert float(found["Cost per kWh"]) == pytest.approx(0.1521171, abs=1e-7)
