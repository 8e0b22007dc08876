"""Links that let their holder in."""

from django.db import models

from projects.models.people import Role, User
from projects.models.project import Project
from projects.models.scheme import Scheme
from projects.models.tokens import TokenHolder


class Ticket(TokenHolder):
    """A link that works once. An invitation has a project and a role; a reset has a user."""

    class Purpose(models.TextChoices):
        SETUP = "setup"
        INVITE = "invite"
        RESET = "reset"

    purpose = models.CharField(max_length=10, choices=Purpose)
    label = models.CharField(max_length=254, blank=True)
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="invitations")
    role = models.PositiveSmallIntegerField(choices=Role, null=True)
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    issuer = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")

    def __str__(self) -> str:
        return self.purpose


class ShareLink(TokenHolder):
    """A read-only link to a project or, if it has one, to a scheme. Revoking it deletes it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="links")
    scheme = models.ForeignKey(Scheme, models.CASCADE, null=True, related_name="links")
    label = models.CharField(max_length=200, blank=True)
    issuer = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return self.label
