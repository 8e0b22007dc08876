import pytest
from babel.numbers import format_decimal

from projects.numbers.writing import FORMATS, Numbers


@pytest.mark.parametrize(("name", "example"), FORMATS.items())
def test_each_format_matches_the_example_that_names_it(name, example):
    assert Numbers(name).fixed(1234567.891, 2).split() == example.split()


def test_halves_round_up_despite_binary_noise():
    assert [Numbers().fixed(2.675, 2), Numbers().fixed(2.5)] == ["2.68", "3"]


def test_an_amount_that_must_be_enough_rounds_up_only_when_short():
    assert Numbers().fixed(0.151, 2, up=True) == "0.16"
    assert Numbers().fixed(0.1 + 0.2, 1, up=True) == "0.3"


def test_zero_has_no_sign_and_undefined_is_a_dash():
    shown = [Numbers().fixed(each) for each in (-0.2, -2, None, float("nan"), float("inf"))]
    assert shown == ["0", "−2", "–", "–", "–"]


def test_precision_follows_size():
    shown = [Numbers().significant(each) for each in (0.15212, 27.64, 1520.4, 9.999)]
    assert shown == ["0.152", "27.6", "1,520", "10.0"]
    assert [Numbers().money(0.25), Numbers().money(12.4)] == ["0.25", "12"]
    assert [Numbers().rate(0.07), Numbers().percent(0.1794)] == ["7%", "17.9%"]


@pytest.mark.parametrize("name", FORMATS)
def test_digits_are_grouped_as_babel_groups_them(name):
    for length in range(1, 16):
        value = int("123456789012345"[:length])
        assert Numbers(name).fixed(value) == format_decimal(value, locale=name)
