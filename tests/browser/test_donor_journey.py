"""A donor opens a link, traces the unit cost back to its inputs, and takes the files away.

The figures are by hand, from the village cooperative example. Its capital has three lives, of 20,
15 and 8 years, which at 10% are recovered at 0.117460, 0.131474 and 0.187444 a year.
"""

import openpyxl
import pypdf
import pytest

from tests.browser import site
from tests.data import example

expect = pytest.importorskip("playwright.sync_api").expect

WORKING = (
    "13,471,950 × 0.117460 + 3,325,000 × 0.131474 + 380,000 × 0.187444 = 2,090,789",
    "396,342 + 181,425 = 577,767",
    "35 × 8,760 × 35% × (1 − 10%) = 96,579 kWh",
    "(2,090,789 + 577,767) ÷ 96,579 = 27.6",
)
TRACED = {
    "Inputs: Costs": ("3,325,000", "380,000"),
    "Inputs: Basics": ("10%", "20 years"),
    "Inputs: Energy and income": ("35 kW", "35%", "107,310 kWh"),
}


def link_to_a_project(owner, server, scheme):
    site.create_account(owner, server)
    site.create_project(owner, "Hill district")
    site.upload_scheme(owner, owner.url, scheme)
    owner.get_by_role("link", name="Links", exact=True).click()
    owner.get_by_label("Who is it for?").fill("The donor")
    owner.get_by_role("button", name="Make the link").click()
    return owner.locator("#new-link").input_value()


def open_working(page):
    figure = page.locator("details.figure", has_text="Unit cost of energy")
    if figure.get_attribute("open") is None:
        figure.get_by_text("How it is worked out").click()
    return figure.locator(".working")


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).first.click()
    return started.value.path()


@pytest.mark.parametrize(("width", "height"), [(1280, 800), (360, 740)])
def test_from_a_link_to_the_inputs_and_the_files(fresh_server, new_page, width, height):
    scheme = example("village-cooperative")
    link = link_to_a_project(new_page(fresh_server), fresh_server, scheme)
    page = new_page(fresh_server, viewport={"width": width, "height": height})
    page.goto(link)
    page.get_by_role("link", name=scheme["name"], exact=True).first.click()
    for line in WORKING:
        expect(open_working(page).get_by_text(line)).to_be_visible()
    site.expect_to_fit(page)

    for name, inputs in TRACED.items():
        open_working(page).get_by_role("link", name=name).first.click()
        for text in inputs:
            expect(page.locator("main")).to_contain_text(text)
        assert page.url.startswith(link)
        expect(page.locator("main form[method=post]")).to_have_count(0)
        site.expect_to_fit(page)
        page.go_back()

    first_page = pypdf.PdfReader(download(page, "Download PDF")).pages[0].extract_text()
    assert "27.6" in first_page
    page.locator(".heading summary").click()
    with download(page, "workbook").open("rb") as content:
        book = openpyxl.load_workbook(content)
    named = {
        name: book[sheet][cell].value
        for name in ("discount_rate", "project_npv")
        for sheet, cell in book.defined_names[name].destinations
    }
    assert named["discount_rate"] == 0.1
    assert named["project_npv"].startswith("=")
