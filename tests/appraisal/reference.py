"""A second reading of the method, in plain loops, written without sight of the calculation.

It takes the scheme file as a dict and shares no code with `appraisal`, so a slip has to be made
twice to pass. Keep it naive: a year at a time, no numpy, nothing clever.
"""

from itertools import pairwise

from tests.appraisal import reference_energy as river

HOURS = 8760


def reference(data):
    """The result keys for a scheme file."""
    life, built = span(data)
    rate = data["discount_rate"]
    first = data["timeline"].get("first_year", 0)
    years = [first + i for i in range(built + life)]
    factors = [(1 + rate) ** -year for year in years]
    prices = capital_prices(data)
    kept = 1 - data["energy"].get("losses", 0)
    delivered = [generated(data, i) * kept for i in range(built + life)]

    costs, residual = capital_flow(data, prices)
    for item in data.get("running", []):
        costs = add(costs, yearly(data, item, prices, kept=1))
    benefits = [0.0] * (built + life - 1) + [residual]
    for item in data.get("revenue", []):
        paid = data.get("collection_rate", 1) if item.get("category", "sales") == "sales" else 1
        benefits = add(benefits, [paid * billed for billed in yearly(data, item, prices, kept)])

    project = view(costs, benefits, factors, built)
    project["levelised_cost"] = ratio(
        project["pv_costs"] - residual * factors[-1], dot(delivered, factors)
    )
    return {
        "years": years,
        "capital": {"total": sum(prices), "per_kw": sum(prices) / data["capacity_kw"]},
        "energy": {"delivered_kwh": delivered},
        "annuity": annuity(data, prices, full_output(data) * kept),
        "project": project,
    }


def span(data):
    return data["timeline"]["life_years"], data["timeline"].get("construction_years", 1)


def add(left, right):
    return [a + b for a, b in zip(left, right, strict=True)]


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def ratio(top, bottom):
    return top / bottom if bottom else None


def full_output(data):
    if "site" in data:
        return river.operating_year(data, river.full_year(data))["generated"]
    energy = data["energy"]
    if "annual_kwh" in energy:
        return energy["annual_kwh"]
    return data["capacity_kw"] * HOURS * energy.get("plant_factor", 0)


def generated(data, entry):
    year = entry - span(data)[1] + 1
    if "site" in data and year >= 1:
        return river.operating_year(data, year)["generated"]
    return full_output(data) * reached(data, entry)


def reached(data, entry):
    """The share of a full year's load in this entry."""
    year = entry - span(data)[1] + 1
    build_up = data["energy"].get("build_up", [])
    if year < 1:
        return 0
    return build_up[year - 1] if year <= len(build_up) else 1


def counts(item, share):
    return not share.get("of") or item.get("category", "other") in share["of"]


def capital_prices(data):
    items = data["capital"]
    prices = [0.0] * len(items)
    for i, item in enumerate(items):
        if "amount" in item:
            prices[i] = item["amount"]
        elif "quantity" in item:
            prices[i] = item["quantity"] * item["unit_price"]
        elif "per_kw" in item:
            prices[i] = item["per_kw"] * data["capacity_kw"]
    for i, item in enumerate(items):
        if "share" not in item:
            continue
        for j, other in enumerate(items):
            if ("share" not in other or j < i) and counts(other, item):
                prices[i] += item["share"] * prices[j]
    return prices


def capital_flow(data, prices):
    """Capital and replacements by entry, and the residual value."""
    life, built = span(data)
    usual = data["timeline"].get("phasing") or [1] * built
    row, residual = [0.0] * (built + life), 0.0
    for item, price in zip(data["capital"], prices, strict=True):
        phasing = item.get("phasing") or usual
        lasts = item.get("life_years")
        for shift in range(0, life, lasts or life):
            paid = price * item.get("replacement_share", 1) if shift else price
            for i, share in enumerate(phasing):
                row[i + shift] += paid * share / sum(phasing)
        if lasts and data["timeline"].get("residual_value"):
            residual += paid * (shift + lasts - life) / lasts
    return row, residual


