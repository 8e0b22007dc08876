"""A field officer goes from a new installation to the sheet for the village meeting."""

import re

import pypdf
import pytest

from tests.browser import site
from tests.browser.editor import expect, expect_status, figure, total

BILL_OF_QUANTITIES = """\
Bill of Quantities - Sisne Khola
S.N.,Description,Unit,Qty,Rate (Rs),Amount (Rs)
A,Civil works,,,,
1,Intake and powerhouse,LS,1,1400000,1400000
2,Headrace canal,m,600,2500,1500000
,Sub-total A,,,,2900000
B,Electro-mechanical,,,,
3,Turbine and generator,set,1,3000000,3000000
C,Transmission,,,,
4,Poles and conductor,km,6,350000,2100000
,Total,,,,8000000
,Contingency 5%,,,,400000
,Grand total,,,,8400000
"""


def fill(page, typed):
    for label, text in typed.items():
        page.get_by_role("textbox", name=label, exact=True).fill(text)


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def open_tab(page, name):
    if (menu := page.get_by_role("button", name="Parts of the scheme")).is_visible():
        menu.click()
    follow(page, re.compile(f"^{name}$"))


def answer(page):
    return page.locator(".answer").first


def first_answer(page):
    follow(page, "New scheme")
    page.get_by_label("Currency").select_option("NPR")
    fill(page, {"Name": "Sisne Khola", "Capacity": "20", "Capital cost": "80,00,000"})
    fill(page, {"Running cost": "300000", "Plant factor": "30", "Tariff": "10"})
    press(page, "See the results")
    expect(answer(page)).to_have_text("Not from its own income")
    # 52,560 kWh leave 225,600 a year, and 20 years at 10% are worth 8.513564 of them.
    expect(figure(page, "npv")).to_have_text("−6,079,340")
    expect(page.locator("#table-cash-flow")).to_be_hidden()
    page.get_by_text("Yearly cash flow (NPR)", exact=True).click()
    expect(page.locator("#table-cash-flow").get_by_text("225,600").first).to_be_visible()


def import_the_costs(page):
    open_tab(page, "Costs")
    follow(page, "Import a cost sheet")
    sheet = {"name": "boq.csv", "mimeType": "text/csv", "buffer": BILL_OF_QUANTITIES.encode()}
    page.locator("[type=file]").set_input_files(sheet)
    press(page, "Preview")
    press(page, "Import")
    expect(total(page, "capital")).to_have_text("8,400,000")


def enter_the_gauging(page):
    open_tab(page, "Energy and income")
    follow(page, "The river")
    page.get_by_label("What you know of the flow").select_option("gauging")
    fill(page, {"Head": "50", "Measured flow": "90"})
    page.get_by_label("Month measured").select_option(label="March")
    page.get_by_label("Shape of the year").select_option(label="Nepal, region 1")
    press(page, "Suggest a turbine and size")
    # The river could give 31 kW, but the bill of quantities is for 20.
    expect(page.locator("#suggested .primary")).to_have_text("Use these, but keep 20 kW")
    press(page, "Use these, but keep 20 kW")
    # 20 kW × 8,760 hours × 95%, and 9.81 × 0.111 × 50 × 95% × 60%.
    expect(figure(page, "available")).to_have_text("166,440")
    expect(page.get_by_text("The full 111 L/s could give 31.0 kW").first).to_be_visible()


def enter_the_households_on_a_weak_link(page, faults):
    follow(page, "Open the village")
    follow(page, "Households, lighting only")
    fill(page, {"Number of customers": "180", "Power of each": "100", "Flat fee": "200"})
    page.on("dialog", lambda dialog: dialog.accept())
    page.evaluate("navigator.serviceWorker.ready.then(() => null)")
    page.context.set_offline(True)
    page.reload()
    expect(page.get_by_role("heading", name="What you typed is kept")).to_be_visible()
    page.context.set_offline(False)
    expect(page.get_by_text("What you typed earlier is back")).to_be_visible()
    faults[:] = [fault for fault in faults if "Failed to load resource" not in fault]
    press(page, "Save")
    # 100 W × 5.9 hours × 365 days × 95% ÷ 12.
    expect(page.locator(".groups")).to_contain_text("200 NPR in an average month, for 17.0 kWh")


