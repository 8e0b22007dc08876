"""How sure is it? The page, its form, its part of the report and the command."""

import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from appraisal import Scheme, appraise, simulate
from projects.numbers.writing import Numbers
from projects.presentation.chances import report, words
from projects.presentation.sensitivity import report as sensitivity
from tests.data import example, sixty_kw
from tests.views.forms import NEW, errors, open_form, store, stored, untouched

HAZARD = {"name": "Slide", "likelihood": "low", "impact": "high"}


def triangle(income=140):
    """Undiscounted, 10 × 140 comes in, and the capital is 1,000 to 2,000, likeliest at 1,000.
    It is above x with the chance ((2,000 − x) ÷ 1,000)², which for 1,400 is 0.36."""
    fixed = {"low": 1, "likely": 1, "high": 1}
    risk = dict.fromkeys(("running", "tariff", "demand", "collection"), fixed)
    risk |= {"delay_years": dict.fromkeys(fixed, 0), "dry_year_chance": 0, "flood_chance": 0}
    return sixty_kw(
        discount_rate=0,
        timeline={"life_years": 10},
        capital=[{"name": "Plant", "amount": 1000}],
        running=[],
        revenue=[{"name": "Sales", "amount": income}],
        risk={**risk, "capital": {**fixed, "high": 2}},
    )


def page(client, row):
    return client.get(reverse("risk", args=[row.pk])).text


def ranges(client, row):
    return open_form(client, "risk-ranges", row.pk, having="capital_low")


@pytest.mark.parametrize(
    ("share", "said"),
    [
        (0, "less than 1 in 100"),
        (0.04, "about 4 in 100"),
        (0.27, "about 3 in 10"),
        (0.96, "about 96 in 100"),
        (1, "more than 99 in 100"),
    ],
)
def test_a_chance_is_never_a_certainty(share, said):
    assert words.chance(share) == said


def test_the_chance_follows_from_the_triangle(as_, project):
    # 1,450 comes in: 0.55² = 0.3025.
    text = page(as_("viewer"), store(project, triangle(145)))
    assert "The chance of a loss is about 3 in 10" in text
    assert "matters most: capital cost" in text
    assert "The middle is worse" in text
    assert "Change the assumptions" not in text


def test_a_sure_loss_leads_with_its_size(as_, project):
    assert "It is likely to fall short by" in page(as_("viewer"), store(project, triangle(50)))


def test_with_no_income_the_question_is_open(as_, row):
    text = page(as_("editor"), row)
    assert "Not known yet" in text
    assert "chance of a loss" not in text
    assert "Default at prefeasibility" in text


def test_the_loss_bars_add_up_to_the_chance():
    (section,) = report.sections(appraise(Scheme.model_validate(triangle())), Numbers())
    gain, loss = next(b for b in section.blocks if getattr(b, "key", "") == "npv-spread").series
    assert (sum(gain.y), sum(loss.y)) == pytest.approx((0.64, 0.36), abs=0.015)


def test_only_changes_are_stored_and_the_register_is_kept(as_, project):
    client, row = as_("editor"), store(project, sixty_kw(risk={"hazards": [HAZARD]}))
    form = ranges(client, row)
    assert not {"flow_low", "tariff_low"} & form.data.keys()
    form.send(capital_low="−7", capital_high="+35", running_low="", flood_chance="0")
    risk = stored(row).risk
    assert risk.capital.model_dump() == {"low": 0.93, "likely": 1, "high": 1.35}
    assert (risk.running, risk.dry_year_chance, risk.flood_chance) == (None, None, 0)
    assert ranges(client, row).data["capital_low"] == "-7"
    client.post(reverse("risk-reset", args=[row.pk]))
    client.post(reverse("risk-leave-out", args=[row.pk]))
    risk = stored(row).risk
    assert (risk.capital, risk.flood_chance, risk.hazards[0].name) == (None, None, "Slide")


@pytest.mark.parametrize(
    ("name", "typed", "said"),
    [
        ("capital_low", "-120", "−100%"),
        ("capital_likely", "70", "between"),
        ("capital_low", "700", "above the highest"),
        ("flood_chance", "101", "100%"),
    ],
)
def test_bad_ranges_are_refused(as_, row, name, typed, said):
    assert said in errors(ranges(as_("editor"), row).send(**{name: typed}))[name]
    assert untouched(row)


def test_in_and_out_of_the_report(as_, row):
    client = as_("editor")
    assert "Put this in the report" in page(client, row)
    client.post(reverse("risk-include", args=[row.pk]))
    for typed in ("9", ""):
        ranges(client, row).send(flood_chance=typed)
    assert "Take this out of the report" in page(client, row)
    client.post(reverse("risk-leave-out", args=[row.pk]))
    assert report.sections(appraise(stored(row)), Numbers()) == ()


