"""What a project file carries. A test fails for any model field that is not named here.

A carried field is checked on import by its own type, length, choices and validators. Give a new
one a default, which older files then take.
"""

from django.db.models import Model

from projects import headlines
from projects.models import (
    Activity,
    Comment,
    CostItem,
    IssuedReport,
    Membership,
    Project,
    Scenario,
    Scheme,
    ShareLink,
    Ticket,
    User,
    Version,
)

FORMAT = 1
KIND = "project"
EXTENSION = "headrace"

MAX_BYTES = 60 * 1024**2
MAX_UNPACKED_BYTES = 200 * 1024**2
MAX_RECORD_BYTES = 20 * 1024**2
MAX_RECORDS = 100_000
MAX_SCHEMES = 5_000

_SIGNED = ("key", "author_name", "created")
_SETTINGS = ("number_format", "criteria", "choice", "prices", "organisation", "logo")
_REPORT = ("revision", "recipient", "program_version", "inputs", "figures", "pdf")
CARRIED: dict[type[Model], tuple[str, ...]] = {
    Project: ("key", "name", "description", "created", *_SETTINGS),
    Activity: (*_SIGNED, "kind", "values"),
    Scheme: ("key", "deleted"),
    Version: (*_SIGNED, "number", "parent", "event", "draft", "figures"),
    Comment: (*_SIGNED, "revision", "text", "removed"),
    IssuedReport: (*_SIGNED, *_REPORT, "kind", "language", "scenario"),
}
# Signed records, which a merge adds once each. They point to a `project` or a `scheme`.
OF_PROJECT: tuple[type[Model], ...] = (Activity,)
OF_SCHEME: tuple[type[Model], ...] = (Comment, IssuedReport)

# These say nothing in another database. The order of the lines tells what belongs to what.
LOCAL_FIELDS = ("id", "project", "scheme", "author")
# These follow from a scheme's last version.
DERIVED_FIELDS: dict[type[Model], tuple[str, ...]] = {
    Scheme: (
        *("inputs", "revision", "updated", "name", "place", "status", "capacity_kw"),
        *("households", "discount_rate", "outcome", "profile", "calculated_by"),
        *headlines.FIGURES,
    )
}
DERIVED_MODELS = (CostItem, Scenario)
# A file must never name an account or let anybody in.
PRIVATE_MODELS = (User, Membership, ShareLink, Ticket)


def name_of(model: type[Model]) -> str:
    return str(model._meta.model_name)
