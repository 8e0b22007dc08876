"""`backup`, `restore` and upgrades, as real commands on installations of their own."""

import gzip
import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command
from django.db.migrations.loader import MigrationLoader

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


@dataclass
class Site:
    folder: Path
    url: str = ""

    @property
    def file(self):
        return self.folder / "headrace.sqlite3"

    def python(self, *arguments, status=0):
        kept = {name: value for name, value in os.environ.items() if "HEADRACE" not in name}
        chosen = {"HEADRACE_DATA": str(self.folder), "DATABASE_URL": self.url}
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            env={**kept, **chosen},
            cwd=ROOT,
            capture_output=True,
            encoding="utf-8",
        )
        assert (done.returncode, "Traceback" in done.stderr) == (status, False), done.stderr
        return done.stderr if status else done.stdout

    def run(self, *arguments):
        return self.python("manage.py", *arguments)

    def refusal(self, *arguments):
        return self.python("manage.py", *arguments, status=1)

    def inside(self, *arguments):
        return self.python("-m", "tests.transfer.inside", *arguments).strip()


@dataclass
class Original:
    site: Site
    token: str
    rows: str
    backup: Path


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("original") / "data")
    token, backup = site.inside("fill"), site.folder.parent / "monday.backup"
    site.run("backup", backup)
    return Original(site, token, site.inside("show"), backup)


@pytest.fixture
def laptop(original, tmp_path):
    return Site(shutil.copytree(original.site.folder, tmp_path / "laptop"))


@pytest.fixture(params=["sqlite", "postgres"])
def site(request, original, laptop, tmp_path):
    if request.param == "sqlite":
        return laptop
    server = Site(tmp_path / "server", request.getfixturevalue("postgres_url"))
    server.run("restore", original.backup)
    return server


@pytest.fixture
def later(tmp_path):
    """The options that run a command as a later release, which renames and changes a column."""
    folder = shutil.copytree(ROOT / "projects" / "migrations", tmp_path / "later" / "later_steps")
    last = MigrationLoader(None).graph.leaf_nodes("projects")
    (folder / "9999_later.py").write_text(LATER_MIGRATION.format(last=last))
    (folder.parent / "later_settings.py").write_text(
        "from projects.config.settings import *\nMIGRATION_MODULES = {'projects': 'later_steps'}"
    )
    return [f"--pythonpath={folder.parent}", "--settings=later_settings"]


def table(path, label):
    found, columns = [], None
    for record in unpacked(Path(path).read_bytes()):
        if isinstance(record, dict):
            columns = record["columns"] if record.get("table") == label else None
        elif columns:
            found.append(dict(zip(columns, record, strict=True)))
    return found


def query(file, sql):
    with closing(sqlite3.connect(file)) as connection:
        return connection.execute(sql).fetchall()


def test_sqlite_to_postgres_and_back_changes_nothing(original, tmp_path, postgres_url):
    server, home = Site(tmp_path / "server", postgres_url), Site(tmp_path / "new" / "home")
    assert "Accounts: 1, projects: 1, schemes: 1" in server.run("restore", original.backup)
    server.run("backup", tmp_path / "moved")
    home.run("restore", tmp_path / "moved")
    assert server.inside("show") == home.inside("show") == original.rows
    assert all(each in original.rows for each in ("123457", "0.30000000000000004", r"\xfe\xff"))
    # The account was number 41 and the project number 7.
    assert server.inside("use", original.token) == "42 8"


def test_it_is_private_and_holds_no_sessions(original):
    assert os.name == "nt" or original.backup.stat().st_mode & 0o777 == 0o600
    [(session,)] = query(original.site.file, "SELECT session_key FROM django_session")
    assert session.encode() not in gzip.decompress(original.backup.read_bytes())
    assert sorted(os.listdir(original.backup.parent)) == ["data", "monday.backup"]


