import pytest
from django.core.exceptions import ValidationError
from hypothesis import example, given, settings
from hypothesis import strategies as st

from projects.forms.fields import NumberField, RowField
from projects.numbers.writing import FORMATS, Numbers

AMOUNTS = st.one_of(
    st.floats(1e-12, 1e18), st.integers(0, 10**9), st.integers(0, 10**7).map(lambda n: n / 1000)
)


def make(kind, name="en", **options):
    field = kind(**options)
    field.numbers = Numbers(name)
    return field


@pytest.mark.parametrize("name", FORMATS)
@given(value=AMOUNTS, sign=st.sampled_from([1, -1]), percent=st.booleans())
def test_a_number_reads_back_as_shown(name, value, sign, percent):
    field = make(NumberField, name, percent=percent)
    assert field.clean(field.show(sign * value)) == sign * value


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=40)
@given(row=st.lists(AMOUNTS, min_size=1, max_size=4), percent=st.booleans())
@example(row=[1234567], percent=False)
def test_a_row_reads_back_as_shown(name, row, percent):
    field = make(RowField, name, percent=percent)
    assert field.clean(field.show(row)) == row


@pytest.mark.parametrize("text", ["7", "7%", "7 %", "७%", "7,0"])
def test_a_percentage_is_held_as_a_fraction(text):
    assert make(NumberField, percent=True).clean(text) == 0.07


def test_amounts_and_percentages_are_not_taken_for_each_other():
    with pytest.raises(ValidationError, match="not a percentage"):
        make(NumberField).clean("12%")
    with pytest.raises(ValidationError, match="not an amount"):
        make(NumberField, percent=True).clean("$12")


@pytest.mark.parametrize(
    ("name", "text", "row"),
    [
        ("en", "5,000\t\t7,000\r\n", [5000, 0, 7000]),
        ("en", "\t5\t-\t6", [0, 5, 0, 6]),
        ("en", "5,000\r\n\r\n7,000\r\n", [5000, 0, 7000]),
        ("en", "5000; 6000;", [5000, 6000]),
        ("en", "5,000, 6,000", [5000, 6000]),
        ("en", "5000,6000,7000", [5000, 6000, 7000]),
        ("en", "40,30,30", [40, 30, 30]),
        ("en", "5,000 6,000", [5000, 6000]),
        ("en", "500 600 700", [500, 600, 700]),
        ("en", "60 80 100", [60, 80, 100]),
        ("en", "5,000", [5000]),
        ("en_IN", "₹1,00,000\t₹२,५०,०००", [100000, 250000]),
        ("de", "1.500,5 2.500", [1500.5, 2500]),
        ("fr", "1 500,5\t2 500", [1500.5, 2500]),
        ("en", " \r\n", None),
    ],
)
def test_rows_typed_or_pasted(name, text, row):
    assert make(RowField, name).clean(text) == row


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("en", "100,200,300", "semicolon"),
        ("en", "40,60", "semicolon"),
        ("en", "1,500,2,500", "semicolon"),
        ("en", "5 000 6 000", "semicolon"),
        ("en", "12 500 13 500", "semicolon"),
        ("en_IN", "1, 00, 000", "semicolon"),
        ("en_IN", "१५० ०००", "semicolon"),
        ("de", "1,5,2,5", "semicolon"),
        ("fr", "100 200", "semicolon"),
        ("en", "1\t2\n3\t4", "one row or one column"),
        ("en", "Sales\t5\t6", "“Sales” cannot be read"),
        ("en", "1;" * 121, "At most 120"),
    ],
)
def test_rows_that_could_mean_two_things_are_refused(name, text, reason):
    with pytest.raises(ValidationError, match=reason):
        make(RowField, name).clean(text)
