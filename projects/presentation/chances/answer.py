"""How sure is it? The answer in plain sentences."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from appraisal.result import Result
from appraisal.risk.simulation import Simulation
from projects.numbers.writing import Numbers
from projects.presentation import labels, verdict
from projects.presentation.blocks import Note, Tone, Verdict
from projects.presentation.chances.charts import LEAST_SHARE
from projects.presentation.chances.inputs import fixed_income, own_keys
from projects.presentation.chances.words import NAMES, chance, roughly
from projects.presentation.funding.position import has_funding, short_years

# Beyond this, the size of the shortfall says more than its chance.
NEARLY_SURE = 0.95
# The most that is still read out as "2 in 10".
COMFORTABLE = 0.25
ENOUGH_DRAWS = 1000


def answer(result: Result, found: Simulation, numbers: Numbers, *, alone: bool = False) -> Verdict:
    """`alone` is for a report that does not go on to list the ranges."""
    outcome, loss = verdict.outcome(result), chance(found.chance_of_loss)
    tone: Tone = "gap"
    missing: tuple[Note, ...] = ()
    if outcome == "open":
        tone, short = "open", _("Not known yet")
        missing = tuple(note for note in verdict.verdict(result, numbers).sentences if note.tab)
        lines = [*_costs(result, found, numbers)] if result.capital.total else []
    elif outcome == "gap" and found.chance_of_loss >= NEARLY_SURE:
        least, most = (roughly(-each, numbers) for each in (found.npv.p90, found.npv.p10))
        short = _("It is likely to fall short by %(least)s to %(most)s %(currency)s")
        if least == most:
            short = _("It is likely to fall short by about %(most)s %(currency)s")
        short %= {"least": least, "most": most, "currency": result.currency}
        last = _(
            "As entered, its own income does not repay it, as with most village schemes. The "
            "shortfall above is the gap that other money must fill. The chance of a loss is "
            "%(chance)s."
        ) % {"chance": loss}
        lines = [last, *_cash(result, found), *_costs(result, found, numbers), *_driver(found)]
    else:
        short = _("The chance of a loss is %(chance)s") % {"chance": loss}
        cash = found.chance_cash_runs_out if has_funding(result.books) else None
        if outcome == "good" and max(found.chance_of_loss, cash or 0) < COMFORTABLE:
            tone = "good"
        lines = [*_npv(result, found, numbers), *_provisos(outcome), *_cash(result, found)]
        lines += [*_costs(result, found, numbers), *_driver(found)]
    if lines:
        elsewhere = _(
            "“Likely” leaves out the best and the worst tenth of many trials. The full study "
            "lists the ranges that they assume."
        )
        lines += [*fixed_income(result), elsewhere if alone else _basis(found, numbers)]
        if not own_keys(result.scheme):
            lines.append(_("Those ranges are defaults, and say nothing about this site."))
    return Verdict(_("How sure is it?"), short, tone, (*missing, *map(Note, lines)))


def _npv(result: Result, found: Simulation, numbers: Numbers) -> Iterator[str]:
    if found.npv.p50 < 0 <= result.project.npv:
        yield _("It pays as entered, but by too little to bear the setbacks assumed.")
    yield _(
        "A loss means that its income does not repay its costs at a discount rate of %(rate)s: "
        "a net present value below zero."
    ) % {"rate": numbers.rate(result.scheme.discount_rate)}
    low, high = (roughly(each, numbers) for each in (found.npv.p10, found.npv.p90))
    text = _("The net present value is likely to be between %(low)s and %(high)s %(currency)s.")
    if low == high:
        text = _("The net present value is likely to be about %(high)s %(currency)s.")
    yield text % {"low": low, "high": high, "currency": result.currency}


def _provisos(outcome: verdict.Outcome) -> Iterator[str]:
    if outcome == "doubtful":
        yield _("Some inputs look too hopeful, and so may this chance. See the Summary.")
    elif outcome == "subsidised":
        yield _("Every trial assumes that the subsidy is paid. It does not repay without it.")
    elif outcome == "lagging":
        yield _("Every trial assumes that the tariff keeps up with inflation. As entered it lags.")


def _cash(result: Result, found: Simulation) -> Iterator[str]:
    if (share := found.chance_cash_runs_out) is None or not has_funding(result.books):
        return
    text = _(
        "Those figures leave out grants and loans. Counting them, the chance that the owners run "
        "out of cash in some year is %(chance)s."
    ) % {"chance": chance(share)}
    if short_years(result.books):
        text += " " + _("It runs out even as entered, with no setback.")
    yield text


def _costs(result: Result, found: Simulation, numbers: Numbers) -> Iterator[str]:
    if cost := found.levelised_cost:
        low, high = numbers.significant(cost.p10), numbers.significant(cost.p90)
        text = _("Its energy is likely to cost between %(low)s and %(high)s %(unit)s.")
        if low == high:
            text = _("Its energy is likely to cost about %(high)s %(unit)s.")
        yield text % {"low": low, "high": high, "unit": labels.per_kwh(result.currency)}
    for other, share in zip(result.scheme.alternatives, found.chance_cheaper_than, strict=True):
        text = _("The chance that hydro costs less over its life than “%(name)s” is %(chance)s.")
        yield text % {"name": other.name, "chance": chance(share)}
    if result.scheme.alternatives:
        yield _("Only hydro's costs overrun in the trials, which favours the other supplies.")


def _driver(found: Simulation) -> Iterator[str]:
    for key, share in list(found.influence.items())[:1]:
        if share >= LEAST_SHARE:
            yield _("The input that matters most: %(name)s.") % {"name": str(NAMES[key]).lower()}


def _basis(found: Simulation, numbers: Numbers) -> str:
    text = ngettext(
        "This comes from %(count)s trial, with inputs picked at random from the assumed ranges "
        "below.",
        "This comes from %(count)s trials (a Monte Carlo simulation), each with inputs picked at "
        "random from the assumed ranges below. “Likely” leaves out the best and the worst tenth.",
        found.draws,
    ) % {"count": numbers.fixed(found.draws)}
    if found.draws < ENOUGH_DRAWS:
        text += " " + _("That is too few to rely on.")
    return text
