"""Rates that look mistyped, or that include inflation where they should not."""

from collections.abc import Iterator

from appraisal.messages import gettext_noop
from appraisal.result import Caution
from appraisal.review.findings import finding, mistyped, rounded
from appraisal.review.names import topics
from appraisal.scheme import Finance, Scheme

# 30% and 50% typed as fractions. Soft loans at 0.5% or 0.75% exist, and are left alone.
TINY_RATE = 0.003
TINY_SHARE = 0.005
# A file's rate above 1 is refused, but 1 or 0.75 meant as a percentage gets through.
HUGE_RATE = 0.75
# Real rates are usually 8% to 12%.
MARKET_LIKE_RATE = 0.15

_NO_FINANCE = Finance()


def review(scheme: Scheme) -> Iterator[Caution]:
    finance = scheme.finance or _NO_FINANCE
    yield from _tiny_in_funding(scheme, finance)
    yield from _tiny_in_costs(scheme)
    yield from _huge(scheme, finance)
    yield from _market_rate(scheme, finance)


def _tiny_in_funding(scheme: Scheme, finance: Finance) -> Iterator[Caution]:
    for loan in finance.loans:
        if 0 < loan.rate <= TINY_RATE:
            odd = gettext_noop("“%(name)s” has only %(typed)s%%. Did you mean %(meant)s%%?")
            why = gettext_noop(
                "With almost no interest, the loan looks easier to repay than it is. Check its "
                "rate under Funding."
            )
            yield mistyped("tiny_loan_rate", odd, why, loan.rate, name=loan.name)
    odd = gettext_noop("Inflation is only %(typed)s%%. Did you mean %(meant)s%%?")
    if 0 < finance.inflation <= TINY_RATE:
        why = gettext_noop(
            "Rising prices change the cash needed to build and run it. Check the rate under "
            "Funding."
        )
        yield mistyped("tiny_inflation", odd, why, finance.inflation, name="finance")
    if scheme.market and 0 < scheme.market.inflation <= TINY_RATE:
        why = gettext_noop(
            "The discount rate is worked out from it, and comes out too high. Check the rate "
            "under Basics."
        )
        yield mistyped("tiny_inflation", odd, why, scheme.market.inflation, name="market")
    if 0 < finance.tax.rate <= TINY_SHARE:
        odd = gettext_noop("Tax on profit is only %(typed)s%%. Did you mean %(meant)s%%?")
        why = gettext_noop(
            "The owners would keep less cash than is shown. Check the rate under Funding."
        )
        yield mistyped("tiny_tax_rate", odd, why, finance.tax.rate)


def _tiny_in_costs(scheme: Scheme) -> Iterator[Caution]:
    for item in scheme.capital:
        if not item.share or item.share > TINY_SHARE:
            continue
        if item.category in ("contingency", "taxes") or "contingency" in topics(item.name):
            odd = gettext_noop("“%(name)s” has only %(typed)s%%. Did you mean %(meant)s%%?")
            why = gettext_noop(
                "It adds almost nothing, so the capital cost may be too low. Check it under Costs."
            )
            yield mistyped("tiny_cost_share", odd, why, item.share, name=item.name)


def _huge(scheme: Scheme, finance: Finance) -> Iterator[Caution]:
    """The subject is the rate's key in the file, or the loan's name."""
    for subject, rate, odd in (
        ("discount_rate", scheme.discount_rate, gettext_noop("The discount rate is %(rate)s%%.")),
        ("finance.inflation", finance.inflation, gettext_noop("Inflation is %(rate)s%%.")),
        ("finance.tax.rate", finance.tax.rate, gettext_noop("Tax on profit is %(rate)s%%.")),
        *(
            (loan.name, loan.rate, gettext_noop("The interest on “%(name)s” is %(rate)s%%."))
            for loan in finance.loans
        ),
    ):
        if rate >= HUGE_RATE:
            why = gettext_noop(
                "So high a rate outweighs everything else. Check it under Basics or Funding. In "
                "a scheme file, 1%% is written as 0.01."
            )
            shown = rounded(100 * rate)
            yield finding(
                "huge_rate", odd, why, subject=subject, figure=rate, name=subject, rate=shown
            )


def _market_rate(scheme: Scheme, finance: Finance) -> Iterator[Caution]:
    rate = scheme.discount_rate
    if not TINY_RATE < rate < HUGE_RATE or (scheme.market and scheme.market.inflation):
        return
    nominal = (finance.equity_return, *(loan.rate for loan in finance.loans))
    if scheme.market:
        odd = gettext_noop("The discount rate of %(rate)s%% is a bank's rate with no inflation.")
    elif finance.inflation > 0 and rate in nominal:
        odd = gettext_noop(
            "The discount rate of %(rate)s%% is the same as a rate under Funding, which includes "
            "inflation."
        )
    elif rate >= MARKET_LIKE_RATE:
        odd = gettext_noop(
            "The discount rate of %(rate)s%% looks like a bank's rate, which includes inflation."
        )
    else:
        return
    why = gettext_noop(
        "Prices here leave out inflation, so a rate that includes it makes the scheme look worse "
        "than it is. Under Basics, work the rate out from the bank's rate and inflation."
    )
    yield finding("market_discount_rate", odd, why, figure=rate, rate=rounded(100 * rate))
