"""A scheme small enough to work by hand. Nothing is discounted, so an NPV is a plain sum."""

from appraisal import Scheme

DRY_APRIL = [1, 1, 1, 0.04, *[1] * 8]


def stream(flows=DRY_APRIL, tariff=None, **changes):
    """9.81 × 100 m × 0.5 gives 490.5 kW for each m³/s: 49.05 kW at the design flow, and 19.62 kW
    in April. The homes want 30 kW all the time, 262,800 kWh a year, so April lacks 10.38 kW for
    720 hours: 7,473.6 kWh. Sales are 25,532.64 a year, and the NPV 255,326.4 − 120,000."""
    homes = {"name": "Homes", "customers": 100, "watts": 300, "hours": [1] * 24}
    site = {"head_m": 100, "design_flow_m3s": 0.1, "turbine": "constant", "efficiency": 0.5}
    return {
        "format": 1,
        "name": "Stream",
        "currency": "USD",
        "capacity_kw": 50,
        "discount_rate": 0,
        "timeline": {"life_years": 10},
        "site": {**site, "monthly_flow_m3s": flows},
        "demand": {"groups": [{**homes, "tariff": tariff or {"per_kwh": 0.1}}]},
        "capital": [
            {"name": "Turbine", "category": "electromechanical", "per_kw": 2000},
            {"name": "Lines", "category": "distribution", "per_kw": 400},
        ],
        **changes,
    }


def scheme(**changes):
    return Scheme.model_validate(stream(**changes))
