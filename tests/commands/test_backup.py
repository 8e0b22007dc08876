"""`backup`, `restore` and upgrades, as real commands on installations of their own."""

import gzip
import hashlib
import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command
from django.db.migrations.loader import MigrationLoader

from tests.commands.test_serve import HEADRACE
from tests.data import sixty_kw
from tests.transfer.files import packed, unpacked

ROOT = Path(__file__).parents[2]
LATER_MIGRATION = """
from django.db import migrations

def shout(apps, editor):
    for project in apps.get_model("projects", "Project").objects.all():
        project.about += "!"
        project.save()

class Migration(migrations.Migration):
    dependencies = {last}
    operations = [
        migrations.RenameField("project", "description", "about"),
        migrations.RunPython(shout),
    ]
"""


class Site:
    """An installation, and a process that works in it. `later` is the fixture of that name."""

    def __init__(self, folder, url="", later=None):
        self.folder, self.url, self.file = folder, url, folder / "headrace.sqlite3"
        self.environment = {
            **{name: value for name, value in os.environ.items() if "HEADRACE" not in name},
            "HEADRACE_DATA": str(folder),
            "DATABASE_URL": url,
            "DJANGO_SETTINGS_MODULE": "later_settings" if later else "projects.config.settings",
            "PYTHONPATH": str(later or ROOT),
        }
        self.process = None

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        if self.process:
            self.process.communicate()

    def run(self, *arguments, expected="done"):
        self.process = self.process or subprocess.Popen(
            [sys.executable, "-m", "tests.transfer.inside"],
            env=self.environment,
            cwd=ROOT,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        print(json.dumps(arguments, default=str), file=self.process.stdin, flush=True)
        outcome, text = json.loads(self.process.stdout.readline())
        assert outcome == expected, text
        return text

    def refusal(self, *arguments):
        return self.run(*arguments, expected="refused")


@pytest.fixture
def open_site():
    with ExitStack() as sites:
        yield lambda *arguments: sites.enter_context(Site(*arguments))


@dataclass
class Original:
    site: Site
    token: str
    rows: str
    backup: Path


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("original") / "data") as site:
        token, backup = site.run("fill"), site.folder.parent / "monday.backup"
        subprocess.run([*HEADRACE, "backup", backup], env=site.environment, check=True)
        return Original(site, token, site.run("show"), backup)


@pytest.fixture
def laptop(original, open_site, tmp_path):
    return open_site(shutil.copytree(original.site.folder, tmp_path / "laptop"))


@pytest.fixture(params=["sqlite", "postgres"])
def site(request, open_site, original, laptop, tmp_path):
    if request.param == "sqlite":
        return laptop
    server = open_site(tmp_path / "server", request.getfixturevalue("postgres_url"))
    server.run("restore", original.backup)
    return server


@pytest.fixture
def later(tmp_path):
    """The settings of a later release, which renames and changes a column."""
    folder = shutil.copytree(ROOT / "projects" / "migrations", tmp_path / "later" / "later_steps")
    last = MigrationLoader(None).graph.leaf_nodes("projects")
    (folder / "9999_later.py").write_text(LATER_MIGRATION.format(last=last))
    (folder.parent / "later_settings.py").write_text(
        "from projects.config.settings import *\nMIGRATION_MODULES = {'projects': 'later_steps'}"
    )
    return folder.parent


def table(path, label):
    found, columns = [], None
    for record in unpacked(Path(path).read_bytes()):
        if isinstance(record, dict):
            columns = record["columns"] if record.get("table") == label else None
        elif columns:
            found.append(dict(zip(columns, record, strict=True)))
    return found


def sealed(records):
    content = gzip.decompress(packed(records))
    return gzip.compress(
        content + b'{"sha256":"%s"}\n' % hashlib.sha256(content).hexdigest().encode()
    )


def query(file, sql):
    with closing(sqlite3.connect(file)) as connection:
        return connection.execute(sql).fetchall()


def test_sqlite_to_postgres_and_back_changes_nothing(original, tmp_path, open_site, postgres_url):
    server, home = (
        open_site(tmp_path / "server", postgres_url),
        open_site(tmp_path / "new" / "home"),
    )
    assert "Accounts: 1, projects: 1, schemes: 1" in server.run("restore", original.backup)
    server.run("backup", tmp_path / "moved")
    home.run("restore", tmp_path / "moved")
    assert server.run("show") == home.run("show") == original.rows
    assert all(each in original.rows for each in ("123457", "0.30000000000000004", r"\xfe\xff"))
    # The account was number 41 and the project number 7.
    assert server.run("use", original.token) == "42 8"


def test_it_is_private_and_holds_no_sessions(original):
    assert os.name == "nt" or original.backup.stat().st_mode & 0o777 == 0o600
    [(session,)] = query(original.site.file, "SELECT session_key FROM django_session")
    assert session.encode() not in gzip.decompress(original.backup.read_bytes())
    assert sorted(os.listdir(original.backup.parent)) == ["data", "monday.backup"]


