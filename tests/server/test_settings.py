import socket
import sys

import pytest

from projects.config import environment
from tests.server import servers

SCHEME = "projects/examples/twenty-kw.json"
HTTPS = {"HEADRACE_URL": "https://headrace.example.org", "HEADRACE_SECRET_KEY": servers.SECRET}


def headrace(folder, *arguments, **variables):
    return servers.python(servers.environment(folder, **variables), "manage.py", *arguments)


def test_the_deployment_check_is_clean(tmp_path):
    done = headrace(tmp_path, "check", "--deploy", **HTTPS)
    assert done.stdout + done.stderr == "System check identified no issues (0 silenced).\n"


def test_pages_allow_only_our_own_scripts(client, db):
    policy = client.get("/sign-in/")["Content-Security-Policy"].split("; ")
    assert {"default-src 'self'", "script-src 'self'", "object-src 'none'"} <= set(policy)


@pytest.mark.parametrize(
    "url",
    ["s3cret", "mysql://u:s3cret@db/x", "postgres://u:s3/cret@db/x", "postgres://db", "sqlite://"],
)
def test_a_bad_database_address_is_explained_without_repeating_it(monkeypatch, tmp_path, url):
    monkeypatch.setenv("DATABASE_URL", url)
    assert environment.database(tmp_path)["PROBLEM"] == environment.DATABASE_FORM


def test_a_missing_driver_is_explained(monkeypatch, tmp_path):
    monkeypatch.setenv("DATABASE_URL", "postgres://u:p@db/x")
    monkeypatch.setitem(sys.modules, "psycopg", None)
    assert 'pip install "psycopg[binary]"' in environment.database(tmp_path)["PROBLEM"]


def test_a_database_that_cannot_be_used_stops_only_the_commands_that_need_it(tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        closed = f"postgres://u:s3cret@127.0.0.1:{deaf.getsockname()[1]}/x"
        for url, cause in (("s3cret", "DATABASE_URL must"), (closed, "cannot be opened")):
            assert headrace(tmp_path, "appraise", SCHEME, DATABASE_URL=url).returncode == 0
            done = headrace(tmp_path, "serve", "--port", "0", DATABASE_URL=url)
            assert done.returncode == 1
            assert cause in done.stderr
            assert "Traceback" not in done.stderr
            assert "s3cret" not in done.stderr


@pytest.mark.parametrize(
    ("given", "origin", "host"),
    [
        ("HTTPS://Hydro.Example.org:443/", "https://hydro.example.org", "hydro.example.org"),
        ("http://192.0.2.1:8000", "http://192.0.2.1:8000", "192.0.2.1"),
        ("http://[::1]", "http://[::1]", "[::1]"),
        ("", "", ""),
    ],
)
def test_the_public_address(monkeypatch, given, origin, host):
    monkeypatch.setenv("HEADRACE_URL", given)
    assert (environment.public_url(), environment.host_of(origin)) == (origin, host)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("HEADRACE_URL", "example.org"),
        ("HEADRACE_URL", "https://example.org/headrace"),
        ("HEADRACE_PROXIES", "0"),
        ("HEADRACE_MAIL_PORT", "smtp"),
        ("HEADRACE_MAIL_SECURITY", "yes"),
    ],
)
def test_a_bad_variable_is_named(tmp_path, name, value):
    done = headrace(tmp_path, "check", **{**HTTPS, name: value})
    assert done.returncode == 1
    assert done.stderr.startswith(f"{name} must")


def test_mail_settings(tmp_path, settings):
    assert not settings.MAIL_CONFIGURED
    mail = {"HEADRACE_MAIL_HOST": "localhost", "HEADRACE_MAIL_SECURITY": "tls", **HTTPS}
    assert {
        "MAIL_CONFIGURED = True  ###",
        "EMAIL_PORT = 465",
        "EMAIL_USE_SSL = True",
        "EMAIL_TIMEOUT = 10",
        "DEFAULT_FROM_EMAIL = 'headrace@headrace.example.org'",
    } <= set(headrace(tmp_path, "diffsettings", **mail).stdout.splitlines())


def test_the_tests_ignore_a_real_database(tmp_path):
    real = servers.environment(tmp_path, DATABASE_URL="postgres://db/real", TEST_DATABASE_URL="")
    code = "from tests.settings import *; print(DATABASES, 'DATABASE_URL' in os.environ)"
    printed = servers.python(real, "-c", code).stdout
    assert "django.db.backends.sqlite3" in printed
    assert printed.endswith(" False\n")
