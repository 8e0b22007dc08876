"""Bringing a project file into a project. Every version from either side is kept.

Versions keep their keys wherever they travel, so two histories show who changed a scheme. Where
both did, the file's versions are added and then one more, which says how things stand. Whoever
has that one has all that went into it, so nothing is combined or reported twice.
"""

import json
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import Model, QuerySet

from projects import schemes
from projects.drafts import Draft
from projects.models import Activity, Membership, Project, Role, Scheme, User, Version
from projects.presentation.differences import Difference, differences, spelled_out
from projects.records import activity
from projects.transfer import carried, combining
from projects.transfer.checking import Fields
from projects.transfer.reading import FileScheme, ProjectFile, Records

Keys = list[uuid.UUID]


@dataclass(frozen=True)
class Clashed:
    """`number` is of the version that holds the file's state. `differences` lead to it."""

    row: Scheme
    why: str
    number: int
    differences: list[Difference]


@dataclass
class Summary:
    added: list[Scheme] = field(default_factory=list)
    updated: list[Scheme] = field(default_factory=list)
    recovered: list[Scheme] = field(default_factory=list)
    combined: list[Scheme] = field(default_factory=list)
    clashed: list[Clashed] = field(default_factory=list)
    # Deleted on one side and changed on the other.
    left_in_bin: list[Scheme] = field(default_factory=list)
    not_deleted: list[Scheme] = field(default_factory=list)
    newer_here: list[Scheme] = field(default_factory=list)
    same: int = 0
    records: Counter[str] = field(default_factory=Counter)
    other_settings: bool = False

    @property
    def changed(self) -> bool:
        both = self.combined or self.clashed or self.left_in_bin or self.not_deleted
        return bool(self.added or self.updated or self.recovered or both or self.records.total())


def related(file: ProjectFile, projects: QuerySet[Project]) -> list[Project]:
    """Those of `projects` that the file came from, or has been to."""
    keys = {file.fields["key"], *(each.fields["key"] for each in file.schemes)}
    keys.update(fields["key"] for _, fields in file.records)
    found = {pk for pk, key in projects.values_list("pk", "key") if key in keys}
    for model in (Scheme, Activity):
        rows = model.objects.filter(project__in=projects).values_list("project", "key")
        found.update(pk for pk, key in rows if key in keys)
    return list(projects.filter(pk__in=found).order_by("pk"))


def create(file: ProjectFile, owner: User, mark: uuid.UUID | None = None) -> Project:
    """`mark` becomes the key of the activity that records the import."""
    with transaction.atomic():
        fields = dict(file.fields)
        project, new = Project.objects.get_or_create(key=fields.pop("key"), defaults=fields)
        if not new:
            # Knowing a project's key gives no right to it.
            project = Project.objects.create(**fields)
        Membership.objects.create(project=project, user=owner, role=Role.OWNER)
        _Merge(project, owner).run(file)
        signed = Activity.by(owner)
        project.activities.create(key=mark or uuid.uuid4(), kind="imported", **signed)
    return project


def merge(file: ProjectFile, project: Project, author: User | None) -> Summary:
    with transaction.atomic():
        # Merges into one project take turns.
        Project.objects.select_for_update(no_key=True).get(pk=project.pk)
        summary = _Merge(project, author).run(file)
        if summary.changed:
            activity.record(project, author, "imported")
    settings = file.fields.keys() - {"key", "created"}
    summary.other_settings = any(file.fields[n] != getattr(project, n) for n in settings)
    return summary


