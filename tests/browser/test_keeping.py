"""Nothing typed is lost: not to a dead link, a stopped server, a reload or an ended sign-in."""

import contextlib
import re

import pytest

from tests.browser.editor import cell, enter, expect, expect_status, names, rows, total
from tests.browser.site import stored, upload_scheme
from tests.data import sixty_kw
from tests.server import servers
from tests.server.users import PASSWORD

BACK = "What you typed earlier is back"
KEPT = "Not saved: no connection. What you typed is kept"
DROPPED = re.compile("net::ERR_|status of (403|503)")


class Site:
    """A server with two editors, which can be stopped and started again at its address."""

    def __init__(self, folder):
        self.folder, self.variables = folder, servers.environment(folder)
        self.running, self.port = contextlib.ExitStack(), 0
        project = servers.records(self.variables, "seed", "sixty-kw", "2", "0")["project"]
        self.start()
        self.address = f"http://127.0.0.1:{self.port}"
        self.project = f"{self.address}/projects/{project}/"

    def start(self):
        server = servers.serving("serve", self.variables, self.folder, self.port)
        self.port = self.running.enter_context(server).port

    @contextlib.contextmanager
    def stopped(self):
        self.running.close()
        try:
            yield
        finally:
            self.start()


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    made = Site(tmp_path_factory.mktemp("keeping"))
    with made.running:
        yield made


def sign_in(page, name="officer0"):
    page.get_by_label("Username").fill(name)
    page.locator("[name=password]").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    expect(page.locator(".masthead")).to_contain_text(name)


def signed_in(new_page, site, name, **options):
    page = new_page(site, **options)
    page.goto(site.project)
    sign_in(page, name)
    return page


@pytest.fixture
def page(new_page, site, faults):
    page = signed_in(new_page, site, "officer0")
    page.on("dialog", lambda dialog: dialog.type == "beforeunload" and dialog.accept())
    page.evaluate("navigator.serviceWorker.ready.then(() => null)")
    yield page
    faults[:] = [fault for fault in faults if not DROPPED.search(fault)]


@pytest.fixture
def scheme(page, site):
    return upload_scheme(page, site.project, sixty_kw())


def save(page):
    page.get_by_role("button", name="Save", exact=True).click()


def place(page):
    return page.get_by_label("Place")


def records(page):
    return page.evaluate("Object.keys(localStorage).filter(key => key.includes(':kept:'))")


def expect_saved(page):
    expect(page.locator(".notice.success")).to_be_visible()
    page.wait_for_load_state()
    assert records(page) == []


def amounts(page):
    return [item.get("amount") for item in stored(page)["capital"]]


def test_a_form_sent_offline_stays_and_is_sent_later(page, scheme):
    page.goto(scheme + "basics/")
    place(page).fill("Ilam")
    page.context.set_offline(True)
    save(page)
    expect(page.get_by_text(KEPT)).to_be_visible()
    page.reload()
    expect(page.get_by_role("heading", name="No connection")).to_be_visible()
    expect(page.locator("#kept li")).to_contain_text("Ilam")

    page.context.set_offline(False)
    expect(page.get_by_text(BACK)).to_be_visible()
    save(page)
    expect_saved(page)
    assert stored(page)["place"] == "Ilam"


def test_a_stopped_server_loses_neither_a_comment_nor_rows(page, site, scheme):
    page.goto(scheme + "costs/")
    first, second, third, *rest = names(page)
    other = page.context.new_page()
    other.goto(scheme + "comments/")
    with site.stopped():
        other.locator("textarea").fill("The weir needs a survey")
        other.get_by_role("button", name="Add comment").click()
        expect(other.get_by_text(KEPT)).to_be_visible()
        other.close()

        enter(cell(page, 0, "price"), "5000")
        cell(page, 0, "name").press("Alt+ArrowDown")
        cell(page, 2, "name").press("Alt+Delete")
        cell(page, -1, "name").fill("Fence")
        enter(cell(page, -2, "price"), "700")
        cell(page, -2, "name").press("Control+d")
        expect_status(page, "offline")
        page.reload()
        expect(page.locator("#kept li")).to_have_count(2)

    expect(page.get_by_text("What you typed earlier is now saved")).to_be_visible()
    expected = [second, first, *rest, "Fence", "Fence"]
    assert names(page) == [item["name"] for item in stored(page)["capital"]] == expected
    assert (amounts(page)[1], amounts(page)[-2:]) == (5000, [700, 700])
    assert third not in expected

    page.get_by_text("Some of what you typed is not saved").click()
    page.locator(".kept a").click()
    expect(page.locator("textarea")).to_have_value("The weir needs a survey")
    cached = (
        "caches.keys().then(async ([n]) => (await (await caches.open(n)).keys()).map(r => r.url))"
    )
    assert [url for url in page.evaluate(cached) if "/static/" not in url] == [
        site.address + "/offline/"
    ]


