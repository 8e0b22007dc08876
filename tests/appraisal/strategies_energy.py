"""Random schemes whose energy comes from a river, with or without a village."""

from hypothesis import strategies as st

from tests.appraisal.strategies import SHARE, keys, steps

TURBINES = ["crossflow", "pelton", "turgo", "kaplan", "propeller", "francis", "constant"]


def rows(length, *figures):
    """From one drawn number: drawing each entry would take most of the tests' time."""
    return st.randoms(use_true_random=True).map(lambda dice: dice.choices(figures, k=length))


# Around the design flows below, so that months are dry, part-loaded and full.
FLOWS = rows(12, 0, 0.01, 0.03, 0.045, 0.06, 0.08, 0.11, 0.17, 0.24, 0.9)
SITES = keys(
    {
        "head_m": st.sampled_from([40, 10, 13.5, 25, 180]),
        "monthly_flow_m3s": FLOWS,
        "design_flow_m3s": st.sampled_from([0.1, 0.05, 0.2, 1]),
        "turbine": st.sampled_from(TURBINES),
        "efficiency": steps(0.3, 0.9),
    },
    residual_flow_m3s=st.sampled_from([0.01, 0.025, 0]),
    head_loss=steps(0, 0.5),
    jets=st.integers(1, 6),
    minimum_flow=st.sampled_from([0.2, 0.35, 0.5, 0, 1]),
    availability=st.sampled_from([0.96, 0.5, 1, 0]),
)
GROUPS = keys(
    {
        "name": st.just("Homes"),
        "customers": st.sampled_from([120, 2, 35, 0]),
        "watts": st.sampled_from([100, 750, 5500, 0]),
        "hours": rows(24, 0, 0.15, 0.6, 1),
        "tariff": keys(per_month=steps(0, 9), per_watt_month=steps(0, 0.1), per_kwh=steps(0, 0.4)),
    },
    months=rows(12, 0, 0.5, 1, 1),
    growth=steps(-0.05, 0.1),
)
VILLAGE = keys({"demand": keys({"groups": st.lists(GROUPS, min_size=1, max_size=3)})})


@st.composite
def on_a_river(draw, schemes):
    energy = keys(build_up=st.lists(SHARE, max_size=4), losses=steps(0, 0.4))
    village = draw(VILLAGE) if draw(st.sampled_from([True, True, False])) else {}
    return {**draw(schemes), "energy": draw(energy), "site": draw(SITES), **village}


SOURCES = st.one_of(
    keys({"monthly_flow_m3s": FLOWS}),
    keys(
        {
            "record": keys(
                {
                    "first_day": st.just("2019-11-03"),
                    "flow_m3s": rows(400, None, 0, 0.04, 0.09, 0.3),
                }
            )
        }
    ),
    keys({"duration": st.just({"exceeded": [0.05, 0.5, 0.9], "flow_m3s": [0.6, 0.12, 0.02]})}),
    keys(
        {
            "gauging": keys(
                {
                    "flow_m3s": steps(0, 0.2),
                    "month": st.integers(1, 12),
                    "region": st.integers(1, 7),
                }
            )
        }
    ),
)
SECOND_UNITS = keys(
    {
        "from_year": st.integers(1, 8),
        "design_flow_m3s": steps(0.01, 0.2),
        "capacity_kw": steps(1, 50),
    }
)
PRICES = rows(12, 0, 0.04, 0.09)
GRID_SALES = keys(
    {"firm_per_kwh": PRICES, "secondary_per_kwh": PRICES},
    per_firm_kw_month=steps(0, 5),
    wheeling_per_kwh=steps(0, 0.02),
)


@st.composite
def with_everything(draw, schemes):
    """Also the keys that `reference_energy` does not know."""
    data = draw(on_a_river(schemes))
    site = {key: value for key, value in data["site"].items() if key != "monthly_flow_m3s"}
    site |= draw(SOURCES) | draw(keys(second_unit=SECOND_UNITS, irrigation_m3s=rows(12, 0, 0.02)))
    if "demand" in data:
        more = draw(keys(minimum_charge=steps(0, 9), connection_fee=steps(0, 50)))
        groups = [{**each, "tariff": each["tariff"] | more} for each in data["demand"]["groups"]]
        data["demand"] = {"groups": groups, **draw(keys(backup_kw=steps(1, 20)))}
    else:
        site |= draw(keys(grid_sales=GRID_SALES))
    later = {"name": "Later", "amount": 7000, "needed_from_year": draw(st.integers(2, 8))}
    later |= draw(keys(life_years=st.integers(1, 9)))
    running = [*data["running"], {"name": "Fuel", "per_kwh": 0.3, "backup": True}]
    return {**data, "site": site, "capital": [*data["capital"], later], "running": running}