def add_a_grant_and_a_loan(page):
    open_tab(page, "Funding")
    press(page, "Start the funding")
    expect(page.get_by_text("Money first runs out")).to_have_count(0)
    follow(page, "Add a grant")
    fill(page, {"Name": "State subsidy", "Amount": "5500000"})
    press(page, "Save")
    follow(page, "Add a loan")
    fill(page, {"Name": "Bank", "Amount": "2000000", "Interest rate": "12", "Repaid over": "10"})
    press(page, "Save")


def mend_the_sales_counted_twice(page):
    """The first form's 10 a kWh is still charged on top of the flat fee."""
    expect(answer(page)).to_have_text("Yes, but check the inputs")
    follow(page, "What would make it work")
    expect(answer(page)).to_have_text("Perhaps: some figures need checking")
    expect(page.locator(".verdict").first).to_contain_text("probably counted twice")
    follow(page, "Change the tariff")
    press(page, "Remove that item")
    press(page, "Set households to 180")
    follow(page, "Enter losses and bills paid")
    fill(page, {"Bills paid": "90"})
    page.keyboard.press("Enter")
    expect_status(page, "saved")


def dismiss_a_point(page):
    open_tab(page, "Summary")
    expect(page.locator(".opinion")).to_contain_text("seem to be missing: transport")
    follow(page, "Dismiss or bring back a check")
    point = page.get_by_role("listitem").filter(has_text="has no transport")
    point.get_by_text("Dismiss with a reason").click()
    point.get_by_role("textbox").fill("The rates include porters")
    point.get_by_role("button", name="Dismiss").click()
    expect(point.get_by_role("button", name="Bring it back")).to_be_visible()
    follow(page, "Back to the summary")
    expect(page.locator(".opinion")).not_to_contain_text("seem to be missing: transport")


def printed(page):
    with page.expect_download() as download:
        page.get_by_role("link", name="Print it for the village meeting").click()
    (sheet,) = pypdf.PdfReader(download.value.path()).pages
    return " ".join(sheet.extract_text().split())


@pytest.mark.parametrize(("width", "height"), [(1280, 800), (360, 740)])
def test_an_officer_finds_the_tariff_and_prints_it(new_page, fresh_server, faults, width, height):
    page = new_page(fresh_server, viewport={"width": width, "height": height})
    site.create_account(page, fresh_server)
    site.create_project(page, "Rukum")
    first_answer(page)
    import_the_costs(page)
    enter_the_gauging(page)
    enter_the_households_on_a_weak_link(page, faults)
    add_a_grant_and_a_loan(page)
    mend_the_sales_counted_twice(page)
    dismiss_a_point(page)

    follow(page, "See what would make it work")
    # The loan takes 2,000,000 × 0.12 ÷ (1 − 1.12⁻¹⁰) = 353,968 a year, and running it 300,000.
    # That is 336.40 a month from the 90% of 180 households who pay.
    expect(answer(page)).to_have_text("337 NPR a month")
    expect(page.locator(".verdict").first).to_contain_text("Nothing is counted for replacing")
    sheet = printed(page)
    assert "Cash from the owners 900,000 5,000" in sheet
    assert "353,968 NPR a year" in sheet
    assert "No: it would take 337 NPR a month" in sheet

    follow(page, "Change the tariff")
    follow(page, "Edit Households")
    fill(page, {"Flat fee": "337"})
    press(page, "Save")
    follow(page, "See what would make it work")
    assert "Will the bills keep the plant running? Yes" in re.sub(r"[✓!] ", "", printed(page))
