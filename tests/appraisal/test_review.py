import pytest

from tests.appraisal.helpers import appraised, item, small


def diesel(**items):
    return {"alternatives": [item("Diesel", **items)]}


def harm(**keys):
    return {"economy": {"external_costs": [item("Harvest", **keys)]}}


WARNINGS = [
    ("unpriced", diesel(running=[item("Fuel", per_kwh=0)]), "“Diesel: Fuel”"),
    ("row_ends_early", diesel(running=[item("Fuel", by_year=[0, 5])]), "“Diesel: Fuel”"),
    ("never_falls_due", diesel(running=[item("Oil", amount=5, every=3)]), "“Diesel: Oil”"),
    ("share_of_nothing", diesel(capital=[item("VAT", share=1, of=["land"])]), "“Diesel: VAT”"),
    ("unpriced", harm(amount=0), "“Harvest”"),
    ("row_ends_early", harm(by_year=[0, 5]), "“Harvest”"),
    ("never_falls_due", harm(amount=5, from_year=3), "“Harvest”"),
    ("timing_ignored", harm(by_year=[0, 5, 5], at_end=True), "“Harvest”"),
    ("no_capital", {"capital": []}, "No capital cost"),
    ("no_running", {"running": []}, "No running cost"),
    ("no_energy", {"energy": {}, "revenue": [item(amount=900)]}, "No energy"),
    ("no_revenue", {"revenue": []}, "no income"),
    ("no_revenue", {"collection_rate": 0}, "no income"),
    (
        "rough_and_itemised",
        {"capital": [item("All", amount=999, rough=True), item(amount=1)]},
        "All",
    ),
    ("rough_and_itemised", {"running": [item("All", amount=9, rough=True), item(amount=1)]}, "All"),
    (
        "energy_sold_twice",
        {"revenue": [item(per_kwh=0.05), item(per_kwh=0.04)]},
        "200% of the energy",
    ),
    ("unpriced", {"running": [item(amount=1), item("Porters", amount=0)]}, "“Porters”"),
    ("row_ends_early", {"running": [item("Wages", by_year=[0, 5])]}, "Wages"),
    ("too_good", {"revenue": [item(amount=9000)]}, "within a year"),
    ("tiny_discount_rate", {"discount_rate": 0.0012}, "only 0.12%. Did you mean 12%?"),
    ("tiny_plant_factor", {"energy": {"plant_factor": 0.004}}, "only 0.4%. Did you mean 40%?"),
    ("tiny_collection_rate", {"collection_rate": 0.01}, "Only 1% of bills are paid"),
    ("timing_ignored", {"running": [item("Wages", by_year=[0, 5, 5], escalation=0.1)]}, "Wages"),
    ("never_falls_due", {"running": [item(amount=1), item("Paint", amount=5, every=3)]}, "Paint"),
    ("share_of_nothing", {"capital": [item(amount=999), item("VAT", share=1, of=["land"])]}, "VAT"),
    # The net flow is −1,000, 2,300, −1,320: zero at 10% and 20%.
    (
        "several_irr",
        {"running": [item(by_year=[0, 0, 1320])], "revenue": [item(by_year=[0, 2300, 0])]},
        "2 different rates",
    ),
]


@pytest.mark.parametrize(("code", "changes", "words"), WARNINGS, ids=[row[0] for row in WARNINGS])
def test_each_warning_comes_alone_and_names_its_cause(code, changes, words):
    found = appraised(small(**changes)).to_dict()["warnings"]
    (warning,) = (each for each in found if each["code"] == code or not each.get("advisory"))
    assert warning["code"] == code
    assert words in warning["message"]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"discount_rate": 0},
        {"discount_rate": 0.001, "market": {"rate": 0.05105, "inflation": 0.05}},
        {"capital": [item(amount=1000, rough=True), item(share=0.1)]},
        {"revenue": [item(per_kwh=0.1, to_year=1), item(per_kwh=0.2, from_year=2)]},
    ],
    ids=["plain", "zero rate", "small real rate", "contingency on a rough figure", "a rise"],
)
def test_sound_schemes_get_no_warning(changes):
    assert appraised(small(**changes)).faults == ()


def test_an_empty_scheme_says_what_is_missing_and_leaves_its_ratios_undefined():
    result = appraised(small(capital=[], running=[], revenue=[], energy={}))
    codes = [warning.code for warning in result.warnings]
    assert codes == ["no_capital", "no_running", "no_energy", "no_revenue"]
    project = result.project
    assert project.npv == 0
    assert {result.annuity.unit_cost, project.levelised_cost, project.benefit_cost} == {None}
    assert project.irr is None
