"""A weighted score of the effects that have no price. It never enters a money figure."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from appraisal.scheme import Scheme
from appraisal.scheme.effect import Effect
from appraisal.scheme.fields import NUMERIC, Label, Name, Part

MAX_WEIGHT = 100


class Criterion(Part):
    """A scheme's effects name it by `id`, which stays when it is given another `name`."""

    id: Name
    name: Label = ""
    weight: Annotated[float, Field(ge=0, le=MAX_WEIGHT), NUMERIC] = 1


DEFAULT_CRITERIA = tuple(
    Criterion(id=each)
    for each in ("lighting", "health", "schooling", "fuelwood", "erosion", "irrigation_conflict")
)


@dataclass(frozen=True)
class Score:
    """`value` runs from −2 to 2, and is None until a criterion with some weight is scored."""

    value: float | None
    scored: tuple[tuple[Criterion, Effect], ...]
    # Those with no weight are not missed.
    unscored: tuple[Criterion, ...]
    not_counted: tuple[Effect, ...]


def place_of(criterion: Criterion, names: Sequence[str]) -> int | None:
    """Which of a scheme's effects scores a criterion: the first to name it, in any case."""
    wanted = criterion.id.casefold()
    return next((place for place, name in enumerate(names) if name.casefold() == wanted), None)


def weighted_score(scheme: Scheme, criteria: Sequence[Criterion] = DEFAULT_CRITERIA) -> Score:
    """Σ weight × score ÷ Σ weight, over the criteria that have a score.

    An effect that nobody has judged is unknown, which is not the same as no change, so it is
    left out of both sums.
    """
    names = [effect.name for effect in scheme.effects]
    places = {criterion: place_of(criterion, names) for criterion in criteria}
    scored = tuple((each, scheme.effects[at]) for each, at in places.items() if at is not None)
    weights = sum(criterion.weight for criterion, _effect in scored)
    points = sum(criterion.weight * effect.score for criterion, effect in scored)
    return Score(
        value=points / weights if weights else None,
        scored=scored,
        unscored=tuple(each for each, at in places.items() if at is None and each.weight),
        not_counted=tuple(e for at, e in enumerate(scheme.effects) if at not in places.values()),
    )