def yearly(data, item, prices, kept, full=False):
    """An item's row. `kept` is the share of generation it counts; `full` drops the build-up."""
    life, built = span(data)
    row = [0.0] * (built + life)
    if "by_year" in item:
        row[: len(item["by_year"])] = item["by_year"]
        return row
    every = item.get("every", 1)
    for year in range(
        item.get("from_year", every), min(item.get("to_year", life), life) + 1, every
    ):
        entry = built + year - 1
        load = 1 if full else reached(data, entry)
        if "amount" in item:
            figure = item["amount"]
        elif "per_kw" in item:
            figure = item["per_kw"] * data["capacity_kw"]
        elif "per_kwh" in item:
            energy = full_output(data) if full else generated(data, entry)
            figure = item["per_kwh"] * energy * kept * item.get("energy_share", 1)
        elif "share" in item:
            priced = zip(data["capital"], prices, strict=True)
            figure = item["share"] * sum(price for other, price in priced if counts(other, item))
        else:
            figure = item["customers"] * item["per_month"] * 12 * load
        row[entry] = figure * (1 + item.get("escalation", 0)) ** (year - 1)
    return row


def annuity(data, prices, energy):
    life, _ = span(data)
    capital = running = 0.0
    for item, price in zip(data["capital"], prices, strict=True):
        years = min(item.get("life_years", life), life)
        # The recovery factor is by definition one over the present value of 1 a year.
        capital += price / sum((1 + data["discount_rate"]) ** -k for k in range(1, years + 1))
    for item in data.get("running", []):
        running += sum(yearly(data, item, prices, kept=1, full=True)) / life
    return {
        "capital": capital,
        "running": running,
        "total": capital + running,
        "energy_kwh": energy,
        "unit_cost": ratio(capital + running, energy),
    }


def view(costs, benefits, factors, built):
    net = [benefit - cost for benefit, cost in zip(benefits, costs, strict=True)]
    crossings = sign_changes(net)
    return {
        "costs": costs,
        "benefits": benefits,
        "net": net,
        "pv_costs": dot(costs, factors),
        "pv_benefits": dot(benefits, factors),
        "npv": dot(net, factors),
        "benefit_cost": ratio(dot(benefits, factors), dot(costs, factors)),
        "irr": max((rate for rate, falling in crossings if falling), default=None),
        "irr_roots": [rate for rate, _ in crossings],
        "simple_payback": payback(net, built),
        "discounted_payback": payback([n * f for n, f in zip(net, factors, strict=True)], built),
    }


def payback(flows, built):
    total, answer = 0.0, 0.0
    for entry, flow in enumerate(flows):
        before, total = total, total + flow
        if total < 0:
            answer = None
        elif before < 0:
            answer = max(entry - built - before / flow, 0.0)
    return answer


def sign_changes(flows):
    """Each (rate, NPV is falling there) at which NPV changes sign, ascending.

    NPV is a polynomial in x = 1 / (1 + rate). Roots that only touch zero are not looked for.
    """
    terms = list(flows)
    while terms and not terms[-1]:
        terms.pop()
    while terms and not terms[0]:
        terms.pop(0)
    if len(terms) < 2:
        return []
    beyond = 2 + 2 * max(abs(term / terms[-1]) for term in terms)  # Twice Cauchy's bound.
    return [(1 / x - 1, rising) for x, rising in reversed(_zeros(terms, beyond))]


def _zeros(terms, beyond):
    """Between two turning points a polynomial crosses zero at most once."""
    if len(terms) < 2:
        return []
    slope = [power * term for power, term in enumerate(terms)][1:]
    edges = [1e-30, *(x for x, _ in _zeros(slope, beyond)), beyond]
    found = []
    for low, high in pairwise(edges):
        rising = _positive(terms, high)
        if _positive(terms, low) == rising:
            continue
        for _ in range(60):
            middle = (low * high) ** 0.5
            low, high = (low, middle) if _positive(terms, middle) == rising else (middle, high)
        found.append((high, rising))
    return found


def _positive(terms, x):
    value = 0.0
    for term in reversed(terms):
        value = value * x + term
    return value > 0
