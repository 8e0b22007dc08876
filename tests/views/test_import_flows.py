from datetime import date, timedelta

import pytest
from django.urls import reverse

from tests.views.forms import stored, untouched
from tests.views.importing import answer, preview_form, save, send, undo_address
from tests.views.river_forms import enter_river

# Each day's flow is a hundred times its month's number. 2 January is missing.
DAYS = [date(2021, 1, 1) + timedelta(n) for n in range(365) if n != 1]
ROWS = "".join(f"{day},{100 * day.month}\n" for day in DAYS)
YEAR = "Date,Flow (L/s)\n" + ROWS


@pytest.fixture
def paste(as_, row):
    return lambda content: send(as_("editor"), "flows-import", row.pk, content)


@pytest.fixture
def river(as_, row):
    enter_river(as_("editor"), row)
    return stored(row)


def test_the_filled_template_replaces_the_flows_and_can_be_undone(paste, as_, row, river):
    client = as_("editor")
    page = paste(client.get(reverse("flows-blank", args=[row.pk])).content + ROWS.encode())
    assert "1 not in the file" in page.text
    saved = save(page)
    site = stored(row).site
    assert (site.record.first_day, site.record.flow_m3s[:3]) == ("2021-01-01", (0.1, None, 0.1))
    assert (site.monthly_flow_m3s, site.design_flow_m3s) == (None, 0.13)
    client.post(undo_address(saved))
    assert stored(row) == river


def test_monthly_means_and_a_unit_that_is_asked(paste, row, river):
    rows = "".join(f"{y}-{m:02},{m + y - 2020}\n" for y in (2019, 2021) for m in range(2, 13))
    save(answer(paste("2020-01,1\n" + rows), "Cubic metres a second"))
    assert stored(row).site.monthly_flow_m3s == tuple(range(1, 13))


def test_a_scheme_with_no_river_starts_one_after_seeing_the_suggestion(paste, row):
    page = save(paste(YEAR))
    assert "This field is required" in page.text
    page = save(page, head_m="40")
    assert "check the new figures" in page.text
    assert untouched(row)
    form = preview_form(page)
    assert [form.send(save="1", adopt="flow").status_code for _ in range(2)] == [302, 302]
    scheme = stored(row)
    # January and February are 16% of the days, so March's flow is reached 80% of the time.
    assert (scheme.site.head_m, scheme.site.design_flow_m3s, scheme.capacity_kw) == (40, 0.3, 60)
    assert row.revision == 2


def test_corrections_are_shown_before_they_are_saved(paste, row, river):
    page = save(paste(YEAR), unit="m3s", skip_periods="2021-01-03 to 2021-01-04")
    assert "but the file says" in page.text
    assert stored(row) == river
    save(page)
    assert stored(row).site.record.flow_m3s[:5] == (100, None, None, None, 100)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"skip_periods": "2021-03 to 2021-04"}, "has none in March, April"),
        ({"skip_periods": "2021"}, "No reading is usable"),
        ({"skip_rows": "ten"}, "is not a row"),
        ({"date_columns": "Z"}, "There is no column"),
    ],
)
def test_what_cannot_be_saved_is_said_and_nothing_typed_is_lost(paste, row, typed, message):
    page = save(paste(YEAR), head_m="40", **typed)
    assert message in page.text
    assert {"head_m": "40", **typed}.items() <= preview_form(page).data.items()
    assert untouched(row)


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_import(as_, row, who, status):
    assert send(as_(who), "flows-import", row.pk, YEAR).status_code == status
    assert untouched(row)
