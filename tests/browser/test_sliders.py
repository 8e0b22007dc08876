import pytest

from tests.browser.editor import expect

SALES = [{"name": "Sales", "per_kwh": 0.2}]


def test_a_slider_redraws_the_figures_and_is_kept(page, open_scheme):
    open_scheme("risk/sensitivity", revenue=SALES)
    page.get_by_role("slider", name="Capital cost").press("ArrowRight")
    # 1% of 139,000 comes off the NPV.
    expect(page.locator("#trial")).to_contain_text("from 50,009 to 48,619")
    page.get_by_role("button", name="Keep as a scenario").click()
    expect(page.locator("#table-scenarios")).to_contain_text("48,619")


def test_a_late_reply_does_not_replace_a_newer_one(page, open_scheme):
    open_scheme("risk/sensitivity", revenue=SALES)
    # The first reply is held back. A timer runs only after the page has dealt with its text.
    page.evaluate("""() => {
      const real = fetch;
      window.fetch = async (...given) => {
        window.fetch = real;
        const text = await (await real(...given)).text();
        const held = new Promise((resolve) => { window.release = () => resolve(text); });
        document.body.dataset.held = "yes";
        return { ok: true, text: () => held };
      };
    }""")
    slider = page.get_by_role("slider", name="Capital cost")
    slider.fill("10")
    expect(page.locator("body")).to_have_attribute("data-held", "yes")
    slider.fill("20")
    expect(page.locator("#trial")).to_contain_text("to 22,209")
    page.evaluate("() => { release(); return new Promise((done) => setTimeout(done)); }")
    assert "to 22,209" in page.inner_text("#trial")
    assert "capital=20" in page.url


@pytest.mark.parametrize("page_options", [{"java_script_enabled": False}])
def test_without_scripts_the_sliders_are_kept_as_they_stand(page, open_scheme):
    open_scheme("risk/sensitivity", revenue=SALES)
    slider = page.get_by_role("slider", name="Capital cost")
    slider.fill("20")
    page.get_by_role("button", name="Work it out").click()
    expect(page.locator("#trial")).to_contain_text("to 22,209")
    slider.fill("10")
    page.get_by_role("button", name="Show", exact=True).click()
    expect(page.locator("#trial")).to_contain_text("to 36,109")
    assert "csrf" not in page.url
    slider.fill("50")
    page.get_by_role("button", name="Keep as a scenario").click()
    expect(page.locator("#table-scenarios")).to_contain_text("Capital cost +50%")
