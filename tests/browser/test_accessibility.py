"""Every page under axe at laptop width, and at a phone's. A new route is visited by itself."""

from dataclasses import dataclass

import pytest

from tests.browser import audit, site, tour
from tests.browser.editor import cell, enter, expect_status
from tests.data import sixty_kw

MAIN = {"summary", "dashboard", "costs", "village", "funding", "sensitivity", "new-scheme"}


@dataclass
class Installation:
    page: object
    pages: dict
    failed: dict
    link: str
    faults_on_the_way: dict


@pytest.fixture(scope="module")
def installation(browser, tmp_path_factory):
    found = {}

    def look(page):
        found[page.url] = audit.faults_of(page)
        page.set_viewport_size(audit.PHONE)
        found[f"{page.url} on a phone"] = audit.layout_faults(page)
        page.set_viewport_size(audit.LAPTOP)

    with (
        site.serving(tmp_path_factory.mktemp("tour")) as server,
        browser.new_context(viewport=audit.LAPTOP) as context,
    ):
        page = context.new_page()
        page.goto(server.setup_link)
        look(page)
        site.create_account(page, server)
        site.create_project(page, "Hill district")
        look(page)
        project = page.url
        scheme = site.upload_scheme(page, project, tour.whole_scheme())
        invitation, link, reset = tour.furnish(page, project, scheme, look)
        pages, failed = tour.pages(page.request, [scheme, project, invitation, reset])
        # It was looked at above, and is gone once there is an account.
        del failed["setup"]
        yield Installation(page, pages, failed, link, found)


@pytest.fixture
def page(installation):
    installation.page.set_viewport_size(audit.LAPTOP)
    return installation.page


def only_faulty(found):
    return {where: faults for where, faults in found.items() if faults}


def test_the_audit_sees_what_it_is_meant_to(page):
    page.goto("about:blank")
    page.set_content('<input><div class="plot" style="width: 2000px">Chart</div>')
    found = " ".join(audit.faults_of(page))
    for fault in ("label (critical)", "scrolls sideways", "chart with no table"):
        assert fault in found


def test_every_page_passes(installation, page):
    assert installation.failed == {}, "Give these routes something to show, in tour.py"
    assert set(installation.pages) > MAIN
    found = dict(installation.faults_on_the_way)
    for name, address in installation.pages.items():
        page.set_viewport_size(audit.LAPTOP)
        page.goto(address)
        found[name] = audit.faults_of(page)
        page.set_viewport_size(audit.PHONE)
        found[f"{name} on a phone"] = (audit.faults_of if name in MAIN else audit.layout_faults)(
            page
        )
    assert only_faulty(found) == {}


def test_empty_tabs_pass(installation, page):
    bare = site.upload_scheme(page, installation.pages["dashboard"], sixty_kw(running=[]))
    parts = "energy/river energy/village energy/design funding compare economy effects scenarios"
    found = {}
    for part in (*parts.split(), "risk/register", "comments"):
        assert page.goto(f"{bare}{part}/").ok
        found[part] = audit.faults_of(page)
    assert only_faulty(found) == {}


def test_errors_and_opened_things_pass(installation, page):
    pages, found = installation.pages, {}
    page.goto(pages["new-scheme"])
    page.locator("main form").evaluate("form => form.submit()")
    page.wait_for_selector("[aria-invalid]")
    found["a refused form"] = audit.faults_of(page)
    page.goto(pages["summary"] + "nowhere/")
    found["not found"] = audit.faults_of(page)
    page.goto(installation.link)
    found["a read-only link"] = audit.faults_of(page)

    page.goto(pages["summary"])
    page.locator(".plot").first.scroll_into_view_if_needed()
    page.wait_for_selector(".plot svg")
    openers = page.locator(".menu > summary").all()
    openers += [page.locator(each).first for each in (".figure summary", ".term:visible")]
    for opener in openers:
        opener.click()
        found[opener.text_content()] = audit.faults_of(page, unfold=False)
        page.keyboard.press("Escape")
    page.set_viewport_size(audit.PHONE)
    page.locator("button.parts").click()
    found["the menu of tabs"] = audit.faults_of(page, unfold=False)

    page.goto(pages["costs"])
    price = cell(page, 0, "price")
    before = price.input_value()
    enter(price, "a lot")
    expect_status(page, "refused")
    found["a refused row"] = audit.faults_of(page, unfold=False)
    enter(price, before)
    expect_status(page, "saved")
    page.locator(".row .menu summary").first.click()
    found["a row's menu"] = audit.faults_of(page, unfold=False)
    assert only_faulty(found) == {}
