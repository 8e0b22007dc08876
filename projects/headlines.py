"""The headline figures stored beside each scheme, so that a dashboard need not appraise it."""

import hashlib
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import appraisal
from appraisal.choice.ranking import Profile
from appraisal.result import Result
from projects.presentation import verdict, warnings

# The columns that each version of a scheme keeps a copy of.
FIGURES = ("currency", "capital", "unit_cost", "npv", "irr", "payback")


def columns(result: Result) -> dict[str, Any]:
    copied = ("name", "place", "status", "currency", "capacity_kw", "households", "discount_rate")
    return {
        **{name: getattr(result.scheme, name) for name in copied},
        "capital": result.capital.total,
        "unit_cost": result.annuity.unit_cost,
        "npv": result.project.npv,
        "irr": result.project.irr,
        "payback": result.project.simple_payback,
        "outcome": verdict.outcome(result),
        "profile": asdict(Profile.of(result)),
        "calculated_by": calculation_fingerprint(),
    }


def sources() -> list[Path]:
    """Every file whose code runs between a scheme's stored inputs and its stored figures."""
    here = Path(__file__)
    calculation = sorted(Path(appraisal.__file__).parent.rglob("*.py"))
    reading = (here.with_name("schemes.py"), here.with_name("drafts.py"))
    return [*calculation, *reading, Path(verdict.__file__), Path(warnings.__file__), here]


@cache
def calculation_fingerprint() -> str:
    """It changes with any source file or library that the figures depend on, so that after an
    upgrade nobody has to remember that the stored figures are stale."""
    digest = hashlib.sha256(f"{version('numpy')} {version('pydantic')}".encode())
    for source in sources():
        digest.update(source.read_bytes())
    return digest.hexdigest()