def test_a_backup_during_saves_is_of_one_moment_and_overwriting_keeps_one(original, site, tmp_path):
    revision = int(site.run("back_up_while_saving", tmp_path / "busy").split()[-1])
    assert revision > 10
    [row] = table(tmp_path / "busy", "projects.scheme")
    assert row["revision"] == len(table(tmp_path / "busy", "projects.version")) == 1

    assert "--overwrite" in site.refusal("restore", original.backup)
    said = site.run("restore", original.backup, "--overwrite")
    [saved] = (site.folder / "backups").iterdir()
    assert (str(saved) in said, table(saved, "projects.scheme")[0]["revision"]) == (True, revision)
    assert site.run("show") == original.rows
    assert site.run("use", original.token).startswith("4")


def test_a_fault_found_late_changes_nothing(original, site, tmp_path):
    records = unpacked(original.backup.read_bytes())
    user = next(record for record in records if isinstance(record, list) and "sita" in record)
    records.remove(user)
    (tmp_path / "orphans").write_bytes(sealed(records[:-1]))
    assert "database refuses" in site.refusal("restore", tmp_path / "orphans", "--overwrite")
    (tmp_path / "short").write_bytes(sealed(records[:2]))
    assert "is missing" in site.refusal("restore", tmp_path / "short", "--overwrite")
    assert site.run("show") == original.rows


def _edited(content, old, new):
    return gzip.compress(gzip.decompress(content).replace(old, new))


def _heading(content, **changes):
    first, *rest = unpacked(content)
    return packed([{**first, **changes}, *rest])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda content: content[:-9], "damaged or incomplete"),
        (lambda content: content[:900] + b"x" + content[900:], "damaged or incomplete"),
        (lambda content: _edited(content, b"139000", b"239000"), "not as it was written"),
        (lambda content: b"", "is not a file as"),
        (lambda content: gzip.decompress(content), "If it was unpacked"),
        (lambda content: b"SQLite format 3\0", "SQLite database"),
        (lambda content: _heading(content, headrace="project"), "project file"),
        (lambda content: _heading(content, format=2), "newer Headrace"),
        (lambda content: _heading(content, migrations=[["projects", "9999"]]), "newer Headrace"),
        (lambda content: _heading(content, migrations=7), "damaged or was edited"),
    ],
)
def test_a_bad_file_is_refused_before_the_database_is_opened(original, tmp_path, spoil, message):
    # With no `db` fixture, any query would fail this test.
    (tmp_path / "bad").write_bytes(spoil(original.backup.read_bytes()))
    with pytest.raises(CommandError, match=message):
        call_command("restore", str(tmp_path / "bad"), overwrite=True)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(CommandError, match="absent cannot be used"):
        call_command("restore", str(tmp_path / "absent"))


def test_backup_makes_no_database_and_harms_none(laptop, open_site, tmp_path):
    assert "no Headrace database" in open_site(tmp_path / "none").refusal(
        "backup", tmp_path / "out"
    )
    assert os.listdir(tmp_path) == ["laptop"]
    assert "live data" in laptop.refusal("backup", laptop.folder / "x" / ".." / laptop.file.name)
    assert "cannot be written" in laptop.refusal("backup", tmp_path / "absent" / "out")
    with pytest.raises(CommandError, match="not the name of a file"):
        call_command("backup", str(tmp_path))


def test_backup_replaces_only_a_backup_or_an_empty_file(laptop, tmp_path):
    out = tmp_path / "out"
    for content in (b"notes", b"\x1f\x8b", packed([{"headrace": "project", "format": 1}])):
        out.write_bytes(content)
        assert "is not a Headrace backup" in laptop.refusal("backup", out)
        assert out.read_bytes() == content
    out.write_bytes(b"")
    for _ in range(2):
        laptop.run("backup", out)
        assert unpacked(out.read_bytes())[0]["headrace"] == "backup"


def test_a_later_release_restores_this_ones_backup(original, open_site, site, later, tmp_path):
    upgraded = open_site(site.folder, site.url, later)
    upgraded.run("restore", original.backup, "--overwrite")
    upgraded.run("backup", tmp_path / "upgraded")
    [replaced] = (site.folder / "backups").glob("*.backup")
    # Changed once each: the backup's migration must not have reached the live database.
    for path in (tmp_path / "upgraded", replaced):
        assert table(path, "projects.project")[0]["about"] == "a\r\n'b'\\ %s!"
    for label in ("projects.issuedreport", "projects.user", "projects.version"):
        assert table(tmp_path / "upgraded", label) == table(original.backup, label)


def test_an_upgrade_keeps_a_copy_and_cannot_be_undone_by_accident(
    laptop, open_site, later, tmp_path
):
    (tmp_path / "scheme.json").write_text(json.dumps(sixty_kw()))
    load = ["load", tmp_path / "scheme.json", "--project=New"]
    upgraded = open_site(laptop.folder, "", later)
    upgraded.run("backup", tmp_path / "before")
    assert "description" in table(tmp_path / "before", "projects.project")[0]

    said = [upgraded.run("prepare") for _ in range(2)]
    [copy] = (laptop.folder / "backups").iterdir()
    assert (str(copy) in said[0], said[1]) == (True, "")
    assert query(copy, "SELECT description FROM projects_project") == [("a\r\n'b'\\ %s",)]
    assert "newer Headrace" in laptop.refusal(*load)
    assert query(laptop.file, "SELECT about FROM projects_project") == [("a\r\n'b'\\ %s!",)]


def test_no_migration_is_squashed():
    """Backups and databases name the migrations of their day, so each must stay."""
    assert MigrationLoader(None).replacements == {}
