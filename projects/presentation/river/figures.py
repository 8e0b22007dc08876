"""What the river can give, each figure with its working."""

from django.utils.translation import gettext as _

from appraisal.energy.advice import Output, in_first_full_year
from appraisal.energy.supply import full_year
from appraisal.energy.turbines import GRAVITY, rated_kw
from appraisal.scheme import Scheme
from appraisal.scheme.energy import HOURS_A_YEAR
from appraisal.scheme.site import Site
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Figure, Step
from projects.presentation.river.words import Flows


def figures(scheme: Scheme, site: Site, output: Output, numbers: Numbers) -> tuple[Figure, ...]:
    return (
        _full_power(scheme, site, numbers),
        _available(site, output, numbers),
        _plant_factor(in_first_full_year(scheme), numbers),
        _firm_power(site, output, numbers),
        _firm_energy(site, output, numbers),
        _secondary_energy(output, numbers),
    )


def power_step(site: Site, flow_m3s: float, numbers: Numbers) -> Step:
    return Step(
        _("Power = 9.81 × design flow in m³/s × head × (1 − head loss) × efficiency"),
        f"{numbers.exact(GRAVITY)} × {numbers.exact(flow_m3s)} × {numbers.exact(site.head_m)} × "
        f"(1 − {numbers.rate(site.head_loss)}) × {numbers.rate(site.efficiency)} = "
        f"{numbers.significant(rated_kw(site, flow_m3s))} kW",
    )


def _full_power(scheme: Scheme, site: Site, numbers: Numbers) -> Figure:
    rated = rated_kw(site, site.design_flow_m3s)
    steps = [power_step(site, site.design_flow_m3s, numbers)]
    if rated > scheme.capacity_kw:
        rule = _("The generator's capacity limits it")
        steps.append(Step(rule, f"{numbers.exact(scheme.capacity_kw)} kW"))
    meaning = _("What the turbine gives with its full %(flow)s.")
    if site.second_unit:
        meaning = _("What the first unit gives with its full %(flow)s.")
    value, water = numbers.significant(min(rated, scheme.capacity_kw)), numbers.significant(rated)
    if water != value:
        meaning = _("The generator's limit. The full %(flow)s could give %(power)s kW.")
    meaning %= {"flow": Flows(numbers, site.flow_unit).given(site.design_flow_m3s), "power": water}
    return Figure("full_power", _("Power at design flow"), value, "kW", meaning, tuple(steps))


def _available(site: Site, output: Output, numbers: Numbers) -> Figure:
    value, mean = numbers.fixed(output.available_kwh.sum()), numbers.significant(output.mean_kw, 6)
    steps = (
        Step(
            _(
                "Mean power = the power at each of the river's flows, on the turbine's part-load "
                "curve, averaged over the year"
            ),
            f"{mean} kW",
        ),
        Step(
            _("Available energy = mean power × hours in a year × availability"),
            f"{mean} × {numbers.fixed(HOURS_A_YEAR)} × {numbers.rate(site.availability)} = {value}",
        ),
    )
    meaning = _("What the plant could generate if all of it were used.")
    return Figure("available", _("Available energy"), value, _("kWh a year"), meaning, steps)


def _plant_factor(scheme: Scheme, numbers: Numbers) -> Figure:
    value = numbers.percent(scheme.plant_factor)
    step = Step(
        _("Plant factor = energy generated ÷ (capacity × hours in a year)"),
        f"{numbers.fixed(scheme.generated_kwh)} ÷ ({numbers.exact(scheme.finished_kw)} × "
        f"{numbers.fixed(HOURS_A_YEAR)}) = {value}",
    )
    meaning = _("The share of the capacity that is used, if all available energy is sold.")
    if scheme.demand:
        meaning = _("The share of the capacity that the village uses in operating year %(year)s.")
        meaning %= {"year": full_year(scheme)}
    return Figure("plant_factor", _("Plant factor"), value, "", meaning, (step,))


def _firm_power(site: Site, output: Output, numbers: Numbers) -> Figure:
    value, share = numbers.significant(output.firm_kw), {"share": numbers.rate(site.firm_share)}
    rule = _(
        "The power at each of the river's flows is ranked from the highest, and read where "
        "rank ÷ (count + 1) = %(share)s, or at the lowest if none reaches that"
    )
    ranked = ""
    if not (site.record or site.duration):
        ranked = "; ".join(map(numbers.significant, sorted(output.power_kw, reverse=True)))
    meaning = _("What the river allows for %(share)s of the time.") % share
    found = _("%(ranked)s gives %(power)s kW") if ranked else "%(power)s kW"
    step = Step(rule % share, found % {"ranked": ranked, "power": value})
    return Figure("firm_power", _("Firm power"), value, "kW", meaning, (step,))


def _firm_energy(site: Site, output: Output, numbers: Numbers) -> Figure:
    total = output.firm_kwh.sum()
    value, whole = numbers.fixed(total), output.firm_kw * HOURS_A_YEAR * site.availability
    rule = _("Firm energy = firm power × hours in a year × availability")
    formula = (
        f"{numbers.significant(output.firm_kw, 6)} × {numbers.fixed(HOURS_A_YEAR)} × "
        f"{numbers.rate(site.availability)}"
    )
    if whole - total >= 0.5:
        rule = _("Firm energy = firm power × hours × availability − the shortfall in drier times")
        formula += f" − {numbers.fixed(whole - total)}"
    step = Step(rule, f"{formula} = {value}")
    meaning = _("The part that can be counted on all year.")
    return Figure("firm_energy", _("Firm energy"), value, _("kWh a year"), meaning, (step,))


def _secondary_energy(output: Output, numbers: Numbers) -> Figure:
    rows = (output.available_kwh, output.firm_kwh, output.secondary_kwh)
    available, firm, value = (numbers.fixed(row.sum()) for row in rows)
    rule = _("Secondary energy = available energy − firm energy")
    step = Step(rule, f"{available} − {firm} = {value}")
    meaning = _("The rest, which comes only when the river is higher.")
    return Figure("secondary", _("Secondary energy"), value, _("kWh a year"), meaning, (step,))
