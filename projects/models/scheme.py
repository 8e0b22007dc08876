"""A stored scheme. Only `projects.schemes` reads or writes its inputs.

Inputs are JSON in the keys of the scheme file, checked by `appraisal.Scheme` on every save, so
each key and bound is defined once.
"""

import uuid

from django.db import models
from django.utils import timezone

from projects.models.people import Signed
from projects.models.project import Project


class Scheme(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="schemes")
    key = models.UUIDField(default=uuid.uuid4, editable=False)
    inputs = models.JSONField(default=dict)
    revision = models.PositiveIntegerField(default=0)
    updated = models.DateTimeField(default=timezone.now)
    deleted = models.DateTimeField(null=True, blank=True)

    # Copies and results, so that a dashboard need not appraise: see `projects.headlines`.
    name = models.CharField(max_length=200)
    place = models.CharField(max_length=200, blank=True)
    status = models.CharField(max_length=20)
    currency = models.CharField(max_length=3)
    capacity_kw = models.FloatField(default=0)
    households = models.PositiveIntegerField(null=True)
    discount_rate = models.FloatField(default=0)
    capital = models.FloatField(default=0)
    unit_cost = models.FloatField(null=True)
    npv = models.FloatField(null=True)
    irr = models.FloatField(null=True)
    payback = models.FloatField(null=True)
    outcome = models.CharField(max_length=10)
    profile = models.JSONField(default=dict)
    calculated_by = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="one_scheme_a_key")]

    def __str__(self) -> str:
        return self.name

    def comment_count(self) -> int:
        return self.comments.filter(removed=None).count()


class ListEntry(models.Model):
    """One entry of one of a scheme's lists. Its key stays with it through edits and moves."""

    key = models.CharField(max_length=32)
    section = models.CharField(max_length=60)
    position = models.PositiveIntegerField()
    inputs = models.JSONField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self.inputs["name"])


class CostItem(ListEntry):
    """A capital item, a running cost or an income, as its `section` says."""

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="items")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["scheme", "section", "key"], name="one_item_a_key")
        ]


class Scenario(ListEntry):
    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="scenarios")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["scheme", "section", "key"], name="one_scenario_a_key")
        ]


class Version(Signed):
    """A scheme as it stood after one change."""

    class Event(models.TextChoices):
        CREATED = "created"
        EDITED = "edited"
        RESTORED = "restored"
        IMPORTED = "imported"
        BINNED = "binned"
        RECOVERED = "recovered"

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    event = models.CharField(max_length=10, choices=Event)
    # The key of the version it was made from. After a merge, that may not be the one before it.
    parent = models.UUIDField(null=True, blank=True)
    draft = models.JSONField()
    figures = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scheme", "number"], name="one_version")]

    def __str__(self) -> str:
        return f"{self.scheme} {self.number}"
