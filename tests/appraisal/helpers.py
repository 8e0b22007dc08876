"""A scheme small enough to work out in the head, and short ways to appraise it."""

import pytest

from appraisal import Scheme, appraise


def small(**changes):
    """1,000 to build. Then two years of 10,000 kWh sold at 0.1, for 100 a year. 10% discount."""
    return {
        "format": 1,
        "name": "Small",
        "currency": "USD",
        "capacity_kw": 10,
        "discount_rate": 0.1,
        "timeline": {"life_years": 2},
        "energy": {"annual_kwh": 10_000},
        "capital": [item(amount=1000)],
        "running": [item(amount=100)],
        "revenue": [item(per_kwh=0.1)],
        **changes,
    }


def item(name="Item", **keys):
    return {"name": name, **keys}


def close(expected):
    return None if expected is None else pytest.approx(expected, rel=1e-8, abs=1e-7)


def appraised(data):
    return appraise(Scheme.model_validate(data))
