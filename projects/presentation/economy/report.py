"""Which blocks make up the economic view, on its page and in the report."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from appraisal.effects import DEFAULT_CRITERIA, Criterion, weighted_score
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Figure, Figures, Section, Verdict, Workings
from projects.presentation.economy import effects, figures, tables, verdict


def answer(result: Result, numbers: Numbers) -> Verdict:
    return verdict.verdict(result, numbers)


def strip(result: Result, numbers: Numbers) -> list[Figure]:
    """The figures that stay in sight while the inputs are edited."""
    npv, irr, _ratio = figures.financial(result, numbers)
    return [figures.npv(result, numbers), figures.irr(result, numbers), npv, irr]


def findings(result: Result, numbers: Numbers, criteria: Sequence[Criterion]) -> tuple[Block, ...]:
    """Each financial figure stands under its economic twin."""
    tiles = [*figures.economic(result, numbers), *figures.financial(result, numbers)]
    if result.scheme.effects:
        tiles.append(effects.figure(weighted_score(result.scheme, criteria), numbers))
    return (
        verdict.verdict(result, numbers, linked=False),
        *verdict.cautions(result, numbers),
        Figures(tuple(tiles)),
        tables.bridge(result, numbers),
    )


def sections(
    result: Result, numbers: Numbers, criteria: Sequence[Criterion] = DEFAULT_CRITERIA
) -> tuple[Section, ...]:
    found = []
    if result.economy:
        blocks = (
            *findings(result, numbers, criteria),
            *tables.inputs(result, numbers),
            tables.yearly(result, numbers),
            Workings(figures.economic(result, numbers)),
        )
        found.append(Section(_("Community and country"), blocks))
    if scored := effects.blocks(result, numbers, criteria):
        working = Workings((effects.figure(weighted_score(result.scheme, criteria), numbers),))
        if found:
            # Its tiles have just been printed.
            scored = tuple(block for block in scored if not isinstance(block, Figures))
        found.append(Section(_("Effects with no price"), (*scored, working)))
    return tuple(found)
