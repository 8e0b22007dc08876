"""LibreOffice works out every formula afresh, and must agree with the app and the cached values."""

import io
import math
import os
import shutil
import subprocess
from copy import deepcopy
from datetime import date
from importlib import resources

import openpyxl
import pytest
from hypothesis import HealthCheck, Phase, given, settings

from appraisal import Scheme, appraise
from appraisal.scenarios import appraise_scenario
from projects.exports import workbook
from projects.numbers.writing import Numbers
from tests.appraisal.strategies_energy import with_everything
from tests.appraisal.strategies_finance import compared, funded
from tests.data import example, sixty_kw

EXAMPLES = sorted(
    each.name.removesuffix(".json") for each in (resources.files("projects") / "examples").iterdir()
)
SCENARIOS = [
    {"capital": {"scale": 1.3}, "running": {"set": 900}, "tariff": {"scale": 0.8}},
    {"delay_years": 2, "demand": 1.4, "flow": 0.7, "discount_rate": {"set": 0}},
    {"life_years": {"set": 4}, "grants": {"set": 3000}, "loans": {"set": 20_000}},
    {"grid": {"year": 4, "outcome": "sells", "price": 0.07, "plant_factor": 0.8}, "delay_years": 1},
    {"grid": {"year": 5, "outcome": "bought", "price": 9000}, "delay_years": 1},
]
RANDOM_EACH = int(os.environ.get("RANDOM_WORKBOOKS", "3"))


def written(data, scenario=None):
    scheme = Scheme.model_validate(data)
    chosen = None if scenario is None else scheme.scenarios[scenario]
    result = appraise_scenario(scheme, chosen) if chosen else appraise(scheme)
    return workbook.render(scheme, Numbers(), date(2030, 1, 1), chosen), result


def named(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address]


def beside(sheet, label, column, after=""):
    """The cell in the first row with this label, below the row labelled `after`."""
    labels = [str(cell.value).removesuffix(" (in kind)") for cell in sheet["A"]]
    return sheet[f"{column}{labels.index(label, labels.index(after) if after else 0) + 1}"]


def edit(book, data, rate):
    """The same changes to the workbook and to the scheme's data."""
    data = {**deepcopy(data), "discount_rate": rate, "market": None}

    def scale(cell, part, key, factor):
        assert cell.value == pytest.approx(part[key])
        cell.value = part[key] = part[key] * factor

    named(book, "discount_rate").value = rate
    item = data["capital"][0]
    price = next(key for key in ("amount", "unit_price", "per_kw", "share") if key in item)
    scale(beside(book["Capital"], item["name"], "D"), item, price, 1.5)
    if item := next((each for each in data["capital"] if "quantity" in each), None):
        scale(beside(book["Capital"], item["name"], "C"), item, "quantity", 2)
    if item := next((each for each in data["capital"] if "life_years" in each), None):
        scale(beside(book["Capital"], item["name"], "I"), item, "life_years", 2)
    for item in data.get("revenue", []):
        for key in {"per_kwh", "per_month", "amount"} & item.keys():
            scale(beside(book["Running and income"], item["name"], "C"), item, key, 1.7)
    for group in data.get("demand", {}).get("groups", []):
        if not group["tariff"].get("minimum_charge"):
            cell = beside(book["Inputs"], "Price of energy", "B", f"Tariff: {group['name']}")
            cell.value = group["tariff"]["per_kwh"] = 0.31
    if "plant_factor" in data.get("energy", {}):
        scale(named(book, "plant_factor"), data["energy"], "plant_factor", 0.9)
    for loan in data.get("finance", {}).get("loans", []):
        cell = beside(book["Inputs"], "Interest rate", "B", f"Loan: {loan['name']}")
        cell.value = loan["rate"] = rate
    return appraise(Scheme.model_validate(data))


def drawn(strategy):
    found = []

    @settings(
        max_examples=RANDOM_EACH + 1,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy)
    def collect(data):
        found.append(data)

    collect()
    # The first is always the simplest.
    return found[1:]


def rare_keys():
    """What neither the examples nor the strategies have."""
    line = {"name": "Line", "category": "distribution"}
    river = example("river-and-village")
    blocks = {"per_kwh": 0.1, "blocks_from_kwh": [2, 9], "blocks_per_kwh": [0.2, 0.05]}
    group = {**river["demand"]["groups"][0], "tariff": {**blocks, "connection_fee": 20}}
    prices = {"firm_per_kwh": [0.09] * 4 + [0.05] * 8, "secondary_per_kwh": [0.03] * 12}
    contract = {**prices, "per_firm_kw_month": 2, "wheeling_per_kwh": 0.004}
    upkeep = [{"name": "Upkeep", "share": 0.02, "of": ["distribution"]}]
    late = [{"name": "Late", "delay_years": 2, "capital": {"scale": 1.2}}]
    yield sixty_kw(capital=[], running=[], energy={}, finance={}, alternatives=[{"name": "A"}])
    yield {
        **river,
        "demand": None,
        "site": {**river["site"], "grid_sales": contract},
        "scenarios": late,
    }
    yield {
        **river,
        "demand": {"groups": [group], "backup_kw": 8},
        "scenarios": [{"name": "Diesel first", "hydro_year": 3}],
    }
    yield sixty_kw(
        households=90,
        capital=[
            {**line, "amount": 9000, "life_years": 3, "phasing": [0.7, 0.3]},
            {**line, "share": 0.1},
            {**line, "amount": 500, "needed_from_year": 4, "life_years": 2},
            {**line, "amount": 800, "needed_from_year": 30},
        ],
        timeline={"life_years": 8, "residual_value": True},
        running=upkeep,
        alternatives=[{"name": "Diesel", "shares_network": True, "running": upkeep}],
        finance={"grants": [{"name": "Fund", "per_household": 50, "cap": 4000}]},
        scenarios=late,
    )


