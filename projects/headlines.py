"""The headline figures stored beside each scheme, so that a dashboard need not appraise it."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

import appraisal
from appraisal.result import Result
from projects.presentation import verdict

# The columns that each version of a scheme keeps a copy of.
FIGURES = ("currency", "capital", "unit_cost", "npv", "irr", "payback")


def columns(result: Result) -> dict[str, Any]:
    copied = ("name", "place", "status", "currency", "capacity_kw", "households")
    return {
        **{name: getattr(result.scheme, name) for name in copied},
        "capital": result.capital.total,
        "unit_cost": result.annuity.unit_cost,
        "npv": result.project.npv,
        "irr": result.project.irr,
        "payback": result.project.simple_payback,
        "outcome": verdict.tone(result),
        "calculated_by": calculation_fingerprint(),
    }


@cache
def calculation_fingerprint() -> str:
    """It changes with any source file that the figures depend on, so that after an upgrade
    nobody has to remember that the stored figures are stale."""
    sources = sorted(Path(appraisal.__file__).parent.rglob("*.py"))
    digest = hashlib.sha256()
    for source in (*sources, Path(verdict.__file__), Path(__file__)):
        digest.update(source.read_bytes())
    return digest.hexdigest()
