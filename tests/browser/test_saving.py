"""Saving as one types: the energy form, two tabs at once, and a link that fails."""

import pytest

from tests.browser.editor import cell, enter, expect, expect_status, figure, total
from tests.browser.site import stored


def test_the_energy_form_saves_each_field(page, open_scheme):
    open_scheme("energy")
    factor = page.get_by_label("Plant factor")
    enter(factor, "140")
    expect(page.locator(".field", has=factor).locator(".errors")).to_contain_text("100%")
    expect(factor).to_have_value("140")
    expect_status(page, "refused")

    factor.fill("80")
    factor.press("Tab")
    expect(page.locator("#delivered")).to_contain_text("420,480 kWh")
    expect(figure(page, "unit_cost")).to_contain_text("0.076")
    expect(page.get_by_label("Losses")).to_be_focused()
    expect(factor).not_to_have_attribute("aria-invalid", "true")
    assert stored(page)["energy"]["plant_factor"] == 0.8

    page.get_by_text("A slow start").click()
    enter(page.get_by_label("Use in the first years"), "60; 80")
    expect_status(page, "saved")
    assert stored(page)["energy"]["build_up"] == [0.6, 0.8]


def test_going_back_shows_what_was_saved(page, open_scheme):
    open_scheme("costs")
    enter(cell(page, 0, "price"), "5,000")
    page.locator(".tabs").get_by_role("link", name="Basics").click()
    page.wait_for_url("**/basics/")
    page.go_back(wait_until="commit")
    expect(total(page)).to_have_text("140,000")
    expect(cell(page, 0, "price")).to_have_value("5,000")


def change_in_another_tab(page, place, price):
    other = page.context.new_page()
    other.goto(page.url)
    enter(cell(other, place, "price"), price)
    expect_status(other, "saved")
    other.close()


@pytest.mark.parametrize(("choice", "price"), [("Keep mine", 6000), ("Drop mine", 5000)])
def test_two_tabs_change_the_same_row(page, open_scheme, choice, price):
    open_scheme("costs")
    change_in_another_tab(page, 0, "5000")
    enter(cell(page, 0, "price"), "6,000")
    expect(page.locator(".conflict tbody td")).to_have_text(["5,000", "6,000"])
    assert stored(page)["capital"][0]["amount"] == 5000

    page.get_by_text(choice).click()
    expect(page.locator(".conflict")).to_have_count(0)
    expect(cell(page, 0, "price")).to_have_value(f"{price:,}")
    expect(total(page)).to_have_text(f"{135_000 + price:,}")


def test_two_tabs_change_different_rows(page, open_scheme):
    open_scheme("costs")
    change_in_another_tab(page, 0, "5000")
    enter(cell(page, 1, "price"), "3000")
    expect(total(page)).to_have_text("141,000")
    page.get_by_role("link", name="Show the latest").click()
    expect(cell(page, 0, "price")).to_have_value("5,000")


def test_saves_made_offline_go_through_later(page, open_scheme, faults):
    open_scheme("costs")
    page.context.set_offline(True)
    enter(cell(page, 0, "price"), "5000")
    expect_status(page, "offline")
    enter(cell(page, 1, "price"), "3000")
    expect(total(page)).to_have_text("139,000")

    page.context.set_offline(False)
    expect_status(page, "saved")
    expect(total(page)).to_have_text("141,000")
    assert [item["amount"] for item in stored(page)["capital"][:2]] == [5000, 3000]
    faults[:] = [fault for fault in faults if "ERR_INTERNET_DISCONNECTED" not in fault]


def test_a_save_that_the_server_fails_is_not_called_saved(page, open_scheme, faults):
    open_scheme("costs")
    page.route("**/items/**", lambda route: route.fulfill(status=500), times=1)
    enter(cell(page, 0, "price"), "5000")
    expect_status(page, "failed")
    enter(cell(page, 1, "price"), "3000")
    expect(total(page)).to_have_text("140,000")
    expect_status(page, "failed")

    cell(page, 0, "price").press("Enter")
    expect(total(page)).to_have_text("141,000")
    expect_status(page, "saved")
    faults[:] = [fault for fault in faults if "status of 500" not in fault]