def test_a_backup_during_saves_is_of_one_moment_and_overwriting_keeps_one(original, site, tmp_path):
    revision = int(site.inside("back_up_while_saving", tmp_path / "busy").split()[-1])
    assert revision > 10
    [row] = table(tmp_path / "busy", "projects.scheme")
    assert row["revision"] == len(table(tmp_path / "busy", "projects.version")) == 1

    assert "--overwrite" in site.refusal("restore", original.backup)
    said = site.run("restore", original.backup, "--overwrite")
    [saved] = (site.folder / "backups").iterdir()
    assert (str(saved) in said, table(saved, "projects.scheme")[0]["revision"]) == (True, revision)
    assert site.inside("show") == original.rows
    assert site.inside("use", original.token).startswith("4")


def test_a_fault_found_late_changes_nothing(original, site, tmp_path):
    records = unpacked(original.backup.read_bytes())
    records[-1]["rows"] -= 1
    user = next(record for record in records if isinstance(record, list) and "सीता 🌊" in record)
    records.remove(user)
    (tmp_path / "orphans").write_bytes(packed(records))
    assert "database refuses" in site.refusal("restore", tmp_path / "orphans", "--overwrite")
    (tmp_path / "short").write_bytes(packed(records[:-1]))
    assert "are missing" in site.refusal("restore", tmp_path / "short", "--overwrite")
    assert site.inside("show") == original.rows


def _heading(content, **changes):
    first, *rest = unpacked(content)
    return packed([{**first, **changes}, *rest])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda content: content[:-9], "damaged or incomplete"),
        (lambda content: content[:900] + b"x" + content[900:], "damaged or incomplete"),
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


def test_backup_makes_no_database_and_harms_none(laptop, tmp_path):
    assert "no Headrace database" in Site(tmp_path / "none").refusal("backup", tmp_path / "out")
    assert os.listdir(tmp_path) == ["laptop"]
    assert "live data" in laptop.refusal("backup", laptop.folder / "x" / ".." / laptop.file.name)
    assert "cannot be written" in laptop.refusal("backup", tmp_path / "absent" / "out")
    with pytest.raises(CommandError, match="not the name of a file"):
        call_command("backup", str(tmp_path))


def test_a_later_release_restores_this_ones_backup(original, site, later, tmp_path):
    site.run("restore", original.backup, "--overwrite", *later)
    site.run("backup", tmp_path / "upgraded", *later)
    [replaced] = (site.folder / "backups").glob("*.backup")
    # Changed once each: the backup's migration must not have reached the live database.
    for path in (tmp_path / "upgraded", replaced):
        assert table(path, "projects.project")[0]["about"] == "a\r\n'b'\\ %s!"
    for label in ("projects.issuedreport", "projects.user", "projects.version"):
        assert table(tmp_path / "upgraded", label) == table(original.backup, label)


def test_an_upgrade_keeps_a_copy_and_cannot_be_undone_by_accident(laptop, later, tmp_path):
    (tmp_path / "scheme.json").write_text(json.dumps(sixty_kw()))
    load = ["load", tmp_path / "scheme.json", "--project=New"]
    laptop.run("backup", tmp_path / "before", *later)
    assert "description" in table(tmp_path / "before", "projects.project")[0]

    prepare = ["shell", "--no-imports", "-c", "from projects.installation import *; prepare()"]
    said = [laptop.run(*prepare, *later) for _ in range(2)]
    [copy] = (laptop.folder / "backups").iterdir()
    assert (str(copy) in said[0], said[1]) == (True, "")
    assert query(copy, "SELECT description FROM projects_project") == [("a\r\n'b'\\ %s",)]
    assert "newer Headrace" in laptop.refusal(*load)
    assert query(laptop.file, "SELECT about FROM projects_project") == [("a\r\n'b'\\ %s!",)]


def test_no_migration_is_squashed():
    """Backups and databases name the migrations of their day, so each must stay."""
    assert MigrationLoader(None).replacements == {}
