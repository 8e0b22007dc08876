"""From a new installation to a PDF for a donor."""

import pypdf
import pyxirr

from tests.browser import site
from tests.browser.editor import cell, enter, expect, expect_status, figure, total
from tests.data import sixty_kw

TARIFF = 0.2
# 60 kW × 8,760 hours × 40% is 210,240 kWh, and running the scheme costs 4,000 a year.
FLOWS = [-139_000] + [210_240 * TARIFF - 4_000] * 8


def start_scheme(page, name):
    page.get_by_role("link", name="New scheme").first.click()
    typed = {"capacity_kw": "60", "plant_factor": "40%", "life_years": "8", "discount_rate": "12"}
    for field, text in {"name": name, **typed}.items():
        page.locator(f"[name={field}]").fill(text)
    page.get_by_role("button", name="See the results").click()


def type_items(page, section, items):
    cell(page, -1, "name", section).click()
    for place, item in enumerate(items):
        page.keyboard.type(item["name"])
        if "category" in item:
            cell(page, place, "category", section).select_option(item["category"])
        enter(cell(page, place, "price", section), f"{item['amount']:,}")


def open_tab(page, name):
    page.locator(".tabs").get_by_role("link", name=name).click()
    expect(page.locator(".tabs [aria-current]")).to_have_text(name)


def test_a_new_user_appraises_the_sixty_kw_scheme_and_prints_it(new_page, fresh_server):
    scheme, page = sixty_kw(), new_page(fresh_server)
    site.create_account(page, fresh_server)
    expect(page.get_by_role("link", name="Examples")).to_be_visible()
    site.create_project(page, "Hill district")
    start_scheme(page, scheme["name"])

    open_tab(page, "Costs")
    type_items(page, "capital", scheme["capital"])
    type_items(page, "running", scheme["running"])
    expect(total(page, "capital")).to_have_text("139,000")
    expect(total(page, "running")).to_have_text("4,000")

    open_tab(page, "Summary")
    expect(figure(page, "unit_cost")).to_have_text("0.152")
    for section in ("capital", "running"):
        for item in scheme[section]:
            lines = page.locator(f"#table-{section} tr", has_text=item["name"])
            expect(lines.filter(has_text=f"{item['amount']:,}").first).to_be_visible()

    open_tab(page, "Energy and income")
    cell(page, 0, "name", "revenue").fill("Electricity sales")
    enter(cell(page, 0, "price", "revenue"), str(TARIFF))
    expect_status(page, "saved")

    open_tab(page, "Summary")
    npv, irr = f"{pyxirr.npv(0.12, FLOWS):,.0f}", f"{pyxirr.irr(FLOWS):.1%}"
    expect(figure(page, "npv")).to_have_text(npv)
    expect(figure(page, "irr")).to_have_text(irr)
    chart = page.locator("#chart-npv")
    chart.scroll_into_view_if_needed()
    expect(chart.locator(".scatterlayer path.js-line").first).to_be_visible()
    chart.scroll_into_view_if_needed()
    expect(chart.locator(".js-plotly-plot")).to_contain_text(irr)

    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    pages = [
        " ".join(p.extract_text().split()) for p in pypdf.PdfReader(download.value.path()).pages
    ]
    for text in (scheme["name"], "139,000", "0.152", npv, irr):
        assert text in pages[0]
    for item in scheme["capital"] + scheme["running"]:
        assert item["name"] in " ".join(pages)
