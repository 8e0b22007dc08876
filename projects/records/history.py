"""A scheme's versions: what each one changed, and going back to one."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.scheme.problems import InputError
from projects import schemes
from projects.drafts import Draft, Node
from projects.models import Scheme, User, Version
from projects.numbers.writing import Numbers
from projects.presentation.differences import Difference, differences, spelled_out
from projects.presentation.kept_figures import movements
from projects.records.changes import EVENTS

Event = Version.Event


class StaleError(Exception):
    """The scheme has changed since the page that asked for this was shown."""


@dataclass(frozen=True)
class Step:
    version: Version
    what: str
    differences: list[Difference]
    figures: list[Difference]


def steps(row: Scheme, versions: Sequence[Version], numbers: Numbers) -> list[Step]:
    """Each of these consecutive versions, newest first, against the one it came from."""
    if not versions:
        return []
    earlier = row.versions.filter(number__lt=versions[-1].number).order_by("-number").first()
    befores = [_source(*pair) for pair in zip(versions, [*versions[1:], earlier], strict=True)]
    involved = {each.number: each for each in (*versions, *befores) if each}
    data = {number: _data(each) for number, each in involved.items()}
    found = []
    for version, before in zip(versions, befores, strict=True):
        old, new = data[before.number] if before else None, data[version.number]
        changed = differences(old, new, numbers) if old and new else []
        moved = movements(before.figures if before else None, version.figures, numbers)
        found.append(Step(version, _sentence(row, version), changed, moved))
    return found


def restore(row: Scheme, version: Version, author: User | None, seen: str) -> bool:
    """Save its inputs as a new version; False if the scheme has them already.

    `seen` is the revision that was current for the user. Raises `StaleError` if it no longer is,
    so that a request which is late or repeated cannot undo somebody's newer work.
    """
    with schemes.editing(row, author, Event.RESTORED) as draft:
        if draft.data == version.draft:
            return False
        if seen != str(row.revision):
            raise StaleError
        draft.data = deepcopy(version.draft)
    return True


def _source(version: Version, previous: Version | None) -> Version | None:
    if previous and version.parent not in (None, previous.key):
        return version.scheme.versions.filter(key=version.parent).first() or previous
    return previous


def _data(version: Version) -> Node | None:
    try:
        return spelled_out(Draft(version.draft))
    except InputError:
        # One damaged version must not hide the others.
        return None


def _sentence(row: Scheme, version: Version) -> str:
    if version.event == Event.RESTORED:
        same = row.versions.filter(number__lt=version.number, draft=version.draft)
        if number := same.order_by("number").values_list("number", flat=True).first():
            return _("Restored the inputs of version %(number)s") % {"number": number}
    return str(EVENTS.get(version.event, ""))
