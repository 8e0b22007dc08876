import pytest

from tests.appraisal.helpers import appraised, item
from tests.appraisal.rivers import fuel, homes, january, record, river, sited, village

FALLING = {"exceeded": [0, 1], "flow_m3s": [0.2, 0]}
JUNE = {"flow_m3s": 1, "month": 6}
GRID = {"firm_per_kwh": [0.1] * 12, "secondary_per_kwh": [0] * 12, "wheeling_per_kwh": 0.01}
FREE = village(homes(tariff={}))


def site(**keys):
    return {"site": river(**keys)}


def second(year):
    return site(second_unit={"from_year": year, "design_flow_m3s": 0.1, "capacity_kw": 10})


def costs(later):
    return {"capital": [item(amount=90_000), later]}


def warnings(changes):
    plain = {"demand": village(), "capital": [item(amount=90_000)]}
    return appraised(sited(**plain | changes)).warnings


WARNINGS = [
    ("low_head_francis", site(turbine="francis", head_m=19), "Under 20 m"),
    ("plant_stops", site(monthly_flow_m3s=january(0.01), minimum_flow=0.2), "is 1): 1."),
    ("plant_stops", site(duration=FALLING, minimum_flow=0.4), "20% of the time"),
    ("design_flow_too_high", site(residual_flow_m3s=0.01), "never reaches"),
    ("plant_never_runs", site(design_flow_m3s=1, minimum_flow=0.2), "never runs"),
    ("capacity_above_water", {"capacity_kw": 13}, "give only 10 kW"),
    ("power_falls_at_full_flow", {**site(head_m=25, head_loss=0.4), "capacity_kw": 9}, "penstock"),
    ("all_energy_used", {"demand": None}, "day and night"),
    ("no_demand", {"demand": {}}, "Nobody"),
    ("no_demand", {"demand": village(homes(hours=[0] * 24))}, "Nobody"),
    ("group_without_tariff", {"demand": village(homes(), homes("Mill", tariff={}))}, ": “Mill”."),
    ("billed_twice", {"revenue": [item("Sales", per_kwh=0.1)]}, "“Sales”"),
    ("billed_twice", {"revenue": [item("Fees", customers=9, per_month=1)]}, "“Fees”"),
    ("gauged_in_wet_season", site(gauging={**JUNE, "region": 1}), "November to April"),
    ("short_record", site(record=record(0.1, days=340)), "340 days"),
    ("duration_without_seasons", site(duration=FALLING, irrigation_m3s=january(0.01, 0)), "month"),
    ("backup_costs_without_set", {"running": [item(amount=1), fuel()]}, "“Fuel”"),
    ("backup_without_costs", {"demand": village(backup_kw=5)}, "looks free"),
    ("second_unit_without_cost", second(3), "year 3"),
    ("second_unit_too_late", second(5), "after the scheme ends"),
    ("stage_too_late", costs(item("Mill", share=0.1, of=["other"], needed_from_year=5)), "“Mill”"),
]


@pytest.mark.parametrize(("code", "changes", "words"), WARNINGS, ids=[row[0] for row in WARNINGS])
def test_each_warning_comes_alone_and_names_its_cause(code, changes, words):
    (warning,) = (w for w in warnings(changes) if w.code not in ("no_energy", "no_revenue"))
    assert warning.code == code
    assert words in warning.message


SOUND = {
    "plain": {},
    "one price for the whole village": {"demand": FREE, "revenue": [item(per_kwh=0.1)]},
    "carbon beside tariffs": {"revenue": [item(per_kwh=0.01, category="carbon")]},
    "grid sales": {**site(grid_sales=GRID), "demand": None},
    "own ratios in June": site(gauging={**JUNE, "ratios": [1] * 12}),
    "a rare dry day": site(record=record(0, *[0.1] * 40)),
    "a priced second unit": second(3) | costs(item(amount=9, needed_from_year=3)),
    "a priced back-up": {"demand": village(backup_kw=5), "running": [item(amount=1), fuel()]},
}


@pytest.mark.parametrize("changes", SOUND.values(), ids=SOUND)
def test_sound_schemes_get_no_warning(changes):
    assert warnings(changes) == ()
