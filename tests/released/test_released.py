"""What each release stored opens whole, with the figures that it gave then.

The expected values are that release's own. Other tests say whether they are right.
"""

import json
import shutil
from pathlib import Path

import pytest

from appraisal.scheme import file
from projects import __version__
from projects.transfer import merging, reading
from tests.commands.test_backup import Site
from tests.released.contents import figures, project_contents

RELEASES = sorted(Path(__file__).parent.glob("v*"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def expected(release):
    return json.loads((release / "expected.json").read_bytes())


def lost(then, now, path=""):
    """The paths at which `now` differs. It may have more keys, but no more entries."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            yield from lost(value, now[key], f"{path}/{key}") if key in now else [f"{path}/{key}"]
    elif isinstance(then, list) and isinstance(now, list | tuple) and len(then) == len(now):
        for place, pair in enumerate(zip(then, now, strict=True)):
            yield from lost(*pair, f"{path}/{place}")
    elif now != (pytest.approx(then, rel=1e-9, abs=1e-6) if isinstance(then, float) else then):
        yield path


def test_a_changed_or_missing_value_is_noticed():
    then = {"a": [1.0, {"b": None}], "c": "text", "d": [1], "e": 2.0}
    now = {"a": [1.0001, {"b": 0}], "d": [1, 2], "e": 2 + 1e-12, "new": 1}
    assert list(lost(then, now)) == ["/a/0", "/a/1/b", "/c", "/d"]


def test_this_version_is_kept():
    assert f"v{__version__}" in [folder.name for folder in RELEASES]


def test_scheme_files(release, expected):
    files = (release / "schemes").iterdir()
    found = {path.stem: figures(file.read(path.read_bytes())) for path in files}
    assert list(lost(expected["files"], found)) == []


def test_a_project_file(release, expected, people):
    carried = reading.read((release / "project.headrace").read_bytes())
    project = merging.create(carried, people["outsider"])
    assert list(lost(expected["project"], project_contents(project))) == []


@pytest.mark.parametrize("way", ["database", "backup", "backup into postgres"])
def test_an_installation(release, expected, way, tmp_path, request):
    url = request.getfixturevalue("postgres_url") if "postgres" in way else ""
    with Site(tmp_path, url) as site:
        if way == "database":
            shutil.copy(release / "headrace.sqlite3", site.file)
            site.run("prepare")
        else:
            site.run("restore", release / "everything.backup")
        found = json.loads(site.run("visit", expected["link"]))
    assert list(lost({key: expected[key] for key in ("project", "people")}, found)) == []
