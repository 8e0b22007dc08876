import json
import re

import pytest
from django.core.management import CommandError, call_command

from appraisal import Scheme
from projects.models import Project, Role
from projects.records import changes
from tests.data import sixty_kw
from tests.views.forms import stored


@pytest.fixture
def file(tmp_path, db, monkeypatch):
    # The test database is ready. A first run is covered in test_serve.py.
    monkeypatch.setattr("projects.installation.prepare", lambda: None)
    path = tmp_path / "scheme.json"
    path.write_text(json.dumps(sixty_kw()), encoding="utf-16")
    return str(path)


def test_it_adds_to_the_first_accounts_project(file, project, people, capsys):
    call_command("load", file, project=project.name)
    assert stored(project.schemes.get()) == Scheme.model_validate(sixty_kw())
    assert "Stored “60 kW village scheme” in “Hill district”." in capsys.readouterr().out


def test_someone_elses_project_of_that_name_is_left_alone(file, project, people):
    call_command("load", file, file, project=project.name, owner="viewer")
    assert not project.schemes.exists()
    assert people["viewer"].memberships.get(role=Role.OWNER).project.schemes.count() == 2


@pytest.mark.parametrize(
    ("more", "options", "message"),
    [
        (["missing.json"], {}, "missing.json cannot be read"),
        ([], {"owner": "nobody"}, "no account named nobody"),
        ([], {"project": " "}, "1 to 200 characters"),
        ([], {"project": "caf\udce9"}, "--project is not Unicode"),
        ([], {"owner": "caf\udce9"}, "--owner is not Unicode"),
    ],
)
def test_a_refusal_stores_nothing(file, more, options, message):
    with pytest.raises(CommandError, match=message):
        call_command("load", file, *more, **{"project": "New", **options})
    assert not Project.objects.exists()


def test_share_ends_with_a_link_that_works_before_there_is_an_account(file, client, capsys):
    call_command("load", file, "--share", project="New")
    path = capsys.readouterr().out.splitlines()[-1]
    assert re.fullmatch(r"/shared/[\w-]{43}/", path)
    assert "60 kW village scheme" in client.get(path).text


def test_it_says_what_it_found_and_signs_its_changes(file, capsys):
    call_command("load", file, project="New")
    first = capsys.readouterr().out
    assert ("Made the project “New”" in first, "already" in first) == (True, False)
    call_command("load", file, "--share", project="New")
    second = capsys.readouterr().out
    assert all(words in second for words in ("existing project", "there already", "2 schemes"))
    made = changes.recent(Project.objects.get(), 9, for_owner=True)
    assert [change.who for change in made] == ["Command line"] * 3


def test_nothing_is_shared_unasked(file):
    call_command("load", file, project="New")
    assert not Project.objects.get().links.exists()
