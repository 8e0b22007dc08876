"""Sales that look hopeful, and income that is slow to repay the capital or a loan."""

from collections.abc import Iterator

from appraisal.messages import gettext_noop
from appraisal.result import Caution, Result
from appraisal.review.findings import finding, rounded
from appraisal.scheme import RevenueItem, Scheme
from appraisal.scheme.energy import HOURS_A_YEAR

# A margin round the 20% of evening lighting and the 60% of a village with mills and workshops.
USUAL_PLANT_FACTORS = (0.15, 0.7)
# At or under this, `tiny_plant_factor` speaks instead.
TINY_PLANT_FACTOR = 0.01
LONGEST_PAYBACK_YEARS = 10
LEAST_DSCR = 1.2
# A tariff that was searched for lands on its target only this closely.
_MARGIN = 1e-6


def review(result: Result, faults: tuple[Caution, ...]) -> Iterator[Caution]:
    yield from _plant_factor(result)
    if not any(each.code == "no_revenue" for each in faults):
        yield from _full_sales_at_once(result.scheme)
        yield from _slow_payback(result)
        yield from _low_dscr(result)


def _plant_factor(result: Result) -> Iterator[Caution]:
    scheme, (low, high) = result.scheme, USUAL_PLANT_FACTORS
    site = scheme.site
    if site:
        most_kwh = float(result.ledger.supply.generated_kwh.max())
        factor = most_kwh / (scheme.finished_kw * HOURS_A_YEAR)
    else:
        factor = scheme.plant_factor
    if not factor or 0 < (scheme.energy.plant_factor or 0) <= TINY_PLANT_FACTOR:
        return
    shown = rounded(100 * factor)
    if factor < low - _MARGIN:
        odd = gettext_noop("The plant factor is only %(factor)s%%.")
        if site:
            odd = gettext_noop("The plant factor is only %(factor)s%%, even in the best year.")
        why = gettext_noop(
            "Evening lighting alone gives about 20%%. A plant that stands idle makes each kWh "
            "costly. Under Energy and income, try a smaller plant or more use by day."
        )
        yield finding("plant_factor_low", odd, why, figure=factor, factor=shown)
    # The grid takes all that it is offered, and a river with no customers has its own warning.
    elif factor > high + _MARGIN and (scheme.demand or not site):
        odd = gettext_noop("The plant factor reaches %(factor)s%%.")
        why = gettext_noop(
            "A village seldom uses over 60%%, even with mills and workshops. Unless the plant "
            "sells to the grid, each kWh will cost more than is shown. Look under Energy and "
            "income."
        )
        yield finding("plant_factor_high", odd, why, figure=factor, factor=shown)


def _full_sales_at_once(scheme: Scheme) -> Iterator[Caution]:
    if scheme.site and scheme.site.grid_sales:
        return
    sales = [i for i in scheme.revenue if i.category == "sales" and getattr(i, i.pricing)]
    groups = scheme.demand.groups if scheme.demand else ()
    if not (sales or groups):
        return
    follows_use = groups or any(item.is_tariff for item in sales)
    builds_up = follows_use and scheme.energy.build_up and scheme.energy.build_up[0] < 1
    grows = any(group.growth > 0 for group in groups)
    first = scheme.timeline.construction_years
    if not (builds_up or grows or any(_starts_low(item, first) for item in sales)):
        odd = gettext_noop("Sales are at their full level from the first year.")
        why = gettext_noop(
            "Homes and workshops take years to connect, and early income counts most. Under "
            "Energy and income, give the use in the first years."
        )
        if not follows_use:
            why = gettext_noop(
                "Homes and workshops take years to connect, and early income counts most. Under "
                "Energy and income, give the sales year by year, starting lower."
            )
        yield finding("full_sales_at_once", odd, why)


def _starts_low(item: RevenueItem, first_entry: int) -> bool:
    if item.by_year is None:
        return item.first_operating_year > 1
    operating = item.by_year[first_entry:]
    return bool(operating) and operating[0] < max(operating)


def _slow_payback(result: Result) -> Iterator[Caution]:
    years = result.project.simple_payback
    if not result.capital.total or (years is not None and years <= LONGEST_PAYBACK_YEARS + _MARGIN):
        return
    odd = gettext_noop("Its income takes %(years)s years to pay back what it cost.")
    if years is None:
        odd = gettext_noop("Its income never pays back what it cost.")
    why = gettext_noop(
        "Few lenders or investors wait over ten years, so it probably depends on a grant. "
        "Under Funding, see what would make it work."
    )
    shown = years and rounded(max(round(years, 1), 10.1), 4)
    yield finding("slow_payback", odd, why, figure=years, years=shown)


def _low_dscr(result: Result) -> Iterator[Caution]:
    lender = result.lender
    if not lender or (cover := lender.min_dscr) is None or cover >= LEAST_DSCR - _MARGIN:
        return
    odd = gettext_noop(
        "In the worst year, little is left after the loan payments: the cover (DSCR) is %(cover)s."
    )
    short = cover < 1 - _MARGIN
    if short:
        odd = gettext_noop(
            "In the worst year, cash does not cover the loan payments: the cover (DSCR) is "
            "%(cover)s."
        )
    why = gettext_noop(
        "Lenders want 1.2 or more, so that a poor year does not mean a missed payment. Under "
        "Funding, try a smaller loan or more years to repay it."
    )
    # Rounding must not bring it up to the limit that it misses.
    shown = rounded(min(round(cover, 2), 0.99 if short else 1.19))
    subject = "shortfall" if short else ""
    yield finding("low_dscr", odd, why, subject=subject, figure=cover, cover=shown)
