"""Random scheme files that use every key which changes a figure."""

from functools import cache

from hypothesis import strategies as st

# Few categories, so that `of` lists often meet the items they could apply to.
CAPITAL_CATEGORIES = st.sampled_from(["civil", "electromechanical", "taxes", "other"])
RUNNING_CATEGORIES = st.sampled_from(["fixed", "variable", "contingency"])
REVENUE_CATEGORIES = st.sampled_from(["sales", "carbon", "subsidy", "other"])


@cache
def steps(low, high, per_unit=100):
    """Numbers as people type them, with a few decimals."""
    return st.integers(round(low * per_unit), round(high * per_unit)).map(lambda n: n / per_unit)


def keys(required=None, **optional):
    return st.fixed_dictionaries(required or {}, optional=optional)


def merged(*parts):
    return st.tuples(*parts).map(lambda found: {k: v for part in found for k, v in part.items()})


SHARE = steps(0, 1)
AS_SHARE = keys({"share": steps(0, 0.3)}, of=st.lists(CAPITAL_CATEGORIES, min_size=1, max_size=3))


@cache
def phasing(built):
    """Up to a year of retention money, and a sum that is only nearly 1."""
    weights = st.lists(st.integers(0, 9), min_size=1, max_size=built + 1).filter(any)
    return weights.map(lambda row: [round(weight / sum(row), 4) for weight in row])


@cache
def capital_items(built, life):
    price = st.one_of(
        keys({"amount": steps(0, 90_000)}),
        keys({"quantity": steps(0, 300), "unit_price": steps(0, 200)}),
        keys({"per_kw": steps(0, 2000)}),
        AS_SHARE,
    )
    details = keys(
        {"name": st.just("Works")},
        category=CAPITAL_CATEGORIES,
        phasing=phasing(built),
        life_years=st.integers(1, life + 5),
        replacement_share=steps(0, 1.5),
        in_kind=st.booleans(),
        tax_share=SHARE,
        shadow_factor=steps(0, 2),
    )
    return merged(price, details)


@cache
def yearly_items(built, life, categories, size):
    price = st.one_of(
        keys({"amount": steps(0, 5000 * size)}),
        keys({"per_kw": steps(0, 80 * size)}),
        keys({"per_kwh": steps(0, 0.05 * size, 1000)}, energy_share=SHARE),
        AS_SHARE,
        keys({"customers": st.integers(0, 300), "per_month": steps(0, 2 * size)}),
        keys({"by_year": st.lists(steps(0, 9000 * size), max_size=built + life)}),
    )
    timing = keys(
        from_year=st.integers(1, life + 1),
        every=st.integers(1, 4),
        to_year=st.integers(1, life + 3),
        escalation=steps(-0.05, 0.1),
    ).map(_in_order)
    return merged(price, timing, keys({"name": st.just("Each year")}, category=categories))


def _in_order(timing):
    first = timing.get("from_year", timing.get("every", 1))
    return {**timing, "to_year": max(timing["to_year"], first)} if "to_year" in timing else timing


@cache
def energy(capacity_kw):
    output = st.one_of(
        keys({"plant_factor": SHARE}), keys({"annual_kwh": st.integers(0, capacity_kw * 8760)})
    )
    return merged(output, keys(build_up=st.lists(SHARE, max_size=4), losses=steps(0, 0.4)))


@st.composite
def schemes(draw):
    built, life = draw(st.integers(1, 3)), draw(st.sampled_from([12, 1, 2, 7, 20]))
    capacity_kw = draw(st.sampled_from([35, 1, 100]))
    timeline = keys(
        {"life_years": st.just(life), "construction_years": st.just(built)},
        phasing=phasing(built),
        first_year=st.sampled_from([1, -built, 0, 3]),
        residual_value=st.sampled_from([True, False]),
    )
    return {
        "format": 1,
        "name": "Random",
        "currency": "USD",
        "capacity_kw": capacity_kw,
        "discount_rate": draw(st.one_of(steps(0.01, 0.3), st.sampled_from([0, -0.03]))),
        "timeline": draw(timeline),
        "energy": draw(energy(capacity_kw)),
        "capital": draw(st.lists(capital_items(built, life), min_size=1, max_size=5)),
        "running": draw(st.lists(yearly_items(built, life, RUNNING_CATEGORIES, 1), max_size=3)),
        "revenue": draw(st.lists(yearly_items(built, life, REVENUE_CATEGORIES, 6), max_size=3)),
        **draw(keys(collection_rate=SHARE)),
    }
