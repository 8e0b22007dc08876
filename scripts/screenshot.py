"""Remake docs/summary.png, from a server of its own on a temporary data folder.

Run it with the Python that runs the tests. It needs Chromium on the PATH.
"""

import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
PICTURE = ROOT / "docs" / "summary.png"
EXAMPLE = "Village cooperative"
WIDTH = 1280
MAX_BYTES = 200_000
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


@contextmanager
def serving(data: str) -> Iterator[str]:
    """Yield the link that creates the first account."""
    command = [sys.executable, str(ROOT / "manage.py"), "serve", "--port", "0"]
    # A developer's own settings must not lead the server to real data.
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("HEADRACE_", "DATABASE_"))}
    environment = {**kept, "HEADRACE_DATA": data}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) as server:
        try:
            for line in server.stdout or ():
                if link := re.search(r"http://\S+/setup/\S+", line.decode()):
                    yield link[0]
                    return
            sys.exit("The server stopped before it printed a set-up link.")
        finally:
            server.kill()


def open_example(page: Page, setup_link: str) -> None:
    page.goto(setup_link)
    password = secrets.token_urlsafe()
    for name, text in {"username": "officer", "password1": password, "password2": password}.items():
        page.fill(f"[name={name}]", text)
    page.get_by_role("button", name="Create account").click()
    page.get_by_role("link", name="Examples").click()
    page.get_by_role("link", name=EXAMPLE).first.click()
    page.wait_for_load_state("networkidle")


def capture(page: Page) -> bytes:
    """The page down to the end of the four answers."""
    answers = page.locator(".answers").bounding_box()
    assert answers
    page.set_viewport_size({"width": WIDTH, "height": round(answers["y"] + answers["height"]) + 12})
    page.mouse.move(0, 0)
    return page.screenshot()


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("This needs Chromium on the PATH.")
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as data,
        serving(data) as setup_link,
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=chromium, args=OFFLINE) as browser,
    ):
        page = browser.new_page(viewport={"width": WIDTH, "height": 800})
        open_example(page, setup_link)
        picture = capture(page)
    if len(picture) > MAX_BYTES:
        sys.exit(f"The picture is {len(picture):,} bytes; the most allowed is {MAX_BYTES:,}.")
    PICTURE.write_bytes(picture)
    print(f"Wrote {PICTURE} ({len(picture):,} bytes)")


if __name__ == "__main__":
    main()