class _Merge:
    def __init__(self, project: Project, author: User | None) -> None:
        self.project, self.author, self.summary = project, author, Summary()
        rows = project.schemes.select_for_update(no_key=True).defer("inputs").order_by("pk")
        self.rows = {row.key: row for row in rows}
        # Each scheme's versions in order, as they stood before the merge.
        self.history: dict[uuid.UUID, Keys] = defaultdict(list)
        versions = Version.objects.filter(scheme__project=project).order_by("scheme", "number")
        for scheme_key, key in versions.values_list("scheme__key", "key"):
            self.history[scheme_key].append(key)
        self.known: set[tuple[type[Model], uuid.UUID]] = set()
        for models, path in (
            (carried.OF_PROJECT, "project"),
            (carried.OF_SCHEME, "scheme__project"),
        ):
            for model in models:
                keys = model._default_manager.filter(**{path: project}).values_list("key")
                self.known.update((model, key) for (key,) in keys)

    def run(self, file: ProjectFile) -> Summary:
        for scheme in file.schemes:
            self._bring(scheme)
        self._add_once(file.records, project=self.project)
        return self.summary

    def _bring(self, scheme: FileScheme) -> None:
        theirs = [version["key"] for version in scheme.versions]
        row = self._settle(scheme, theirs)
        if scheme.records:
            numbers = dict(row.versions.values_list("key", "number"))
            renumbered = [
                (
                    model,
                    {**each, "revision": numbers.get(theirs[each["revision"] - 1], row.revision)},
                )
                for model, each in scheme.records
            ]
            self._add_once(renumbered, scheme=row)

    def _add_once(self, records: Records, **parent: Model) -> None:
        for model, fields in records:
            if (model, fields["key"]) not in self.known:
                model._default_manager.create(**fields, **parent)
                if not fields.get("removed"):
                    self.summary.records[carried.name_of(model)] += 1

    def _settle(self, scheme: FileScheme, theirs: Keys) -> Scheme:
        """The scheme's row, once the file's history of it is stored."""
        row = self.rows.get(scheme.fields["key"])
        ours = set(self.history[scheme.fields["key"]])
        if row is None:
            row = Scheme.objects.create(project=self.project, **scheme.fields)
            self._follow(row, scheme)
            self.summary.added.append(row)
        elif ours == set(theirs):
            self.summary.same += 1
        elif ours > set(theirs):
            self.summary.newer_here.append(row)
        elif ours < set(theirs):
            back = row.deleted and not scheme.fields["deleted"]
            self._follow(row, scheme)
            (self.summary.recovered if back else self.summary.updated).append(row)
        else:
            self._join(row, scheme)
        return row

    def _follow(self, row: Scheme, scheme: FileScheme) -> None:
        own = {name: each for name, each in scheme.fields.items() if name != "key"}
        schemes.continue_history(row, self._versions(row, scheme), **own)

    def _join(self, row: Scheme, scheme: FileScheme) -> None:
        """Both sides have changed it. Whether it is in the bin stays as it is here."""
        last = scheme.versions[-1]
        ours, theirs, why = schemes.draft(row), _draft(last), ""
        try:
            result = combining.combined(_bases(self.history[row.key], scheme), ours, theirs)
        except combining.Clash as clash:
            result, why = ours, str(clash)
        same_bin = bool(row.deleted) == bool(scheme.fields["deleted"])
        # Two sides that agree need no new version, or files that cross would never settle.
        agreed = ours == theirs and same_bin
        schemes.continue_history(row, self._versions(row, scheme, None if agreed else result))
        if why:
            lines = differences(spelled_out(ours), spelled_out(theirs), self.project.numbers)
            number = row.versions.get(key=last["key"]).number
            self.summary.clashed.append(Clashed(row, why, number, lines))
        if not same_bin:
            (self.summary.left_in_bin if row.deleted else self.summary.not_deleted).append(row)
        elif not why:
            self.summary.combined.append(row)

    def _versions(
        self, row: Scheme, scheme: FileScheme, closing: Draft | None = None
    ) -> Iterator[Version]:
        """Those of the file's that are new here, ending on `closing` or else the file's state."""
        ours, last = set(self.history[row.key]), scheme.versions[-1]
        new = [fields for fields in scheme.versions if fields["key"] not in ours]
        for fields in new:
            yield Version(**{**fields, "draft": _draft(fields).data})
        # After files have crossed, the file's last version may be one that is here already.
        if closing or _draft(new[-1]) != _draft(last):
            draft, signed = closing or _draft(last), Version.by(self.author)
            yield Version(event=Version.Event.IMPORTED, draft=draft.data, figures={}, **signed)


def _draft(version: Fields) -> Draft:
    return Draft(json.loads(version["draft"]))


def _bases(ours: Keys, scheme: FileScheme) -> list[Draft]:
    """The last shared version by each side's order, which is usually the same one."""
    theirs = {version["key"]: version for version in scheme.versions}
    shared = theirs.keys() & ours
    last = {key for side in (ours, theirs) for key in [k for k in side if k in shared][-1:]}
    return [_draft(theirs[key]) for key in sorted(last)]
