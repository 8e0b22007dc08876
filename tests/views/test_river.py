import pytest
from django.urls import reverse

from appraisal import appraise
from appraisal.scheme import CapitalItem
from projects.drafts import Draft
from projects.numbers.writing import Numbers
from projects.presentation import items, tables
from projects.presentation.differences import differences, spelled_out
from projects.presentation.figures import unit_cost
from projects.presentation.river.report import sections
from tests.data import sixty_kw
from tests.views.forms import errors, form_in, open_form, store, stored, untouched
from tests.views.river_forms import MONTHLY_LS, enter_river, part, start

# 9.81 × 0.1 × 100 × 50% = 49.05 kW, and half of that in April, which has half the flow.
SITE = {
    "head_m": 100,
    "monthly_flow_m3s": [0.1, 0.1, 0.1, 0.05, 0.1, 0.1, 2, 2, 0.1, 0.1, 0.1, 0.1],
    "design_flow_m3s": 0.1,
    "turbine": "constant",
    "efficiency": 0.5,
}
HOMES = {
    "name": "Homes",
    "customers": 100,
    "watts": 100,
    "hours": [0] * 18 + [1] * 4 + [0] * 2,
    "growth": 0.1,
    "tariff": {"per_month": 2},
}


@pytest.fixture
def with_site(project):
    def make(demand=None, **site):
        return store(project, sixty_kw(energy={}, site={**SITE, **site}, demand=demand))

    return make


def page(client, row, route="river"):
    return client.get(reverse(route, args=[row.pk]))


def figures(response):
    return {figure.key: figure.value for figure in response.context["headline"][0].items}


def test_the_example_river_can_be_entered_through_the_forms(as_, row):
    enter_river(as_("editor"), row)
    scheme = stored(row)
    assert (scheme.capacity_kw, scheme.energy.plant_factor) == (30, None)
    assert scheme.site.model_dump(mode="json", exclude_defaults=True) == {
        "head_m": 40,
        "monthly_flow_m3s": [0.16, 0.12, 0.09, 0.07, 0.13, 0.4, 0.9, 1.6, 1.1, 0.5, 0.27, 0.2],
        "residual_flow_m3s": 0.015,
        "design_flow_m3s": 0.13,
        "head_loss": 0.05,
        "turbine": "crossflow",
        "efficiency": 0.62,
        "minimum_flow": 0.2,
        "availability": 0.96,
    }


def test_a_suggestion_is_saved_only_as_it_was_shown(as_, row):
    shown = part(as_("editor"), row, "start").send(head_m="40", monthly=MONTHLY_LS)
    form = form_in(shown, "shown")
    assert "Check it again" in form.send(adopt="all", head_m="80").text
    assert untouched(row)
    form.send(adopt="all")
    # Rank 0.8 × 13 = 10.4 lies between 120 and 90 L/s; 9.81 × 0.108 × 40 × 0.95 × 0.6 = 24.16.
    scheme = stored(row)
    assert (scheme.site.design_flow_m3s, scheme.capacity_kw) == (0.108, 24.2)
    assert scheme.site.turbine == "crossflow"


def test_a_later_suggestion_can_keep_the_capacity(as_, with_site):
    row = with_site(design_flow_m3s=0.3)
    form_in(part(as_("editor"), row, "sizing").send(share="50"), "shown").send(adopt="flow")
    scheme = stored(row)
    assert (scheme.site.design_flow_m3s, scheme.site.turbine, scheme.capacity_kw) == (
        0.1,
        "pelton",
        60,
    )


def test_results_agree_with_a_hand_calculation(as_, with_site):
    # 49.05 × 8,760 − 24.525 × 720 = 412,020 kWh, of which 24.525 × 8,760 is firm.
    assert figures(page(as_("viewer"), with_site())) == {
        "full_power": "49.1",
        "available": "412,020",
        "plant_factor": "78.4%",
        "firm_power": "24.5",
        "firm_energy": "214,839",
        "secondary": "197,181",
    }


def test_a_dry_month_leaves_no_firm_power(as_, with_site):
    response = page(as_("editor"), with_site(minimum_flow=0.6))
    # 49.05 × (8,760 − 720)
    assert (figures(response)["available"], figures(response)["firm_power"]) == ("394,362", "0")
    assert "too low to run the plant" in response.text