def printed(row):
    result = appraise(stored(row))
    return [s.title for each in (report, sensitivity) for s in each.sections(result, Numbers())]


BOTH = ["How sure is it?", "What matters most"]


def test_a_register_leaves_the_analysis_free_to_go_in_or_out(as_, project):
    client, row = as_("editor"), store(project, sixty_kw(risk={"hazards": [HAZARD]}))
    ranges(client, row).send()
    assert printed(row) == []
    client.post(reverse("risk-include", args=[row.pk]))
    ranges(client, row).send(flood_chance="9")
    client.post(reverse("risk-reset", args=[row.pk]))
    assert printed(row) == BOTH
    assert "Set for this scheme" not in page(client, row)
    client.post(reverse("risk-leave-out", args=[row.pk]))
    assert printed(row) == []
    assert stored(row).risk.hazards[0].name == "Slide"


def test_editing_the_register_keeps_the_analysis_in_the_report(as_, project):
    client, row = as_("editor"), store(project, sixty_kw(risk={}))
    open_form(client, "hazard", row.pk, NEW).send(**HAZARD)
    assert printed(row) == BOTH
    client.post(reverse("hazard-delete", args=[row.pk, NEW]))
    assert printed(row) == BOTH


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"capital_low": "0.9", "capital_likely": "1", "capital_high": "1.4"}, "lowest is +0.9%"),
        ({"demand_low": "70", "demand_likely": "85", "demand_high": "95"}, "lowest is +70%"),
        ({"flood_chance": "0.04"}, "once in 2,500 years"),
    ],
)
def test_a_likely_slip_is_saved_and_queried(as_, row, typed, said):
    client = as_("editor")
    ranges(client, row).send(capital_low="0", flood_chance="1")
    assert "Check “" not in page(client, row)
    ranges(client, row).send(**typed)
    assert said in page(client, row)


def blocks(data):
    result = appraise(Scheme.model_validate(data))
    verdict, *rest = report.findings(result, simulate(result.scheme), Numbers())
    said = " ".join([verdict.answer, *(note.text for note in verdict.sentences)])
    return said, {block.key: block for block in rest}


def test_the_unlucky_row_has_the_low_npv_and_the_high_cost():
    # One trial in ten has a capital above 2,000 − 1,000 × √0.1 = 1,684, for 2,102,400 kWh.
    unlucky = blocks(triangle(200))[1]["risk-spread"].rows[1].cells
    assert unlucky[0] == "Unlucky"
    assert float(unlucky[1]) == pytest.approx(316, abs=15)
    assert float(unlucky[2]) == pytest.approx(1684 / 2_102_400, rel=0.01)


def test_a_spread_of_nothing_is_one_rounded_figure():
    data = triangle(12_445.6)
    data["risk"]["capital"]["high"] = 1
    assert "likely to be about 123,000 " in blocks(data)[0]


def test_a_funded_scheme_says_what_counts_its_grants():
    said, found = blocks(example("village-cooperative"))
    assert "leave out grants and loans" in said
    assert "runs out even as entered" in said
    assert "ranges are defaults" in said
    assert "Every bar here is a loss" in found["npv-spread"].caption
    assert "run out of cash" not in blocks({**triangle(), "finance": {}})[0]


def test_income_that_ignores_demand_is_pointed_out():
    assert "fixed amounts" in blocks(triangle())[0]
    metered = sixty_kw(revenue=[{"name": "Sales", "per_kwh": 0.2}])
    assert "fixed amounts" not in blocks(metered)[0]


def run(tmp_path, data, *options):
    file, out = tmp_path / "scheme.json", StringIO()
    file.write_text(json.dumps(data))
    call_command("risk", str(file), *options, stdout=out)
    return out.getvalue()


def test_the_command_gives_the_triangle(tmp_path):
    found = json.loads(run(tmp_path, triangle(), "--json"))
    assert found["chance_of_loss"] == pytest.approx(0.36, abs=0.015)
    for key, share in (("p10", 0.1), ("p50", 0.5), ("p90", 0.9)):
        assert found["npv"][key] == pytest.approx(1000 * share**0.5 - 600, abs=15)


def test_the_command_compares_with_alternatives(tmp_path):
    text = run(tmp_path, example("hydro-or-diesel"), "--draws", "50")
    assert "hydro costs less" in text
    assert "Diesel price" in text


@pytest.mark.parametrize("option", ["--draws=0", "--draws=1000001", "--draws=x", "--seed=-1"])
def test_the_command_names_a_bad_option(tmp_path, option):
    with pytest.raises(CommandError, match=option.split("=")[0]):
        run(tmp_path, triangle(), option)
