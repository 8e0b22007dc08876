"""Bringing a project file into a project. Nothing that is here is ever overwritten.

Versions keep their keys wherever they travel, so two histories show who changed a scheme.
"""

import json
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from projects import activity, schemes
from projects.models import Activity, Membership, Project, Role, Scheme, User, Version
from projects.transfer import carried
from projects.transfer.reading import FileScheme, ProjectFile, Records

Keys = list[uuid.UUID]


@dataclass
class Summary:
    added: list[Scheme] = field(default_factory=list)
    updated: list[Scheme] = field(default_factory=list)
    # The scheme as it is here, and the copy that holds the file's changes.
    both: list[tuple[Scheme, Scheme]] = field(default_factory=list)
    newer_here: list[Scheme] = field(default_factory=list)
    same: int = 0
    records: Counter[str] = field(default_factory=Counter)
    other_settings: bool = False

    @property
    def changed(self) -> bool:
        return bool(self.added or self.updated or self.both or self.records.total())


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
        self.holder: dict[uuid.UUID, Scheme] = {}
        versions = Version.objects.filter(scheme__project=project).order_by("scheme", "number")
        for scheme_key, key in versions.values_list("scheme__key", "key"):
            if scheme_key in self.rows:
                self.history[scheme_key].append(key)
                self.holder.setdefault(key, self.rows[scheme_key])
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
        """The row that holds the file's history of this scheme, once that is stored."""
        key, last = scheme.fields["key"], _last_change(theirs)
        original = self.rows.get(key)
        if original is None and last in self.holder:
            # A copy that an import made over there, of changes that came from here.
            self.summary.same += 1
            return self.holder[last]
        while row := self.rows.get(key):
            ours = self.history[key]
            if last in ours:
                if last == _last_change(ours):
                    self.summary.same += 1
                else:
                    self.summary.newer_here.append(row)
                return row
            if _last_change(ours) in theirs:
                self._continue(row, scheme, set(ours), rename=row is not original)
                self.summary.updated.append(row)
                return row
            # The copy's key follows from where the two parted, so a later trip finds it again.
            shared = set(ours)
            key = uuid.uuid5(key, str(next(each for each in theirs if each not in shared)))
        row = Scheme.objects.create(project=self.project, **{**scheme.fields, "key": key})
        self._continue(row, scheme, set(), rename=original is not None)
        self.rows[key] = row
        if original:
            self.summary.both.append((original, row))
        else:
            self.summary.added.append(row)
        return row

    def _continue(
        self, row: Scheme, scheme: FileScheme, ours: set[uuid.UUID], rename: bool
    ) -> None:
        def versions() -> Iterator[Version]:
            for fields in scheme.versions:
                if fields["key"] not in ours:
                    yield Version(**{**fields, "draft": json.loads(fields["draft"])})
            if rename:
                yield self._renaming(row, scheme)

        own: dict[str, Any] = {name: each for name, each in scheme.fields.items() if name != "key"}
        schemes.continue_history(row, versions(), **own)
        self.history[row.key] = list(row.versions.order_by("number").values_list("key", flat=True))

    def _renaming(self, row: Scheme, scheme: FileScheme) -> Version:
        last = scheme.versions[-1]
        taken = {other.name for other in self.rows.values() if other is not row}
        parts = {"name": scheme.name[:150], "date": date_format(timezone.now(), "j M Y")}
        name = _("%(name)s (imported %(date)s)") % parts
        names = (name if number == 1 else f"{name} {number}" for number in count(1))
        return Version(
            key=_renaming_key(last["key"]),
            event=Version.Event.IMPORTED,
            draft={**json.loads(last["draft"]), "name": next(n for n in names if n not in taken)},
            figures=last["figures"],
            **Version.by(self.author),
        )


def _renaming_key(previous: uuid.UUID) -> uuid.UUID:
    return uuid.uuid5(previous, "renamed")


def _last_change(keys: Keys) -> uuid.UUID:
    """The last version that somebody made, as against the naming of a copy by an import."""
    return keys[-2] if len(keys) > 1 and keys[-1] == _renaming_key(keys[-2]) else keys[-1]
