"""The river and the village an hour at a time, written as `reference.py` was."""

import json
from functools import lru_cache

DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


def curve(site, q):
    turbine, jets = site["turbine"], site.get("jets", 1)
    if turbine == "constant":
        e = 1
    elif turbine == "crossflow":
        e = 0.79 - 0.15 * (1 - q) - 1.37 * (1 - q) ** 14
    elif turbine in ("pelton", "turgo"):
        p = 0.662 + 0.001 * jets
        e = 1 - (1.31 + 0.025 * jets) * (abs(p - q) / p) ** (5.6 + 0.4 * jets)
    elif turbine == "kaplan":
        e = 1 - 3.5 * ((0.75 - q) / 0.75) ** 6
    elif turbine == "propeller":
        e = 1 - 1.25 * (1 - q) ** 1.13
    else:
        n = 600 / site["head_m"] ** 0.5
        p = 0.65 * n**0.05
        if q < p:
            e = 1 - 1.25 * ((p - q) / p) ** (3.94 - 0.0195 * n)
        else:
            e = 1 - 0.0072 * n**0.4 * ((q - p) / (1 - p)) ** 2
    return max(e, 0)


def power(data, river):
    site = data["site"]
    flow = min(max(river - site.get("residual_flow_m3s", 0), 0), site["design_flow_m3s"])
    q = flow / site["design_flow_m3s"]
    # Rounded, because 0.3 less 0.1 is not below 0.2 on paper.
    if round(q, 10) < site.get("minimum_flow", 0):
        return 0
    head = site["head_m"] * (1 - site.get("head_loss", 0) * q**2)
    efficiency = site["efficiency"] * curve(site, q) / curve(site, 1)
    return min(9.81 * flow * head * efficiency, data["capacity_kw"])


def available(data):
    site = data["site"]
    months = zip(site["monthly_flow_m3s"], DAYS, strict=True)
    return sum(power(data, flow) * 24 * days for flow, days in months) * site.get("availability", 1)


def operating_year(data, year):
    """Generated, unmet and billed by the groups' tariffs, in an operating year from 1."""
    given = {key: data[key] for key in ("capacity_kw", "site", "demand", "energy") if key in data}
    return _remembered(json.dumps(given), year)


@lru_cache(maxsize=64)
def _remembered(given, year):
    data = json.loads(given)
    build_up = data.get("energy", {}).get("build_up", [])
    reached = build_up[year - 1] if year <= len(build_up) else 1
    if "demand" not in data:
        return {"generated": available(data) * reached, "unmet": 0, "billed": 0}
    groups = [
        {**each, "customers": each["customers"] * reached * _grown(each, year)}
        for each in data["demand"]["groups"]
    ]
    totals = {"generated": 0, "unmet": 0, "billed": 0}
    for month in range(12):
        _add_month(totals, data, groups, month)
    return totals


def _grown(group, year):
    return (1 + group.get("growth", 0)) ** (year - 1)


def _add_month(totals, data, groups, month):
    kept = 1 - data.get("energy", {}).get("losses", 0)
    kw = power(data, data["site"]["monthly_flow_m3s"][month])
    for hour in range(24):
        wanted = [_drawn_kw(group, month, hour) for group in groups]
        delivered = data["site"].get("availability", 1) * min(sum(wanted), kw * kept)
        totals["generated"] += DAYS[month] * delivered / kept
        totals["unmet"] += DAYS[month] * (sum(wanted) - delivered)
        for group, asked in zip(groups, wanted, strict=True):
            served = delivered * asked / sum(wanted) if asked else 0
            totals["billed"] += DAYS[month] * served * group.get("tariff", {}).get("per_kwh", 0)
    for group in groups if kw else []:
        tariff = group.get("tariff", {})
        fee = tariff.get("per_month", 0) + tariff.get("per_watt_month", 0) * group["watts"]
        totals["billed"] += group["customers"] * fee


def _drawn_kw(group, month, hour):
    season = group.get("months", [1] * 12)[month]
    return group["customers"] * group["watts"] / 1000 * group["hours"][hour] * season


def row(data, key):
    timeline = data["timeline"]
    years = range(1, timeline["life_years"] + 1)
    building = [0] * timeline.get("construction_years", 1)
    return building + [operating_year(data, year)[key] for year in years]


def full_year(data):
    return len(data.get("energy", {}).get("build_up", [])) + 1


def tariffs_as_revenue(data):
    """The file with the groups' bills as one more sales item, for the other references."""
    bills = {"name": "Bills", "by_year": row(data, "billed")}
    return {**data, "revenue": [*data.get("revenue", []), bills]}
