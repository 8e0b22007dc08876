"""Schemes that use the river, the village, funding, comparisons and scenarios all at once."""

import json
import re
from dataclasses import asdict
from datetime import date

from django.urls import reverse
from django.utils.html import strip_tags
from hypothesis import HealthCheck, Phase, assume, given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from appraisal import Scheme, appraise
from projects import schemes
from projects.exports import workbook
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Letterhead
from projects.presentation.editions import KINDS, Edition
from tests.appraisal.strategies_energy import with_everything
from tests.appraisal.strategies_finance import compared, funded
from tests.routes.crawl import pages

SCENARIOS = [
    {"name": "Dry", "flow": 0.6, "demand": 1.3, "delay_years": 1, "life_years": {"scale": 0.5}},
    {"name": "Grid", "grid": {"year": 3, "outcome": "sells", "price": 0.05}},
    {"name": "Bought", "grid": {"year": 2, "outcome": "bought", "price": 9000}},
    {"name": "Dearer", "tariff": {"set": 0.3}, "grants": {"scale": 0}, "loans": {"set": 500}},
]
RAW_VALUE = re.compile(r"\b(nan|inf)\b|= None|%\(|−0(?![.,\d])")


@st.composite
def whole_schemes(draw):
    data = draw(with_everything(funded(extras=True)))
    others = draw(compared())
    diesel = {"name": "Diesel", "kind": "diesel", "shares_network": True}
    diesel |= {"capital": [{"name": "Set", "per_kw": 500, "life_years": 3}]}
    diesel |= {"running": [{"name": "Fuel", "per_kwh": 0.3}]}
    economy = {key: others["economy"][key] for key in others["economy"] if "external" not in key}
    scenarios = list(SCENARIOS)
    if data.get("demand", {}).get("backup_kw"):
        scenarios.append({"name": "Diesel first", "hydro_year": 3})
    data |= {"alternatives": [diesel], "economy": economy, "scenarios": scenarios}
    try:
        return Scheme.model_validate(data)
    except ValidationError:
        assume(False)


@settings(max_examples=4, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
@given(scheme=whole_schemes())
def test_every_page_and_workbook_opens_and_shows_no_raw_value(as_, project, scheme):
    row = schemes.create(project, scheme, None)
    for path, response in pages(as_("editor"), reverse("summary", args=[row.pk])):
        assert response.status_code == 200, path
        text = strip_tags(re.sub("(?s)<script.*?</script>", "", response.text))
        found = RAW_VALUE.search(text)
        assert not found, (path, text[max(found.start() - 80, 0) : found.end() + 40])
    for scenario in (None, *scheme.scenarios):
        assert workbook.render(scheme, Numbers(), date(2026, 1, 31), scenario).startswith(b"PK")


@settings(max_examples=3, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
@given(scheme=whole_schemes())
def test_every_report_of_every_scenario_shows_no_raw_value(scheme):
    result, today = appraise(scheme), date(2026, 1, 31)
    for kind in KINDS:
        for scenario in (None, *scheme.scenarios):
            made = Edition(kind, "en", scenario).document(result, Numbers(), today, Letterhead())
            assert not RAW_VALUE.search(json.dumps(asdict(made), default=str, ensure_ascii=False))
