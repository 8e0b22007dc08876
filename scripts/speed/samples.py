"""The schemes that are timed. All are invented."""

import json
import random
from pathlib import Path
from typing import Any

import numpy as np

from appraisal import Scheme

EXAMPLES = Path(__file__).resolve().parents[2] / "projects" / "examples"
RECORD_YEARS = 30
STATUSES = ("idea", "surveyed", "appraised", "approved", "built", "dropped")
PLACES = ("Ilam", "Dolakhā", "Río Claro", "ताप्लेजुङ", "Mbinga")


def plain(
    years: int = 30, items: int = 1, last_cost: float = 0, capital: float = 300_000
) -> Scheme:
    """A loan and tax. It is in profit every year, since SAM would refund the tax on a loss."""
    closing = [{"name": "Removal", "amount": last_cost, "from_year": years}] if last_cost else []
    return Scheme.model_validate(
        {
            "format": 1,
            "name": "Plain",
            "currency": "USD",
            "capacity_kw": 100,
            "discount_rate": 0.08,
            "timeline": {"life_years": years},
            "energy": {"plant_factor": 0.5},
            "capital": [{"name": f"Part {n}", "amount": capital / items} for n in range(items)],
            "running": [{"name": f"Job {n}", "amount": 9_000 / items} for n in range(items)]
            + closing,
            "revenue": [{"name": f"Sale {n}", "per_kwh": 0.12 / items} for n in range(items)],
            "finance": {
                "inflation": 0.025,
                "loans": [{"name": "Bank", "share": 0.6, "rate": 0.07, "years": min(years, 15)}],
                "tax": {"rate": 0.25, "depreciation_years": 20},
            },
        }
    )


def final_loss() -> Scheme:
    return plain(last_cost=150_000)


def _example(name: str) -> Any:
    return json.loads((EXAMPLES / f"{name}.json").read_bytes())


def village() -> Scheme:
    return Scheme.model_validate(_example("river-and-village"))


def village_with_record() -> Scheme:
    return Scheme.model_validate(_river_day_by_day())


def _river_day_by_day() -> Any:
    """Each day is scattered about its month's mean."""
    data = _example("river-and-village")
    days = np.datetime64("1990-01-01") + np.arange(round(RECORD_YEARS * 365.25))
    months = days.astype("datetime64[M]").astype(int) % 12
    means = np.array(data["site"].pop("monthly_flow_m3s"))[months]
    flows = means * np.random.default_rng(1).lognormal(-0.045, 0.3, len(days))
    data["site"]["record"] = {"first_day": str(days[0]), "flow_m3s": flows.round(4).tolist()}
    return data


def _cooperative(prices: float) -> Any:
    data = _example("village-cooperative") | {"risk": {}}
    for item in data["capital"] + data["running"]:
        item |= {key: item[key] * prices for key in ("amount", "per_kw") if key in item}
    return data


def cooperative(prices: float = 1) -> Scheme:
    """The example, with the risk analysis in its report."""
    return Scheme.model_validate(_cooperative(prices))


def everything(prices: float = 1, *, daily: bool = False) -> Scheme:
    """The cooperative's costs, funding, scenarios and comparisons, on a river with customers."""
    data = _cooperative(prices)
    river = _river_day_by_day() if daily else _example("river-and-village")
    for group in river["demand"]["groups"]:
        group["tariff"] = {key: price * 130 * prices for key, price in group["tariff"].items()}
    data |= {key: river[key] for key in ("site", "demand", "energy")}
    data["finance"] |= {"tax": {"rate": 0.2}, "royalty": {"share": 0.02}}
    data["economy"] = data.get("economy") or {"alternative_price": 60}
    return Scheme.model_validate(data | {"revenue": []})


def candidate(number: int, chance: random.Random) -> dict[str, Any]:
    """The village cooperative example, in two currencies and many sizes."""
    return {
        **_example("village-cooperative"),
        "name": f"{chance.choice(PLACES)} {number}",
        "place": chance.choice(PLACES),
        "status": STATUSES[number % len(STATUSES)],
        "currency": "USD" if number % 3 else "NPR",
        # Any larger, and its subsidy per kW would be more than it costs.
        "capacity_kw": round(chance.uniform(10, 45), 1),
        "households": chance.randrange(40, 900),
        "energy": {"plant_factor": round(chance.uniform(0.2, 0.7), 2)},
    }
