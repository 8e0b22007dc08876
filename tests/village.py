"""A village small enough to work out by hand."""

HOMES = {
    "name": "Homes",
    "customers": 100,
    "watts": 80,
    "hours": [0] * 18 + [1] * 4 + [0] * 2,
    "tariff": {"per_watt_month": 0.05},
}


def small(site=None, **changes):
    """10 kW all year with no losses, for 30,000 over 3 years at 0%. Demand is 8 kW for 4 hours."""
    river = {"head_m": 20, "monthly_flow_m3s": [1] * 12, "design_flow_m3s": 0.2}
    return {
        "format": 1,
        "name": "Small",
        "households": 100,
        "currency": "USD",
        "capacity_kw": 10,
        "discount_rate": 0,
        "timeline": {"life_years": 3},
        "site": {**river, "turbine": "constant", "efficiency": 0.5, **(site or {})},
        "demand": {"groups": [HOMES]},
        "capital": [{"name": "Plant", "amount": 30_000}],
        **changes,
    }
