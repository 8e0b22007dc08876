"""The risk register as a table, for the page and the PDF."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.scheme import Scheme
from appraisal.scheme.risk import Hazard
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Column, Row, Section, Table
from projects.presentation.register.words import LEVELS, PHASES

_POINTS = {"low": 1, "medium": 2, "high": 3}


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    found = table(result.scheme)
    return (Section(_("What could go wrong"), (found,)),) if found.rows else ()


def ranked(scheme: Scheme) -> list[tuple[int, Hazard]]:
    """Each with its place in the scheme. A rare disaster comes before a frequent nuisance."""

    def seriousness(entry: tuple[int, Hazard]) -> tuple[int, int]:
        impact = _POINTS[entry[1].impact]
        return _POINTS[entry[1].likelihood] * impact, impact

    hazards = scheme.risk.hazards if scheme.risk else ()
    return sorted(enumerate(hazards), key=seriousness, reverse=True)


def table(scheme: Scheme) -> Table:
    columns = (
        Column(_("Risk and mitigation"), numeric=False),
        Column(_("When"), numeric=False, aside=True),
        Column(_("Likelihood"), numeric=False),
        Column(_("Impact"), numeric=False),
        Column(_("Who bears it"), numeric=False),
    )
    return Table(
        "risk-register",
        _("Risk register"),
        columns,
        tuple(row(hazard) for _place, hazard in ranked(scheme)),
        _(
            "The most serious come first, by likelihood and impact together. These are "
            "judgements: they change no figure."
        ),
    )


def row(hazard: Hazard) -> Row:
    cells = (
        hazard.name,
        PHASES[hazard.phase],
        LEVELS[hazard.likelihood],
        LEVELS[hazard.impact],
        hazard.borne_by or _("Not settled"),
    )
    return Row(tuple(map(str, cells)), note=hazard.mitigation or _("No mitigation yet."))
