"""The plain forms, with scripts off and on a phone."""

import pytest

from tests.browser.editor import cell, enter, expect, expect_status, rows, total
from tests.browser.site import stored

NO_SCRIPTS = pytest.mark.parametrize("page_options", [{"java_script_enabled": False}], ids=[""])
PHONE = pytest.mark.parametrize(
    "page_options", [{"viewport": {"width": 360, "height": 740}}], ids=[""]
)


def choose(page, place, action):
    rows(page).nth(place).locator("summary").click()
    rows(page).nth(place).get_by_text(action).click()


@NO_SCRIPTS
def test_the_cost_editor_works_without_scripts(page, open_scheme):
    open_scheme("costs", capital=[{"name": "Weir", "amount": 1000}], running=[])
    page.locator("#usual-capital").get_by_role("link", name="Porterage").click()
    expect(cell(page, -1, "name")).to_have_value("Porterage")
    enter(cell(page, -1, "price"), "a lot")
    expect(page.locator("[name=price][aria-invalid]")).to_have_value("a lot")
    enter(page.locator("[name=price]"), "500")
    expect(total(page)).to_have_text("1,500")

    choose(page, 1, "Move up")
    expect(cell(page, 0, "name")).to_have_value("Porterage")
    choose(page, 0, "Duplicate")
    expect(total(page)).to_have_text("2,000")
    choose(page, 2, "Delete")
    expect(total(page)).to_have_text("1,000")
    assert [item["name"] for item in stored(page)["capital"]] == ["Porterage", "Porterage"]


@NO_SCRIPTS
def test_the_energy_form_works_without_scripts(page, open_scheme):
    open_scheme("energy")
    enter(page.get_by_label("Plant factor"), "80")
    expect(page.locator("#delivered")).to_contain_text("420,480 kWh")


def test_an_items_own_page_shows_what_its_pricing_needs(page, open_scheme):
    open_scheme("costs")
    choose(page, 7, "Life, phasing and note")
    expect(page.get_by_role("heading", name="Contingency")).to_be_visible()
    page.get_by_label("Priced as").select_option("share")
    expect(page.get_by_label("Quantity")).to_be_hidden()
    page.get_by_label("Penstock").check()
    enter(page.get_by_label("Price", exact=True), "10")
    # 10% of the penstock's 37,000, in place of 10,000.
    expect(total(page)).to_have_text("132,700")


@PHONE
def test_no_form_scrolls_sideways_on_a_phone(page, open_scheme):
    def expect_to_fit():
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, page.url

    summary = open_scheme("costs")
    enter(cell(page, 0, "price"), "x" * 80)
    expect_status(page, "refused")
    expect_to_fit()
    item = rows(page).first.get_attribute("action").split("/", 3)[3]
    page.on("dialog", lambda dialog: dialog.accept())
    for path in ("energy/", "basics/", item, f"scenarios/{'a' * 16}/"):
        page.goto(summary + path)
        expect_to_fit()
