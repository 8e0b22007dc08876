"""A river and a village small enough to work out in the head."""

from tests.appraisal.helpers import item, small

HOURS = 8760


def river(**changes):
    """100 kW for each m³/s, up to 10 kW at the design flow of 0.1."""
    plain = {"head_m": 200 / 9.81, "efficiency": 0.5, "turbine": "constant", "design_flow_m3s": 0.1}
    given = changes.keys() & {"duration", "record", "gauging"}
    return plain | ({} if given else {"monthly_flow_m3s": [0.1] * 12}) | changes


def january(flow, others=0.1):
    return [flow] + [others] * 11


def homes(name="Homes", **changes):
    """8 kW day and night: 70,080 kWh a year, at 0.1."""
    plain = {"customers": 80, "watts": 100, "hours": [1] * 24, "tariff": {"per_kwh": 0.1}}
    return item(name, **plain | changes)


def village(*groups, **keys):
    return {"groups": list(groups or [homes()]), **keys}


def sited(site=None, life=4, **changes):
    """1,000 to build and 100 a year to run, with no revenue items."""
    plain = {"site": site or river(), "energy": {}, "revenue": [], "timeline": {"life_years": life}}
    return small(**plain | changes)


def record(*flows, days=365):
    """These flows in turn, from 1 January."""
    return {"first_day": "2021-01-01", "flow_m3s": (list(flows) * days)[:days]}


def fuel(**keys):
    return item("Fuel", per_kwh=0.3, backup=True, **keys)
