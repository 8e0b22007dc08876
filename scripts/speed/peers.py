"""Headrace beside SAM and pyxirr. Nothing is timed until their answers agree."""

import sys
from typing import Any

import numpy as np
import pyxirr

from appraisal import Scheme, appraise, irr, simulate
from appraisal.arrays import Array
from speed import samples
from speed.measuring import best, figure, ms, table

DRAWS = ROWS = 10_000
HOURS = 8760


def sam_model(scheme: Scheme) -> Any:
    """The plain sample as SAM's single owner, with no fees, reserves or state tax."""
    try:
        from PySAM import Singleowner
    except ImportError:
        sys.exit('This needs SAM. Install it with: python -m pip install ".[benchmark]"')
    assert scheme.finance is not None
    (plant,), (upkeep,), (sales,) = scheme.capital, scheme.running, scheme.revenue
    (loan,), inflation = scheme.finance.loans, scheme.finance.inflation
    inputs = {
        "analysis_period": scheme.timeline.life_years,
        "system_capacity": scheme.capacity_kw,
        "gen": [scheme.energy.generated_kwh(scheme.capacity_kw) / HOURS] * HOURS,
        "total_installed_cost": plant.amount,
        "real_discount_rate": scheme.discount_rate * 100,
        "inflation_rate": inflation * 100,
        # SAM's prices are those of the first operating year; ours are a year older.
        "om_fixed": [(upkeep.amount or 0) * (1 + inflation)],
        "ppa_price_input": [(sales.per_kwh or 0) * (1 + inflation)],
        "ppa_escalation": inflation * 100,
        # The price and the loan are given, so SAM searches for neither.
        "ppa_soln_mode": 1,
        "debt_option": 0,
        "debt_percent": (loan.share or 0) * 100,
        "term_int_rate": loan.rate * 100,
        "term_tenor": loan.years,
        "federal_tax_rate": [scheme.finance.tax.rate * 100],
        # SAM's own straight line takes half a year first.
        "depr_alloc_sl_20_percent": 0,
        "depr_alloc_custom_percent": 100,
        "depr_custom_schedule": [100 / 20] * 20,
        "state_tax_rate": [0],
        "om_capacity": [0],
        "om_fuel_cost": [0],
        "insurance_rate": 0,
        "construction_financing_cost": 0,
        "cost_debt_fee": 0,
        "dscr_reserve_months": 0,
        "months_working_reserve": 0,
    }
    model = Singleowner.default("CustomGenerationProfileSingleOwner")
    for name, value in inputs.items():
        model.value(name, value)
    return model


def check_sam(scheme: Scheme, model: Any) -> str:
    model.execute()
    owner = appraise(scheme).owner
    if owner is None or owner.irr is None:
        sys.exit("Headrace finds no return on equity.")
    rate = model.Outputs.project_return_aftertax_irr / 100
    npv = model.Outputs.project_return_aftertax_npv
    found = table(
        ["Equity, after tax", "Headrace", "SAM"],
        [["IRR", f"{owner.irr:.4%}", f"{rate:.4%}"], ["NPV", f"{owner.npv:,.2f}", f"{npv:,.2f}"]],
    )
    if not (abs(owner.irr - rate) < 1e-6 and abs(owner.npv - npv) < 0.01):
        sys.exit(f"Headrace and SAM disagree.\n\n{found}")
    return found


def flows_with_cost(year: int) -> Array:
    """Thirty uneven years of income, with a loss in one of them."""
    dice = np.random.default_rng(1)
    flows = dice.uniform(80, 250, (ROWS, 1)) * dice.uniform(0.8, 1.2, (ROWS, 31))
    flows[:, 0] = -dice.uniform(800, 1200, ROWS)
    flows[:, year] -= 400
    return flows


def _beside_pyxirr(label: str, flows: Array) -> list[str]:
    rows = flows.tolist()

    def theirs() -> list[float | None]:
        return [pyxirr.irr(row) for row in rows]

    gaps = np.asarray(irr(flows)) - np.array(theirs(), dtype=float)
    if not (np.abs(gaps) < 1e-7).all():
        sys.exit(f"Headrace and pyxirr disagree: {label}")
    return _row(label, *best([lambda: irr(flows), theirs], 20))


def _row(label: str, ours: float, theirs: float) -> list[str]:
    return [label, ms(ours), ms(theirs), figure(theirs / ours)]


def report() -> str:
    scheme = samples.plain()
    model = sam_model(scheme)
    agreement = check_sam(scheme, model)
    # Each runs several times in its turn, so that neither is timed only on the other's leavings
    # in the processor's cache.
    jobs = [model.execute] * 3 + [lambda: appraise(scheme)] * 3 + [lambda: simulate(scheme, DRAWS)]
    times = best(jobs, 20)
    sam, one, many = min(times[:3]), min(times[3:6]), times[6]
    rows = [
        _row("`appraise`, beside a SAM run", one, sam),
        _row("One draw of `simulate`, beside a SAM run", many / DRAWS, sam),
        _beside_pyxirr("`irr` with a mid-life replacement, beside pyxirr", flows_with_cost(15)),
        _beside_pyxirr("`irr` with a loss in the last year, beside pyxirr", flows_with_cost(30)),
    ]
    return f"{agreement}\n\n" + table(["Job", "Headrace", "The other", "Times as fast"], rows)
