"""The simulation's blocks, for the page, the PDF and the terminal."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from django.utils.translation import gettext as _

from appraisal import Scheme, simulate
from appraisal.result import Result
from appraisal.risk.simulation import Simulation, Spread
from projects.numbers.writing import Numbers
from projects.presentation import labels, verdict
from projects.presentation.blocks import Block, Column, Note, Row, Section, Table
from projects.presentation.chances import charts, inputs
from projects.presentation.chances.answer import answer
from projects.presentation.chances.words import chance


@lru_cache(maxsize=16)
def simulated(scheme: Scheme) -> Simulation:
    """Kept for the Risk tab, the report and the PDF. The key is every input, so none goes stale."""
    return simulate(scheme)


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    if not inputs.in_report(result.scheme):
        return ()
    found = findings(result, simulated(result.scheme), numbers)
    return (Section(_("How sure is it?"), (*found, *inputs.tables(result.scheme, numbers))),)


def in_brief(result: Result, numbers: Numbers) -> Block:
    return answer(result, simulated(result.scheme), numbers, alone=True)


def proviso(result: Result) -> tuple[Note, ...]:
    """For page one, whose yes must not stand alone where the report goes on to doubt it."""
    if not inputs.in_report(result.scheme) or verdict.outcome(result) in ("open", "gap"):
        return ()
    text = _("Allowing for setbacks, the chance of a loss is %(chance)s.")
    return (Note(text % {"chance": chance(simulated(result.scheme).chance_of_loss)}),)


def findings(result: Result, found: Simulation, numbers: Numbers) -> Iterator[Block]:
    yield answer(result, found, numbers)
    if not result.capital.total:
        return
    # With no income yet, only the cost of a kWh means anything.
    earns = verdict.outcome(result) != "open"
    yield from _spreads(result, found, numbers, earns=earns)
    if earns:
        yield from charts.npv_chart(result, found, numbers)
    yield from charts.cost_chart(result, found, numbers)
    if earns:
        yield from charts.influence_chart(found, numbers)


def _spreads(
    result: Result, found: Simulation, numbers: Numbers, *, earns: bool
) -> Iterator[Table]:
    columns, cells, worse = [], [], False

    def add(heading: str, entered: float, spread: Spread, show: Callable[[float], str]) -> bool:
        """Whether the middle can be told from the figure as entered."""
        columns.append(Column(heading))
        # A low NPV is bad luck, and so is a high cost.
        bad, good = (spread.p10, spread.p90) if spread is found.npv else (spread.p90, spread.p10)
        cells.append([show(each) for each in (entered, bad, spread.p50, good)])
        return show(entered) != show(spread.p50)

    npv, cost = result.project.npv, result.project.levelised_cost
    if earns:
        heading = labels.with_unit(_("Net present value"), result.currency)
        worse = add(heading, npv, found.npv, numbers.money) and found.npv.p50 < npv
    if cost is not None and (costs := found.levelised_cost):
        heading = labels.with_unit(_("Levelised cost"), labels.per_kwh(result.currency))
        dearer = add(heading, cost, costs, numbers.significant) and costs.p50 > cost
        worse = worse if earns else dearer
    if not columns:
        return
    caption = _(
        "One trial in 10 comes out worse than “Unlucky”, and one in 10 better than “Lucky”. The "
        "levelised cost spreads the lifetime cost over every kWh, so it can differ from the "
        "Summary's unit cost."
    )
    if worse:
        caption += " " + _(
            "The middle is worse than the figure as entered because that figure allows for none "
            "of the setbacks assumed below, and they outweigh the good luck."
        )
    if worse and earns and found.npv.p90 < npv:
        caption += " " + _("So few trials escape them all that even “Lucky” is worse.")
    names = (_("As entered"), _("Unlucky"), _("Middle"), _("Lucky"))
    yield Table(
        "risk-spread",
        _("How far the results could move"),
        (Column(_("Case"), numeric=False), *columns),
        tuple(map(Row, zip(names, *cells, strict=True))),
        caption,
    )
