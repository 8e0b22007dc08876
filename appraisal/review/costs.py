"""Costs that are unusual, missing or in the wrong place."""

import math
from collections.abc import Iterator, Sequence
from typing import TypeVar

from appraisal.messages import gettext_noop
from appraisal.result import Caution, Result
from appraisal.review.findings import finding, rounded
from appraisal.review.names import Topic, topics
from appraisal.scheme import CapitalItem, RunningItem, Scheme

# Khennas and Barnett (2000): US dollars a kW in five countries, at 1998 prices.
SURVEYED_USD_PER_KW = (1136, 5630)
SURVEY_YEAR = 1998
# An assumption, near the rise in US consumer prices since. With no price year, prices have doubled.
DOLLAR_INFLATION = 0.025
RISE_TO_TODAY = 2.0
LEAST_RUNNING_SHARE = 0.015
# Over a longer life than this, some of the equipment will wear out.
EQUIPMENT_YEARS = 15

_LONG_LIVED = ("civil", "penstock", "land")
_Cost = TypeVar("_Cost", CapitalItem, RunningItem)


def review(result: Result) -> Iterator[Caution]:
    scheme = result.scheme
    running = _of_the_hydro(scheme.running)
    if result.capital.total:
        yield from _cost_per_kw(scheme, result.capital.per_kw)
        yield from _missing_capital(scheme, _of_the_hydro(scheme.capital), running)
    yield from _no_operator(running)
    if result.capital.total and result.annuity.running:
        yield from _low_running_cost(result.annuity.running / result.capital.total)
    yield from _not_running_costs(running)


def _of_the_hydro(items: Sequence[_Cost]) -> list[_Cost]:
    """Those that have a price, and are not the back-up diesel's."""
    return [item for item in items if not item.backup and getattr(item, item.pricing)]


def _named(topic: Topic, items: Sequence[_Cost]) -> bool:
    return any(topic in topics(item.name) or item.category == topic for item in items)


def _cost_per_kw(scheme: Scheme, per_kw: float) -> Iterator[Caution]:
    """A cost is odd only outside the range both as it was found and as prices have risen since."""
    if not (per_usd := 1 if scheme.currency == "USD" else scheme.per_usd):
        return
    usd, (low, high) = per_kw / per_usd, SURVEYED_USD_PER_KW
    year = scheme.price_year
    rise = (1 + DOLLAR_INFLATION) ** (year - SURVEY_YEAR) if year else RISE_TO_TODAY
    if usd < low * min(rise, 1):
        code = "cost_per_kw_low"
        odd = gettext_noop("At %(usd)s US dollars a kW, it is unusually cheap to build.")
        why = gettext_noop(
            "Khennas and Barnett (2000) found %(low)s to %(high)s in five countries, at 1998 "
            "prices. If a cost is left out, the money will run short. Look under Costs for "
            "missing items, such as the lines or village labour."
        )
    elif usd > high * max(rise, 1):
        code = "cost_per_kw_high"
        odd = gettext_noop("At %(usd)s US dollars a kW, it is unusually costly to build.")
        why = gettext_noop(
            "Khennas and Barnett (2000) found %(low)s to %(high)s in five countries, at 1998 "
            "prices. With an assumed 2.5%% inflation a year, the top of that range would be about "
            "%(top)s. Another site or supply may be cheaper. Look under Costs for an extra zero "
            "or an item counted twice."
        )
    else:
        return
    top = rounded(high * rise, 2)
    yield finding(code, odd, why, figure=usd, usd=rounded(usd, 4), low=low, high=high, top=top)


