"""Units, blocks side by side and times of day. The files are invented."""

import io
from datetime import date, datetime

import pytest
import xlsxwriter

from projects.imports import dates, reader
from projects.imports.reader import Ambiguous, Unreadable
from tests.imports.test_flows import MONTHS, codes, daily, read


@pytest.mark.parametrize(
    "note",
    ["Minimum release 50 l/s", "Design flow: 1000 l/s", "Lowest (l/s): 50", "Rainfall in mm"],
)
def test_a_quoted_quantity_is_not_the_unit(note):
    with pytest.raises(Ambiguous, match="does not give the unit"):
        read(daily(2, 3, head=f"{note}\nDate,Flow"))


@pytest.mark.parametrize(
    ("head", "m3s", "warnings"),
    [
        ("Minimum release 50 l/s\nUnit: m3/s\nDate,Flow", 6, []),
        ("Daily discharge in cumecs, 2020\nDate,Flow", 6, []),
        ("Date,Discharge (1000 cusecs)", 169.90108, ["multiplied"]),
        ("Flows in thousands of l/s\nDate,Flow", 6, ["multiplied"]),
        ("Date,Flow (10³ m³/day)", 0.06944444, ["multiplied"]),
        ("Date,Flow (m³/min)", 0.1, []),
        ("Date,Flow (ML/day)", 0.06944444, []),
        ("Date,Flow (MCM/day)", 69.44444, []),
        ("Date,Flow (hm³)", 69.44444, ["volumes"]),
        ("Date,Flow (million m3)", 69.44444, ["volumes"]),
    ],
)
def test_stated_units(head, m3s, warnings):
    record = read(daily(6, 6, head=head))
    assert (record.mean_m3s, codes(record)) == (pytest.approx(m3s), warnings)


def test_a_volume_is_spread_over_its_own_month():
    grid = ",".join(["Year", *MONTHS]) + "\n2020" + ",8.64" * 12
    means = read("Monthly flow volume (MCM)\n" + grid).monthly_means_m3s()
    # 8.64 million m³ is 100 m³/s for a day.
    assert means[:2] == pytest.approx([100 / 31, 100 / 29])
    annual = grid.replace("Dec", "Dec,Annual (MCM)") + ",273"
    assert read("Flow in m3/s\n" + annual).mean_m3s == pytest.approx(8.64)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (daily(5, 6, head="Unit: l/s\nDate,Flow (gpm)"), "“gpm”.*imperial"),
        (daily(5, 6, head="Runoff in mm\nDate,Value"), "“mm”.*catchment"),
        (daily(5, 6, head="Date,Flow (500 cfs)"), "not clear how"),
        (daily(5, 6, head="Unit: l/s\nDate,Flow (m3)"), "Which is it"),
        (daily(5, 6, head="Date,Flow (acre-ft)"), "“acre-ft”"),
        (daily(5, 6, head="Date,Flow (m3/s x 1000)"), "not clear how"),
        ("Date,Flow (MCM)\n2020-01-01,5\n2020-01-11,5\n2020-01-21,5", "period is not known"),
        ("Year,Month,Flow (MCM)" + "\n2020,1,5" * 3 + "\n2020,2,5" * 3, "period is not known"),
    ],
)
def test_what_cannot_be_converted_is_named(text, cause):
    with pytest.raises(Unreadable, match=cause):
        read(text)


def test_a_chosen_unit_is_checked_against_the_heading():
    assert codes(read(daily(5, 6, head="Date,Flow (gpm)"), unit="ls")) == ["unit_conflict"]
    assert read(daily(5, 5, head="Date,Flow (1000 l/s)"), unit="ls").mean_m3s == 5


def test_a_unit_in_every_row():
    text = daily("Caudal (l/s),500", "Caudal (l/s),700", head="Fecha,Serie,Valor")
    assert read(text).daily_m3s() == [0.5, 0.7]


def test_blocks_side_by_side_are_joined_unless_they_share_dates():
    text = "Date,Q m3/s,,Date,Q m3/s\n2019-12-31,1,,2020-01-01,2\n,,,2020-01-02,3"
    assert read(text).daily_m3s() == [1, 2, 3]
    with pytest.raises(Ambiguous, match="More than one column"):
        read(text.replace("2019-12-31", "2020-01-01"))


def test_a_workbook_keeps_its_times():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Date", "Q m3/s"])
        for n, hour in enumerate((0, 6, 18), 1):
            sheet.write_row(n, 0, [datetime(2020, 1, 1, hour), n])
    record = read(content.getvalue())
    assert (record.daily_m3s(), codes(record)) == ([2], ["sub_daily"])
    cell = reader.read(content.getvalue())[0].rows[-1].cells[0]
    assert (cell, reader.shown(cell)) == (date(2020, 1, 1), "2020-01-01")
    assert type(dates.read_dates([cell]).days[0]) is date
