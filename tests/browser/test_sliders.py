from tests.browser.editor import expect


def test_a_slider_redraws_the_figures_and_is_kept(page, open_scheme):
    open_scheme("risk/sensitivity", revenue=[{"name": "Sales", "per_kwh": 0.2}])
    page.get_by_role("slider", name="Capital cost").press("ArrowRight")
    # 1% of 139,000 comes off the NPV.
    expect(page.locator("#trial")).to_contain_text("from 50,009 to 48,619")
    page.get_by_role("button", name="Keep as a scenario").click()
    expect(page.locator("#table-scenarios")).to_contain_text("48,619")
