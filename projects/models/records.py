"""What is kept about a project and its schemes besides their inputs."""

from django.db import models

from projects.models.people import Signed
from projects.models.project import Project
from projects.models.scheme import Scheme


class Comment(Signed):
    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="comments")
    revision = models.PositiveIntegerField(help_text="Of the scheme, when this was written.")
    text = models.TextField(max_length=5000)
    removed = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scheme", "key"], name="one_comment_a_key")]

    def __str__(self) -> str:
        return self.text[:60]


class IssuedReport(Signed):
    """A PDF exactly as it was handed out, with what it was made from."""

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="reports")
    revision = models.PositiveIntegerField()
    recipient = models.CharField(max_length=200, blank=True)
    kind = models.CharField(max_length=10, default="full")
    language = models.CharField(max_length=10, default="en")
    scenario = models.CharField(max_length=200, blank=True, help_text="Its name, if it is of one.")
    program_version = models.CharField(max_length=40)
    inputs = models.JSONField(help_text="The scheme file.")
    figures = models.JSONField()
    pdf = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scheme", "key"], name="one_report_a_key")]

    def __str__(self) -> str:
        return f"{self.scheme} {self.created:%Y-%m-%d}"


class Activity(Signed):
    """A change to a project itself: its settings, its members or its links."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="activities")
    kind = models.CharField(max_length=30)
    values = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.kind
