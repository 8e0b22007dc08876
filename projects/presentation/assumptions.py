"""Every input of a scheme that its item tables do not show."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from appraisal.break_even import average_tariff
from appraisal.energy.advice import in_first_full_year
from appraisal.energy.supply import full_supply
from appraisal.result import Result
from appraisal.scheme import Scheme
from projects.numbers.writing import Numbers
from projects.presentation import items, labels, opinion
from projects.presentation.blocks import Facts

Pairs = Iterator[tuple[str, str]]


def at_a_glance(result: Result, numbers: Numbers) -> Facts:
    scheme, currency = result.scheme, result.currency
    first, levers = in_first_full_year(scheme), result.ledger.levers
    factor = _("Plant factor"), numbers.rate(round(first.plant_factor, 3))
    # The scheme's plant factor does not hold in a scenario with another river or village.
    other_energy = levers.flow != 1 or levers.demand != 1
    pairs = [
        *_capacity(scheme, numbers),
        *([] if other_energy else [factor]),
        (_("Energy delivered"), _delivered(result, first, numbers)),
        (_("Running cost"), f"{numbers.money(result.annuity.running)} {labels.a_year(currency)}"),
        (_("Life"), labels.years(scheme.timeline.life_years)),
        (_("Discount rate"), numbers.rate(scheme.discount_rate)),
    ]
    if tariff := average_tariff(result.ledger):
        text = f"{numbers.significant(tariff)} {labels.per_kwh(currency)}"
        pairs.append((_("Average tariff"), text))
    if scheme.households:
        pairs.append((_("Households"), numbers.fixed(scheme.households)))
    return Facts(_("At a glance"), (*pairs, *opinion.count(result)))


def _capacity(scheme: Scheme, numbers: Numbers) -> Pairs:
    yield _("Capacity"), f"{numbers.exact(scheme.capacity_kw)} kW"
    if second := scheme.second_unit:
        values = {"kw": numbers.exact(second.capacity_kw), "year": second.from_year}
        yield _("Second unit"), _("%(kw)s kW more from year %(year)s") % values


def _delivered(result: Result, first: Scheme, numbers: Numbers) -> str:
    """The unit cost takes a second unit as built, so its energy is given too where it differs."""
    both = kwh = numbers.fixed(result.annuity.energy_kwh)
    if first is not result.scheme:
        kwh = numbers.fixed(full_supply(first, result.ledger.levers).delivered_kwh[0, -1])
    if kwh == both:
        return f"{kwh} {_('kWh a year')}"
    return _("%(kwh)s kWh a year (%(both)s with both units)") % {"kwh": kwh, "both": both}


def assumptions(scheme: Scheme, numbers: Numbers) -> tuple[Facts, ...]:
    groups = (
        (_("The scheme"), _about(scheme, numbers)),
        (_("Time and money"), _time_and_money(scheme, numbers)),
        (_("Energy"), energy(scheme, numbers)),
        (_("Figures given year by year"), _rows(scheme, numbers)),
    )
    facts = (Facts(title, tuple(pair for pair in pairs if pair[1])) for title, pairs in groups)
    return tuple(each for each in facts if each.pairs)


def key_assumptions(scheme: Scheme, numbers: Numbers) -> Facts:
    """Those that page one of a report does not give."""
    given = {_("Currency"), _("Life"), _("Capacity"), _("Second unit"), _("Plant factor")}
    given |= {_("Discounting"), _("Energy generated")}
    pairs = [*_time_and_money(scheme, numbers), *energy(scheme, numbers)]
    if scheme.finance:
        pairs.append((_("Inflation in the funding"), numbers.rate(scheme.finance.inflation)))
    return Facts("", tuple(pair for pair in pairs if pair[0] not in given))


def _about(scheme: Scheme, numbers: Numbers) -> Pairs:
    yield _("Place"), scheme.place
    yield _("Households"), "" if scheme.households is None else numbers.fixed(scheme.households)
    yield _("Study stage"), str(labels.STAGES[scheme.stage])
    yield _("Notes"), scheme.notes
    yield _("Source"), scheme.source


def _time_and_money(scheme: Scheme, numbers: Numbers) -> Pairs:
    if scheme.per_usd and scheme.currency != "USD":
        yield _("One US dollar costs"), f"{numbers.exact(scheme.per_usd)} {scheme.currency}"
    timeline = scheme.timeline
    yield _("Currency"), scheme.currency
    yield _("Price year"), str(scheme.price_year or _("Not stated"))
    rate = {"rate": numbers.rate(scheme.discount_rate)}
    yield _("Discount rate"), _("%(rate)s a year, above inflation") % rate
    if scheme.market:
        yield _("Market interest rate"), numbers.rate(scheme.market.rate)
        yield _("Inflation"), numbers.rate(scheme.market.inflation)
    yield _("Construction"), labels.years(timeline.construction_years)
    phasing = timeline.phasing
    yield _("Capital spent by year"), items.shares(phasing, numbers) if phasing else _("Evenly")
    yield _("Life"), labels.years(timeline.life_years)
    yield (
        _("Discounting"),
        _("Money is valued at year 0. Construction starts in year %(year)s.")
        % {"year": numbers.fixed(timeline.first_year)},
    )
    yield _("Residual value"), _("Counted") if timeline.residual_value else _("Not counted")


def energy(scheme: Scheme, numbers: Numbers) -> Pairs:
    build_up, first = scheme.energy.build_up, in_first_full_year(scheme)
    yield from _capacity(scheme, numbers)
    if scheme.site:
        factor = {"factor": numbers.percent(first.plant_factor)}
        yield _("Plant factor"), _("%(factor)s, worked out for the first full year") % factor
    else:
        yield _("Plant factor"), numbers.rate(scheme.plant_factor)
    yield _("Energy generated"), f"{numbers.fixed(first.generated_kwh)} {_('kWh a year')}"
    yield _("Losses"), numbers.rate(scheme.energy.losses)
    yield (
        _("Use in the first years"),
        items.shares(build_up, numbers) if build_up else _("Full from the first year"),
    )
    yield _("Bills paid"), numbers.rate(scheme.collection_rate)


def _rows(scheme: Scheme, numbers: Numbers) -> Pairs:
    first = numbers.fixed(scheme.timeline.first_year)
    for item in (*scheme.running, *scheme.revenue):
        if item.by_year:
            figures = "; ".join(map(numbers.exact, item.by_year))
            yield item.name, _("From year %(year)s: %(row)s") % {"year": first, "row": figures}
