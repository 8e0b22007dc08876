"""A scheme under review: edited, restored, commented on, issued and opened again."""

from tests.browser.editor import cell, enter, expect, expect_status


def tab(page, name):
    page.locator(".tabs").get_by_role("link", name=name).click()


def reprice(page, price):
    tab(page, "Costs")
    enter(cell(page, 0, "price"), price)
    expect(page.locator("#total-capital")).to_have_text(price)
    expect_status(page, "saved")


def issued_pdf(page):
    with page.expect_download() as download:
        page.get_by_role("link", name="Issued PDF").click()
    return download.value.path().read_bytes()


def test_edit_restore_comment_issue_and_reopen(page, open_scheme):
    open_scheme("", currency="USD", capital=[{"name": "Weir", "amount": 1000}])
    reprice(page, "2,500")
    tab(page, "History")
    expect(page.locator("#version-2 .differences")).to_contain_text("Weir › Price")
    expect(page.locator("#version-2 .differences b")).to_have_text("2,500 USD")

    page.get_by_role("link", name="Version 1").click()
    expect(page.get_by_text("Old version: 1 of 2.")).to_be_visible()
    page.get_by_role("button", name="Restore this version").click()
    expect(page.locator("#version-3 .differences b")).to_have_text("1,000 USD")

    tab(page, "Comments")
    page.get_by_label("Your comment").fill("The first quote stands.")
    page.get_by_role("button", name="Add comment").click()
    expect(page.locator(".records")).to_contain_text("on version 3")

    tab(page, "Report")
    page.get_by_label("Who is it for?").fill("Hill bank")
    page.get_by_role("button", name="Issue this report").click()
    sent = issued_pdf(page)
    assert sent.startswith(b"%PDF")

    reprice(page, "4,000")
    tab(page, "Report")
    expect(page.locator("#issued")).to_contain_text("The scheme has changed since")
    expect(page.locator("#issued .kept")).to_contain_text("1,000 USD")
    assert issued_pdf(page) == sent
