"""Schemes and pictures that stretch a report."""

import io

from PIL import Image

from tests.data import example

LONG = ("Upper Thulo Khola Community " * 8)[:200].strip()
UNBROKEN = "W" * 200


def everything(**changes):
    """The cooperative, with a river, a village and risks as well."""
    river = example("river-and-village")
    data = example("village-cooperative", site=river["site"], energy=river["energy"], revenue=[])
    tariffs = ({"per_month": 300}, {"per_month": 1500}, {"per_kwh": 14})
    groups = zip(river["demand"]["groups"], tariffs, strict=True)
    data["demand"] = {"groups": [{**group, "tariff": tariff} for group, tariff in groups]}
    data["finance"] |= {"community_cash": 900_000, "affordable_bill": 400}
    flood = {"name": "Flood", "likelihood": "medium", "impact": "high", "mitigation": "A wall"}
    data["risk"] = {"flood_chance": 0.05, "hazards": [flood]}
    return {**data, "households": 180, **changes}


def largest(name=LONG, scale=1):
    """300 items, 50 years, 30 groups, 20 grants, 20 loans, and all the text that is allowed."""

    def named(label, count, **keys):
        return [{"name": f"{label}{n:03} {name}"[:200], **keys} for n in range(count)]

    data = everything(name=name, place=name, author=name)
    homes = data["demand"]["groups"][0] | {"customers": 6, "tariff": {"per_month": 300 * scale}}
    del homes["name"]
    data["demand"] = {"groups": named("Group", 30, **homes)}
    data["timeline"]["life_years"] = 50
    # Simulating twenty loans is slow, and adds nothing that could overflow.
    del data["risk"]["flood_chance"]
    data["capital"] = [{"name": f"Item{n:03}", "amount": 50_000 * scale} for n in range(295)]
    data["capital"] += named("Part", 5, amount=50_000 * scale, in_kind=True)
    data["finance"] |= {
        "grants": named("Grant", 20, amount=400_000 * scale),
        "loans": named("Loan", 20, amount=100_000 * scale, rate=0.1, years=10),
    }
    data["scenarios"] = named("Case", 1, tariff={"scale": 2})
    return {**data, "recommendation": "Build it, once the loan is agreed. " * 57}


def picture(size=(40, 20), kind="PNG", mode="RGB", colour="navy", **options):
    content = io.BytesIO()
    Image.new(mode, size, colour).save(content, kind, **options)
    return content.getvalue()