def lose_replies(page):
    def lose(route):
        route.fetch()
        route.abort()

    page.route("**/items/**", lose)


def test_a_lost_reply_makes_no_second_row_and_no_second_move(page, scheme):
    page.goto(scheme + "costs/")
    first, second, *rest = names(page)
    lose_replies(page)
    cell(page, -1, "name").fill("Fence")
    enter(cell(page, -2, "price"), "700")
    expect_status(page, "offline")
    enter(cell(page, -2, "price"), "800")
    page.unroute_all()
    page.reload()
    expect_status(page, "saved")

    lose_replies(page)
    cell(page, 0, "name").press("Alt+ArrowDown")
    expect_status(page, "offline")
    page.unroute_all()
    page.reload()
    expect_status(page, "saved")
    expected = [second, first, *rest, "Fence"]
    assert names(page) == [item["name"] for item in stored(page)["capital"]] == expected
    assert amounts(page)[-1] == 800


def test_half_a_number_comes_back_unsent_and_can_be_discarded(page, scheme):
    page.goto(scheme + "costs/")
    before = amounts(page)
    cell(page, 0, "price").fill("50")
    page.reload()
    expect(cell(page, 0, "price")).to_have_value("50")
    expect_status(page, "editing")
    cell(page, 0, "price").focus()
    page.get_by_role("button", name="Discard it").click()
    expect(cell(page, 0, "price")).to_have_value(f"{before[0]:,.0f}")
    assert (amounts(page), records(page)) == (before, [])


def test_the_energy_form_comes_back_too(page, scheme):
    page.goto(scheme + "energy/")
    page.get_by_label("Plant factor").fill("61")
    page.reload()
    save(page)
    expect_status(page, "saved")
    assert stored(page)["energy"]["plant_factor"] == 0.61


@pytest.mark.parametrize("cookies", ["sessionid", re.compile(".")], ids=["session", "all"])
def test_signing_in_again_returns_to_the_short_form(page, site, cookies):
    page.goto(site.project)
    page.get_by_role("link", name="New scheme").first.click()
    page.locator("[name=name]").fill("Mai Khola")
    page.locator("[name=capacity_kw]").fill("25")
    page.context.clear_cookies(name=cookies)
    page.get_by_role("button", name="See the results").click()
    page.get_by_role("link", name=re.compile("Sign in again|Back to the form")).click()
    sign_in(page)
    expect(page.get_by_text(BACK)).to_be_visible()
    page.get_by_role("button", name="See the results").click()
    expect(page.get_by_role("heading", name="Mai Khola")).to_be_visible()
    page.wait_for_load_state()
    assert (stored(page)["capacity_kw"], records(page)) == (25, [])


def test_signing_in_again_saves_the_rows(page, scheme):
    page.goto(scheme + "costs/")
    page.context.clear_cookies()
    enter(cell(page, 0, "price"), "5000")
    expect_status(page, "signedOut")
    page.get_by_role("link", name="Sign in again").click()
    sign_in(page)
    expect(total(page)).to_have_text("140,000")


def test_a_new_sign_in_in_another_tab_does_not_spoil_the_form(page, site, scheme):
    page.goto(scheme + "basics/")
    place(page).fill("Ilam")
    page.context.clear_cookies()
    other = page.context.new_page()
    other.goto(site.project)
    sign_in(other)
    save(page)
    expect_saved(page)
    assert stored(page)["place"] == "Ilam"


def test_two_tabs_each_keep_their_own(page, scheme):
    page.goto(scheme + "basics/")
    other = page.context.new_page()
    other.goto(page.url)
    place(page).fill("Ilam")
    place(other).fill("Mbinga")
    page.reload()
    other.reload()
    expect(place(page)).to_have_value("Ilam")
    expect(place(other)).to_have_value("Mbinga")


