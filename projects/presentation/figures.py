"""The headline figures, each with its formula in the scheme's own numbers."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from appraisal.arrays import Array
from appraisal.discounting import present_value
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.views import View
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import labels
from projects.presentation.blocks import Figure, Step
from projects.presentation.steps import added_up, by_category, inputs_on, one_year_discounted
from projects.presentation.unit_cost import unit_cost_steps


def headline_figures(result: Result, numbers: Numbers) -> tuple[Figure, ...]:
    makers = (
        capital,
        unit_cost,
        npv,
        irr,
        simple_payback,
        discounted_payback,
        benefit_cost,
        levelised_cost,
    )
    return tuple(make(result, numbers) for make in makers)


def irr_text(rate: float | None, discount_rate: float, numbers: Numbers) -> str:
    """With a further digit where one would make it look equal to the discount rate."""
    close = rate is not None and 1e-9 < abs(rate - discount_rate) < 0.0005
    return numbers.percent(rate, 2 if close else 1)


def ratio_text(value: float | None, numbers: Numbers) -> str:
    """With further digits where two would make a loss look like breaking even."""
    return numbers.fixed(value, 4 if value is not None and 0.995 <= value < 1 - 1e-9 else 2)


def capital(result: Result, numbers: Numbers) -> Figure:
    scheme, total = result.scheme, numbers.money(result.capital.total)
    per_kw = numbers.money(result.capital.per_kw)
    steps = (
        by_category(_("Capital cost"), result, "capital", numbers),
        Step(
            _("Cost per kW = capital cost ÷ capacity"),
            f"{total} ÷ {numbers.exact(scheme.finished_kw)} = {per_kw}",
        ),
    )
    meaning = _("What it costs to build: %(per_kw)s per kW.") % {"per_kw": per_kw}
    shown = steps if scheme.capital else ()
    return Figure("capital", _("Capital cost"), total, result.currency, meaning, shown)


def unit_cost(result: Result, numbers: Numbers) -> Figure:
    label = _("Unit cost of energy")
    if result.annuity.unit_cost is None:
        return undefined("unit_cost", label, _("None, because no energy is delivered."))
    value, steps = numbers.significant(result.annuity.unit_cost), unit_cost_steps(result, numbers)
    meaning = _("What a kWh costs in a full year, capital included.")
    return Figure("unit_cost", label, value, labels.per_kwh(result.currency), meaning, steps)


def levelised_cost(result: Result, numbers: Numbers) -> Figure:
    project, ledger, label = result.project, result.ledger, _("Levelised cost")
    if project.levelised_cost is None:
        return undefined("levelised_cost", label, _("None, because no energy is delivered."))
    value = numbers.significant(project.levelised_cost)
    energy = numbers.fixed(present_value(ledger.delivered_kwh, ledger.factors).item())
    costs, residual = numbers.money(project.pv_costs), _present(result, Kind.RESIDUAL, numbers)
    step = Step(
        _("Levelised cost = (costs − residual value) ÷ energy delivered, all as present values"),
        f"({costs} − {residual}) ÷ {energy} = {value}",
    )
    meaning = _("What a kWh costs over the whole life, slow first years included.")
    return Figure("levelised_cost", label, value, labels.per_kwh(result.currency), meaning, (step,))


def _present(result: Result, kind: Kind, numbers: Numbers) -> str:
    return numbers.money(present_value(result.ledger.total(kind), result.ledger.factors).item())


def npv(result: Result, numbers: Numbers) -> Figure:
    project, rate = result.project, result.scheme.discount_rate
    costs, benefits = numbers.money(project.pv_costs), numbers.money(project.pv_benefits)
    value = numbers.money(project.npv)
    steps = (
        replace(one_year_discounted(project, rate, result, numbers), inputs=inputs_on("basics")),
        Step(
            _("Present value of benefits = income + residual value"),
            added_up(
                [_present(result, k, numbers) for k in (Kind.REVENUE, Kind.RESIDUAL)], benefits
            ),
            inputs_on("energy"),
        ),
        Step(
            _("Present value of costs = capital + renewals + running costs"),
            added_up(
                [
                    _present(result, kind, numbers)
                    for kind in (Kind.CAPITAL, Kind.REPLACEMENT, Kind.RUNNING)
                ],
                costs,
            ),
            inputs_on("costs"),
        ),
        Step(_("NPV = benefits − costs"), f"{benefits} − {costs} = {value}"),
    )
    meaning = _("Income less costs, discounted at %(rate)s. Above zero, it pays.") % {
        "rate": numbers.rate(rate)
    }
    return Figure("npv", _("Net present value (NPV)"), value, result.currency, meaning, steps)


def irr(result: Result, numbers: Numbers) -> Figure:
    project, label = result.project, _("Rate of return (IRR)")
    if project.irr is None:
        return undefined("irr", label, _why_no_irr(result))
    value = irr_text(project.irr, result.scheme.discount_rate, numbers)
    meaning = _("The yearly return on the money put in, above inflation.")
    steps = irr_steps(project, result.years, numbers)
    return Figure("irr", label, value, _("a year"), meaning, steps)


def irr_steps(view: View, years: tuple[int, ...], numbers: Numbers) -> tuple[Step, ...]:
    assert view.irr is not None
    growth = numbers.significant(1 + view.irr, 6)
    terms = [
        f"{numbers.money(flow)} ÷ {growth}^{numbers.fixed(year)}"
        for flow, year in zip(view.net, years, strict=True)
    ]
    shown = terms if len(terms) <= 5 else [*terms[:3], "…", terms[-1]]
    steps = [
        Step(
            _("The rate at which the discounted net flows add up to zero, found by search"),
            " + ".join(shown).replace("+ −", "− ") + " = 0",
        )
    ]
    if len(view.irr_roots) > 1:
        roots = "; ".join(numbers.percent(root) for root in view.irr_roots)
        rule = _("All the rates at which NPV is zero. The IRR is the highest where NPV is falling.")
        steps.append(Step(rule, roots))
    return tuple(steps)


def _why_no_irr(result: Result) -> str:
    net = result.project.net
    if not any(result.project.benefits):
        return _("None, because the scheme has no income.")
    if max(net) <= 0:
        return _("None, because income never exceeds costs in any year.")
    if min(net) >= 0:
        return _("None, because no year costs more than it brings in.")
    return _("None: at no rate does the NPV turn from a gain to a loss.")


def benefit_cost(result: Result, numbers: Numbers) -> Figure:
    project, label = result.project, _("Benefit-cost ratio")
    if project.benefit_cost is None:
        return undefined("benefit_cost", label, _("None, because the scheme has no costs."))
    value = ratio_text(project.benefit_cost, numbers)
    step = Step(
        _("Ratio = present value of benefits ÷ present value of costs"),
        f"{numbers.money(project.pv_benefits)} ÷ {numbers.money(project.pv_costs)} = {value}",
    )
    meaning = _("What comes back for each 1 spent. Above 1, it pays.")
    return Figure("benefit_cost", label, value, "", meaning, (step,))


def simple_payback(result: Result, numbers: Numbers) -> Figure:
    years, label = result.project.simple_payback, _("Payback")
    if not any(result.project.costs):
        return undefined("payback", label, _("There are no costs to pay back."))
    if years is None:
        return undefined("payback", label, _("Never: over its life, costs exceed income."))
    meaning = _("From the end of construction until the money is back.")
    steps = payback_steps(result, np.array(result.project.net), years, numbers)
    return Figure("payback", label, numbers.fixed(years, 1), _("years"), meaning, steps)


def discounted_payback(result: Result, numbers: Numbers) -> Figure:
    years, label = result.project.discounted_payback, _("Discounted payback")
    if not any(result.project.costs):
        return undefined("discounted_payback", label, _("There are no costs to pay back."))
    if years is None:
        return undefined("discounted_payback", label, _("Never, because the NPV is below zero."))
    meaning = _("Until the money is back with %(rate)s interest.") % {
        "rate": numbers.rate(result.scheme.discount_rate)
    }
    steps = payback_steps(result, result.project.net * result.ledger.factors, years, numbers)
    return Figure("discounted_payback", label, numbers.fixed(years, 1), _("years"), meaning, steps)


def payback_steps(result: Result, flows: Array, years: float, numbers: Numbers) -> tuple[Step, ...]:
    if years == 0:
        return (Step(_("Nothing is owed once the plant is built."), "0"),)
    whole = max(int(np.ceil(years - 1e-9)) - 1, 0)
    entry = result.scheme.timeline.construction_years + whole
    owed, flow = numbers.money(-flows[:entry].sum()), numbers.money(flows[entry])
    rule = _("Payback = whole years in debt + what is then owed ÷ the next year's net flow")
    return (Step(rule, f"{whole} + {owed} ÷ {flow} = {numbers.fixed(years, 1)}"),)


def undefined(key: str, label: str, why: str) -> Figure:
    return Figure(key, label, UNDEFINED, "", why)
