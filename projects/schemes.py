"""The only place where rows become an `appraisal.Scheme`, and back."""

import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

import appraisal
from appraisal.scheme.scheme import ITEM_LISTS
from projects import headlines, recommending
from projects.drafts import KEY, Draft
from projects.models import CostItem, Project, Scenario, Scheme, User, Version

Event = Version.Event
_TABLES: dict[type[CostItem | Scenario], tuple[str, ...]] = {
    CostItem: ITEM_LISTS,
    Scenario: ("scenarios",),
}


def draft(row: Scheme) -> Draft:
    """The scheme at one moment, with `row` brought up to that moment."""
    while True:
        found = _read(row)
        # A save may have landed between the queries; the revision tells.
        if Scheme.objects.filter(pk=row.pk, revision=row.revision).exists():
            return found
        row.refresh_from_db()


def load(row: Scheme) -> appraisal.Scheme:
    return draft(row).scheme()


def create(
    project: Project, scheme: appraisal.Scheme, author: User | None, key: uuid.UUID | None = None
) -> Scheme:
    """A key that the project has seen gives that scheme, so a form sent twice makes one."""
    with transaction.atomic():
        row, new = Scheme.objects.get_or_create(project=project, key=key or uuid.uuid4())
        while row.deleted:
            # The bin keeps its key, so the one that follows from it is tried.
            following = uuid.uuid5(row.key, "again")
            row, new = Scheme.objects.get_or_create(project=project, key=following)
        if new:
            first = Draft.of(scheme)
            _store(row, scheme, Draft({}), first)
            _record(row, first, author, Event.CREATED)
    return row


@contextmanager
def editing(row: Scheme, author: User | None, event: Event = Event.EDITED) -> Iterator[Draft]:
    """Lock a scheme and yield its draft. What the block leaves is checked and saved whole, as
    one new version, or not at all: an invalid scheme raises `InputError`."""
    with transaction.atomic():
        _lock(row)
        before = _read(row)
        edited = before.copy()
        yield edited
        if event == Event.EDITED and edited != before:
            _stamp_recommendation(before, edited)
        scheme = edited.scheme()
        after = Draft.of(scheme, like=edited)
        if after != before:
            _store(row, scheme, before, after)
            _record(row, after, author, event)


def set_binned(row: Scheme, author: User | None, *, binned: bool) -> None:
    with transaction.atomic():
        _lock(row)
        if (row.deleted is not None) != binned:
            row.deleted = timezone.now() if binned else None
            _record(row, _read(row), author, Event.BINNED if binned else Event.RECOVERED)


def refresh_headlines(rows: QuerySet[Scheme]) -> None:
    """Recalculate those whose figures were stored by another version of the program."""
    current = headlines.calculation_fingerprint()
    for row in rows.exclude(calculated_by=current):
        while row.calculated_by != current:
            columns = headlines.columns(appraisal.appraise(load(row)))
            if Scheme.objects.filter(pk=row.pk, revision=row.revision).update(**columns):
                break
            # An edit has stored fresher figures than these, but a return from the bin has not.
            row.refresh_from_db()


def _stamp_recommendation(before: Draft, edited: Draft) -> None:
    """One that came in a file with no stamp was for the figures as they stood until now."""
    if edited.data.get("recommendation") and not edited.data.get("recommended_for"):
        edited.data["recommended_for"] = recommending.stamp(appraisal.appraise(before.scheme()))


def _lock(row: Scheme) -> None:
    row.refresh_from_db(from_queryset=Scheme.objects.select_for_update())


def _read(row: Scheme) -> Draft:
    found = Draft(dict(row.inputs))
    for table in _TABLES:
        entries = table.objects.filter(scheme=row).order_by("position")
        for section, key, inputs in entries.values_list("section", "key", "inputs"):
            found.data.setdefault(section, []).append({**inputs, KEY: key})
    return found


def _store(row: Scheme, scheme: appraisal.Scheme, before: Draft, after: Draft) -> None:
    """Write the entries that changed, and set the fields of `row` for `_record` to save."""
    inputs = dict(after.data)
    for table, sections in _TABLES.items():
        for section in sections:
            old = {e[KEY]: (place, e) for place, e in enumerate(before.data.get(section, []))}
            changed = [
                table(
                    scheme=row,
                    section=section,
                    key=entry[KEY],
                    position=place,
                    inputs={name: value for name, value in entry.items() if name != KEY},
                )
                for place, entry in enumerate(inputs.pop(section, []))
                if old.pop(entry[KEY], None) != (place, entry)
            ]
            if old:
                table.objects.filter(scheme=row, section=section, key__in=old).delete()
            table.objects.bulk_create(
                changed,  # type: ignore[arg-type]
                update_conflicts=True,
                unique_fields=["scheme", "section", "key"],
                update_fields=["position", "inputs"],
            )
    row.inputs = inputs
    for name, value in headlines.columns(appraisal.appraise(scheme)).items():
        setattr(row, name, value)


def _record(row: Scheme, state: Draft, author: User | None, event: Event) -> None:
    row.revision += 1
    row.updated = timezone.now()
    row.save()
    Version.objects.create(
        scheme=row,
        number=row.revision,
        parent=row.versions.filter(number=row.revision - 1).values_list("key", flat=True).first(),
        event=event,
        **Version.by(author),
        created=row.updated,
        draft=state.data,
        figures={name: getattr(row, name) for name in headlines.FIGURES},
    )


def continue_history(row: Scheme, versions: Iterable[Version], **fields: object) -> None:
    """Add one or more versions that were made elsewhere, and bring the scheme to the last of
    them, with figures calculated here. `fields` are the row's own, such as `deleted`."""
    with transaction.atomic():
        _lock(row)
        waiting = iter(versions)
        while batch := list(islice(waiting, 100)):
            for last in batch:
                row.revision += 1
                last.scheme, last.number = row, row.revision
            Version.objects.bulk_create(batch)
        after = Draft(last.draft)
        _store(row, after.scheme(), _read(row), after)
        for name, value in {**fields, "updated": last.created}.items():
            setattr(row, name, value)
        row.save()
        figures = {name: getattr(row, name) for name in headlines.FIGURES}
        row.versions.filter(number=row.revision).update(figures=figures)
