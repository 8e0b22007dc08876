"""Every results page of a scheme that uses everything, and its PDF."""

import sys
from functools import partial

from django.conf import settings
from django.test import Client
from django.urls import reverse

from scripts.benchmark_dashboard import scratch_database
from scripts.speed import samples
from scripts.speed.measuring import best, ms, seconds, table

PAGES = {
    "summary": "Summary",
    "costs": "Costs",
    "energy": "Energy and income",
    "river": "The river",
    "village": "The village",
    "design": "Design choices",
    "funding": "Who pays",
    "remedies": "What would make it work",
    "viewpoints": "Owner, lender and government",
    "statements": "Accounts",
    "compare": "Other supplies",
    "economy": "Community and country",
    "effects": "Effects with no price",
    "scenarios": "Scenarios",
    "risk": "How sure is it?",
    "sensitivity": "What matters most",
    "register": "Risk register",
    "report": "Report",
    "report-pdf": "The PDF",
}


def store_scheme(client: Client) -> int:
    """Sign the client in as the owner of a new scheme, and give its id."""
    # Models can be imported only once Django is set up.
    from projects import schemes
    from projects.models import Membership, Project, Role, User

    settings.ALLOWED_HOSTS = ["testserver"]
    user, project = User.objects.create_user("officer"), Project.objects.create(name="Valley")
    Membership.objects.create(project=project, user=user, role=Role.OWNER)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return schemes.create(project, samples.everything(), user).pk


def fetch(client: Client, address: str) -> None:
    status = client.get(address, secure=True).status_code
    if status != 200:
        sys.exit(f"{address} answered {status}.")


def report() -> str:
    with scratch_database():
        client = Client(headers={"Accept-Encoding": "gzip"})
        scheme = store_scheme(client)
        jobs = [partial(fetch, client, reverse(name, args=[scheme])) for name in PAGES]
        first = [seconds(job) for job in jobs]
        later = best(jobs, 5)
    rows = zip(PAGES.values(), map(ms, first), map(ms, later), strict=True)
    return table(["Page", "First request", "Later requests"], rows)
