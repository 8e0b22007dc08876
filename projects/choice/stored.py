"""A project's candidates and terms, read and saved."""

from collections.abc import Callable

from django.db import transaction

from appraisal.choice.ranking import Profile
from projects import schemes
from projects.choice import terms
from projects.choice.plan import Candidate, Plan
from projects.choice.terms import Terms
from projects.listing.folding import natural
from projects.models import Project, User
from projects.records import activity


def saved_plan(project: Project) -> Plan:
    """Schemes go by name, so ties fall the same way in any copy of the project. Those in the bin
    are left out, since a link holder may not learn even their names."""
    rows = project.schemes.filter(deleted=None)
    schemes.refresh_headlines(rows)
    stored = rows.values_list("key", "name", "status", "profile", "pk", "outcome")
    found = [
        Candidate(key, name, status, Profile.from_dict(profile), pk, outcome == "doubtful")
        for key, name, status, profile, pk, outcome in stored
    ]
    found.sort(key=lambda each: (natural(each.name), each.key))
    return Plan(found, terms.read(project.choice))


def change(project: Project, author: User | None, edit: Callable[[Terms], Terms]) -> None:
    """Apply `edit` to the terms as they are now, under a lock. It may raise, to save nothing."""
    with transaction.atomic():
        project.refresh_from_db(from_queryset=Project.objects.select_for_update())
        before = terms.read(project.choice)
        after = edit(before)
        if after != before:
            terms.validate(after.stored())
            project.choice = after.stored()
            project.save(update_fields=["choice"])
            activity.record(project, author, "choice")
