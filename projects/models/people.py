import unicodedata
import uuid
from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.models.project import Project


def _folded(username: str) -> str:
    return unicodedata.normalize("NFKC", username).casefold()


class User(AbstractUser):
    # Many names do not split into a first and a last.
    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    name = models.CharField(_("Full name"), max_length=150, blank=True)
    # Empty until chosen. It has no `choices`, so that a new language needs no migration.
    language = models.CharField(max_length=15, blank=True)

    def __str__(self) -> str:
        return self.name or self.username

    def get_full_name(self) -> str:
        return str(self)

    def get_short_name(self) -> str:
        return str(self)

    @classmethod
    def named(cls, username: str) -> "User | None":
        """Whatever the letter case. Compared here, since SQLite knows the case of A to Z only."""
        names = cls.objects.order_by("pk").values_list("username", flat=True)
        alike = [name for name in names if _folded(name) == _folded(username)]
        if not alike:
            return None
        return cls.objects.get(username=username if username in alike else alike[0])


class Role(models.IntegerChoices):
    """Each may do all that the one before it may."""

    VIEWER = 1, _("Viewer")
    EDITOR = 2, _("Editor")
    OWNER = 3, _("Owner")


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.PositiveSmallIntegerField(choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role")]

    def __str__(self) -> str:
        return f"{self.user} in {self.project}"


class Signed(models.Model):
    """Something that a person did at one moment.

    Its key and its author's name travel with it to installations that lack the account.
    """

    key = models.UUIDField(default=uuid.uuid4, editable=False)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    author_name = models.CharField(max_length=150, blank=True)
    created = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        abstract = True

    @staticmethod
    def by(author: User | None) -> dict[str, Any]:
        return {"author": author, "author_name": str(author or "")}