def cases():
    """Each is a name, a scheme, the place of a scenario, and a rate if it is to be edited."""
    for place, name in enumerate(EXAMPLES):
        data = example(name)
        yield name, data, None, None
        yield f"{name} edited", data, None, (0.07, 0)[place % 2]
        for index in range(len(data.get("scenarios", []))):
            yield f"{name} scenario {index}", data, index, None
    for place, data in enumerate(rare_keys()):
        yield f"rare {place}", data, None, None
        if data.get("scenarios"):
            yield f"rare {place} scenario", data, 0, None
    kinds = (compared(), funded(extras=True), with_everything(compared()))
    for place, data in enumerate(each for kind in kinds for each in drawn(kind)):
        data = {**data, "scenarios": [{"name": "What if", **SCENARIOS[place % len(SCENARIOS)]}]}
        yield f"random {place}", data, None, None
        yield f"random {place} scenario", data, 0, None


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """For each case: its name, its result, and its workbook as written and as recalculated."""
    if not (soffice := shutil.which("soffice")):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("LibreOffice (soffice) is not installed")
    folder, made = tmp_path_factory.mktemp("workbooks"), []
    for name, data, scenario, rate in cases():
        content, result = written(data, scenario)
        # openpyxl saves no cached values, so LibreOffice has none to fall back on.
        book = openpyxl.load_workbook(io.BytesIO(content))
        if rate is not None:
            content, result = None, edit(book, data, rate)
        book.save(folder / f"{name}.xlsx")
        made.append((name, result, content and values(io.BytesIO(content))))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=900)
    return [(*each, values(folder / "out" / f"{each[0]}.xlsx")) for each in made]


def values(file):
    return openpyxl.load_workbook(file, data_only=True)


def expected(result):
    project, owner, lender = result.project, result.owner, result.lender
    figures = {
        "capital_total": result.capital.total,
        "energy_kwh": result.annuity.energy_kwh,
        "unit_cost": result.annuity.unit_cost,
        "levelised_cost": project.levelised_cost,
        "project_npv": project.npv,
        "project_irr": project.irr,
        "benefit_cost": project.benefit_cost,
    }
    if owner:
        figures |= {"owner_npv": owner.npv, "owner_irr": owner.irr}
        figures |= {"min_dscr": lender.min_dscr, "average_dscr": lender.average_dscr}
    keys = ("unit_cost", "levelised_cost", "pv_costs", "saving", "cost_ratio", "equalising_rate")
    for place, other in enumerate(result.alternatives, 1):
        figures |= {f"supply_{place}_{key}": getattr(other, key) for key in keys}
    return figures


def agree(one, other):
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-7)
    return (one or None) == (other or None) and (one is None) == (other is None)


def test_the_headline_figures_are_the_apps(recalculated):
    wrong = [
        (name, key, named(book, key).value, figure)
        for name, result, _, book in recalculated
        for key, figure in expected(result).items()
        if not agree(named(book, key).value, "–" if figure is None else figure)
    ]
    assert wrong == []


def test_the_yearly_rows_are_the_apps(recalculated):
    for name, result, _, book in recalculated:
        rows = {("Cash flow", "Net cash flow"): result.project.net}
        if result.owner:
            rows["Owners", "Net cash flow"] = result.owner.net
            rows["Owners", "Interest paid"] = result.lender.interest
            rows["Owners", "Principal repaid"] = result.lender.principal
            rows["Owners", "Tax"] = result.government.tax
            owned = result.books.built + result.books.owned_years
            rows["Owners", "Cash in hand"] = result.owner.cash_balance[:owned]
        for (sheet, label), figures in rows.items():
            cells = book[sheet][beside(book[sheet], label, "A").row][2 : 2 + len(figures)]
            found = [cell.value or 0 for cell in cells]
            assert found == pytest.approx(figures, rel=1e-6, abs=1e-6), (name, label)


def test_every_cached_value_is_true(recalculated):
    wrong = [
        (name, sheet.title, cell.coordinate, cell.value, fresh)
        for name, _, cached, book in recalculated
        for sheet in cached or ()
        for row in sheet.iter_rows()
        for cell in row
        if not agree(cell.value, fresh := book[sheet.title].cell(cell.row, cell.column).value)
        or cell.data_type == "e"
    ]
    assert wrong == []


def test_the_summary_agrees_with_its_own_record_of_the_export(recalculated):
    for name, _, cached, book in recalculated:
        for label, live, exported, _ in (
            book["Summary"].iter_rows(values_only=True) if cached else ()
        ):
            assert label == "Figure" or agree(live, exported), (name, label)
