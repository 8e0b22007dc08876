"""A suggested plant in words, what a site's figures assume, and what removing it takes away."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from appraisal.costs import capital_amounts
from appraisal.energy.advice import RANGES, Suggestion
from appraisal.scheme import Scheme
from appraisal.scheme.site import Site, Turbine
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Facts, Note
from projects.presentation.river import inputs
from projects.presentation.river.figures import power_step
from projects.presentation.river.words import TURBINES, Flows


def suggested(scheme: Scheme, suggestion: Suggestion, numbers: Numbers) -> Facts:
    site = scheme.site
    assert site
    flows, working = (
        Flows(numbers, site.flow_unit),
        power_step(site, suggestion.design_flow_m3s, numbers),
    )
    values = {
        "flow": flows.given(suggestion.design_flow_m3s),
        "share": numbers.rate(suggestion.share),
    }
    pairs = [
        (_("Design flow"), _("%(flow)s, which is free for %(share)s of the time") % values),
        (_("Capacity"), f"{numbers.exact(suggestion.capacity_kw)} kW"),
        *_turbines(site, suggestion.turbines, flows),
        (_("How the capacity is found"), f"{working.rule}\n{working.numbers}"),
        (_("Effect on costs"), _cost_change(scheme, suggestion.capacity_kw, numbers)),
    ]
    if site.record:
        pairs.append((_("Daily record"), inputs.days_used(site.record, numbers)))
    return Facts(_("Suggested plant"), tuple(pairs))


def _turbines(site: Site, names: tuple[Turbine, ...], flows: Flows) -> inputs.Pairs:
    if not names:
        text = _("No usual type fits this head and flow. Check both, and ask a supplier.")
        yield _("Turbine"), text
        return
    chosen = site.turbine if site.turbine in names else names[0]
    yield _("Turbine"), _usual(chosen, flows)
    if others := [_usual(name, flows) for name in names if name != chosen]:
        yield _("Other types that fit"), "\n".join(others)


def _usual(name: Turbine, flows: Flows) -> str:
    usual = RANGES[name]
    return _("%(name)s (as a rule of thumb, %(low)s to %(high)s m and %(least)s to %(most)s)") % {
        "name": TURBINES[name],
        "low": flows.numbers.exact(usual.head_m[0]),
        "high": flows.numbers.exact(usual.head_m[1]),
        "least": flows.exact(usual.flow_m3s[0]),
        "most": flows.given(usual.flow_m3s[1]),
    }


def _cost_change(scheme: Scheme, capacity_kw: float, numbers: Numbers) -> str:
    old, new = (
        numbers.money(sum(capital_amounts(scheme.capital, kw)))
        for kw in (scheme.capacity_kw, capacity_kw)
    )
    if old == new:
        text = _(
            "Whatever is priced per kW follows the capacity. The capital cost stays at %(new)s "
            "%(currency)s: check that it fits this size."
        )
    else:
        text = _(
            "Whatever is priced per kW follows the capacity, so the capital cost goes from "
            "%(old)s to %(new)s %(currency)s. Lump sums do not change."
        )
    return text % {"old": old, "new": new, "currency": scheme.currency}


def notes(scheme: Scheme, site: Site) -> Iterator[Note]:
    """What the figures assume. Faults in the inputs are among the result's warnings."""
    if not scheme.demand and not site.grid_sales:
        text = _(
            "All the available energy is counted as used. A village seldom uses half of it, so "
            "income is overstated until you say who will use it."
        )
        yield Note(text, "village", _("Describe the village"))
    if site.duration:
        yield Note(
            _("A flow-duration table has no seasons, so every month is given the same flows.")
        )
    if site.second_unit:
        yield Note(_("These figures count the second unit as built."))


def removed_with_the_river(scheme: Scheme) -> Iterator[str]:
    assert scheme.site
    yield _("The head, the flows and the turbine's details")
    if scheme.site.grid_sales:
        yield _("The prices for selling to the grid, and the income from them")
    if scheme.site.second_unit:
        yield _("The second unit")
    if scheme.demand and scheme.demand.groups:
        names = {"names": ", ".join(group.name for group in scheme.demand.groups)}
        yield (
            _("The village's customers, their tariffs and the income from them: %(names)s") % names
        )
    if scheme.demand and scheme.demand.backup_kw:
        yield _("The back-up diesel")
    for scenario in scheme.scenarios:
        if scenario.hydro_year > 1:
            yield _("The start on diesel in the scenario “%(name)s”") % {"name": scenario.name}