def _missing_capital(
    scheme: Scheme, capital: list[CapitalItem], running: list[RunningItem]
) -> Iterator[Caution]:
    missing = []
    if not _named("contingency", capital):
        odd = gettext_noop("The capital cost has no contingency.")
        why = gettext_noop(
            "Building nearly always costs more than planned, and someone must find the "
            "difference. Add a percentage for it under Costs."
        )
        missing.append(("no_contingency", odd, why))
    if not _named("transport", capital):
        odd = gettext_noop("The capital cost has no transport.")
        why = gettext_noop(
            "Carrying pipes, cement and machines to a remote site can be a large cost. Add it "
            "under Costs, unless the prices include it."
        )
        missing.append(("no_transport", odd, why))
    if not _replaces(scheme.timeline.life_years, capital, running):
        odd = gettext_noop("Nothing is replaced or overhauled in the scheme's whole life.")
        why = gettext_noop(
            "Controllers, generators and poles wear out, and the plant stops if there is no money "
            "for them. Under Costs, say after how many years such items wear out."
        )
        missing.append(("no_replacement", odd, why))
    amounts = [item for item in capital if item.share is None]
    if len(amounts) > 1 and not any(item.rough for item in amounts):
        yield from (finding(*each) for each in missing)
    elif missing:
        odd = gettext_noop("The capital cost rests on one overall figure.")
        if len(amounts) > 1:
            odd = gettext_noop("Part of the capital cost rests on one overall figure.")
        why = gettext_noop(
            "So there is no telling whether it covers contingency, transport and replacements. "
            "List the items under Costs when you have them."
        )
        yield finding("capital_not_itemised", odd, why)


def _replaces(life_years: int, capital: list[CapitalItem], running: list[RunningItem]) -> bool:
    """A long life given for the equipment counts too: someone has thought about it."""
    return (
        life_years <= EQUIPMENT_YEARS
        or any(
            item.life_years and (item.life_years < life_years or item.category not in _LONG_LIVED)
            for item in capital
        )
        or any(item.every > 1 or "replacement" in topics(item.name) for item in running)
    )


def _no_operator(running: list[RunningItem]) -> Iterator[Caution]:
    if not running or any(item.rough for item in running):
        return
    # One figure may stand for everything, unless its name says otherwise.
    if len(running) == 1 and not _named("repairs", running):
        return
    if not _named("wages", running) and not _named("operation", running):
        odd = gettext_noop("The running costs have no pay for an operator.")
        why = gettext_noop(
            "Someone must run the plant every day, and unpaid operators seldom stay. Add their "
            "wages under Costs."
        )
        yield finding("no_operator", odd, why)


def _low_running_cost(share: float) -> Iterator[Caution]:
    if share < LEAST_RUNNING_SHARE * (1 - 1e-9):
        odd = gettext_noop("Running costs are only %(share)s%% of the capital cost a year.")
        why = gettext_noop(
            "The usual is 1.5%% to 3%%, and more for the smallest plants. A tariff set on too low "
            "a figure will not pay for repairs. Check the running costs under Costs."
        )
        # Rounded down, so that it never reads as the limit itself.
        shown = rounded(math.floor(share * 1e4 + 1e-9) / 100 or 100 * share)
        yield finding("low_running_cost", odd, why, figure=share, share=shown)


def _not_running_costs(running: list[RunningItem]) -> Iterator[Caution]:
    for name in dict.fromkeys(item.name for item in running):
        about = topics(name)
        if "interest" in about and "wages" not in about:
            odd = gettext_noop("The running cost “%(name)s” looks like a payment on a loan.")
            why = gettext_noop(
                "The capital cost and the discount rate already cover that, so it is counted "
                "twice. Delete it under Costs, and enter the loan under Funding."
            )
            yield finding("interest_as_running_cost", odd, why, subject=name, name=name)
        elif "depreciation" in about:
            odd = gettext_noop("The running cost “%(name)s” looks like depreciation.")
            why = gettext_noop(
                "The capital cost is already counted in full, so this counts it twice. Delete it "
                "under Costs, and say there when each item wears out."
            )
            yield finding("depreciation_as_running_cost", odd, why, subject=name, name=name)
