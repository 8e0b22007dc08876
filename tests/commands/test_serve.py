"""The real server, in a process of its own, on a free loopback port."""

import json
import os
import re
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest
from django.core.management import CommandError, call_command

from tests.data import sixty_kw

HEADRACE = [sys.executable, str(Path(__file__).parents[2] / "manage.py")]


def environment(folder):
    theirs = ("HEADRACE_", "DATABASE_URL")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(theirs)}
    return {**kept, "HEADRACE_DATA": str(folder)}


@contextmanager
def serving(folder, until):
    """Yields the last address that is printed, up to the line that holds `until`."""
    command = [*HEADRACE, "serve", "--port", "0"]
    with subprocess.Popen(command, env=environment(folder), stdout=subprocess.PIPE) as server:
        # Without it, a server that prints nothing would hang the tests.
        watchdog = threading.Timer(120, server.kill)
        watchdog.start()
        try:
            line = next(line.decode() for line in server.stdout if until in line.decode())
            yield re.search(r"http://127\.0\.0\.1:\S+", line)[0]
        finally:
            watchdog.cancel()
            server.terminate()


def test_a_first_run_and_a_second(tmp_path):
    folder, browser = (
        tmp_path / "new" / "data",
        build_opener(ProxyHandler({}), HTTPCookieProcessor()),
    )

    def fetch(address, **data):
        with browser.open(address, urlencode(data).encode() or None, timeout=60) as response:
            return response.read().decode()

    load = [*HEADRACE, "load", "-", "--project", "Loaded early"]
    subprocess.run(load, input=json.dumps(sixty_kw()).encode(), env=environment(folder), check=True)
    with serving(folder, until="/setup/") as link:
        root, page = link.partition("/setup/")[0], fetch(link)
        assert fetch(f"{root}/healthz") == "ok\n"
        assert "{" in fetch(root + re.search(r'/static/[^"]+\.css', page)[0])
        with pytest.raises(HTTPError) as missing:
            fetch(f"{root}/nowhere/")
        with missing.value as response:
            assert b"nothing at this address" in response.read()
        token = re.search(r'csrfmiddlewaretoken" value="(\w+)', page)[1]
        passwords = dict.fromkeys(("password1", "password2"), "falling water 60")
        assert "Examples" in fetch(link, csrfmiddlewaretoken=token, username="sita", **passwords)
    # The session is signed with the secret, so it outlives the server only if the secret does.
    with serving(folder, until="running at") as root:
        assert "Loaded early" in fetch(root)
    assert os.name == "nt" or (folder / "secret-key").stat().st_mode & 0o077 == 0


def test_a_port_in_use_is_explained():
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(CommandError, match="--port"),
    ):
        call_command("serve", port=taken.getsockname()[1])


def test_an_impossible_port_is_explained():
    with pytest.raises(CommandError, match="0 to 65535"):
        call_command("serve", "--port", "70000")
