"""What another supply costs beside the scheme, each figure with its formula."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.discounting import present_value
from appraisal.ledger import Ledger
from appraisal.lines import Kind
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import figures
from projects.presentation.blocks import Figure, Step
from projects.presentation.figures import irr_text, ratio_text, undefined
from projects.presentation.supplies.pair import Pair, own_cost


def _present_cost_step(rule: str, ledger: Ledger, total: str, numbers: Numbers) -> Step:
    kinds = (Kind.CAPITAL, Kind.REPLACEMENT, Kind.RUNNING, Kind.RESIDUAL)
    parts = (present_value(ledger.total(kind), ledger.factors).item() for kind in kinds)
    *spent, left = map(numbers.money, parts)
    return Step(rule, f"{' + '.join(spent)} − {left} = {total}")


def present_cost(pair: Pair, numbers: Numbers) -> Figure:
    value = numbers.money(pair.found.pv_costs)
    rule = _("Present cost = capital + renewals + running costs − residual value, all discounted")
    meaning = _("All that this supply costs over the life, discounted at %(rate)s.")
    meaning %= {"rate": numbers.rate(pair.hydro.scheme.discount_rate)}
    step = _present_cost_step(rule, pair.found.ledger, value, numbers)
    return Figure("present_cost", _("Present cost"), value, pair.hydro.currency, meaning, (step,))


def hydro_cost(result: Result, numbers: Numbers) -> Figure:
    value = numbers.money(own_cost(result))
    rule = _("Capital + renewals + running costs − residual value, all discounted")
    meaning = _("All that the scheme costs over its life, discounted at %(rate)s.")
    meaning %= {"rate": numbers.rate(result.scheme.discount_rate)}
    step = _present_cost_step(rule, result.ledger, value, numbers)
    return Figure("hydro_cost", _("Hydro's present cost"), value, result.currency, meaning, (step,))


def present_costs(result: Result, pairs: Sequence[Pair], numbers: Numbers) -> Figure:
    """The one working that the answer rests on, with a line for each supply."""
    own = hydro_cost(result, numbers)
    others = (replace(present_cost(pair, numbers).steps[0], rule=pair.name) for pair in pairs)
    meaning = _(
        "Each present cost is capital + renewals + running costs − residual value, all "
        "discounted at %(rate)s. The saving with hydro is a supply's present cost less hydro's."
    ) % {"rate": numbers.rate(result.scheme.discount_rate)}
    steps = (replace(own.steps[0], rule=_("Hydro")), *others)
    return replace(own, meaning=meaning, steps=steps)


def unit_cost(pair: Pair, numbers: Numbers) -> Figure:
    return _with_hydro(
        figures.unit_cost(pair.alone, numbers), pair.hydro.annuity.unit_cost, numbers
    )


def levelised_cost(pair: Pair, numbers: Numbers) -> Figure:
    figure = figures.levelised_cost(pair.alone, numbers)
    return _with_hydro(figure, pair.hydro.project.levelised_cost, numbers)


def _with_hydro(figure: Figure, cost: float | None, numbers: Numbers) -> Figure:
    if not cost:
        return figure
    beside = _("Hydro: %(cost)s.") % {"cost": numbers.significant(cost)}
    return replace(figure, meaning=f"{figure.meaning} {beside}")


def saving(pair: Pair, numbers: Numbers) -> Figure:
    label = _("Saving with hydro")
    if pair.missing:
        return undefined("saving", label, pair.missing)
    value, own = numbers.money(pair.found.saving), numbers.money(own_cost(pair.hydro))
    rule = _("Hydro's present cost = capital + renewals + running costs − residual value")
    steps = (
        _present_cost_step(rule, pair.hydro.ledger, own, numbers),
        Step(
            _("Saving = this supply's present cost − hydro's"),
            f"{numbers.money(pair.found.pv_costs)} − {own} = {value}",
        ),
    )
    meaning = _("The difference in present cost. Above zero, hydro is cheaper.")
    return Figure("saving", label, value, pair.hydro.currency, meaning, steps)


def cost_ratio(pair: Pair, numbers: Numbers) -> Figure:
    label = _("Cost ratio")
    if pair.missing:
        return undefined("cost_ratio", label, pair.missing)
    value = ratio_text(pair.found.cost_ratio, numbers)
    step = Step(
        _("Ratio = this supply's present cost ÷ hydro's"),
        f"{numbers.money(pair.found.pv_costs)} ÷ {numbers.money(own_cost(pair.hydro))} = {value}",
    )
    meaning = _("What it costs for each 1 that hydro costs. Above 1, hydro is cheaper.")
    return Figure("cost_ratio", label, value, "", meaning, (step,))


def saving_per_investment(pair: Pair, numbers: Numbers) -> Figure:
    key, label = "saving_per_investment", _("Yearly saving on the extra investment")
    if pair.missing or pair.found.saving_per_investment is None:
        why = _("None, because hydro costs no more to build.")
        return undefined(key, label, pair.missing or why)
    value = numbers.percent(pair.found.saving_per_investment)
    running = (numbers.money(each.annuity.running) for each in (pair.alone, pair.hydro))
    capital = (numbers.money(each.capital.total) for each in (pair.hydro, pair.alone))
    step = Step(
        _("(This supply's running cost − hydro's) ÷ (hydro's capital cost − this supply's)"),
        f"({' − '.join(running)}) ÷ ({' − '.join(capital)}) = {value}",
    )
    meaning = _("As a share of what hydro costs more to build. Below zero, it is dearer to run.")
    return Figure(key, label, value, "", meaning, (step,))


def equalising_rate(pair: Pair, numbers: Numbers) -> Figure:
    key, label, found = "equalising_rate", _("Equalising discount rate"), pair.found
    if pair.missing or found.equalising_rate is None:
        return undefined(key, label, pair.missing or _why_no_rate(pair, numbers))
    rate, chosen = found.equalising_rate, pair.hydro.scheme.discount_rate
    value = irr_text(rate, chosen, numbers)
    steps = [
        Step(
            _("The discount rate at which the two present costs are equal, found by search"), value
        ),
        Step(
            _("Margin = equalising rate − discount rate"),
            f"{value} − {numbers.rate(chosen)} = {margin(pair, numbers)}",
        ),
    ]
    meaning = _("Hydro is cheaper below this rate. Yours is %(rate)s.")
    if len(found.equalising_rates) > 1:
        roots = "; ".join(map(numbers.percent, found.equalising_rates))
        steps.append(Step(_("All the rates at which the present costs are equal"), roots))
    if any(root >= min(chosen, 0) and root != rate for root in found.equalising_rates):
        meaning = _("The costs are equal at several rates, so go by the saving at %(rate)s.")
    meaning %= {"rate": numbers.rate(chosen)}
    return Figure(key, label, value, "", meaning, tuple(steps))


def margin(pair: Pair, numbers: Numbers) -> str:
    if pair.missing or pair.found.equalising_rate is None:
        return numbers.fixed(None)
    points = 100 * (pair.found.equalising_rate - pair.hydro.scheme.discount_rate)
    text = "+" * (points > 0) + numbers.fixed(points, 2 if abs(points) < 0.05 else 1)
    return _("%(margin)s points") % {"margin": text}


def _why_no_rate(pair: Pair, numbers: Numbers) -> str:
    if roots := pair.found.equalising_rates:
        text = _("None: the costs meet at %(rate)s, but higher rates do not count against hydro.")
        return text % {"rate": numbers.percent(roots[-1])}
    if pair.found.saving > 0:
        return _("None: hydro is cheaper whatever the discount rate.")
    if not pair.found.saving:
        return _("None: the two cost the same whatever the discount rate.")
    return _("None: hydro costs more whatever the discount rate.")
