import pytest
from hypothesis import settings

from appraisal import Scheme
from projects import schemes
from projects.models import Membership, Project, Role, User
from tests.data import sixty_kw

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture
def project(db):
    return Project.objects.create(name="Hill district")


@pytest.fixture
def people(project):
    """The project's owner, editor and viewer, and an outsider, by those names."""
    found = {}
    for name in ("owner", "editor", "viewer", "outsider"):
        found[name] = User.objects.create_user(name)
        if name != "outsider":
            Membership.objects.create(project=project, user=found[name], role=Role[name.upper()])
    return found


@pytest.fixture
def as_(people, client):
    """`as_("editor")` is the test client, signed in as that person."""

    def sign_in(name):
        client.force_login(people[name], "django.contrib.auth.backends.ModelBackend")
        return client

    return sign_in


@pytest.fixture
def row(project, people):
    """The 60 kW scheme, stored in the project."""
    return schemes.create(project, Scheme.model_validate(sixty_kw()), people["owner"])
