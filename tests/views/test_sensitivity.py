"""By hand: 210,240 kWh at 0.20 is 42,048 a year, and 8 years at 12% are worth 4.96764 years.

So sales are worth 208,879, running costs 19,871 and the NPV is 50,009 after 139,000 of capital.
"""

import pytest
from django.urls import reverse

from appraisal import Scheme, appraise
from projects import schemes
from projects.numbers.writing import Numbers
from projects.presentation.sensitivity import report
from projects.presentation.sensitivity.inputs import Measure, measures
from projects.presentation.sensitivity.switching import switching
from projects.presentation.sensitivity.tornado import tornado
from projects.presentation.sensitivity.two_way import two_way
from tests.data import example, sixty_kw
from tests.views.forms import store, stored, untouched


def selling(tariff=0.2, **changes):
    return Scheme.model_validate(
        sixty_kw(revenue=[{"name": "Sales", "per_kwh": tariff}], **changes)
    )


def sentences(scheme):
    return [note.text for note in switching(appraise(scheme), Numbers()).items]


def test_the_tornado_is_in_order_and_names_what_it_leaves_out():
    chart, table = tornado(selling(), measures(selling())["npv"], Numbers())
    rows = {row.cells[0]: row.cells[1:] for row in table.rows}
    assert rows["Capital cost (−20% / +20%)"] == ("77,809", "22,209")
    assert rows["Bills paid (80%)"] == ("8,233", "")
    assert chart.y.labels[0] == "Tariff (−20% / +20%)"
    assert chart.series[1].x[0] == pytest.approx(41_776, abs=1)
    assert "Diesel" not in table.caption + " ".join(sentences(selling()))
    _chart, costs = tornado(selling(), measures(selling())["levelised_cost"], Numbers())
    assert "change nothing here: Tariff, Bills paid." in costs.caption


def test_long_amounts_are_charted_in_thousands():
    scheme = selling(capital=[{"name": "Plant", "amount": 20_000_000}])
    chart, _table = tornado(scheme, measures(scheme)["npv"], Numbers())
    assert "thousands" in chart.x.title
    assert (chart.series[0].x[0], chart.series[0].texts[0]) == (pytest.approx(4000), "+4,000")


def test_the_sliders_follow_the_cash_of_a_funded_scheme(as_, project):
    # The owners pay for the building, and then keep 42,048 − 4,000, or with half the sales 17,024.
    data = sixty_kw(revenue=[{"name": "Sales", "per_kwh": 0.2}], finance={"community_cash": 139000})
    url = reverse("sensitivity", args=[store(project, data).pk])
    assert "balance goes from 38,048 to 17,024" in as_("viewer").get(f"{url}?tariff=-50").text


def test_a_figure_that_does_not_exist_has_no_bars():
    (notes,) = tornado(selling(), Measure("min_dscr", "Cover", ""), Numbers())
    assert "no such figure" in notes.items[0].text


def test_the_two_way_table_marks_the_present_case_and_losses():
    table = two_way(selling(), measures(selling())["npv"], "capital", "tariff", Numbers())
    assert table.rows[2].cells[3] == "[50,009]"
    assert table.rows[4].cells[1] == "▼\N{NO-BREAK SPACE}−19,567"


def test_switching_values_are_rounded_to_the_safe_side():
    # 50,009 is 23.94% of sales and 35.98% of capital.
    found = sentences(selling())
    tariff = found.index("It stops paying if the tariff is 23% lower.")
    assert tariff < found.index("It stops paying if the capital cost is 35% higher.")
    # At 0.10, sales of 104,440 must grow by 52.1% to cover 158,871.
    assert "It would pay if the tariff were 53% higher." in sentences(selling(0.1))
    assert "no income yet" in sentences(Scheme.model_validate(sixty_kw()))[0]


def test_the_report_has_the_section_only_with_a_risk_group():
    assert report.sections(appraise(selling()), Numbers()) == ()
    (section,) = report.sections(appraise(selling(risk={})), Numbers())
    assert [block.kind for block in section.blocks] == ["notes", "chart", "table", "table"]


@pytest.mark.parametrize("name", ["village-cooperative", "river-and-village", "sixty-kw"])
@pytest.mark.parametrize(
    "query",
    [
        "measure=owner_irr&down=life_years&across=delay_years&life_years=-7&delay_years=5",
        "measure=min_dscr&down=tariff&across=tariff&capital=nan&flow=-50&discount_rate=1e9",
    ],
)
def test_any_choice_gives_a_page(as_, project, people, name, query):
    row = schemes.create(project, Scheme.model_validate(example(name)), people["owner"])
    page = as_("viewer").get(f"{reverse('sensitivity', args=[row.pk])}?{query}").text
    assert "when two inputs change" in page
    assert "Keep as a scenario" not in page


def test_editors_keep_a_trial_once(as_, row):
    url = reverse("sensitivity-keep", args=[row.pk])
    assert as_("viewer").post(url, {"capital": "20"}).status_code == 403
    for sent, why in (({}, "no slider"), ({"capital": "x", "tariff": "5"}, "out of range")):
        assert why in as_("editor").post(url, sent, follow=True).text
    assert untouched(row)
    for _ in range(2):
        as_("editor").post(url, {"capital": "20", "discount_rate": "-2", "life_years": "2"})
    (kept,) = stored(row).scenarios
    assert (kept.capital.scale, kept.discount_rate.set, kept.life_years.set) == (1.2, 0.1, 10)