def test_a_colleagues_change_in_between_is_a_conflict(page, new_page, site, scheme):
    page.goto(scheme + "basics/")
    place(page).fill("Ilam")
    page.goto(scheme + "costs/")
    page.route("**/items/**", lambda route: route.abort())
    enter(cell(page, 0, "price"), "6000")
    cell(page, 1, "name").press("Alt+Delete")
    page.goto(site.project)
    page.unroute_all()

    colleague = signed_in(new_page, site, "officer1")
    colleague.goto(scheme + "costs/")
    enter(cell(colleague, 0, "price"), "5000")
    enter(cell(colleague, 1, "price"), "3000")
    expect(total(colleague)).to_have_text("141,000")
    colleague.goto(scheme + "basics/")
    place(colleague).fill("Mbinga")
    save(colleague)
    expect_saved(colleague)

    page.goto(scheme + "costs/")
    expect(rows(page).locator(".conflict tbody td")).to_have_text(["5,000", "6,000"])
    expect(page.get_by_text("so it is still here")).to_be_visible()
    assert amounts(page)[:2] == [5000, 3000]
    page.goto(scheme + "basics/")
    save(page)
    expect(page.locator(".conflict tbody td")).to_have_text(["Mbinga", "Ilam"])
    page.get_by_role("link", name="Drop mine").click()
    expect(place(page)).to_have_value("Mbinga")


def test_a_refused_form_is_still_kept(page, scheme):
    page.goto(scheme + "basics/")
    page.locator("[name=life_years]").fill("many")
    save(page)
    expect(page.locator(".errors p")).to_be_visible()
    page.goto(scheme + "basics/")
    expect(page.locator("[name=life_years]")).to_have_value("many")


def test_another_user_neither_sees_nor_sends_it(page, site, scheme):
    page.goto(scheme + "basics/")
    place(page).fill("Ilam")
    page.goto(scheme + "costs/")
    before = amounts(page)
    page.context.clear_cookies(name="sessionid")
    enter(cell(page, 0, "price"), "5000")
    expect_status(page, "signedOut")

    other = page.context.new_page()
    other.goto(scheme + "basics/")
    sign_in(other, "officer1")
    expect(page.locator(".masthead")).to_contain_text("officer1")
    expect_status(page, "idle")
    page.go_back()
    expect(page.locator(".masthead")).to_contain_text("officer1")
    for tab in (page, other):
        expect(place(tab)).not_to_have_value("Ilam")
        expect(tab.locator("main [data-kept]")).to_have_count(0)
    assert (amounts(page), len(records(page))) == (before, 2)


def test_signing_out_warns_and_clears(page, site, scheme):
    page.goto(scheme + "basics/")
    place(page).fill("Ilam")
    page.locator(".masthead summary", has_text="officer0").click()
    page.once("dialog", lambda dialog: dialog.dismiss())
    page.get_by_role("button", name="Sign out").click()
    assert len(records(page)) == 1
    page.once("dialog", lambda dialog: dialog.type == "confirm" and dialog.accept())
    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("**/sign-in/")
    assert records(page) == []


def test_no_password_is_kept_and_nothing_for_more_than_thirty_days(page, site, scheme):
    page.goto(site.address + "/account/password/")
    page.locator("[type=password]").first.fill("a secret")
    assert records(page) == []
    page.goto(scheme + "basics/")
    place(page).fill("Ilam")
    assert "token" not in page.evaluate("JSON.stringify(localStorage)")
    page.clock.set_fixed_time(page.evaluate("Date.now() / 1000") + 31 * 24 * 60 * 60)
    page.reload()
    assert records(page) == []


def test_without_a_service_worker_the_form_stays_too(page, scheme):
    page.add_init_script("delete Navigator.prototype.serviceWorker")
    page.goto(scheme + "basics/")
    place(page).fill("Ilam")
    page.route("**/healthz", lambda route: route.abort(), times=1)
    save(page)
    expect(page.get_by_text(KEPT)).to_be_visible()
    save(page)
    expect_saved(page)


def test_without_scripts_the_text_is_shown_and_signing_in_leads_back(page, new_page, site, scheme):
    plain = signed_in(new_page, site, "officer0", java_script_enabled=False)
    plain.goto(scheme + "costs/")
    plain.context.clear_cookies(name="sessionid")
    cell(plain, 0, "name").fill("A long canal")
    rows(plain).first.get_by_role("button", name="Save").click()
    expect(plain.get_by_text("A long canal")).to_be_visible()
    plain.get_by_role("link", name="Sign in again").click()
    sign_in(plain)
    assert plain.url == scheme + "costs/"


def test_a_working_is_not_called_unsaved_once_its_answer_is_saved(page, site):
    scheme = upload_scheme(page, site.project, sixty_kw(households=100, economy={}))
    page.goto(scheme + "economy/spending/")
    kerosene = page.locator("fieldset.source").first.locator("input")
    kerosene.nth(0).fill("3")
    kerosene.nth(1).fill("1.2")
    page.get_by_role("button", name="Show the working").click()
    expect(page.locator("#working")).to_be_visible()
    page.wait_for_load_state()
    assert len(records(page)) == 1
    save(page)
    page.wait_for_url(re.compile("/economy/(#.*)?$"))
    assert stored(page)["economy"]["alternative_price"] > 0
    assert records(page) == []
