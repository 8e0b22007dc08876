"""Bytes on the wire, headers included, as Chromium counts them."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page

from tests.server import servers
from transfer import filling

FIRST_VISIT, LATER_PAGE = 500_000, 30_000
_IMPORTS = {"PYTHONPATH": str(servers.ROOT / "scripts")}
_LINKS = "[...document.links].filter(link => !link.hasAttribute('download')).map(link => link.href)"


def _is_page(path: str) -> bool:
    return path.endswith("/") and not path.endswith("/export/")


class Scales:
    """A browser with an empty cache, in front of a server that `filling` has filled."""

    def __init__(self, page: Page, places: dict[str, str]) -> None:
        self.page, self.places = page, places
        self.shared: set[str] = set()
        self._addresses: dict[str, str] = {}
        self._received: list[tuple[str, int]] = []
        self._session = page.context.new_cdp_session(page)
        self._session.send("Network.enable")
        self._session.on("Network.requestWillBeSent", self._asked)
        self._session.on("Network.loadingFinished", self._finished)

    def _asked(self, event: dict[str, Any]) -> None:
        if redirect := event.get("redirectResponse"):
            self._received.append((redirect["url"], int(redirect["encodedDataLength"])))
        self._addresses[event["requestId"]] = event["request"]["url"]

    def _finished(self, event: dict[str, Any]) -> None:
        address = self._addresses.get(event["requestId"], "")
        self._received.append((address, int(event["encodedDataLength"])))

    def first_visit(self) -> int:
        """Sign in, open the dashboard and a scheme, and look at a chart."""
        page = self.page
        page.goto("/")
        page.fill("[name=username]", filling.USERNAME)
        page.fill("[name=password]", filling.PASSWORD)
        with page.expect_navigation():
            page.press("[name=password]", "Enter")
        self.shared = {address for address, _size in self._received if "/static/" in address}
        page.goto(self.places["project"])
        page.goto(self.places["everything"])
        page.locator(".plot").first.scroll_into_view_if_needed()
        page.wait_for_selector(".main-svg")
        # The service worker's own requests are not reported here, so the page makes them.
        page.goto(page.get_attribute("#kept-words", "data-worker") or "")
        page.goto("/offline/")
        # Only some computers need the Devanagari fonts, so they are weighed apart.
        total = sum(size for address, size in self._received if not address.endswith(".woff2"))
        self._session.send("Network.setCacheDisabled", {"cacheDisabled": True})
        self._session.send("Network.setBlockedURLs", {"urls": ["*plotly*", "*.woff2"]})
        return total

    def later(self, address: str) -> int:
        """The page with all its own styles and scripts, as if no other page had needed them."""
        self._received.clear()
        response = self.page.goto(address)
        if not response or not response.ok:
            raise RuntimeError(f"{address} did not open.")
        self.page.evaluate("0")
        return sum(size for each, size in self._received if each not in self.shared)

    def pages(self, root: str) -> Iterator[tuple[str, int]]:
        """One of each kind of page that links lead to, under this address."""
        seen, waiting = set(), [root]
        while waiting:
            path = waiting.pop(0)
            kind = re.sub(r"[0-9a-f]{16}|\d+", "*", path.removeprefix(root))
            if kind not in seen and path.startswith(root) and _is_page(path):
                seen.add(kind)
                yield kind or ".", self.later(path)
                links = self.page.evaluate(_LINKS)
                waiting += [urlsplit(link).path for link in links]

    def previews(self) -> Iterator[tuple[str, int]]:
        scheme, project = self.places["daily record"], self.places["project"]
        pages = {"costs": f"{scheme}costs/", "flows": f"{scheme}energy/river/"}
        for kind, text in filling.sheets().items():
            self.page.goto(pages.get(kind, f"{project}{kind}/") + "import/")
            self.page.locator("[name=cells]").evaluate("(box, text) => box.value = text", text)
            self.page.locator("#source .primary").click()
            self.page.wait_for_selector("#preview")
            yield kind, self.later(self.page.url)


@contextmanager
def scales(browser: Browser, folder: Path, schemes: int, language: str = "en") -> Iterator[Scales]:
    variables = servers.environment(folder)
    filled = servers.python(variables | _IMPORTS, "-m", "transfer.filling", str(schemes))
    if filled.returncode:
        raise RuntimeError(filled.stderr)
    with (
        servers.serving("serve", variables, folder) as server,
        browser.new_context(
            base_url=f"http://127.0.0.1:{server.port}", locale=language, service_workers="block"
        ) as context,
    ):
        yield Scales(context.new_page(), json.loads(filled.stdout))
