"""The record of changes to a project itself. A scheme's changes are its versions."""

import uuid
from collections import defaultdict

from django.utils.translation import gettext_lazy as _

from projects.models import Activity, Project, Role, User

SENTENCES = {
    "created": _("Created the project"),
    "settings": _("Changed the project's settings"),
    "criteria": _("Changed the criteria for effects with no price"),
    "choice": _("Changed the terms for choosing among schemes"),
    "imported": _("Imported a project file"),
    "sites": _("Imported a list of sites (%(count)s in all)"),
    "sites_undone": _("Undid the import of a list of sites"),
    "prices": _("Imported prices into the price list (%(count)s in all)"),
    "prices_undone": _("Undid an import of prices"),
    "price_added": _("Added “%(name)s” to the price list"),
    "price_changed": _("Changed “%(name)s” in the price list"),
    "price_deleted": _("Deleted “%(name)s” from the price list"),
    "invited": _("Invited %(name)s as %(role)s"),
    "uninvited": _("Withdrew the invitation for %(name)s"),
    "joined": _("Joined as %(role)s"),
    "role": _("Changed the role of %(name)s to %(role)s"),
    "removed": _("Removed %(name)s from the project"),
    "left": _("Left the project"),
    "shared": _("Made the read-only link “%(name)s”"),
    "revoked": _("Revoked the read-only link “%(name)s”"),
}


def record(project: Project, author: User | None, kind: str, **values: str | int) -> None:
    record_once(uuid.uuid4(), project, author, kind, **values)


def record_once(
    key: uuid.UUID, project: Project, author: User | None, kind: str, **values: str | int
) -> bool:
    """False if the project has a record with this key already."""
    assert kind in SENTENCES
    fields = {"kind": kind, "values": values, **Activity.by(author)}
    return Activity.objects.get_or_create(project=project, key=key, defaults=fields)[1]


def sentence(activity: Activity) -> str:
    values = defaultdict(str, activity.values)
    if values["role"] in Role.values:
        values["role"] = Role(int(values["role"])).label
    return str(SENTENCES.get(activity.kind, "")) % values
