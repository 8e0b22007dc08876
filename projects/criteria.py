"""A project's criteria for effects with no price, as they are stored."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from appraisal.effects import DEFAULT_CRITERIA, MAX_WEIGHT, Criterion

MAX_CRITERIA = 20


def read(stored: Any) -> tuple[Criterion, ...]:
    """A project that has set none has the default ones."""
    return tuple(map(Criterion.model_validate, stored)) if stored else DEFAULT_CRITERIA


def as_data(criteria: Iterable[Criterion]) -> list[dict[str, Any]]:
    return [criterion.model_dump(exclude_defaults=True) for criterion in criteria]


def validate(stored: Any) -> None:
    if not isinstance(stored, list) or len(stored) > MAX_CRITERIA:
        raise ValidationError(
            _("Give a list of at most %(most)s criteria.") % {"most": MAX_CRITERIA}
        )
    try:
        criteria = read(stored)
    except ValueError:
        text = _("Each criterion needs an id, and may have a name and a weight from 0 to %(most)s.")
        raise ValidationError(text % {"most": MAX_WEIGHT}) from None
    if len({each.id.casefold() for each in criteria}) < len(criteria):
        raise ValidationError(_("Two criteria have the same id."))
    if not any(each.weight for each in criteria):
        raise ValidationError(_("At least one criterion needs a weight above 0."))