def test_a_design_flow_above_every_flow_is_explained(as_, with_site):
    response = page(as_("editor"), with_site(design_flow_m3s=20, minimum_flow=0.2))
    assert figures(response)["available"] == "0"
    assert "The plant never runs" in response.text
    # The monsoon's 2 m³/s gives the 60 kW limit: 412,020 + (60 − 49.05) × 62 × 24.
    response = page(as_("editor"), with_site(design_flow_m3s=3))
    assert figures(response)["available"] == "428,314"
    assert "never reaches full power" in response.text


def test_the_monsoon_does_not_squash_the_duration_chart(as_, with_site):
    chart = page(as_("viewer"), with_site()).context["detail"][0]
    assert chart.y.high == 0.3
    assert "up to 2.00 m³/s" in chart.caption


@pytest.mark.parametrize("number_format", ["en", "de", "fr"])
def test_switching_the_unit_never_changes_a_flow(as_, project, with_site, number_format):
    project.number_format = number_format
    project.save()
    flows = [0.1 + 0.2, 1.234, 0.0071, 1 / 3, *[1234.5] * 8]
    row, client = with_site(monthly_flow_m3s=flows, residual_flow_m3s=0.001234), as_("editor")
    opened_before = part(client, row, "flow")
    part(client, row, "unit").send(unit="ls")
    assert opened_before.send(head_m="90").status_code == 302
    assert part(client, row, "flow").send(head_m="80").status_code == 302
    site = stored(row).site
    assert (site.head_m, site.flow_unit, site.residual_flow_m3s) == (80, "ls", 0.001234)
    assert list(site.monthly_flow_m3s) == flows


def test_a_daily_record_is_counted_kept_and_not_sent_back(as_, row):
    client, days = as_("editor"), ["", "-999", *["123"] * 363]
    start(client, row, source="record", first_day="2021-01-01", record="\n".join(days))
    assert "Days used: 363. Dropped for having no reading: 2." in page(client, row).text
    form = part(client, row, "flow")
    assert form.data["record"] == ""
    form.send(head_m="50")
    before = stored(row)
    assert (before.site.head_m, before.site.record.flow_m3s[:3]) == (50, (None, None, 0.123))
    part(client, row, "flow").send(record="\n".join(["200"] * 365))
    first = Draft.of(before)
    old, new = spelled_out(first), spelled_out(Draft.of(stored(row), like=first))
    (change,) = differences(old, new, Numbers())
    assert change.new == "365 figures, with a mean of 0.2000 m³/s"


def test_a_gauging_and_a_duration_table_replace_each_other(as_, with_site):
    row, client = with_site(), as_("editor")
    part(client, row, "flow").send(source="gauging", measured="0.05", month="4", region="1")
    # Region 1's January is 2.4 times its April.
    assert page(client, row).context["detail"][2].rows[0].cells[:2] == ("Jan", "0.120")
    typed = {"exceeded": "10\t50\t95", "duration_flows": "1\n0.2\n0.05", "irrigation": "0.01"}
    part(client, row, "flow").send(source="duration", **typed)
    site = stored(row).site
    assert (site.gauging, site.duration.exceeded) == (None, (0.1, 0.5, 0.95))
    assert site.irrigation_m3s == (0.01,) * 12


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"monthly": "1; 2; 3"}, "monthly", "There are 3"),
        ({"monthly": "1;;" + "1;" * 10}, "monthly", "Figure 2 is missing"),
        ({"monthly": "-1;" + "1;" * 11}, "monthly", "0 L/s"),
        ({"residual": "5000"}, "share", "no water to spare"),
        ({"source": "record", "first_day": "2021-01-01", "record": "1\nx"}, "record", "Line 2"),
        (
            {"source": "record", "first_day": "2021-01-01", "record": "1\n2"},
            "record",
            "every month",
        ),
        ({"source": "gauging", "measured": "50", "month": "4"}, "ratios", "required"),
    ],
)
def test_bad_flows_are_refused_beside_their_field(as_, row, typed, field, words):
    form = part(as_("editor"), row, "start")
    assert words in errors(form.send(**{"head_m": "40", "monthly": MONTHLY_LS, **typed}))[field]
    assert untouched(row)


