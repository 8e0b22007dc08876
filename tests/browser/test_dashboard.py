import pytest

from tests.browser import site
from tests.listing.sites import site as scheme


@pytest.fixture
def dashboard(page, server):
    page.goto(server.address)
    site.create_project(page, "River valleys")
    address = page.url
    for name in ("Aku", "Río Claro", "W" * 200):
        site.upload_scheme(page, address, scheme(name))
    page.reload()
    return page


@pytest.mark.parametrize("page_options", [{"java_script_enabled": False}])
def test_ticks_survive_a_search_without_scripts(dashboard):
    page = dashboard
    page.get_by_label("Draw the NPV curve of Aku").check()
    page.get_by_role("button", name="Draw NPV curves").click()
    page.wait_for_url("**/*#curves")
    page.get_by_role("searchbox").fill("rio")
    page.get_by_role("button", name="Show", exact=True).click()
    page.wait_for_url("**/*q=rio*")
    page.get_by_label("Draw the NPV curve of Río Claro").check()
    page.get_by_role("button", name="Draw NPV curves").click()
    page.wait_for_url("**/*q=rio*#curves")
    headings = page.locator("#table-npv-USD-figures thead th").all_text_contents()
    assert headings == ["Discount rate", "Aku", "Río Claro"]


@pytest.mark.parametrize("page_options", [{"viewport": {"width": 360, "height": 740}}])
def test_a_phone_shows_the_key_figures_without_scrolling_sideways(dashboard):
    dashboard.locator("#chart-size-USD").scroll_into_view_if_needed()
    dashboard.wait_for_selector("#chart-size-USD .main-svg")
    assert dashboard.evaluate("document.documentElement.scrollWidth") == 360
    for key in ("capacity_kw", "capital", "unit_cost", "npv"):
        box = dashboard.locator(f".of-{key}").first.bounding_box()
        assert box["x"] + box["width"] <= 360
