"""Whether the plant keeps up with the village, and if not, from when and why."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from appraisal.energy.advice import smaller_turbine
from appraisal.energy.load import Year
from appraisal.scheme import Scheme
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Column, Note, Row, Table, Tone, Verdict
from projects.presentation.river.words import Flows
from projects.presentation.village.periods import months_text

# A share of demand, well above what routine repairs cost.
_MANY_OUTAGES = 0.25
# The turbine is to blame if a smaller one would make up this share of what low flows cost.
_TURBINES_FAULT = 0.25


def verdict(scheme: Scheme, years: Sequence[Year], shown: Year, numbers: Numbers) -> Verdict:
    question = _("Can the plant meet the village's demand?")
    if not any(year.wanted_kwh for year in years):
        text = _("No customer uses any electricity, so no energy is delivered or sold.")
        return Verdict(question, _("There is no demand"), "open", (Note(text),))
    dry = next((year for year in years if year.dry_kwh), None)
    outgrown = next((year for year in years if year.outgrown_kwh), None)
    oversized = _oversized(scheme, years, numbers) if dry else None
    sentences = (
        oversized or _river(scheme, dry, numbers),
        _plant(years, outgrown, numbers),
        *_outages(scheme, shown, numbers),
        *_backup(scheme, years, shown, numbers),
    )
    answer, tone = _answer(years, dry, outgrown)
    if oversized and tone == "gap":
        answer = _("The turbine is too large for the river")
    return Verdict(question, answer, tone, sentences)


def _oversized(scheme: Scheme, years: Sequence[Year], numbers: Numbers) -> Note | None:
    assert scheme.site
    lost, smaller = sum(year.dry_kwh for year in years), smaller_turbine(scheme)
    if not smaller or smaller[1] < _TURBINES_FAULT * lost:
        return None
    flows = Flows(numbers, scheme.site.flow_unit)
    text = _(
        "A turbine built for %(design)s stops or runs badly when the river is low, which leaves "
        "customers short from year %(year)s. With a design flow of %(smaller)s, the same river "
        "would deliver %(kwh)s kWh a year more, on average."
    )
    values = {
        "design": flows.given(scheme.site.design_flow_m3s),
        "year": next(year.number for year in years if year.dry_kwh),
        "smaller": flows.given(smaller[0]),
        "kwh": numbers.money(smaller[1] / len(years)),
    }
    return Note(text % values, "river", _("Change the design flow"))


def _answer(years: Sequence[Year], dry: Year | None, outgrown: Year | None) -> tuple[str, Tone]:
    if not any(year.unmet_kwh for year in years):
        diesel = any(year.backup_kwh for year in years) and (dry or outgrown)
        return _("Yes, with the back-up diesel") if diesel else _("Yes, in every year"), "good"
    if not dry and not outgrown:
        if any(year.unmet_kwh > _MANY_OUTAGES * year.wanted_kwh for year in years):
            return _("No: it is out of order too often"), "gap"
        return _("Yes, apart from outages"), "good"
    values = {"dry": dry and dry.number, "outgrown": outgrown and outgrown.number}
    if not outgrown:
        text = _("Short of water from year %(dry)s")
    elif dry and dry.number < outgrown.number:
        text = _("Short of water from year %(dry)s, and outgrown in year %(outgrown)s")
    elif outgrown.number == 1:
        text = _("The plant is too small from the start")
    else:
        text = _("Demand outgrows the plant in year %(outgrown)s")
    return text % values, "gap"


def _river(scheme: Scheme, dry: Year | None, numbers: Numbers) -> Note:
    if not dry:
        return Note(_("The river never leaves customers short, even in the dry season."))
    values = {
        "year": dry.number,
        "kwh": numbers.money(dry.dry_kwh),
        "months": months_text([float(kwh > 0) for kwh in dry.low_river_kwh], numbers),
    }
    if scheme.site and scheme.site.duration:
        text = _(
            "The river is too low for the demand on its driest days, first in year %(year)s, by "
            "%(kwh)s kWh. A larger plant would not help with that."
        )
    else:
        text = _(
            "The river is too low for the demand first in year %(year)s (%(months)s), by %(kwh)s "
            "kWh. A larger plant would not help with that."
        )
    return Note(text % values, "design", _("See the design choices"))


def _plant(years: Sequence[Year], outgrown: Year | None, numbers: Numbers) -> Note:
    year = outgrown or max(years, key=lambda each: each.peak_kw)
    values = {
        "year": year.number,
        "peak": numbers.significant(year.peak_kw, 4),
        "most": numbers.significant(year.plant_kw, 4),
    }
    if not outgrown:
        text = _(
            "Demand never outgrows the plant itself. It peaks at %(peak)s kW, and with enough "
            "water the plant delivers %(most)s kW."
        )
        return Note(text % values)
    text = _(
        "Demand outgrows the plant itself in year %(year)s. It then peaks at %(peak)s kW, and "
        "even with enough water the plant delivers only %(most)s kW."
    )
    relief = next((each for each in years[year.number :] if not each.outgrown_kwh), None)
    if relief:
        text += " " + _("It is large enough again in year %(again)s.")
    return Note(text % {**values, "again": relief and relief.number})


def _outages(scheme: Scheme, year: Year, numbers: Numbers) -> Iterator[Note]:
    if scheme.site and year.outage_kwh:
        text = _(
            "Apart from that, repairs and breakdowns stop the plant for %(share)s of the time. "
            "These outages lose %(kwh)s kWh in year %(year)s."
        )
        share, kwh = numbers.rate(1 - scheme.site.availability), numbers.money(year.outage_kwh)
        yield Note(text % {"share": share, "kwh": kwh, "year": year.number})


def _backup(scheme: Scheme, years: Sequence[Year], year: Year, numbers: Numbers) -> Iterator[Note]:
    if not (kw := scheme.demand and scheme.demand.backup_kw):
        return
    text = _("A back-up diesel of %(kw)s kW delivers %(kwh)s kWh in year %(year)s.")
    if short := next((each for each in years if each.unmet_kwh), None):
        text += " " + _("Even with it, some demand is first unmet in year %(short)s.")
    values = {"kw": numbers.exact(kw), "kwh": numbers.fixed(year.backup_kwh), "year": year.number}
    yield Note(text % {**values, "short": short and short.number})


def yearly(scheme: Scheme, years: Sequence[Year], numbers: Numbers) -> Table:
    diesel = bool(scheme.demand and scheme.demand.backup_kw)
    energies = {
        "wanted_kwh": _("Demand"),
        "dry_kwh": _("River too low"),
        "outgrown_kwh": _("Plant too small"),
        "outage_kwh": _("Outages"),
        **({"backup_kwh": _("Made up by diesel")} if diesel else {}),
        "unmet_kwh": _("Unmet"),
        "delivered_kwh": _("Delivered"),
        "unused_kwh": _("Unused"),
    }
    rows = (
        Row(
            (
                str(year.number),
                numbers.significant(year.peak_kw),
                *(numbers.fixed(getattr(year, key)) for key in energies),
                numbers.percent(year.plant_factor),
            )
        )
        for year in years
    )
    headings = (_("Peak (kW)"), *energies.values(), _("Plant factor"))
    return Table(
        "village-years",
        _("Demand and supply, year by year"),
        (Column(_("Year"), numeric=False), *map(Column, headings)),
        tuple(rows),
        _(
            "Energy is in kWh, and year 1 is the first year of running. The three columns after "
            "demand are the reasons why the water does not supply all of it."
        ),
        folded=True,
        annexed=True,
    )
