"""One record of a project file, checked as any other input is. Faults raise `InputError`."""

import base64
import math
import re
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

import appraisal
from appraisal.messages import gettext_noop
from appraisal.scheme.file import as_data
from appraisal.scheme.problems import InputError, Problem, validated
from projects import headlines, logos
from projects.drafts import KEY, KEY_PATTERN, Draft, is_entry_list
from projects.models import Activity, Comment, IssuedReport, Project, Version
from projects.transfer.carried import CARRIED

Fields = dict[str, Any]

UNKNOWN = gettext_noop("This is not known here. If a newer Headrace made the file, upgrade.")
_REQUIRED = gettext_noop("This is required.")
_WRONG_KIND = gettext_noop("This is not the kind of value that belongs here.")
_EARLIEST = datetime(1970, 1, 1, tzinfo=UTC)
_LARGEST_WHOLE = 2**31 - 1
_MOST_VALUES = 20
_LONGEST_VALUE = 500
# No database stores the first, and the rest are halves of characters.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def checked(model: type[models.Model], given: Any) -> Fields:
    if not isinstance(given, dict):
        raise InputError.of(_WRONG_KIND)
    if unknown := given.keys() - set(CARRIED[model]):
        raise InputError.of(UNKNOWN, (ascii(min(unknown)).strip("'"),))
    fields = {}
    for name in CARRIED[model]:
        try:
            fields[name] = _field(model, name, given)
        except InputError as error:
            raise InputError(Problem((name, *p.path), p.message) for p in error.problems) from None
    return fields


def _field(model: type[models.Model], name: str, given: Fields) -> Any:
    field = model._meta.get_field(name)
    assert isinstance(field, models.Field)
    if name not in given:
        # A made-up key would make the record new at every import.
        if name in ("key", "created") or not (field.has_default() or field.blank or field.null):
            raise InputError.of(_REQUIRED)
        return field.get_default()
    value = given[name]
    if value is None and field.null:
        return None
    _check_storable(value)
    if special := _SPECIAL.get((model, name)):
        return special(value)
    if model is Comment and name == "text" and value == "" and given.get("removed"):
        return value
    try:
        return _plain(field, value)
    except ValidationError as error:
        raise InputError.of("%(why)s", why=error.messages[0][:200]) from None


def _plain(field: "models.Field[Any, Any]", value: Any) -> Any:
    if isinstance(field, models.JSONField) and value is not None:
        field.run_validators(value)
        return value
    if isinstance(field, models.IntegerField):
        fits = type(value) is int and abs(value) <= _LARGEST_WHOLE
    elif isinstance(field, models.FloatField | models.BooleanField):
        fits = isinstance(value, int | float)
    else:
        fits = isinstance(value, str)
    if not fits:
        raise InputError.of(_WRONG_KIND)
    if isinstance(field, models.DateTimeField):
        return _moment(value)
    if isinstance(value, str) and len(value) > (field.max_length or math.inf) + _hyphens(field):
        template = gettext_noop("Must be at most %(max_length)s characters long.")
        raise InputError.of(template, max_length=field.max_length)
    return field.clean(value, None)


def _hyphens(field: object) -> int:
    return 4 if isinstance(field, models.UUIDField) else 0


def _moment(text: str) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None or moment < _EARLIEST:
        raise InputError.of(gettext_noop("Must be a time such as 2025-03-31T14:30:00+00:00."))
    # A laptop's clock may be wrong, and a change in the future would head every list for good.
    return min(moment, timezone.now()).astimezone(UTC)


def _check_storable(value: Any) -> None:
    if isinstance(value, str) and _UNSTORABLE.search(value):
        raise InputError.of(gettext_noop("This text holds a damaged character."))
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError.of(gettext_noop("Must be a number."))
    if isinstance(value, dict | list):
        for each in [*value, *value.values()] if isinstance(value, dict) else value:
            _check_storable(each)


def _draft(value: Any) -> Any:
    draft = Draft(value)
    scheme = draft.scheme()
    _check_keys(value)
    return Draft.of(scheme, like=draft).data


def _check_keys(value: Any) -> None:
    if is_entry_list(value):
        keys = [entry.get(KEY) for entry in value]
        sound = {key for key in keys if isinstance(key, str) and re.fullmatch(KEY_PATTERN, key)}
        if len(sound) < len(keys):
            raise InputError.of(gettext_noop("Each row needs its own _key of 16 hex digits."))
        for entry in value:
            _check_keys(entry)
    elif isinstance(value, dict):
        for each in value.values():
            _check_keys(each)


def _scheme_file(value: Any) -> Any:
    return as_data(validated(appraisal.Scheme, value))


def _figures(value: Any) -> Any:
    """They are kept as they were calculated at the time, so only their shape is checked."""
    if not isinstance(value, dict):
        raise InputError.of(_WRONG_KIND)
    figures = {name: value.get(name) for name in headlines.FIGURES}
    for name, figure in figures.items():
        if name == "currency":
            fits = isinstance(figure, str) and bool(re.fullmatch("[A-Z]{3}", figure))
        else:
            fits = type(figure) in (int, float) or (figure is None and name != "capital")
        if not fits:
            raise InputError.of(_WRONG_KIND, (name,))
    return figures


def _values(value: Any) -> Any:
    if not isinstance(value, dict) or len(value) > _MOST_VALUES:
        raise InputError.of(_WRONG_KIND)
    for each in (*value, *value.values()):
        if type(each) not in (str, int) or len(str(each)) > _LONGEST_VALUE:
            raise InputError.of(_WRONG_KIND)
    return value


def _pdf(value: Any) -> bytes:
    try:
        content = base64.b64decode(value, validate=True)
    except (TypeError, ValueError):
        content = b""
    if not content.startswith(b"%PDF-"):
        raise InputError.of(gettext_noop("This is not a PDF."))
    return content


def _logo(value: Any) -> bytes:
    try:
        return b"" if value == "" else logos.prepared(base64.b64decode(value, validate=True))
    except logos.Refused as refusal:
        raise InputError.of("%(why)s", why=str(refusal)) from None
    except (TypeError, ValueError):
        raise InputError.of(_WRONG_KIND) from None


_SPECIAL: dict[tuple[type[models.Model], str], Callable[[Any], Any]] = {
    (Project, "logo"): _logo,
    (Activity, "values"): _values,
    (Version, "draft"): _draft,
    (Version, "figures"): _figures,
    (IssuedReport, "inputs"): _scheme_file,
    (IssuedReport, "figures"): _figures,
    (IssuedReport, "pdf"): _pdf,
}
