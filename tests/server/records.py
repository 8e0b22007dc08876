"""Fills or inspects the database of a server under test, from a process of its own.

python -m tests.server.records seed EXAMPLE PEOPLE SCHEMES
python -m tests.server.records audit
"""

import json
import os
import sys
from collections import defaultdict

import django

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "projects.config.settings"
    django.setup()

from django.contrib.auth.hashers import make_password

import appraisal
from projects import headlines, installation, schemes
from projects.drafts import KEY
from projects.models import Membership, Project, Role, Scheme, User
from tests.data import example
from tests.server.users import PASSWORD


def seed(name, people, count):
    installation.prepare()
    project, password = Project.objects.create(name="Hill district"), make_password(PASSWORD)
    names = [f"officer{number}" for number in range(int(people))]
    for username in names:
        user = User.objects.create(username=username, password=password)
        Membership.objects.create(project=project, user=user, role=Role.EDITOR)
    scheme = appraisal.Scheme.model_validate(example(name))
    rows = [schemes.create(project, scheme, None).pk for _ in range(int(count))]
    return {"project": project.pk, "people": names, "schemes": rows}


def audit():
    return {row.pk: _audit(row) for row in Scheme.objects.all()}


def _audit(row):
    draft, versions = schemes.draft(row), list(row.versions.order_by("number"))
    # Through JSON, as the stored yearly rows have been.
    fresh = json.loads(json.dumps(headlines.columns(appraisal.appraise(draft.scheme()))))
    del fresh["calculated_by"]
    history = defaultdict(set)
    for version in versions:
        for item in version.draft["capital"]:
            history[item[KEY]].add(item.get("amount"))
    checks = {
        "versions are missing": [each.number for each in versions] == [*range(1, row.revision + 1)],
        "the rows differ from the last version": _filled(draft.data) == _filled(versions[-1].draft),
        "the figures differ from the rows": all(getattr(row, k) == fresh[k] for k in fresh),
        "the figures differ from the last version": all(
            versions[-1].figures[name] == getattr(row, name) for name in headlines.FIGURES
        ),
    }
    return {
        "faults": [fault for fault, sound in checks.items() if not sound],
        "revision": row.revision,
        "capital": row.capital,
        "amounts": {item[KEY]: item.get("amount") for item in draft.entries("capital")},
        "history": {key: list(amounts) for key, amounts in history.items()},
    }


def _filled(data):
    return {key: value for key, value in data.items() if value != []}


if __name__ == "__main__":
    print(json.dumps({"seed": seed, "audit": audit}[sys.argv[1]](*sys.argv[2:])))
