"""Working the rows of the cost editor by keyboard."""

import pytest

from tests.browser.editor import (
    cell,
    enter,
    expect,
    expect_status,
    figure,
    names,
    paste,
    press,
    rows,
    slow_link,
    total,
    type_keys,
)
from tests.browser.site import stored

THREE = [
    {"name": "Weir", "amount": 1000},
    {"name": "Canal", "amount": 2000, "life_years": 5},
    {"name": "Turbine", "amount": 4000},
]
TO_PRICE = ["Tab"] * 5


@pytest.fixture
def costs(open_scheme):
    open_scheme("costs", capital=THREE, running=[])


def saved_amounts(page):
    expect_status(page, "saved")
    return [(item["name"], item["amount"]) for item in stored(page)["capital"]]


def test_adding_and_editing_update_the_figures_in_place(page, open_scheme):
    open_scheme("costs")
    page.evaluate("window.samePage = true")
    cell(page, -1, "name").focus()
    type_keys(page, "Cement\t\t\t200\tbag\t5")
    expect_status(page, "editing")
    press(page, "Enter")
    expect(cell(page, -1, "name")).to_be_focused()
    expect(rows(page).nth(8).locator(".amount")).to_have_text("1,000")
    expect(total(page)).to_have_text("140,000")

    press(page, "ArrowUp", "ArrowUp", *TO_PRICE)
    type_keys(page, "70,000\n")
    expect(figure(page, "capital")).to_have_text("200,000")
    # (200,000 × 0.2013 + 4,000) ÷ 210,240, where 0.2013 repays 1 over 8 years at 12%.
    expect(figure(page, "unit_cost")).to_have_text("0.211")
    assert page.evaluate("window.samePage")
    expect(page.locator("#elsewhere")).to_be_hidden()


def test_duplicate_move_delete_and_undo_survive_a_reload(page, costs):
    cell(page, 1, "name").focus()
    press(page, "Control+d")
    type_keys(page, "Tailrace")
    press(page, "Alt+ArrowUp", "Alt+ArrowUp")
    expect_status(page, "saved")
    assert names(page) == ["Tailrace", "Weir", "Canal", "Turbine"]
    expect(total(page)).to_have_text("9,000")

    press(page, "ArrowDown", "Alt+Delete")
    expect(page.get_by_text("“Weir” was deleted.")).to_be_visible()
    expect(total(page)).to_have_text("8,000")
    press(page, "Control+z")
    expect(total(page)).to_have_text("9,000")
    expect(cell(page, 1, "name")).to_be_focused()
    press(page, "Alt+ArrowDown")
    expect_status(page, "saved")

    page.reload()
    assert names(page) == ["Tailrace", "Canal", "Weir", "Turbine"]
    assert stored(page)["capital"][0]["life_years"] == 5


def test_typing_runs_ahead_of_a_slow_link(page, costs):
    cell(page, -1, "name").focus()
    with slow_link(page):
        type_keys(page, "Poles\n300\nWire\n500\n")
        press(page, "ArrowUp", "Control+d")
        type_keys(page, "Stays\t\t\t\t\t70\n")
        cell(page, 0, "price").focus()
        press(page, "Alt+Delete")
        type_keys(page, "2500\n")
        press(page, "Alt+ArrowUp")
        cell(page, -1, "name").focus()
        type_keys(page, "Meters\n9")
        expect_status(page, "busy")
    expect_status(page, "editing")
    type_keys(page, "0\n")
    expected = {
        "Turbine": 4000,
        "Canal": 2500,
        "Poles": 300,
        "Wire": 500,
        "Stays": 70,
        "Meters": 90,
    }
    assert saved_amounts(page) == list(expected.items())
    assert names(page) == list(expected)
    expect(total(page)).to_have_text("7,460")


def test_a_link_waits_for_the_save_before_it(page, costs):
    with slow_link(page):
        cell(page, 0, "price").fill("3000")
        page.locator(".tabs").get_by_role("link", name="Energy and income").click()
        assert page.url.endswith("/costs/")
    page.wait_for_url("**/energy/")
    expect(figure(page, "capital")).to_have_text("9,000")


