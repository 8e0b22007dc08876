from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from projects.imports.dates import read_dates
from projects.imports.errors import Ambiguous, Unreadable

SPELLINGS = (
    "2020-01-31|2020/1/31|2020-01-31T09:00:00.000+10:00|2020-01-31T00:00:00Z|2020-01-31 23:00 UTC"
    "|31/01/2020|1-31-20|31.01.2020|20200131|202001310900|31-Jan-2020|31JAN20|January 31, 2020"
    "|Friday, January 31st, 2020|31 janv. 2020|31 de enero de 2020|31 Januari 2020|2020-Jan-31"
    "|1/31/2020 12:00:00 AM|31/01/2020 07.00|31 01 2020|43861|43861.5|२०२०-०१-३१"
)


@pytest.mark.parametrize("cell", [*SPELLINGS.split("|"), date(2020, 1, 31), 43861.0, 20200131.0])
def test_one_day_in_every_spelling(cell):
    assert read_dates([cell]).days == [date(2020, 1, 31)]


@pytest.mark.parametrize("cell", ["2020-08", "08/2020", "Aug-20", "août 2020", "202008", "2020M08"])
def test_a_month_alone(cell):
    found = read_dates([cell])
    assert (found.days, found.month_only) == ([date(2020, 8, 1)], True)


def test_what_is_not_a_date_is_none():
    assert read_dates(["2021-02-30", "Total", None, 12.5, "2020", "15-Jan"]).days == [None] * 6


def test_one_cell_settles_the_column():
    assert read_dates(["03/04/2020", "04/25/2020"]).days[0] == date(2020, 3, 4)
    assert read_dates(["03/04/2020", "25/04/2020"]).days[0] == date(2020, 4, 3)


@pytest.mark.parametrize(
    ("cells", "second"),
    [
        (["03/04/2020", "04/04/2020", "05/04/2020"], date(2020, 4, 4)),
        (["04/03/20", "04/04/20", "04/05/20"], date(2020, 4, 4)),
        (["20-04-03", "20-04-04", "20-04-05"], date(2020, 4, 4)),
        ([f"1/{m}/{y}" for y in (2019, 2020) for m in range(1, 13)], date(2019, 2, 1)),
    ],
)
def test_the_sequence_settles_the_column(cells, second):
    found = read_dates(cells)
    assert (found.days[1], found.by_sequence) == (second, True)


@pytest.mark.parametrize(
    "cells",
    [["03/04/2020"], ["25/04/2020", "04/26/2020"], [f"01/{n}/2020" for n in range(1, 13)]],
)
def test_an_open_order_is_asked_for(cells):
    with pytest.raises(Ambiguous) as asked:
        read_dates(cells)
    assert asked.value.option == "date_order"
    assert read_dates(cells, "dmy").days[0].day == int(cells[0][:2])


def test_dates_that_a_spreadsheet_half_converted_are_put_back():
    cells = [*(date(2020, n, 3) for n in range(1, 13)), "13/03/2020", "14/03/2020"]
    assert read_dates(cells).days == [date(2020, 3, 1) + timedelta(n) for n in range(14)]


@pytest.mark.parametrize("cell", ["2125-04-15", "2030-03-32", "15 Baisakh 2079", "१५ साउन २०७९"])
def test_nepali_dates_are_named(cell):
    with pytest.raises(Unreadable, match="Bikram Sambat"):
        read_dates([cell])


@settings(derandomize=True, deadline=None)
@given(st.lists(st.floats() | st.dates() | st.text("0123456789/-.: Tjan²٣", max_size=22)))
def test_any_column_gives_dates_or_a_refusal(cells):
    try:
        sound = len(read_dates(cells).days) == len(cells)
    except Unreadable as refusal:
        sound = "“" in str(refusal)
    assert sound
