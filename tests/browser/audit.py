"""What must hold on every page, for people who use a keyboard, a screen reader or a phone."""

import pytest

AXE = pytest.importorskip("axe_playwright_python.base").AXE_SCRIPT
LAPTOP, PHONE = {"width": 1280, "height": 900}, {"width": 360, "height": 640}

# Later rows and cells repeat the same markup, as an old version repeats the report. They would
# take most of the time.
_RUN_AXE = """async () => {
  const exclude = ["tr:nth-child(n+4):not(:last-child, .heading, .subtotal)", "td:nth-child(n+7)",
    ".version ~ .blocks"];
  const { violations } = await axe.run({ exclude }, { resultTypes: ["violations"] });
  return violations.filter((each) => each.impact !== "minor").map(({ id, impact, nodes }) =>
    `${id} (${impact}) at ${nodes.slice(0, 3).map((node) => node.target).join("; ")}`);
}"""
_OWN_RULES = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const named = (what) => (element) => `${what}: ${element.outerHTML.slice(0, 90)}`;
  const root = document.documentElement;
  return [
    ...(root.scrollWidth > root.clientWidth ? [`scrolls sideways, to ${root.scrollWidth}`] : []),
    ...all(".plot").filter((plot) => !plot.parentElement.querySelector("tbody tr"))
      .map(named("chart with no table")),
    ...all("[tabindex]").filter((each) => each.tabIndex > 0).map(named("out of the page's order")),
    ...all(":is(a, button, label, summary) .term").map(named("term inside a control")),
  ];
}"""
_UNFOLD = """() => {
  for (const fold of document.querySelectorAll("details:not(.menu, .figure)")) fold.open = true;
}"""


def layout_faults(page):
    return page.evaluate(_OWN_RULES)


def faults_of(page, unfold=True):
    """Axe's findings of moderate impact or worse, and breaches of our own rules."""
    if unfold:
        page.evaluate(_UNFOLD)
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE)
    return page.evaluate(_RUN_AXE) + layout_faults(page)
