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
    plain |= {"energy": {"losses": 0.1}, "collection_rate": 0.9}
    return appraised(sited(**plain | changes)).faults


WARNINGS = [
    ("low_head_francis", site(turbine="francis", head_m=19), "Under 20 m"),
    ("plant_stops", site(monthly_flow_m3s=january(0.01), minimum_flow=0.2), "January. A smaller"),
    ("plant_stops", site(irrigation_m3s=january(0.1, 0)), "January, so no size of turbine"),
    ("plant_never_runs", site(residual_flow_m3s=0.1), "no water is ever left"),
    ("nothing_lost", {"energy": {}}, "Losses are 0%. "),
    ("nothing_lost", {"collection_rate": 1}, "100% of bills are counted"),
    ("nothing_lost", {"energy": {}, "collection_rate": 1}, "0% and 100%"),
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
    consequences = ("no_energy", "no_revenue", "demand_unmet")
    (warning,) = (w for w in warnings(changes) if w.code not in consequences)
    assert warning.code == code
    assert words in warning.message


SOUND = {
    "plain": {},
    "one price for the whole village": {"demand": FREE, "revenue": [item(per_kwh=0.1)]},
    "carbon beside tariffs": {"revenue": [item(per_kwh=0.01, category="carbon")]},
    "grid sales": {**site(grid_sales=GRID), "demand": None},
    "own ratios in June": site(gauging={**JUNE, "ratios": [1] * 12}),
    "a rare dry day": site(record=record(0, *[0.1] * 400)),
    "outages alone": site(availability=0.9),
    "a priced second unit": second(3) | costs(item(amount=9, needed_from_year=3)),
    "a priced back-up": {"demand": village(backup_kw=5), "running": [item(amount=1), fuel()]},
}


@pytest.mark.parametrize("changes", SOUND.values(), ids=SOUND)
def test_sound_schemes_get_no_warning(changes):
    assert warnings(changes) == ()


def test_unmet_demand_is_given_with_its_year_and_without_outages():
    # Every month has 9 kW after losses. Year 2 wants 8 × 1.25 = 10 kW, so a tenth is
    # unmet, and year 4 wants 15.625 kW, so 42.4% is.
    growing = {"demand": village(homes(growth=0.25)), **site(availability=0.9)}
    (warning,) = warnings(growing)
    assert "year 2, when January has as little as 9 kW for a peak of 10 kW" in warning.message
    assert "10% of that year's demand goes unmet, and up to 42%" in warning.message


def test_a_rough_figure_does_not_stand_for_a_back_up_or_a_later_stage():
    capital = [item(amount=90_000, rough=True), item("Set", amount=9, backup=True)]
    capital.append(item("Unit", amount=9, needed_from_year=3))
    running = [item(amount=1, rough=True), fuel()]
    changes = {"demand": village(backup_kw=5), "capital": capital, "running": running}
    assert warnings(changes) == ()
    capital.append(item("Pipe", amount=9))
    assert [each.code for each in warnings(changes)] == ["rough_and_itemised"]
