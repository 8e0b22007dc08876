"""What has happened in a project, newest first: versions, comments, issued reports and activity."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from projects.models import Activity, Comment, IssuedReport, Project, Version
from projects.records import activity

Event = Version.Event
EVENTS = {
    Event.CREATED.value: gettext_lazy("Created the scheme"),
    Event.EDITED.value: gettext_lazy("Edited the scheme"),
    Event.RESTORED.value: gettext_lazy("Restored an earlier version"),
    Event.IMPORTED.value: gettext_lazy("Brought it in from a project file"),
    Event.BINNED.value: gettext_lazy("Moved it to the bin"),
    Event.RECOVERED.value: gettext_lazy("Brought it back from the bin"),
}
# Only owners see the invitations and links themselves, so only they are told of them.
FOR_OWNERS = ("invited", "uninvited", "shared", "revoked")
_OF_SCHEME = ("created", "author_name", "scheme__name", "scheme__deleted")

Record = Version | Comment | IssuedReport | Activity


@dataclass(frozen=True)
class Change:
    """`url` is empty where there is nothing to open, as for a scheme in the bin."""

    when: datetime
    who: str
    what: str
    scheme: str = ""
    url: str = ""


def recent(project: Project, limit: int, *, for_owner: bool = False) -> list[Change]:
    """For members only: it quotes comments and names people."""
    return Feed(project, for_owner=for_owner)[:limit]


class Feed:
    """All of a project's changes. A slice of them takes at most five queries."""

    def __init__(self, project: Project, *, for_owner: bool = False) -> None:
        self._project, self._hidden = project, () if for_owner else FOR_OWNERS

    def __len__(self) -> int:
        return sum(source.count() for source in self._sources())

    def __getitem__(self, part: slice) -> list[Change]:
        sources = self._sources(part.stop)
        newest = (source.order_by("-created", "-pk")[: part.stop] for source in sources)
        merged = [record for source in newest for record in source]
        records = sorted(merged, key=lambda record: record.created, reverse=True)[part]
        starts = _run_starts([each.pk for each in records if isinstance(each, Version)])
        return [_change(record, starts) for record in records]

    def _sources(self, most: int | None = None) -> tuple[QuerySet[Any], ...]:
        project = self._project
        comments = Comment.objects.filter(scheme__project=project, removed=None)
        reports = IssuedReport.objects.filter(scheme__project=project)
        # Each scheme's last save is a line, so the newest lines come from the schemes saved last,
        # and the histories of the others need not be searched.
        saved_last = project.schemes.order_by("-updated", "-pk")[:most]
        versions = Version.objects.filter(scheme__in=saved_last)
        run_ends = versions.exclude(_same_run(1), event=Event.EDITED)
        return (
            reports.select_related("scheme").only(*_OF_SCHEME, "recipient"),
            comments.select_related("scheme").only(*_OF_SCHEME, "text"),
            run_ends.select_related("scheme").only(*_OF_SCHEME, "event", "number"),
            project.activities.exclude(kind__in=self._hidden),
        )


def _same_run(step: int) -> Exists:
    """The scheme's next version, or with -1 its previous one, is an edit by the same person."""
    neighbour = Version.objects.filter(
        scheme=OuterRef("scheme"),
        number=OuterRef("number") + step,
        event=Event.EDITED,
        author_name=OuterRef("author_name"),
    )
    return Exists(neighbour)


def _run_starts(last_edits: list[int]) -> dict[int, int]:
    """The number of the version that began each run, by the id of the one that ended it."""
    earlier = Version.objects.filter(scheme=OuterRef("scheme"), number__lte=OuterRef("number"))
    start = Subquery(earlier.exclude(_same_run(-1)).order_by("-number").values("number")[:1])
    ends = Version.objects.filter(pk__in=last_edits).annotate(start=start)
    return dict(ends.values_list("pk", "start"))


def _change(record: Record, starts: dict[int, int]) -> Change:
    if isinstance(record, Activity):
        return Change(record.created, record.author_name, activity.sentence(record))
    if isinstance(record, Version):
        what = _version_sentence(record, record.number - starts[record.pk] + 1)
        route, place = "history", f"?version={record.number}#version-{record.number}"
    elif isinstance(record, Comment):
        excerpt = Truncator(" ".join(record.text.split())).chars(100)
        what = _("Commented: “%(text)s”") % {"text": excerpt}
        route, place = "comments", f"?comment={record.pk}#comment-{record.pk}"
    else:
        sentence = _("Issued the report to %(name)s") % {"name": record.recipient}
        what = sentence if record.recipient else _("Issued the report")
        route, place = "report", "#issued"
    url = "" if record.scheme.deleted else reverse(route, args=[record.scheme_id]) + place
    return Change(record.created, record.author_name, what, record.scheme.name, url)


def _version_sentence(version: Version, run: int) -> str:
    if version.event != Event.EDITED:
        return str(EVENTS.get(version.event, ""))
    return ngettext("Made %(count)s edit", "Made %(count)s edits", run) % {"count": run}
