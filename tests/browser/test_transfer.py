"""What pages weigh on the wire, and what shows before the charts do."""

import pytest

from tests.browser.editor import expect
from tests.browser.site import ROOT

# One more than a page of the dashboard holds.
SCHEMES = 51


@pytest.fixture(scope="module")
def weighed(browser, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "scripts")
        from transfer.weighing import scales

    with scales(browser, tmp_path_factory.mktemp("transfer"), SCHEMES) as on:
        yield on, on.first_visit()


def test_a_first_visit_with_a_chart_is_at_most_500_kb(weighed):
    _on, size = weighed
    assert 300_000 < size <= 500_000


def test_a_later_page_is_at_most_30_kb(weighed):
    on, _size = weighed
    sizes = {f"scheme {name}": size for name, size in on.pages(on.places["50 years"])}
    sizes |= {f"project {name}": size for name, size in on.pages(on.places["project"])}
    sizes |= dict(on.previews())
    sizes["100 items"] = on.later(on.places["100 items"] + "costs/")
    sizes["daily record"] = on.later(on.places["daily record"] + "energy/river/")
    assert len(sizes) > 40
    assert {name: size for name, size in sizes.items() if not 1000 < size <= 30_000} == {}


@pytest.mark.parametrize("page_options", [{"viewport": {"width": 360, "height": 500}}])
def test_plotly_waits_for_a_chart_and_a_table_stands_in_for_it(page, open_scheme, faults):
    asked = []
    page.route("**/plotly*", lambda route: asked.append(route.abort()))
    open_scheme("")
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    chart = page.locator(".chart").first
    assert page.locator("script[src*=plotly]").count() == len(asked) == 0

    chart.scroll_into_view_if_needed()
    expect(chart.locator("table")).to_be_visible()
    page.unroute_all()
    page.evaluate("dispatchEvent(new Event('online'))")
    expect(chart.locator(".main-svg").first).to_be_visible()
    faults[:] = [fault for fault in faults if "ERR_FAILED" not in fault]
