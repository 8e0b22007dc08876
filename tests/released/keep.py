"""Keep what this version stores, for every later one to open: python -m tests.released.keep"""

import json
import os
import sys
import tempfile
import uuid
from pathlib import Path

import django

from projects import __version__
from tests.data import example
from tests.reports import everything, picture

FOLDER = Path(__file__).parent / f"v{__version__}"
EXAMPLES = ("aku", "hydro-or-diesel", "private-concession", "river-and-village", "sixty-kw")


def scheme_files():
    many = everything(
        name="ठूलो खोला",
        author="Hill Energy",
        recommendation="Build it, with a higher bill.",
        per_usd=135,
        effects=[{"name": "lighting", "score": 2}],
        dismissed=[{"code": "no_transport", "reason": "The site is on the road."}],
    )
    daily = example("river-and-village", name="Daily record")
    means = daily["site"].pop("monthly_flow_m3s")
    flows = [means[min(day // 31, 11)] for day in range(365)]
    daily["site"]["record"] = {"first_day": "2019-01-01", "flow_m3s": flows}
    return {"everything": many, "daily": daily, **{name: example(name) for name in EXAMPLES}}


def fill(given):
    """A project with something of every kind, and the token of a link to it."""
    from projects import grants, installation, issued, schemes
    from projects.drafts import new_key
    from projects.models import Project, Role, User
    from projects.presentation.editions import Edition
    from tests.released.contents import PASSWORD

    installation.prepare()
    owner = User.objects.create_user("owner", password=PASSWORD, name="सीता", language="ne")
    editor = User.objects.create_user("editor", password=PASSWORD, name="Inès", language="fr")
    project = Project.objects.create(
        name="Río Alto",
        organisation="Hill Energy",
        logo=picture(),
        criteria=[{"id": "lighting", "weight": 3}, {"id": "fish", "name": "Fishing"}],
        choice={"currency": "USD", "budget": 500_000, "view": "economic"},
        prices=[{"key": new_key(), "item": "Cement", "unit": "bag", "rate": 9, "currency": "USD"}],
    )
    project.full_clean()
    project.memberships.create(user=owner, role=Role.OWNER)
    project.memberships.create(user=editor, role=Role.EDITOR)
    row, binned = (schemes.create(project, given[name], owner) for name in ("everything", "aku"))
    schemes.create(project, given["daily"], editor)
    schemes.set_binned(binned, owner, binned=True)
    with schemes.editing(row, editor) as draft:
        draft.data["discount_rate"] = 0.08
    row.comments.create(revision=row.revision, text="Is the canal's length right?", **_by(editor))
    edition = Edition("meeting", "en")
    issued.issue(row, owner, "The committee", edition, seen=issued.state(row), key=uuid.uuid4())
    return project, grants.share(project, owner, "A donor")


def _by(user):
    return {"author": user, "author_name": str(user)}


def keep():
    from django.core.management import call_command
    from django.db import connection

    from appraisal import Scheme
    from projects.transfer import writing
    from tests.released.contents import figures, people, project_contents

    files = scheme_files()
    given = {name: Scheme.model_validate(data) for name, data in files.items()}
    project, token = fill(given)
    (FOLDER / "schemes").mkdir(parents=True)
    for name, data in files.items():
        _write(FOLDER / "schemes" / f"{name}.json", data)
    connection.cursor().execute("VACUUM INTO %s", [str(FOLDER / "headrace.sqlite3")])
    call_command("backup", FOLDER / "everything.backup")
    (FOLDER / "project.headrace").write_bytes(writing.export(project, for_owner=True))
    expected = {
        "files": {name: figures(scheme) for name, scheme in given.items()},
        "project": project_contents(project),
        "people": people(project),
        "link": token,
    }
    _write(FOLDER / "expected.json", expected)
    connection.close()


def _write(path, data):
    path.write_text(json.dumps(data, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    if FOLDER.exists():
        sys.exit(f"{FOLDER.name} is kept already, and must stay as it is. Raise the version first.")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(
            HEADRACE_DATA=scratch,
            DATABASE_URL="",
            DJANGO_SETTINGS_MODULE="projects.config.settings",
        )
        django.setup()
        keep()
