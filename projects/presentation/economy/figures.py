"""The economic figures, each with its formula in the scheme's own numbers."""

from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.arrays import Array
from appraisal.discounting import discount_factors, present_value
from appraisal.economy import EconomyView, consumer_surplus, surplus_parts
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import figures
from projects.presentation.blocks import Figure, Step
from projects.presentation.figures import irr_text, ratio_text, undefined
from projects.presentation.steps import added_up


def view(result: Result) -> EconomyView:
    assert result.economy
    return result.economy


def present(result: Result, row: Array) -> float:
    factors = discount_factors(view(result).discount_rate, result.ledger.years)
    return present_value(row, factors).item()


def economic(result: Result, numbers: Numbers) -> tuple[Figure, ...]:
    return tuple(make(result, numbers) for make in (npv, irr, benefit_cost, surplus))


def financial(result: Result, numbers: Numbers) -> tuple[Figure, ...]:
    makers = (
        (figures.npv, _("Financial NPV")),
        (figures.irr, _("Financial IRR")),
        (figures.benefit_cost, _("Financial benefit-cost ratio")),
    )
    return tuple(replace(make(result, numbers), label=label) for make, label in makers)


def npv(result: Result, numbers: Numbers) -> Figure:
    label, economy = _("Economic NPV"), result.economy
    if economy is None:
        return undefined("economic_npv", label, _("Not worked out yet."))
    bridge, money = economy.bridge, numbers.money
    benefits, costs, value = money(economy.pv_benefits), money(economy.pv_costs), money(economy.npv)
    unbilled = (bridge.consumer_surplus, bridge.external_benefits)
    steps = (
        Step(
            _(
                "Present value of benefits = income as billed, without subsidy, and residual "
                "value + worth above the bills + benefits to others"
            ),
            _added([economy.pv_benefits - sum(unbilled), *unbilled], benefits, numbers),
        ),
        Step(
            _(
                "Present value of costs = each cost × (1 − duty and VAT share) × shadow factor "
                "+ costs to others"
            ),
            _added(
                [economy.pv_costs + bridge.external_costs, -bridge.external_costs], costs, numbers
            ),
        ),
        Step(_("NPV = benefits − costs"), f"{benefits} − {costs} = {value}"),
    )
    meaning = _("What everyone gains less what everyone gives up, discounted at %(rate)s.")
    meaning %= {"rate": numbers.rate(economy.discount_rate)}
    return Figure("economic_npv", label, value, result.currency, meaning, steps)


def irr(result: Result, numbers: Numbers) -> Figure:
    label, economy = _("Economic IRR"), result.economy
    if economy is None:
        return undefined("economic_irr", label, _("Not worked out yet."))
    if economy.irr is None:
        return undefined("economic_irr", label, _why_no_irr(economy))
    value = irr_text(economy.irr, economy.discount_rate, numbers)
    meaning = _("The yearly return to the community and country, above inflation.")
    steps = figures.irr_steps(economy, result.years, numbers)
    return Figure("economic_irr", label, value, _("a year"), meaning, steps)


def _why_no_irr(economy: EconomyView) -> str:
    if max(economy.net) <= 0:
        return _("None, because benefits never exceed costs in any year.")
    if min(economy.net) >= 0:
        return _("None, because no year costs more than it brings in.")
    return _("None: at no rate does the NPV turn from a gain to a loss.")


def benefit_cost(result: Result, numbers: Numbers) -> Figure:
    key, label, economy = "economic_benefit_cost", _("Economic benefit-cost ratio"), view(result)
    if economy.benefit_cost is None:
        return undefined(key, label, _("None, because the scheme has no economic costs."))
    value = ratio_text(economy.benefit_cost, numbers)
    step = Step(
        _("Ratio = present value of benefits ÷ present value of costs"),
        f"{numbers.money(economy.pv_benefits)} ÷ {numbers.money(economy.pv_costs)} = {value}",
    )
    meaning = _("What everyone gains for each 1 given up. Above 1, it is worth it.")
    return Figure(key, label, value, "", meaning, (step,))


def surplus(result: Result, numbers: Numbers) -> Figure:
    label, inputs = _("Worth above the bills"), result.scheme.economy
    if inputs is None or inputs.alternative_price is None:
        return undefined("surplus", label, _("None until you give what a kWh costs people today."))
    ledger, value = result.ledger, numbers.money(view(result).bridge.consumer_surplus)
    parts = [present(result, row) for row in surplus_parts(ledger)]
    total = Step(
        _("Present value of all years = on the replaced energy + on the remaining energy"),
        _added(parts, value, numbers),
    )
    meaning = _("What users gain beyond what they are billed (consumer surplus).")
    steps = (*_last_year(result, inputs.alternative_price, inputs.displaced_kwh, numbers), total)
    return Figure("surplus", label, value, result.currency, meaning, steps)


def _last_year(result: Result, price: float, most: float, numbers: Numbers) -> tuple[Step, ...]:
    ledger = result.ledger
    if not (energy := float(ledger.delivered_kwh[0, -1])):
        return ()
    sales, replaced = float(ledger.as_billed().sales()[0, -1]), min(most, energy)
    gap = numbers.significant(price - sales / energy, 6)
    counted = gap if price > sales / energy else "0"
    return (
        Step(
            _("Gap in year %(year)s = price of a kWh today − sales as billed ÷ energy delivered")
            % {"year": numbers.fixed(result.years[-1])},
            f"{numbers.exact(price)} − {numbers.money(sales)} ÷ {numbers.fixed(energy)} = {gap}",
        ),
        Step(
            _("That year = replaced energy × gap + ½ × remaining energy × gap, if above zero"),
            f"{numbers.fixed(replaced)} × {gap} + ½ × {numbers.fixed(energy - replaced)} × "
            f"{counted} = {numbers.money(consumer_surplus(ledger)[0, -1])}",
        ),
    )


def _added(terms: list[float], total: str, numbers: Numbers) -> str:
    return added_up([numbers.money(term) for term in terms], total).replace("+ −", "− ")
