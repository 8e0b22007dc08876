"""Random schemes with alternatives, an economic view or funding."""

from functools import cache

from hypothesis import strategies as st

from tests.appraisal.reference import span
from tests.appraisal.reference_finance import cash_capital
from tests.appraisal.strategies import (
    RUNNING_CATEGORIES,
    SHARE,
    capital_items,
    keys,
    merged,
    schemes,
    steps,
    yearly_items,
)

RATE = steps(-0.03, 0.25)
FEES = st.sampled_from([30_000, 9000, 120_000, 1000])
COST_KEYS = keys(in_kind=st.booleans(), tax_share=SHARE, shadow_factor=steps(0, 2))


@cache
def running_items(built, life):
    return st.lists(merged(yearly_items(built, life, RUNNING_CATEGORIES, 1), COST_KEYS), max_size=3)


@st.composite
def compared(draw):
    data = draw(schemes())
    life, built = span(data)
    option = keys(
        {
            "name": st.just("Other supply"),
            "kind": st.sampled_from(["diesel", "grid", "solar", "other"]),
            "capital": st.lists(capital_items(built, life), min_size=1, max_size=3),
            "running": running_items(built, life),
        }
    )
    effects = st.lists(yearly_items(built, life, st.just("other"), 1), max_size=2)
    economy = keys(
        discount_rate=RATE,
        alternative_price=steps(0, 0.6),
        displaced_kwh=st.integers(0, 90).map(lambda thousands: 1000 * thousands),
        external_costs=effects,
        external_benefits=effects,
    )
    return {
        **data,
        "running": draw(running_items(built, life)),
        "alternatives": [draw(option)],
        "economy": draw(economy),
    }


@cache
def loan_terms(owned, extras):
    def timing(years):
        return keys({"years": st.just(years)}, grace_years=st.integers(0, owned - years))

    interest_on = st.sampled_from(["average", "opening"])
    return merged(
        keys(
            {"rate": st.sampled_from([0.09, 0, 0.2, 0.015]), "capitalise_interest": st.booleans()},
            inflation=RATE,
        ),
        st.integers(1, owned).flatmap(timing),
        keys() | keys({"repayment": st.just("equal_principal"), "interest_on": interest_on}),
        keys(fee=steps(0, 0.05), devaluation=RATE) if extras else keys(),
    )


TAX = keys(
    {"rate": st.sampled_from([0.3, 0.05, 0])},
    holiday_years=st.integers(0, 4),
    depreciation_years=st.integers(1, 25),
)
FIXED_TERMS = keys(
    {"drawdown": st.sampled_from(["equity_first", "pro_rata"]), "tax": TAX},
    inflation=RATE,
    price_lag_years=steps(0, 6, 2),
    equity_return=RATE,
    royalty=keys({"share": steps(0, 0.2)}, holiday_years=st.integers(0, 4)),
)
EXTRA_TERMS = keys(
    tariff_growth=RATE,
    tariff_review_years=st.integers(1, 5),
    community_cash=steps(0, 30_000),
    royalty=keys({"share": steps(0, 0.2), "on": st.just("profit")}),
    government=keys(free_energy=steps(0, 0.2), export_duty=steps(0, 0.2), shareholding=SHARE),
)


@st.composite
def funded(draw, extras=False):
    """With `extras`, also the keys that `reference_finance` does not know."""
    data = draw(schemes())
    life, built = span(data)
    terms = draw(merged(FIXED_TERMS, keys(concession_years=st.integers(1, life + 2))))
    terms |= draw(EXTRA_TERMS) if extras else {}
    data = {**data, "running": draw(running_items(built, life)), "finance": terms}
    # So that most schemes have something to fund, and a profit to tax.
    data["capital"] = [*data["capital"], {"name": "Plant", "amount": draw(steps(1000, 90_000))}]
    data["revenue"] = [*data["revenue"], {"name": "Fees", "amount": draw(FEES)}]
    need = sum(cash_capital(data)[0])
    owned = min(terms.get("concession_years", life), life)

    tenths_left = 10
    for kind, count in (("loans", [2, 1, 3, 0]), ("grants", [1, 0, 2])):
        terms[kind] = []
        for _ in range(draw(st.sampled_from(count))):
            tenths = min(draw(st.sampled_from([3, 1, 4, 7, 10, 0])), tenths_left)
            tenths_left -= tenths
            sizes = {"share": 1, "amount": need, "per_kw": need / data["capacity_kw"]}
            key = draw(st.sampled_from(list(sizes)))
            details = draw(loan_terms(owned, extras)) if kind == "loans" else {}
            terms[kind].append({"name": "Source", key: sizes[key] * tenths / 10, **details})
    return data
