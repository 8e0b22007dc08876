"""How well a year's demand and the plant fit each other, each figure with its working."""

from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.energy.load import Year
from appraisal.scheme import Scheme
from appraisal.scheme.energy import HOURS_A_YEAR
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Figure, Step
from projects.presentation.figures import undefined
from projects.presentation.village.periods import month_name


def figures(scheme: Scheme, year: Year, numbers: Numbers) -> tuple[Figure, ...]:
    found = (
        _load_factor(year, numbers),
        _plant_factor(scheme, year, numbers),
        _unused(year, numbers),
        _unmet(year, numbers),
    )
    dated = _("%(figure)s in year\u00a0%(year)s")
    return tuple(
        replace(each, label=dated % {"figure": each.label, "year": year.number}) for each in found
    )


def _load_factor(year: Year, numbers: Numbers) -> Figure:
    if year.load_factor is None:
        return undefined("load_factor", _("Load factor"), _("None, because there is no demand."))
    value, peak = numbers.percent(year.load_factor), numbers.significant(year.peak_kw, 4)
    wanted = numbers.fixed(year.wanted_kwh)
    hour = int(year.wanted_kw[year.busiest_month].argmax())
    when = {"month": month_name(year.busiest_month), "start": hour, "end": hour + 1, "kw": peak}
    steps = (
        Step(
            _("Peak demand = all the groups together, in the year's busiest hour"),
            _("%(kw)s kW, from %(start)s to %(end)s in %(month)s") % when,
        ),
        Step(
            _("Load factor = a year's demand ÷ (peak demand × hours in a year)"),
            f"{wanted} ÷ ({peak} × {numbers.fixed(HOURS_A_YEAR)}) = {value}",
        ),
    )
    meaning = _("How even the demand is: its average as a share of its peak.")
    return Figure("load_factor", _("Load factor"), value, "", meaning, steps)


def _plant_factor(scheme: Scheme, year: Year, numbers: Numbers) -> Figure:
    value, generated = numbers.percent(year.plant_factor), numbers.fixed(year.generated_kwh)
    delivered = numbers.fixed(year.delivered_kwh - year.backup_kwh)
    most = f"{numbers.exact(round(year.capacity_kw, 6))} × {numbers.fixed(HOURS_A_YEAR)}"
    steps = (
        Step(
            _("Energy generated = energy delivered from the water ÷ (1 − losses)"),
            f"{delivered} ÷ (1 − {numbers.rate(scheme.energy.losses)}) = {generated} kWh",
        ),
        Step(
            _("Plant factor = energy generated ÷ (capacity × hours in a year)"),
            f"{generated} ÷ ({most}) = {value}",
        ),
    )
    meaning = _("How much of the plant's capacity is put to use.")
    return Figure("plant_factor", _("Plant factor"), value, "", meaning, steps)


def _unused(year: Year, numbers: Numbers) -> Figure:
    value = numbers.fixed(year.unused_kwh)
    step = Step(
        _("Unused = what the river would let the plant generate − what it generates"),
        f"{numbers.fixed(year.available_kwh)} − {numbers.fixed(year.generated_kwh)} = {value} kWh",
    )
    meaning = _("What the plant could generate at hours when nobody wants it.")
    return Figure("unused", _("Unused energy"), value, "kWh", meaning, (step,))


def _unmet(year: Year, numbers: Numbers) -> Figure:
    value, wanted = numbers.fixed(year.unmet_kwh), numbers.fixed(year.wanted_kwh)
    rule = _("By cause: river too low + plant too small + outages")
    causes = " + ".join(map(numbers.fixed, (year.dry_kwh, year.outgrown_kwh, year.outage_kwh)))
    if year.backup_kwh:
        rule = _("By cause: river too low + plant too small + outages − back-up diesel")
        causes += f" − {numbers.fixed(year.backup_kwh)}"
    steps = (
        Step(
            _("Unmet = demand − energy delivered, hour by hour"),
            f"{wanted} − {numbers.fixed(year.delivered_kwh)} = {value} kWh",
        ),
        Step(rule, f"{causes} = {value} kWh"),
    )
    meaning = _("What customers want but do not get.")
    if year.unmet_kwh:
        share = numbers.percent(year.unmet_kwh / year.wanted_kwh)
        meaning = _("What customers want but do not get: %(share)s of demand.") % {"share": share}
    return Figure("unmet", _("Unmet demand"), value, "kWh", meaning, steps)
