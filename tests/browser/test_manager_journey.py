"""A programme manager imports thirty sites, invites a colleague and spends a budget."""

import io

import pypdf
import pytest
from PIL import Image

from tests.browser import site

expect = pytest.importorskip("playwright.sync_api").expect

BUDGET = 120_000_000
# What 1 a year for 20 years is worth now at 10%, which are the import's defaults.
ANNUITY = (1 - 1.1**-20) / 0.1


def survey(number):
    """Sites 5, 15 and 25 have mills, and only they repay their capital."""
    kw, milling = 12 + number * 7 % 41, number % 10 == 5
    capital = kw * (400_000 if milling else 420_000 + number * 37 % 19 * 10_000)
    return {
        "Site": f"Khola {number:02}",
        "kW": kw,
        "HH": kw * (7 + number % 5) + number,
        "Total cost (NPR)": capital,
        "O&M per year (NPR)": capital * 3 // 100,
        "Plant factor": 60 if milling else 30,
        "Tariff (NPR/kWh)": 14 if milling else 10,
    }


def capital(row):
    return row["Total cost (NPR)"]


def npv(row):
    income = row["kW"] * 8760 * row["Plant factor"] / 100 * row["Tariff (NPR/kWh)"]
    return (income - row["O&M per year (NPR)"]) * ANNUITY - capital(row)


def most_households(rows):
    """By dynamic programming: the cheapest set for each number of households."""
    cheapest = {0: (0, ())}
    for row in rows:
        for count, (spent, taken) in list(cheapest.items()):
            more, cost = count + row["HH"], spent + capital(row)
            if cost < cheapest.get(more, (BUDGET + 1,))[0]:
                cheapest[more] = (cost, (*taken, row))
    return cheapest[max(cheapest)][1]


def total(rows):
    sums = (sum(map(capital, rows)), sum(row["HH"] for row in rows), sum(map(npv, rows)))
    return [f"{each:,.0f}".replace("-", "−") for each in sums]


def expect_chosen(page, rows):
    expect(page.locator("#table-chosen tbody th")).to_have_text(
        [*(row["Site"] for row in rows), "Total"]
    )
    expect(page.locator("#table-chosen .total td")).to_have_text(total(rows))
    site.expect_to_fit(page)


def import_sites(page, rows):
    slips = [("Unsurveyed", "tbc", 90, 9_000_000, 270_000, 30, 10), ("Total", 1000)]
    lines = [rows[0], *(row.values() for row in rows), *slips]
    text = "\n".join(",".join(map(str, line)) for line in lines)
    page.get_by_role("link", name="Import a list of sites").click()
    page.get_by_label("File", exact=True).set_input_files(
        {"name": "sites.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )
    page.get_by_role("button", name="Preview").click()
    expect(page.locator(".record").first).to_contain_text("“tbc” is not a number")
    expect(page.get_by_label("Leave out Total")).to_be_checked()
    expect(page.locator("[name=life_years]")).to_be_visible()
    expect(page.locator("[name=currency]")).to_be_hidden()
    page.get_by_label("Leave out the row with a fault").check()
    expect(page.get_by_role("button", name="Add as schemes")).to_be_in_viewport()
    site.expect_to_fit(page)
    page.get_by_role("button", name="Add as schemes").click()
    expect(page.get_by_text("30 schemes were added.")).to_be_visible()


def invite(manager, colleague):
    manager.get_by_role("link", name="People").click()
    manager.get_by_label("Who is it for?").fill("Bikash")
    manager.get_by_role("button", name="Make the invitation").click()
    colleague.goto(manager.locator("#new-link").input_value())
    colleague.get_by_label("Username").fill("bikash")
    for field in ("password1", "password2"):
        colleague.locator(f"[name={field}]").fill(site.PASSWORD)
    colleague.get_by_role("button", name="Create account and join").click()


def recount(page, row, households):
    page.get_by_role("link", name=row["Site"], exact=True).click()
    expect(page.get_by_role("heading", level=1)).to_have_text(row["Site"])
    if (menu := page.get_by_role("button", name="Parts of the scheme")).is_visible():
        menu.click()
    page.get_by_role("link", name="Basics").click()
    page.locator("[name=households]").fill(str(households))
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.keyboard.press("Enter")
    row["HH"] = households


def set_letterhead(page):
    logo = io.BytesIO()
    Image.new("RGB", (120, 60), "teal").save(logo, "PNG")
    page.get_by_role("link", name="Set the organisation's name and logo").click()
    page.get_by_label("Organisation").fill("Hill Light Trust")
    page.get_by_label("Logo").set_input_files(
        {"name": "logo.png", "mimeType": "image/png", "buffer": logo.getvalue()}
    )
    page.get_by_role("button", name="Save").click()


@pytest.mark.parametrize(("width", "height"), [(1280, 800), (360, 740)])
def test_thirty_sites_a_colleague_and_a_budget(fresh_server, new_page, width, height):
    screen = {"width": width, "height": height}
    page, colleague = (new_page(fresh_server, viewport=screen) for _ in range(2))
    rows = [survey(number) for number in range(1, 31)]
    site.create_account(page, fresh_server)
    site.create_project(page, "Hill programme")
    import_sites(page, rows)
    expect(page.locator(".totals")).to_contain_text(total(rows)[0])
    expect(page.get_by_text("Amounts are in NPR, and NPV is at 10%.")).to_be_visible()
    expect(page.locator("td.of-npv")).to_have_text([total([row])[2] for row in rows])
    site.expect_to_fit(page)

    invite(page, colleague)
    assert rows[0] not in most_households(rows)
    recount(colleague, rows[0], 360)
    best = most_households(rows)
    assert rows[0] in best

    page.get_by_role("link", name="Choose", exact=True).click()
    page.get_by_label("Budget").fill(f"{BUDGET:,}")
    page.get_by_role("button", name="Show", exact=True).click()
    expect(page.get_by_text("Not saved", exact=True)).to_be_visible()
    expect_chosen(page, [rows[4], rows[14], rows[24]])
    page.get_by_role("link", name="Choose for the most households").click()
    expect_chosen(page, best)
    losses = [-npv(row) for row in best if npv(row) < 0]
    expect(page.locator(".verdict")).to_contain_text(f"{len(losses)} of them do not repay")
    expect(page.locator(".verdict")).to_contain_text(f"{sum(losses):,.0f}")
    page.get_by_role("button", name="Save for the project").click()

    set_letterhead(page)
    page.get_by_role("link", name="Choose", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    pages = pypdf.PdfReader(download.value.path()).pages
    first, second = (" ".join(each.extract_text().split()) for each in pages[:2])
    assert len(pages[0].images) == 1
    assert "Hill Light Trust" in first
    assert "{} NPR connects {} households".format(*total(best)) in first
    assert "A trial" not in first
    for row in best:
        assert " ".join((row["Site"], *total([row]))) in second
