"""Install Headrace outside the checkout and do the whole job with the installed copy.

This finds what the tests cannot: a template, font or example left out of the package, or code
that works only from the checkout's folder.
"""

import argparse
import json
import math
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

ROOT = Path(__file__).resolve().parent.parent
PROJECT = "Upper valley"
SCHEME = {
    "format": 1,
    "name": "Mill stream",
    "currency": "USD",
    "capacity_kw": 20,
    "discount_rate": 0.10,
    "timeline": {"life_years": 20},
    "energy": {"plant_factor": 0.5},
    "capital": [{"name": "Works and machines", "amount": 80_000}],
    "running": [{"name": "Operator", "amount": 2_000}],
    "revenue": [{"name": "Households", "per_kwh": 0.15}],
}
# The capital recovery factor at 10% over 20 years is 0.117460, so a year costs
# 80,000 × 0.117460 + 2,000 = 11,396.8 and yields 20 × 8,760 × 0.5 = 87,600 kWh.
UNIT_COST = 0.13010


def require(condition: object, problem: str) -> None:
    if not condition:
        sys.exit(f"Install check failed: {problem}")


def find(pattern: str, text: str, what: str) -> str:
    found: list[str] = re.findall(pattern, text, re.DOTALL)
    require(found, f"no {what} in:\n{text}")
    return found[0]


def run(folder: Path, *command: str | Path) -> str:
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, timeout=900)
    output = done.stdout.decode(errors="replace")
    require(done.returncode == 0, f"{' '.join(map(str, command))}\n{output}")
    return output


def install(scratch: Path, from_git: bool) -> Path:
    """Install into a new virtual environment, and return its headrace command."""
    if from_git:
        source = f"git+{ROOT.as_uri()}"
    else:
        # The wheel is built from the source archive, so this checks the contents of both.
        run(scratch, sys.executable, "-m", "build", "--outdir", "dist", ROOT)
        source = str(next(scratch.glob("dist/*.whl")))
    run(scratch, sys.executable, "-m", "venv", "venv")
    commands = scratch / "venv" / ("Scripts" if os.name == "nt" else "bin")
    run(scratch, commands / "pip", "install", "--constraint", ROOT / "requirements.txt", source)
    return commands / "headrace"


def check_commands(headrace: Path, folder: Path) -> None:
    (folder / "scheme.json").write_text(json.dumps(SCHEME), encoding="utf-8")
    result = json.loads(run(folder, headrace, "appraise", "scheme.json", "--json"))
    cost = result["annuity"]["unit_cost"]
    require(math.isclose(cost, UNIT_COST, abs_tol=1e-5), f"unit cost {cost}, not {UNIT_COST}")
    run(folder, headrace, "report", "scheme.json", "-o", "report.pdf")
    require((folder / "report.pdf").read_bytes().startswith(b"%PDF-"), "report wrote no PDF")
    run(folder, headrace, "load", "scheme.json", "--project", PROJECT)


@contextmanager
def serving(headrace: Path, folder: Path) -> Iterator[str]:
    """Serve on a free loopback port, and yield the printed link that makes the first account."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    log = folder / "serve.log"
    with log.open("wb") as output:
        server = subprocess.Popen(
            [headrace, "serve", "--port", str(port)], cwd=folder, stdout=output
        )
    try:
        deadline = time.monotonic() + 60
        while True:
            printed = log.read_text(errors="replace")
            link = re.search(rf"http://127\.0\.0\.1:{port}/setup/[^/\s]+/", printed)
            with socket.socket() as probe:
                if link and probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            require(server.poll() is None, f"serve stopped after printing:\n{printed}")
            require(time.monotonic() < deadline, f"no set-up link or no answer after:\n{printed}")
            time.sleep(0.1)
        yield link[0]
    finally:
        server.kill()
        server.wait()


def check_site(setup_link: str) -> None:
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def fetch(path: str, form: dict[str, str] | None = None, lands_on: str = "") -> bytes:
        url = urljoin(setup_link, path)
        try:
            with browser.open(url, urlencode(form).encode() if form else None, 60) as reply:
                # A redirect to the sign-in page also ends in 200, so look at where it ended.
                arrived = reply.status == 200 and reply.url == urljoin(url, lands_on)
                require(arrived, f"{url} ended with {reply.status} at {reply.url}")
                return bytes(reply.read())
        except OSError as error:
            sys.exit(f"Install check failed: {url}: {error}")

    fetch("/healthz")
    nepali = fetch("/sign-in/?set-language=ne", lands_on="/sign-in/").decode()
    require("भाषा" in nepali, "the translations are not installed")
    fetch("/sign-in/?set-language=en", lands_on="/sign-in/")
    token = find(r'"csrfmiddlewaretoken" value="(\w+)"', fetch(setup_link).decode(), "CSRF token")
    account = {"csrfmiddlewaretoken": token, "username": "officer"}
    account["password1"] = account["password2"] = "weir-canal-forebay-42"
    home = fetch(setup_link, account, lands_on="/").decode()
    for name in ("Examples", PROJECT):
        link = find(rf'href="(/projects/[\w-]+/)"(?:(?!</a>).)*{name}', home, f"link to {name}")
        scheme = find(r'href="(/schemes/(?!new/)[\w-]+/)"', fetch(link).decode(), "scheme link")
        assets = set(re.findall(r"""["'](/static/[^"'#]+)""", fetch(scheme).decode()))
        require(assets, f"{scheme} refers to no static file")
        for asset in sorted(assets):
            fetch(asset)
        require(fetch(f"{scheme}report.pdf").startswith(b"%PDF-"), f"{scheme} gave no PDF")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--git", action="store_true", help="install the last commit by git URL")
    from_git = parser.parse_args().git
    # A developer's settings must neither prop up the installed copy nor lead it to real data.
    for name in list(os.environ):
        if name.startswith(("HEADRACE_", "DJANGO_", "DATABASE_URL", "PYTHON")):
            del os.environ[name]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        scratch = Path(temporary)
        os.environ["HEADRACE_DATA"] = str(scratch / "data")
        headrace = install(scratch, from_git)
        folder = scratch / "field notes"
        folder.mkdir()
        check_commands(headrace, folder)
        with serving(headrace, folder) as setup_link:
            check_site(setup_link)
    print(
        f"Installed from {'a git URL' if from_git else 'the wheel'}, Headrace does the whole job."
    )


if __name__ == "__main__":
    main()
