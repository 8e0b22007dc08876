from decimal import Decimal

import pytest

from projects.numbers.reading import NotANumber, read_number
from projects.numbers.writing import FORMATS, Numbers

CLEAR = {
    "1,234.5": "1234.5", "1 234,5": "1234.5", "1\u202f234,5": "1234.5", "1.234,5": "1234.5",
    "1'234.5": "1234.5", "12,34,567": "1234567", "1.234.567": "1234567", "१२,३४,५६७": "1234567",
    "१२.५": "12.5", "١٢٫٥": "12.5", "１２": "12", "0,152": "0.152", "0.152": "0.152", ".5": "0.5",
    "12.": "12", "−3": "-3", "+3": "3", "-$3": "-3", "$ 40": "40", "40€": "40", "₦500": "500",
    "₹12,34,567": "1234567", "Rs.500": "500", "Rs. 500/-": "500", "रु.500": "500",
    "रू. ५००": "500", "S/.500": "500", "NPR 500": "500", "500 LAK": "500", "GH¢15": "15",
    "1.5E+06": "1500000", "\u200e12\u00a0": "12", "1 234,567": "1234.567",
}  # fmt: skip
UNCLEAR = [
    "", "abc", "5k", "2 M", "3 lakh", "3 lak", "15¢", "1,2,3", "12 34", "1.2.3", "1,234,56", "1/2",
    "½", "10²", "5-10", "(500)", "500-", "--5", "nan", "inf", "1e999", "0x10", "1_000", "2*3",
    "5\x00", "9" * 61, "₹.500",
]  # fmt: skip


@pytest.mark.parametrize("name", FORMATS)
def test_clear_numbers_read_the_same_in_every_format(name):
    read = {text: read_number(text, Numbers(name)).value for text in CLEAR}
    assert read == {text: Decimal(value) for text, value in CLEAR.items()}


@pytest.mark.parametrize("text", UNCLEAR)
def test_the_rest_is_refused_with_an_example(text):
    with pytest.raises(NotANumber, match=r"like 12,500\.5"):
        read_number(text, Numbers())


@pytest.mark.parametrize(
    ("name", "point", "comma"),
    [("en", 1.234, 1234), ("en_IN", 1.234, 1234), ("de", 1234, 1.234), ("fr", 1234, 1.234)],
)
def test_the_format_settles_one_mark_before_three_digits(name, point, comma):
    assert float(read_number("1.234", Numbers(name)).value) == point
    assert float(read_number("1,234", Numbers(name)).value) == comma


@pytest.mark.parametrize(("name", "text"), [("en", "1500,000"), ("de", "1500.000")])
def test_a_forgotten_group_mark_does_not_divide_by_a_thousand(name, text):
    with pytest.raises(NotANumber):
        read_number(text, Numbers(name))


def test_only_the_fields_own_unit_may_follow():
    assert read_number("60 kW", Numbers(), "kW").value == 60
    with pytest.raises(NotANumber):
        read_number("60 MW", Numbers(), "kW")
