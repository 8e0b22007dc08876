"""Every route, as everyone. A new route fails here until it has a decorator and a rule."""

from contextlib import contextmanager
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from appraisal import Scheme
from projects import schemes
from projects.access import rule_of
from projects.drafts import KEY
from projects.exports import pdf
from projects.models import Comment, IssuedReport, Project, Role, ShareLink, Ticket, User
from tests.data import example, sixty_kw
from tests.routes import rules
from tests.routes.rules import RULES

LEVELS = {
    "anonymous": rules.ANYONE,
    "outsider": rules.SIGNED_IN,
    "viewer": rules.VIEWER,
    "editor": rules.EDITOR,
    "owner": rules.OWNER,
}


def _routes(patterns, prefix="", arguments=()):
    for each in patterns:
        own = (*arguments, *each.pattern.converters)
        if isinstance(each, URLResolver):
            inside = f"{each.namespace}:" if each.namespace else prefix
            yield from _routes(each.url_patterns, inside, own)
        else:
            yield f"{prefix}{each.name}", each.callback, own


ROUTES = list(_routes(get_resolver().url_patterns))
ARGUMENTS = {name: arguments for name, _view, arguments in ROUTES}
OWN = [name for name in ARGUMENTS if ":" not in name]


# Where an argument means something else than it does on most routes.
KINDS = {"supply": "diesel", "economy": "land", "design": "backup"}
KEYS = {
    "supply": "alternatives",
    "grant": "finance.grants",
    "loan": "finance.loans",
    "scenario": "scenarios",
}
# These have nothing to show here: there are accounts already, and nothing has been imported.
EMPTY = ("setup", "import-undo", "sites-undo", "prices-undo")


@pytest.fixture
def row(project, people):
    """A scheme that uses every tab."""
    scheme = Scheme.model_validate(example("village-cooperative"))
    return schemes.create(project, scheme, people["owner"])


@pytest.fixture
def address(project, people, row, monkeypatch):
    """`address(name, **others)` leads to things that exist, so that a refusal is for access."""
    monkeypatch.setattr(pdf, "render", lambda document: b"%PDF")
    Project.objects.filter(pk=project.pk).update(logo=b"A logo")
    invitation = {"project": project, "role": Role.VIEWER, "issuer": people["owner"]}
    invitation["expires"] = timezone.now() + timedelta(days=1)
    tokens = {
        "invitation": Ticket.issue(purpose="invite", **invitation),
        "reset-password": Ticket.issue(purpose="reset", user=people["outsider"]),
    }
    ShareLink.issue(project=project)
    report = IssuedReport.objects.create(
        scheme=row, revision=1, inputs=sixty_kw(), figures=row.versions.get().figures, pdf=b"%PDF"
    )
    values = {
        "project_id": project.pk,
        "scheme_id": row.pk,
        "user_id": people["viewer"].pk,
        "ticket_id": project.invitations.get().pk,
        "link_id": project.links.get().pk,
        "comment_id": Comment.objects.create(scheme=row, revision=1, author=people["editor"]).pk,
        "report_id": report.pk,
        "number": 1,
        "section": "capital",
    }
    draft = schemes.draft(row)

    def of(name, **others):
        area = name.removeprefix("shared:").split("-")[0]
        key = draft.entries(KEYS.get(area, "capital"))[0][KEY]
        known = {**values, "token": tokens.get(name, "none"), "key": key, "kind": KINDS.get(area)}
        known |= others
        return reverse(name, kwargs={each: known[each] for each in ARGUMENTS[name]})

    return of


@contextmanager
def undone():
    """It yields the statements that changed the database, and then takes them back."""
    writes = []
    with transaction.atomic():
        with CaptureQueriesContext(connection) as queries:
            yield writes
        statements = (query["sql"] for query in queries)
        writes += [sql for sql in statements if sql.startswith(("INSERT", "UPDATE", "DELETE"))]
        transaction.set_rollback(True)


def ask(user, method, path):
    client = Client()
    with transaction.atomic():
        if user:
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        with undone() as writes:
            data = {"revision": 1} if method == "post" else None
            response = getattr(client, method)(path, data)
    to_sign_in = response.get("Location", "").startswith(reverse("sign-in") + "?next=")
    return "sign in" if to_sign_in else response.status_code, writes


def refusal(who, needed):
    if who == "anonymous":
        return "sign in"
    return 404 if who == "outsider" or needed == rules.ADMINISTRATOR else 403


def test_every_route_has_a_decorator_and_a_rule():
    assert [name for name, view, _arguments in ROUTES if not rule_of(view)] == []
    assert sorted(OWN) == sorted(RULES)
    assert len(ARGUMENTS) == len(ROUTES), "two routes share a name"
    shared = {name.removeprefix("shared:") for name in ARGUMENTS if ":" in name}
    assert shared == {name for name, rule in RULES.items() if rule.by_link}


@pytest.mark.parametrize("who", LEVELS)
def test_each_role_gets_what_its_rule_says_and_no_more(who, people, address):
    faults = []
    for name in OWN:
        for method in ("get", "post"):
            needed = getattr(RULES[name], method)
            status, writes = ask(people.get(who), method, address(name))
            if LEVELS[who] < needed:
                right = status == refusal(who, needed) and not writes
            elif name in EMPTY:
                right = status == 404
            else:
                right = status in (200, 302, 400, 405) and not (method == "get" and writes)
            if not right:
                faults.append((name, method, status, writes[:1]))
    assert faults == []


def test_an_administrator_has_the_accounts_but_nobody_elses_project(address):
    administrator = User.objects.create_superuser("administrator")
    for name, rule in RULES.items():
        if rule.get >= rules.VIEWER:
            status, _writes = ask(administrator, "get", address(name))
            assert (status == 404) == (rule.get != rules.ADMINISTRATOR), name


@pytest.mark.parametrize("whole_project", [True, False])
def test_a_link_holder_reads_what_the_link_covers_and_writes_nothing(
    whole_project, project, row, address
):
    token = ShareLink.issue(project=project, scheme=None if whole_project else row)
    scheme = Scheme.model_validate(sixty_kw())
    sibling = schemes.create(project, scheme, None)
    stranger = schemes.create(Project.objects.create(name="Other"), scheme, None)
    for name, rule in RULES.items():
        if not rule.by_link:
            inside = address(name).removeprefix(f"/projects/{project.pk}")
            if inside != "/":
                for method in ("get", "post"):
                    assert ask(None, method, f"/shared/{token}{inside}") == (404, []), name
            continue

        def get(name=name, **others):
            return ask(None, "get", address(f"shared:{name}", **{"token": token, **others}))

        if "scheme_id" in ARGUMENTS[name]:
            assert get() == (200, []), name
            assert get(scheme_id=stranger.pk) == (404, []), name
            assert whole_project or get(scheme_id=sibling.pk) == (404, []), name
        else:
            for_one_scheme = 302 if name == "dashboard" else 404
            assert get() == (200 if whole_project else for_one_scheme, []), name
        assert get(token=token[:-1]) == (404, []), name
        assert ask(None, "post", address(f"shared:{name}", token=token)) == (403, []), name
