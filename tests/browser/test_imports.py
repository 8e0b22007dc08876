"""From a spreadsheet to the cost editor."""

from tests.browser.editor import cell, expect, expect_status, names, paste, press, total


def test_pasting_a_bill_then_pricing_from_the_list(page, account, open_scheme):
    page.goto(f"{account.project_url}prices/import/")
    page.get_by_label("Or paste the cells").fill(
        "Item\tUnit\tRate\tDate\tCurrency\nCement\tbag\t9.5\t2025-03-01\tUSD\n"
        "Cement mixer\tday\t4000\t2025-03-01\tNPR"
    )
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Add to the price list").click()
    expect(page.get_by_text("2 prices were added.")).to_be_visible()

    open_scheme("costs", currency="USD", capital=[], running=[])
    paste(cell(page, -1, "name"), "Weir\t10\tm3\t200\t2000\nCanal\t100\tm\t30\t3000\n")
    page.get_by_role("button", name="Import", exact=True).click()
    expect(total(page)).to_have_text("5,000")

    cell(page, 2, "name").press_sequentially("cem")
    expect(page.locator("#suggestions li")).to_have_text(["Cement9.5 USD / bag · 1 Mar 2025"])
    press(page, "ArrowDown", "Enter", "2", "0", "Enter")
    expect(total(page)).to_have_text("5,190")

    cell(page, 3, "price").fill("12")
    cell(page, 3, "name").press_sequentially("cem")
    page.locator("#suggestions li").click()
    press(page, "Enter")
    expect(total(page)).to_have_text("5,202")
    expect_status(page, "saved")

    page.get_by_role("link", name="Undo this import").click()
    page.get_by_role("button", name="Undo the import").click()
    page.get_by_role("link", name="Costs", exact=True).click()
    expect(total(page)).to_have_text("202")
    assert names(page) == ["Cement", "Cement"]