def test_the_row_menu_deletes_and_undo_keeps_the_last_typing(page, costs):
    cell(page, 0, "price").fill("1500")
    rows(page).first.locator("summary").click()
    rows(page).first.get_by_role("button", name="Delete").click()
    page.get_by_role("button", name="Undo").press("Enter")
    assert saved_amounts(page) == [("Weir", 1500), ("Canal", 2000), ("Turbine", 4000)]


def test_keys_that_the_browser_also_uses_lose_no_work(page, costs):
    cell(page, 0, "price").focus()
    press(page, "ControlOrMeta+a")
    type_keys(page, "1500\n")
    press(page, "Control+z")
    expect(cell(page, 0, "price")).to_have_value("1500")

    type_keys(page, "99")
    press(page, "Escape")
    expect(cell(page, 1, "price")).to_have_value("2,000")

    for key in ("Alt", "Delete", "Delete", "Delete"):
        page.keyboard.down(key)
    page.keyboard.up("Delete")
    page.keyboard.up("Alt")
    cell(page, 0, "category").press("Alt+ArrowDown")
    assert saved_amounts(page) == [("Weir", 1500), ("Turbine", 4000)]


def test_an_error_keeps_the_text_and_guards_the_page(page, costs):
    price = cell(page, 0, "price")
    enter(price, "about 900")
    expect(price).to_have_attribute("aria-invalid", "true")
    expect(price).to_have_value("about 900")
    expect(rows(page).first.get_by_role("alert")).to_contain_text("Price:")
    expect(total(page)).to_have_text("7,000")
    enter(cell(page, 1, "price"), "2100")
    expect(total(page)).to_have_text("7,100")
    expect_status(page, "refused")

    with page.expect_event("dialog") as warning:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.evaluate("location.reload()")
    assert warning.value.type == "beforeunload"

    enter(price, "900")
    expect(total(page)).to_have_text("7,000")
    expect(price).not_to_have_attribute("aria-invalid", "true")
    expect_status(page, "saved")


def test_emptying_a_refused_new_row_clears_its_error(page, costs):
    cell(page, -1, "name").focus()
    type_keys(page, "Poles\nsome\n")
    expect(rows(page).nth(3).get_by_role("alert")).to_contain_text("cannot be read")
    cell(page, 3, "name").fill("")
    cell(page, 3, "price").fill("")
    expect(rows(page).nth(3).get_by_role("alert")).to_have_count(0)
    expect_status(page, "saved")


def test_the_checklist_starts_a_row_and_ticks_it_off(page, costs):
    checklist = page.locator("#usual-capital")
    checklist.get_by_role("link", name="Porterage").click()
    type_keys(page, "1000\n")
    expect(checklist.get_by_role("link", name="Porterage (listed)")).to_be_visible()
    checklist.get_by_role("link", name="Contingency").click()
    type_keys(page, "10\n")
    expect(total(page)).to_have_text("8,800")
    assert stored(page)["capital"][3]["category"] == "transport"


@pytest.mark.parametrize("text", ["100\t200\t1,300\r\n", "100\r\n200\r\n1,300\r\n"])
def test_pasted_cells_become_a_figure_for_each_year(page, costs, text):
    cell(page, 0, "name", "running").fill("Repairs")
    paste(cell(page, 0, "price", "running"), text)
    expect(cell(page, 0, "pricing", "running")).to_have_value("by_year")
    press(page, "Enter")
    # 1,600 over the scheme's 8 years.
    expect(total(page, "running")).to_have_text("200")
    assert stored(page)["running"][0]["by_year"] == [0, 100, 200, 1300]


def test_a_column_pasted_as_one_price_is_refused(page, costs):
    paste(cell(page, 0, "price"), "100\n200\n300")
    press(page, "Enter")
    expect_status(page, "refused")
    assert stored(page)["capital"][0]["amount"] == 1000
