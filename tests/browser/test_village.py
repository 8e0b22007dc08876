"""From a river with no customers to a load curve."""

from tests.browser.editor import expect
from tests.village import small


def test_households_and_one_more_mill(page, open_scheme):
    open_scheme("energy/village", **small(demand=None, energy={}, running=[], scenarios=[]))
    page.get_by_role("link", name="Households, lighting only").click()
    page.get_by_label("Power of each").fill("80")
    page.get_by_label("Hours of use").fill("6pm-10pm")
    page.get_by_role("button", name="Redraw the hours").click()
    expect(page.locator(".read-as")).to_contain_text("18 to 22 (4 h a day")
    page.get_by_label("Flat fee").fill("4")
    page.get_by_role("button", name="Save").click()
    # Four hours in twenty-four.
    expect(page.locator("[data-figure=load_factor]")).to_have_text("16.7%")
    page.locator("#chart-load-curve").scroll_into_view_if_needed()
    expect(page.locator("#chart-load-curve .plot svg").first).to_be_visible()

    page.get_by_role("heading", name="One more daytime user").click()
    page.get_by_label("Price").fill("0.2")
    page.get_by_role("button", name="Work it out").click()
    # 5.5 kW × 7 hours × 365 days × 0.2, for 3 years.
    expect(page.locator("#one-more")).to_contain_text("by 8,432 USD")
    page.get_by_role("button", name="Add this user").click()
    expect(page.locator(".groups > li")).to_have_count(2)
