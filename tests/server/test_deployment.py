"""The container files. No Docker engine is needed: their commands are run without one."""

import os
import re
import subprocess

import pytest
import yaml

from tests.server import servers
from tests.server.users import PASSWORD, Person

COMPOSE = (servers.ROOT / "docker-compose.yml").read_text()
SERVICES = yaml.safe_load(COMPOSE)["services"]
HOST = "headrace.example.org"
URL = f"https://{HOST}"
THROUGH_PROXY = {"Host": HOST, "Origin": URL, "X-Forwarded-Proto": "https"}
unix_only = pytest.mark.skipif(os.name == "nt", reason="gunicorn does not run on Windows")


def test_the_compose_file_follows_the_specification(tmp_path):
    arguments = ["-m", "check_jsonschema", "--builtin-schema", "compose-spec", "docker-compose.yml"]
    done = servers.python(servers.environment(tmp_path), *arguments)
    assert done.returncode == 0, done.stdout + done.stderr


def test_each_service_waits_for_the_one_before():
    assert {name: service.get("depends_on") for name, service in SERVICES.items()} == {
        "db": None,
        "prepare": {"db": {"condition": "service_healthy"}},
        "web": {"prepare": {"condition": "service_completed_successfully"}},
        "proxy": {"web": {"condition": "service_healthy"}},
    }
    assert "pg_isready" in SERVICES["db"]["healthcheck"]["test"]


def test_only_the_proxy_is_published_and_web_containers_keep_nothing():
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["proxy"]
    assert SERVICES["db"]["volumes"] == ["database:/var/lib/postgresql/data"]
    assert SERVICES["web"]["read_only"]
    assert not {"volumes", "container_name", "command", "user"} & set(SERVICES["web"])


def test_secrets_have_no_defaults_and_every_variable_is_offered():
    used = set(re.findall(r"\$\{(\w+)(:.)", COMPOSE))
    required = {"HEADRACE_URL", "HEADRACE_SECRET_KEY", "POSTGRES_PASSWORD"}
    assert {mark for name, mark in used if name in required} == {":?"}
    offered = re.findall(r"^(\w+)=(.*)", (servers.ROOT / ".env.example").read_text(), re.MULTILINE)
    assert dict(offered) == {name: "" for name, _ in used}


def test_the_image_is_not_root_and_holds_no_secret():
    [user] = re.findall(r"^USER (\d+)$", (servers.ROOT / "Dockerfile").read_text(), re.MULTILINE)
    assert int(user) > 0
    rules = (servers.ROOT / ".dockerignore").read_text().splitlines()
    let_in = [rule[1:] for rule in rules if rule.startswith("!")]
    assert "*" in rules
    assert all((servers.ROOT / name).exists() and name[0] != "." for name in let_in)


@unix_only
def test_gunicorn_refuses_to_start_without_a_secret_key(tmp_path):
    with (
        pytest.raises(RuntimeError, match="Set HEADRACE_SECRET_KEY"),
        servers.serving("gunicorn", servers.environment(tmp_path), tmp_path),
    ):
        pass


def web_environment(folder, database_url):
    """The compose file's variables, filled in as Compose would, but for the database's address."""
    password = re.search(r":(\w+)@", database_url)[1]
    dotenv = {"HEADRACE_URL": URL, "HEADRACE_SECRET_KEY": servers.SECRET}
    dotenv["POSTGRES_PASSWORD"] = password
    filled = {
        name: re.sub(r"\$\{(\w+):.(.*)\}", lambda found: dotenv.get(found[1], found[2]), value)
        for name, value in SERVICES["web"]["environment"].items()
    }
    filled["DATABASE_URL"] = database_url.replace(f":{password}@", "@")
    return servers.environment(folder, **filled)


def healthy(server):
    command = servers.dockerfile_command("HEALTHCHECK", server.port)
    return subprocess.run(command, timeout=120).returncode == 0


def create_account(server, printed):
    [path] = re.findall(rf"{URL}(/setup/\S+)", printed)
    sita = Person("sita", server.port, THROUGH_PROXY)
    sita.read(path)
    account = {"username": "sita", "password1": PASSWORD, "password2": PASSWORD}
    assert sita.request(path, account).status == 302
    return sita


@unix_only
def test_the_containers_commands_on_postgresql(tmp_path, postgres_url):
    variables = web_environment(tmp_path, postgres_url)
    prepare = ["manage.py", *SERVICES["prepare"]["command"][1:]]
    with (
        servers.serving("gunicorn", variables, tmp_path) as first,
        servers.serving("gunicorn", variables, tmp_path) as second,
    ):
        assert not healthy(first), "a web process must not migrate"
        sita = create_account(first, servers.python(variables, *prepare).stdout)
        assert healthy(first)
        first.kill()
        sita.port = second.port
        home = sita.read("/")
        assert "Examples" in home.text
        assert "max-age=31536000" in home.headers["Strict-Transport-Security"]
        assert [cookie["secure"] for cookie in sita.cookies.values()] == [True, True]
        assert sita.read("/schemes/1/report.pdf").body.startswith(b"%PDF")
        assert sita.read("/static/headrace/base.css").headers.get_content_type() == "text/css"
        plain = Person("", second.port, {"Host": HOST}).request("/sign-in/")
        assert (plain.status, plain.headers["Location"]) == (301, f"{URL}/sign-in/")
        assert sita.request("/", Host="other.example.org").status == 400
        assert sita.request("/sign-out/", {}, Origin="https://other.example.org").status == 403
    assert servers.python(variables, *prepare).stdout == "The database is ready.\n"
    assert list((tmp_path / "data").iterdir()) == []
    saved = str(tmp_path / "data" / "monday.backup")
    servers.python(variables, "manage.py", "backup", saved).check_returncode()
    restored = servers.python(variables, "manage.py", "restore", saved, "--overwrite")
    assert "Accounts: 1" in restored.stdout, restored.stderr


def test_serve_works_behind_an_https_proxy_too(tmp_path):
    variables = servers.environment(tmp_path, HEADRACE_URL=URL)
    with servers.serving("serve", variables, tmp_path) as server:
        assert Person("", server.port).read("/healthz").text == "ok\n"
        assert "Examples" in create_account(server, server.log.read_text()).read("/").text


def test_the_benchmark_runs(tmp_path):
    small = ["scripts/benchmark.py", "users", "--users=2", "--rounds=1", "--only=serve"]
    done = servers.python(servers.environment(tmp_path), *small)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("| 6 | 4 | 0 | 0 |") == 2
