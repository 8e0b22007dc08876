"""The frame, the menus and the glossary's words: by keyboard, on a phone and without scripts."""

import pytest

from tests.browser import site, tour
from tests.browser.audit import PHONE
from tests.browser.editor import expect

SALES = [{"name": "Sales", "per_kwh": 0.2}]
# Notes each stop of the Tab key, and what is wrong with it.
WATCH_FOCUS = """() => {
  window.stops = new Set();
  window.wrong = [];
  addEventListener("keyup", () => {
    const stop = document.activeElement;
    if (stop === document.body) return;
    stops.add(stop);
    const { outlineStyle, opacity } = getComputedStyle(stop);
    const [box] = stop.getClientRects();
    const top = document.elementFromPoint(box.left + Math.min(box.width / 2, 20),
      (Math.max(box.top, 0) + Math.min(box.bottom, innerHeight)) / 2);
    const say = (what) => wrong.push(`${what}: ${stop.outerHTML.slice(0, 90)}`);
    if (outlineStyle === "none" || opacity === "0") say("no ring");
    if (!stop.contains(top)) say("hidden");
  });
}"""


@pytest.mark.parametrize(
    ("part", "page_options"),
    [("", {}), ("costs/", {"viewport": PHONE}), ("energy/river/", {}), ("risk/sensitivity/", {})],
)
def test_tab_goes_through_a_page_with_the_focus_in_sight(page, account, part):
    page.goto(site.upload_scheme(page, account.project_url, tour.whole_scheme()) + part)
    page.evaluate(WATCH_FOCUS)
    for _ in range(300):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.matches('footer a')"):
            break
    expect(page.get_by_role("link", name="Glossary")).to_be_focused()
    assert page.evaluate("wrong") == []
    controls = page.locator("main :is(a[href], select, summary, .scroll, .term):visible")
    missed = "all => all.filter((each) => !stops.has(each)).map((each) => each.outerHTML)"
    assert controls.evaluate_all(missed) == []


def test_the_first_stop_skips_to_the_page(page, open_scheme):
    open_scheme("")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(page.locator(".blocks :focus")).to_have_count(1)


@pytest.mark.parametrize("panel", [".masthead .menu", ".heading .menu", "details.figure"])
def test_escape_closes_a_panel_and_returns_to_its_button(page, open_scheme, panel):
    open_scheme("")
    opener = page.locator(f"{panel} > summary").first
    opener.press("Enter")
    expect(page.locator(f"{panel}[open]")).to_have_count(1)
    if "menu" in panel:
        page.keyboard.press("Tab")
    page.keyboard.press("Escape")
    expect(page.locator(f"{panel}[open]")).to_have_count(0)
    expect(opener).to_be_focused()


@pytest.mark.parametrize("page_options", [{"viewport": PHONE, "java_script_enabled": False}])
def test_a_phone_without_scripts_starts_with_the_answer_and_reaches_every_tab(page, open_scheme):
    open_scheme("")
    assert page.locator(".verdict").first.bounding_box()["y"] < PHONE["height"] / 3
    page.get_by_text("Words used on this page").click()
    expect(page.locator("#words").get_by_text("The cost of one kWh in a full year")).to_be_visible()
    menu, tabs = page.get_by_role("button", name="Parts of the scheme"), page.locator(".tabs a")
    menu.press("Enter")
    expect(tabs.locator("visible=true")).to_have_count(11)
    page.keyboard.press("Escape")
    expect(tabs.first).to_be_hidden()
    for key in ("Enter", "Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(menu).to_contain_text("Costs")


def test_tabs_a_third_longer_keep_to_one_row_on_a_laptop(page, open_scheme):
    open_scheme("")
    tops = page.locator(".tabs a").evaluate_all("""(tabs) => {
      for (const tab of tabs) tab.append(tab.text.slice(-Math.round(tab.text.length / 3)));
      return tabs.map((tab) => tab.offsetTop);
    }""")
    assert len(tops) == 11
    assert len(set(tops)) == 1


def test_a_term_is_marked_once_in_a_card_and_opens_its_meaning(page, open_scheme):
    notes = "<img src=x> The penstock & a second Penstock, ahead."
    open_scheme("", notes=notes)
    card = page.locator(".card", has_text="About this scheme")
    expect(card).to_contain_text(notes)
    term, meaning = card.get_by_role("button", name="penstock"), page.locator("#meaning")
    expect(term).to_have_text(["penstock"])
    term.press("Enter")
    expect(meaning).to_be_in_viewport(ratio=1)
    expect(meaning).to_contain_text("The pipe that carries the water")
    page.keyboard.press("Escape")
    expect(meaning).to_be_hidden()
    term.click()
    expect(meaning).to_be_visible()
    page.get_by_role("heading", level=1).click()
    expect(meaning).to_be_hidden()


def test_terms_are_marked_again_when_a_part_is_redrawn(page, open_scheme):
    open_scheme("risk/sensitivity", revenue=SALES)
    page.get_by_role("slider", name="Capital cost").press("ArrowRight")
    expect(page.locator("#trial")).to_contain_text("to 48,619")
    page.locator("#trial .term:visible").first.click()
    expect(page.locator("#meaning")).to_contain_text("Net present value (NPV)")
