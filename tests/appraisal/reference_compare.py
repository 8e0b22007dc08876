"""Alternatives and the economic view in plain loops, written as `reference.py` was."""

from tests.appraisal import reference as plain
from tests.appraisal.reference import add, dot, ratio, span


def discount_factors(data, rate):
    first = data["timeline"].get("first_year", 0)
    return [(1 + rate) ** -(first + i) for i in range(sum(span(data)))]


def kept(data):
    return 1 - data["energy"].get("losses", 0)


def delivered(data):
    return [plain.generated(data, i) * kept(data) for i in range(sum(span(data)))]


def total(data, items, counted, weight=lambda item: 1):
    """The sum of yearly items, each times its weight. `counted` is their share of generation."""
    prices, row = plain.capital_prices(data), [0.0] * sum(span(data))
    for item in items:
        row = add(row, [weight(item) * x for x in plain.yearly(data, item, prices, counted)])
    return row


def net_costs(data):
    row, residual = plain.capital_flow(data, plain.capital_prices(data))
    row = add(row, total(data, data.get("running", []), 1))
    row[-1] -= residual
    return row


def annuity_at(data, plant_factor):
    data = {**data, "energy": {"plant_factor": plant_factor}}
    data.pop("site", None)
    return plain.annuity(data, plain.capital_prices(data), 1)["total"]


def alternative(data, option):
    other = {**data, "capital": option.get("capital", []), "running": option.get("running", [])}
    factors = discount_factors(data, data["discount_rate"])
    theirs, ours = net_costs(other), net_costs(data)
    crossings = plain.sign_changes([a - b for a, b in zip(theirs, ours, strict=True)])
    energy = plain.full_output(data) * kept(data)
    idle, flat_out = (annuity_at(other, at) - annuity_at(data, at) for at in (0, 1))
    meeting = ratio(idle, idle - flat_out)  # At 0 there are no unit costs to meet.
    return {
        "pv_costs": dot(theirs, factors),
        "levelised_cost": ratio(dot(theirs, factors), dot(delivered(data), factors)),
        "unit_cost": plain.annuity(other, plain.capital_prices(other), energy)["unit_cost"],
        "saving": dot(theirs, factors) - dot(ours, factors),
        "cost_ratio": ratio(dot(theirs, factors), dot(ours, factors)),
        "equalising_rate": max((rate for rate, falling in crossings if falling), default=None),
        "break_even_plant_factor": meeting if meeting is not None and 0 < meeting <= 1 else None,
    }


def real_share(item):
    if item.get("category") == "taxes":
        return 0
    return (1 - item.get("tax_share", 0)) * item.get("shadow_factor", 1)


def economy(data):
    inputs = data.get("economy", {})
    priced = zip(data["capital"], plain.capital_prices(data), strict=True)
    costs, residual = plain.capital_flow(data, [price * real_share(item) for item, price in priced])
    costs = add(costs, total(data, data.get("running", []), 1, real_share))
    costs = add(costs, total(data, inputs.get("external_costs", []), kept(data)))

    def revenue(*categories):
        items = [i for i in data.get("revenue", []) if i.get("category", "sales") in categories]
        return total(data, items, kept(data))

    benefits = revenue("sales", "carbon", "other")
    benefits = add(benefits, total(data, inputs.get("external_benefits", []), kept(data)))
    benefits[-1] += residual
    for i, (billed, energy) in enumerate(zip(revenue("sales"), delivered(data), strict=True)):
        if energy and "alternative_price" in inputs:
            gap = inputs["alternative_price"] - billed / energy
            displaced = min(inputs.get("displaced_kwh", 0), energy)
            benefits[i] += displaced * gap + max(gap, 0) * (energy - displaced) / 2
    factors = discount_factors(data, inputs.get("discount_rate", data["discount_rate"]))
    return plain.view(costs, benefits, factors, span(data)[1])
