"""A form that edits one part of a scheme.

It shows the validator's complaints beside the fields that caused them, and notices when someone
else has changed the same part since the form was filled.
"""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from typing import Any, ClassVar

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from appraisal.messages import Message
from appraisal.scheme.problems import BOUNDS, InputError, Path, Problem
from projects import drafts, schemes
from projects.drafts import Draft, Node
from projects.forms import seen
from projects.forms.fields import CurrencyField, NumberField
from projects.models import Scheme, User
from projects.numbers.writing import Numbers
from projects.presentation.labels import translated


@dataclass(frozen=True)
class Conflict:
    """`differences` are (label, theirs, yours). There are none if the part was deleted."""

    fingerprint: str
    differences: tuple[tuple[str, str, str], ...]


class _NotSaved(Exception):
    pass


class _Unchanged(Exception):
    pass


class DraftForm(forms.Form):
    # Where a field's value is kept, if not under its own name. None is for a field that the
    # subclass reads and writes itself.
    PATHS: ClassVar[dict[str, Path | None]] = {}
    # Whether two people's changes to different fields are both kept, without a conflict.
    MERGES: ClassVar[bool] = True

    def __init__(
        self, draft: Draft, numbers: Numbers, data: QueryDict | None = None, **options: Any
    ) -> None:
        super().__init__(data, label_suffix="", use_required_attribute=False, **options)
        self.numbers, self.draft = numbers, draft
        self.conflict: Conflict | None = None
        self.adapt_fields()
        node = self.node(draft)
        self.initial = {**self.texts(node or {}), **self.initial}
        self.seen = data.get("seen", "") if data is not None else self._fingerprint(node)

    # What subclasses may change

    def adapt_fields(self) -> None:
        currency = self.draft.data.get("currency", "")
        for field in self.fields.values():
            if isinstance(field, NumberField):
                field.numbers = self.numbers
                field.unit = str(field.unit).replace("%(currency)s", currency).strip()
            elif isinstance(field, CurrencyField):
                field.offer(currency)

    def node(self, draft: Draft) -> Node | None:
        """The part that is edited, or None if it is not there yet."""
        return draft.data

    def make_node(self, draft: Draft) -> Node:
        return draft.data

    def location(self, draft: Draft) -> Path:
        return ()

    def values(self, node: Node) -> dict[str, Any]:
        return {name: drafts.get(node, path) for name, path in self._paths().items()}

    def write(self, node: Node) -> None:
        for name, path in self._paths().items():
            if name in self.cleaned_data:
                drafts.put(node, path, self.cleaned_data[name])

    def field_for(self, path: Path) -> str | None:
        return next((name for name, own in self._paths().items() if path[: len(own)] == own), None)

    # What views use

    def save(self, row: Scheme, author: User | None) -> bool:
        """Save, or else leave errors or a conflict on the form and change nothing."""
        try:
            with schemes.editing(row, author) as draft:
                node = self.node(draft)
                current, theirs = self._fingerprint(node), self.texts(node or {})
                taken = self._take_theirs(current, theirs)
                if not self.apply(draft):
                    raise _NotSaved
                saved = self.node(Draft.of(draft.scheme(), like=draft))
                # A file can hold what a form shows only in effect, such as the order of a list.
                if node is not None and self.texts(saved or {}) == theirs:
                    raise _Unchanged
                # "Keep mine" sends the fingerprint of what its sender was shown instead.
                if self.data.get("overwrite", seen.patched(self.seen, current, taken)) != current:
                    self._stop_at_conflict(current, theirs if node else None, saved or {})
        except _NotSaved:
            return False
        except _Unchanged:
            pass
        # A page that saves as it goes still holds the old values of the fields that were taken.
        self.seen = seen.patched(self._fingerprint(saved), self.seen, taken)
        return True

    def apply(self, draft: Draft) -> bool:
        """Write what was typed into the draft, and say whether the scheme is then valid."""
        self.draft = draft
        readable = self.is_valid()
        try:
            self.write(self.make_node(draft))
            draft.scheme()
        except InputError as error:
            self._show_problems(error.problems, draft, beside_fields_only=not readable)
        return not self.errors

    def texts(self, node: Node) -> dict[str, Any]:
        """What each field shows for a part as it is stored."""
        values, shown = self.values(node), {}
        for name, field in self.fields.items():
            value = field.initial if values.get(name) is None else values[name]
            if isinstance(field, NumberField) and value is not None:
                value = field.show(value)
            elif isinstance(field, forms.BooleanField):
                value = bool(value)
            shown[name] = "" if value is None else value
        return shown

    def _paths(self) -> dict[str, Path]:
        paths = {name: self.PATHS.get(name, (name,)) for name in self.fields}
        return {name: path for name, path in paths.items() if path is not None}

    def _fingerprint(self, node: Node | None) -> str:
        if node is None:
            return ""
        return seen.fingerprint(self.numbers.format, self.texts(node), by_field=self.MERGES)

    def _take_theirs(self, current: str, theirs: dict[str, Any]) -> list[int]:
        """Fields that only someone else has changed take that person's values."""
        names = list(theirs)
        typed = [self[name].data for name in names]
        taken = seen.changed_by_others_only(self.seen, current, typed) if self.MERGES else []
        if taken:
            data = self.data = copy(self.data)
            assert isinstance(data, QueryDict)
            for name in (names[place] for place in taken):
                values = theirs[name] if isinstance(theirs[name], list) else [theirs[name]]
                data.setlist(self.add_prefix(name), [str(value) for value in values])
            self.full_clean()
        return taken

    def _stop_at_conflict(self, current: str, theirs: dict[str, Any] | None, mine: Node) -> None:
        yours = self.texts(mine)
        differences = tuple(
            (str(self[name].label), self._in_words(name, old), self._in_words(name, yours[name]))
            for name, old in (theirs or {}).items()
            if old != yours[name]
        )
        # With no difference, this is the same form sent twice.
        if differences or theirs is None:
            self.conflict = Conflict(current, differences)
            raise _NotSaved

    def _in_words(self, name: str, text: Any) -> str:
        if isinstance(text, bool):
            return _("Yes") if text else _("No")
        choices = dict(getattr(self.fields[name], "choices", ()))
        values = text if isinstance(text, list) else [text]
        return ", ".join(str(choices.get(value, value)) for value in values) or _("(empty)")

    def _show_problems(
        self, problems: Iterable[Problem], draft: Draft, *, beside_fields_only: bool
    ) -> None:
        """A field that could not be read is left out of the draft, which may cause problems of
        its own; those would only confuse."""
        here = self.location(draft)
        for problem in problems:
            inside = problem.path[: len(here)] == here
            name = self.field_for(problem.path[len(here) :]) if inside else None
            if name and name not in self.errors:
                self.add_error(name, self.worded(problem.message, name))
            elif not name and not beside_fields_only:
                entries = drafts.along(draft.data, problem.path)
                names = "".join(f"“{entry.get('name', '')}”: " for entry in entries)
                self.add_error(None, names + self.worded(problem.message, None))

    def worded(self, message: Message, name: str | None) -> str:
        """Bounds are fractions in a scheme, and percentages on screen."""
        values, field = dict(message.values), self.fields.get(name or "")
        for key, value in message.values.items():
            if key in BOUNDS and isinstance(field, NumberField):
                values[key] = field.show_bound(float(str(value)))
        return translated(Message(message.template, values), self.numbers)


class EntryForm(DraftForm):
    """A form for one entry of a list. Saving adds the entry if its key is new."""

    # An entry's fields depend on each other: a price means nothing without its way of pricing.
    MERGES = False

    def __init__(
        self,
        draft: Draft,
        numbers: Numbers,
        section: str,
        key: str,
        data: QueryDict | None = None,
        **options: Any,
    ) -> None:
        self.section, self.key = section, key
        super().__init__(draft, numbers, data, **options)

    def node(self, draft: Draft) -> Node | None:
        return draft.find(self.section, self.key)

    def make_node(self, draft: Draft) -> Node:
        before = draft.index(self.section, self.data.get("before", ""))
        draft.insert(self.section, {drafts.KEY: self.key}, before)
        node = self.node(draft)
        assert node is not None
        return node

    def location(self, draft: Draft) -> Path:
        return draft.path(self.section, self.key)
