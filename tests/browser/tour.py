"""An installation in which every page has something to show, and the way to each page."""

import re
from datetime import date, timedelta
from html import unescape
from urllib.parse import urldefrag, urljoin, urlsplit

from django.urls import resolve, reverse

from tests.data import example
from tests.routes.rules import RULES
from tests.routes.test_walk import ARGUMENTS

IMPORTS = {
    "prices": "Item\tUnit\tRate\tDate\tCurrency\nCement\tbag\t9.5\t2025-03-01\tUSD",
    "sites": "Name\tkW\tCapital cost\tRunning cost\tPlant factor\tTariff\tCurrency\n"
    "Upper ford\t20\t60000\t2000\t40%\t0.2\tUSD",
    "costs": "Item\tQuantity\tUnit\tRate\tAmount\nGabions\t10\tm3\t20\t200",
}
FLOWS = "Date\tFlow (m3/s)\n" + "\n".join(
    f"{date(2023, 1, 1) + timedelta(day)}\t{0.1 + day / 1000:.3f}" for day in range(365)
)


def whole_scheme():
    """A river and a village, with funding, tax, other supplies, scenarios and risks."""
    others = example("village-cooperative")
    finance = example("private-concession")["finance"]
    return example(
        "river-and-village",
        name="Upper Khola and Lower Khola community micro-hydro scheme, second design",
        finance=finance | {"concession_years": 18, "grants": [{"name": "Fund", "share": 0.2}]},
        alternatives=example("hydro-or-diesel")["alternatives"],
        economy={"alternative_price": 0.6, "displaced_kwh": 9000},
        effects=others["effects"],
        scenarios=[{"name": "Dry", "flow": 0.7}, {"name": "Late", "delay_years": 1}],
        revenue=[{"name": "Battery charging", "amount": 300}],
        risk={"hazards": [{"name": "Landslide", "likelihood": "medium", "impact": "high"}]},
    )


def furnish(page, project, scheme, look):
    """Use what leaves a page behind. `look` is called on each page that only a form leads to.
    It gives the addresses that no link leads to."""
    for name, cells in IMPORTS.items():
        page.goto(f"{scheme if name == 'costs' else project}{name}/import/")
        page.get_by_label("Or paste the cells").fill(cells)
        page.get_by_role("button", name="Preview").click()
        page.wait_for_load_state()
        look(page)
        page.get_by_role("button", name=re.compile("^(Import|Add)")).first.click()
    page.goto(scheme + "energy/river/import/")
    page.get_by_label("Or paste the cells").fill(FLOWS)
    page.get_by_role("button", name="Preview").click()
    page.wait_for_selector(".flow-table", state="attached")
    look(page)
    page.goto(scheme + "comments/")
    page.get_by_label("Your comment").fill("The first quote stands.")
    page.get_by_role("button", name="Add comment").click()
    page.goto(scheme + "report/")
    page.get_by_label("Who is it for?").fill("Hill bank")
    page.get_by_role("button", name="Issue this report").click()
    made = []
    for part, button in (("people", "Make the invitation"), ("links", "Make the link")):
        page.goto(f"{project}{part}/")
        page.get_by_label("Who is it for?").fill("Maya")
        page.get_by_role("button", name=button).click()
        made.append(page.locator("#new-link").input_value())
        look(page)
    page.goto(urljoin(project, reverse("accounts")))
    page.locator(".roster summary").click()
    page.get_by_role("button", name="Make a password reset link").click()
    return [*made, page.locator("#new-link").input_value()]


def route_of(address):
    return resolve(urlsplit(address).path)


def pages(request, start):
    """The address of one page of each kind, by following links and then trying the other routes.

    Also the routes that gave neither a page, a file, a redirect nor "method not allowed".
    """
    found, tried, failed, values = {}, set(), {}, {}

    def visit(address):
        route = route_of(address)
        kind = " ".join([route.view_name, route.kwargs.get("kind", "")]).strip()
        if kind in tried:
            return
        tried.update((kind, route.view_name))
        for name, value in route.kwargs.items():
            values.setdefault(name, value)
        if not urlsplit(address).path.endswith("/"):
            return
        reply = request.get(address, max_redirects=0)
        if reply.status not in (200, 302, 405):
            failed[kind] = reply.status
        elif reply.status == 200 and "text/html" in reply.headers["content-type"]:
            found[kind] = address
            for link in re.findall(r'<a [^>]*href="(/[^"]*)"', reply.text()):
                waiting.append(urldefrag(urljoin(address, unescape(link))).url)

    waiting = list(start)
    while waiting:
        visit(waiting.pop(0))
    for name in sorted(set(RULES) - tried):
        # Routes that only take a form answer 405 before they look for what it names.
        arguments = {each: values.get(each, 1) for each in ARGUMENTS[name]}
        visit(urljoin(start[0], reverse(name, kwargs=arguments)))
    return found, failed
