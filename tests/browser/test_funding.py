"""From an empty Funding tab to an answer."""

from tests.browser.editor import expect


def test_a_grant_and_a_frozen_tariff(page, open_scheme):
    open_scheme("funding", revenue=[{"name": "Fees", "amount": 5000}])
    page.get_by_role("button", name="Start the funding").click()
    page.get_by_role("link", name="Add a grant").click()
    page.get_by_label("Name").fill("Donor")
    page.get_by_label("Amount", exact=True).fill("200,000")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#id_size_error")).to_contain_text("more than the 139,000")
    expect(page.get_by_label("Amount", exact=True)).to_have_value("200,000")

    page.get_by_label("Given as").select_option("share")
    expect(page.locator("#id_size ~ .unit:visible")).to_have_text("%")
    page.get_by_label("Amount", exact=True).fill("100")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".answer")).to_have_text("Yes")

    page.get_by_role("link", name="Change these terms").click()
    expect(page.get_by_label("Tax on profit")).to_be_hidden()
    page.get_by_label("Inflation", exact=True).fill("10")
    page.get_by_label("The tariff", exact=True).select_option("frozen")
    page.get_by_role("button", name="Save").click()
    # Costs of 4,400, 4,840, 5,324 and 5,856 pass four years' fees of 20,000 in the fourth.
    expect(page.locator("[data-figure=first_shortfall]")).to_have_text("Year 4")
    page.locator("#chart-owners-cash").scroll_into_view_if_needed()
    expect(page.locator("#chart-owners-cash .plot svg").first).to_be_visible()
