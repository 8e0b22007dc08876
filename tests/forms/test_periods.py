"""Hours and months, as they are typed and as they are shown."""

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given, settings
from hypothesis import strategies as st

from projects.forms.village.periods import HoursField, MonthsField
from projects.numbers.writing import FORMATS, Numbers
from projects.presentation.village import periods

EVENING = dict.fromkeys((18, 19, 20, 21), 1)


def day(shares, otherwise=0):
    return [shares.get(hour, otherwise) for hour in range(24)]


@pytest.mark.parametrize(
    "typed",
    [
        "18 to 22",
        "6pm-10pm",
        "18:00–22:00",
        "6 to 10 PM",
        "from 6 p.m. until 10",
        "18h-22h",
        "१८ to २२",
        "18-20,20-22.",
    ],
)
def test_ways_to_say_the_evening(typed):
    assert HoursField().clean(typed) == day(EVENING)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("5 to 7 at 60%, 18 to 22, otherwise 10%", day({5: 0.6, 6: 0.6, **EVENING}, 0.1)),
        ("5-7 (12,5%) and 18-22", day({5: 0.125, 6: 0.125, **EVENING})),
        ("all day at 10%\r\n18 to 22", day(EVENING, 0.1)),
        ("22 to 2", day(dict.fromkeys((22, 23, 0, 1), 1))),
        ("11 to 1pm; 11pm to midnight", day({11: 1, 12: 1, 23: 1})),
        ("12am to 1am, noon to 13", day({0: 1, 12: 1})),
        ("All day", [1] * 24),
        ("0 to 24", [1] * 24),
        ("never", [0] * 24),
    ],
)
def test_spans_and_shares(typed, meant):
    assert HoursField().clean(typed) == meant


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("evenings", "“evenings” cannot be read"),
        ("18", "“18” cannot be read"),
        ("18 to 25", "“25” cannot be read"),
        ("18 to 2260%", "cannot be read"),
        ("18 to 22 at 0.6", "cannot be read"),
        ("18 to 22, otherwise", "“otherwise” cannot be read"),
        ("18:30 to 22", "not a whole hour"),
        ("6 to 6", "starts and ends at 6"),
        ("18 to 22, 21 to 23", "“21 to 23” overlaps"),
        ("18 to 22 at 160%", "at most 100%"),
    ],
)
def test_unclear_hours_are_refused(typed, why):
    with pytest.raises(ValidationError, match=why):
        HoursField().clean(typed)


def test_months():
    field = MonthsField()
    milling = [1, 1, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1, 1]
    assert field.clean("Sept-Feb, otherwise 50%") == field.clean("9-2, 3 to 8 at 50%") == milling
    assert field.show(milling) == "September to February, otherwise 50%"
    assert field.clean("May at 200%") == [0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0]


def test_translated_words_are_shown_and_read(monkeypatch):
    monkeypatch.setitem(periods.WORDS, "to", "देखि|to")
    assert HoursField().show(day(EVENING)) == "18 देखि 22"
    assert HoursField().clean("18 देखि 22") == day(EVENING)


@pytest.mark.parametrize("kind", [HoursField, MonthsField])
@settings(max_examples=80)
@given(data=st.data(), number_format=st.sampled_from(list(FORMATS)))
def test_any_shares_read_back_exactly(kind, data, number_format):
    field = kind()
    field.numbers = Numbers(number_format)
    share = st.sampled_from([0, 0.12345, 1]) | st.floats(0, field.most / 100)
    shares = data.draw(st.lists(share, min_size=field.places, max_size=field.places))
    assert field.clean(field.show(shares)) == shares