def test_grid_prices_by_season_reach_the_income_table(as_, with_site):
    row, client = with_site(), as_("editor")
    prices = {
        "firm_dry": "0.2",
        "firm_wet": "0.1",
        "secondary_dry": "0.05",
        "secondary_wet": "0.05",
    }
    assert "Tick the months" in errors(part(client, row, "grid").send(**prices))["dry_months"]
    extra = {"per_firm_kw_month": "10", "wheeling_per_kwh": "0.01"}
    part(client, row, "grid").send(dry_months=["4"], **prices, **extra)
    result = appraise(stored(row))
    rows = (
        *tables.income_table(result, Numbers()).rows,
        *tables.running_table(result, Numbers()).rows,
    )
    amounts = {each.cells[0]: each.cells[2] for each in rows}
    # 24.525 × (8,040 × 0.1 + 720 × 0.2); 197,181 × 0.05; 24.525 × 10 × 12; 412,020 × 0.01.
    assert amounts["Firm energy sold to the grid"] == "23,250"
    assert amounts["Secondary energy sold to the grid"] == "9,859"
    assert amounts["Capacity payment from the grid"] == "2,943"
    assert amounts["Use of the grid (wheeling)"] == "4,120"
    assert part(client, row, "grid").data["dry_months"] == ["4"]
    part(client, row, "grid").send(part="no-grid")
    assert stored(row).site.grid_sales is None


def test_forms_keep_what_they_do_not_show(as_, with_site):
    prices = {"firm_per_kwh": list(range(1, 13)), "secondary_per_kwh": [1] * 12}
    second = {"from_year": 3, "design_flow_m3s": 0.1, "capacity_kw": 40}
    row, client = with_site(grid_sales=prices, second_unit=second), as_("editor")
    part(client, row, "grid").send(wheeling_per_kwh="0.5")
    part(client, row, "plant").send(efficiency="55")
    part(client, row, "flow").send(head_m="90")
    site = stored(row).site
    assert (site.grid_sales.wheeling_per_kwh, site.efficiency, site.head_m) == (0.5, 0.55, 90)
    assert (site.grid_sales.firm_per_kwh, site.second_unit.from_year) == (tuple(range(1, 13)), 3)


def test_the_energy_page_shows_what_is_derived_and_the_way_back(as_, with_site):
    row, client = with_site(demand={"groups": [HOMES]}), as_("editor")
    energy = page(client, row, "energy")
    # 10 kW for 4 hours a day, of 60 kW; 100 homes × 2 × 12.
    assert '<output id="derived-factor">2.8%' in energy.text
    assert "plant_factor" not in energy.context["form"].fields
    assert energy.context["charges"].rows[-1].cells[2] == "2,400"
    assert "operating year 1, the first full year" in energy.text
    assert "income from them: Homes" in page(client, row, "river-remove").text
    open_form(client, "river-remove", row.pk, having="plant_factor").send()
    scheme = stored(row)
    assert (scheme.site, scheme.demand, scheme.energy.plant_factor) == (None, None, 0.028)


def test_the_report_has_the_inputs_and_the_peak_demand(with_site):
    (section,) = sections(appraise(stored(with_site(demand={"groups": [HOMES]}))), Numbers())
    pairs = dict(pair for block in section.blocks for pair in getattr(block, "pairs", ()))
    assert (pairs["Head"], pairs["Design flow"], pairs["Efficiency"]) == (
        "100 m",
        "0.1 m³/s",
        "50%",
    )
    chart = next(block for block in section.blocks if getattr(block, "key", "") == "monthly-power")
    assert chart.table.rows[3].cells == ("Apr", "24.5", "10.0")


def test_a_viewer_changes_nothing(as_, with_site):
    row = with_site()
    form = part(as_("editor"), row, "plant")
    assert "Save turbine" not in page(as_("viewer"), row).text
    assert form.send(efficiency="70").status_code == 403
    assert untouched(row)


def test_the_unit_cost_explains_derived_energy(with_site):
    result = appraise(stored(with_site(demand={"groups": [HOMES]})))
    # 10 kW × 4 hours × 365 days
    workings = [step.numbers for step in unit_cost(result, Numbers()).steps]
    assert "412,020 − 397,420 = 14,600 kWh" in workings


def test_an_item_says_that_it_is_a_later_stage_of_the_back_up():
    item = CapitalItem(name="Set", amount=1, backup=True, needed_from_year=4)
    assert items.remarks(item, Numbers()) == (
        "Bought later, to run from operating year 4 · Part of the back-up diesel"
    )
