"""A real Headrace server, and the steps that many journeys share."""

import contextlib
import json
import os
import re
import subprocess
import sys
import uuid
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
USERNAME, PASSWORD = "sita", "a long walk uphill"


@dataclass(frozen=True)
class Server:
    address: str
    setup_link: str


@contextlib.contextmanager
def serving(folder):
    """Run `manage.py serve` on a free port, with its data and its log in this empty folder."""
    ours = ("HEADRACE_", "DJANGO_", "DATABASE_URL")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    environment["HEADRACE_DATA"] = str(folder / "data")
    command = [sys.executable, "manage.py", "serve", "--port", "0"]
    log = folder / "server.log"
    with (
        log.open("w") as errors,
        subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, stderr=errors, text=True
        ) as process,
    ):
        try:
            for line in process.stdout:
                if link := re.search(r"(http://[^/\s]+)/setup/\S+", line):
                    yield Server(link[1], link[0])
                    return
            raise RuntimeError(f"The server printed no setup link:\n{log.read_text()}")
        finally:
            process.terminate()


def create_account(page, server):
    page.goto(server.setup_link)
    page.get_by_label("Username").fill(USERNAME)
    page.locator("[name=password1]").fill(PASSWORD)
    page.locator("[name=password2]").fill(PASSWORD)
    page.get_by_role("button", name="Create account").click()


def create_project(page, name):
    """From the list of projects, to the new project's dashboard."""
    page.get_by_role("link", name="New project").click()
    page.get_by_label("Name").fill(name)
    page.get_by_role("button", name="Create project").click()
    page.wait_for_url(re.compile(r"/projects/\d+/$"))


def upload_scheme(page, project_url, data):
    """Store a scheme without drawing a page, and give the address of its summary."""
    cookies = {cookie["name"]: cookie["value"] for cookie in page.context.cookies()}
    content = json.dumps(data).encode()
    response = page.request.post(
        project_url + "upload/",
        multipart={
            "csrfmiddlewaretoken": cookies["csrftoken"],
            "key": str(uuid.uuid4()),
            "schemes": {"name": "scheme.json", "mimeType": "application/json", "buffer": content},
        },
    )
    assert re.search(r"/schemes/\d+/$", response.url), response.text()
    return response.url


def stored(page):
    """The scheme file of the scheme that this page is about."""
    summary = re.match(r".*/schemes/\d+/", page.url)[0]
    return page.request.get(summary + "scheme.json").json()


def expect_to_fit(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
