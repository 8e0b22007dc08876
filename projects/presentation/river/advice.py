"""A suggested plant in words, what a site's figures assume, and what removing it takes away."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from appraisal.costs import capital_amounts
from appraisal.energy.advice import RANGES, Suggestion, in_first_full_year
from appraisal.scheme import Scheme
from appraisal.scheme.site import Site, Turbine
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Facts, Note
from projects.presentation.river import inputs
from projects.presentation.river.figures import power_step
from projects.presentation.river.words import TURBINES, Flows

# A wrong unit is a factor of 1,000. A first guess at the size is seldom out by this much.
_UNLIKELY = 30


def doubted_unit(scheme: Scheme, suggestion: Suggestion, numbers: Numbers) -> str:
    """Empty unless the other unit would bring a far-off suggestion nearer the present size."""
    assert scheme.site
    times, litres = suggestion.capacity_kw / scheme.capacity_kw, scheme.site.flow_unit == "ls"
    if times > _UNLIKELY and not litres:
        other = suggestion.capacity_kw / 1000
        text = _(
            "Check the unit: %(new)s kW is far above this scheme's %(old)s kW. The flows were read "
            "as m³/s. If they are litres a second, the plant is about %(other)s kW."
        )
    elif times < 1 / _UNLIKELY and litres:
        other = suggestion.capacity_kw * 1000
        text = _(
            "Check the unit: %(new)s kW is far below this scheme's %(old)s kW. The flows were read "
            "as litres a second. If they are m³/s, the plant is about %(other)s kW."
        )
    else:
        return ""
    sizes = {"new": suggestion.capacity_kw, "old": scheme.capacity_kw, "other": round(other, 6)}
    return text % {name: numbers.exact(kw) for name, kw in sizes.items()}


def grows_for_nothing(scheme: Scheme, suggestion: Suggestion) -> bool:
    """Whether adopting the size would give a larger plant at the smaller one's price."""
    sizes = scheme.capacity_kw, suggestion.capacity_kw
    old, new = (sum(capital_amounts(scheme.capital, kw)) for kw in sizes)
    return suggestion.capacity_kw > scheme.capacity_kw and 0 < old == new


def sold_twice(scheme: Scheme) -> Iterator[tuple[int, str]]:
    """Each income item that charges for what the grid buys: its place, and why it matters."""
    if not (scheme.site and scheme.site.grid_sales):
        return
    for place, item in enumerate(scheme.revenue):
        if item.is_tariff:
            text = _(
                "Sales may be counted twice: the income item “%(name)s” is added on top of the "
                "grid's prices."
            )
            yield place, text % {"name": item.name}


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
    if site.duration:
        yield Note(
            _("A flow-duration table has no seasons, so every month is given the same flows.")
        )
    if site.second_unit:
        text = _("These figures count the second unit as built.")
        if in_first_full_year(scheme).second_unit is None:
            text = _(
                "Energy and firm power count the second unit as built. The plant factor is for "
                "the first full year, with the first unit alone."
            )
        yield Note(text)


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
