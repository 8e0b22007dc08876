"""What users would find in their files and their database, as plain values to compare.

When a name in the code changes, change how a value is read here, but not its key.
"""

import hashlib

from appraisal import appraise, simulate
from appraisal.scenarios import appraise_scenario
from appraisal.scheme.file import as_data
from projects import schemes
from projects.drafts import Draft

PASSWORD = "falling water 60"


def figures(scheme):
    """Warnings are left out, since a later release may have more to say."""
    results = appraise(scheme).to_dict()
    del results["warnings"]
    cases = {each.name: appraise_scenario(scheme, each).project.npv for each in scheme.scenarios}
    found = {"results": results, "scenarios": cases}
    return found | ({"risk": simulate(scheme, 200).to_dict()} if scheme.risk else {})


def project_contents(project):
    return {
        "name": project.name,
        "organisation": project.organisation,
        "logo": _digest(project.logo),
        "number_format": project.number_format,
        "criteria": project.criteria,
        "choice": project.choice,
        "prices": project.prices,
        "schemes": {row.name: _scheme_contents(row) for row in project.schemes.all()},
    }


def people(project):
    members = project.memberships.order_by("user__username")
    return [[each.user.username, each.user.name, each.user.language, each.role] for each in members]


def _scheme_contents(row):
    scheme = schemes.load(row)
    return {
        "binned": row.deleted is not None,
        "inputs": as_data(scheme),
        "figures": figures(scheme),
        "versions": [
            [each.author_name, each.event, appraise(Draft(each.draft).scheme()).project.npv]
            for each in row.versions.order_by("number")
        ],
        "comments": [[each.author_name, each.text] for each in row.comments.order_by("created")],
        "reports": [
            [each.recipient, each.kind, each.language, _digest(each.pdf)]
            for each in row.reports.order_by("created")
        ],
    }


def _digest(content):
    return hashlib.sha256(bytes(content)).hexdigest()
