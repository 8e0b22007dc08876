"""Whatever the quick search answers must be what the exact one finds."""

import numpy as np
import pytest

from appraisal import irr
from appraisal.roots.exact import exact_rates
from appraisal.roots.quick import quick_irrs, quick_roots

ROWS = 400


def plain(dice):
    flows = dice.uniform(60, 300, (ROWS, 1)) * dice.uniform(0.8, 1.2, (ROWS, 31))
    flows[:, 0] = -1000
    return flows


def replacement(dice):
    return plain(dice) - 400 * (np.arange(31) == 15)


def final_loss(dice):
    return plain(dice) - 500 * (np.arange(31) == 30)


def borrowing(dice):
    return -final_loss(dice)


def zeros_at_the_ends(dice):
    return np.pad(replacement(dice), [(0, 0), (2, 3)])


def small_integers(dice):
    return dice.integers(-4, 5, (ROWS, 6)).astype(float)


def random_signs(dice):
    return dice.normal(size=(ROWS, 20))


def mixed_sizes(dice):
    return dice.normal(size=(ROWS, 5)) * 10.0 ** dice.integers(-9, 10, (ROWS, 5))


def extreme_sizes(dice):
    return replacement(dice) * 10.0 ** dice.integers(-320, 305, (ROWS, 1))


def close_roots(dice):
    """Three roots, two of which are anything from well apart to the same."""
    first, other = dice.uniform(0.5, 2, (2, ROWS))
    second = first + 10.0 ** dice.uniform(-17, 0, ROWS)
    return np.array([-np.poly(growths) for growths in zip(first, second, other, strict=True)])


def tiny_ends(dice):
    """A speck in the first or last year adds a root at a huge rate, or next to −100%."""
    specks = dice.choice([-1, 0, 1], (2, ROWS, 1)) * 10.0 ** dice.uniform(-20, 3, (2, ROWS, 1))
    return np.hstack([specks[0], replacement(dice), specks[1]])


ORDINARY = [plain, replacement, final_loss, zeros_at_the_ends]
NASTY = [
    borrowing,
    small_integers,
    random_signs,
    mixed_sizes,
    extreme_sizes,
    close_roots,
    tiny_ends,
]


@pytest.mark.parametrize("make", ORDINARY + NASTY)
def test_quick_answers_are_the_exact_ones(make):
    flows = make(np.random.default_rng(8))
    answered = np.isfinite(quick_irrs(flows)).sum()
    for row, in_batch, rates, falling in zip(flows, irr(flows), *exact_rates(flows), strict=True):
        expected = max(rates[falling], default=np.nan)
        close = {"rel": 1e-10, "abs": 1e-10, "nan_ok": True}
        assert in_batch == pytest.approx(expected, **close)
        if proven := quick_roots(row.tolist()):
            assert proven[0] == pytest.approx(sorted(rates[~np.isnan(rates)]), **close)
            assert (np.nan if proven[1] is None else proven[1]) == pytest.approx(expected, **close)
            answered += 1
    assert answered > 10


@pytest.mark.parametrize("make", ORDINARY)
def test_ordinary_flows_seldom_need_the_exact_search(make):
    flows = make(np.random.default_rng(8))
    assert not np.isnan(quick_irrs(flows)).any()
    assert sum(quick_roots(row) is None for row in flows.tolist()) < ROWS / 20


def test_a_root_that_is_not_the_highest_is_not_taken():
    # −(g − 1.125)(g − 2)(g − 3), with g = 1 + rate. The search starts beside the lowest root.
    flows = [-1, 6.125, -11.625, 6.75]
    assert quick_roots(flows) is None
    assert irr([flows]) == pytest.approx([2])


def test_getting_the_money_back_and_no_more_is_exactly_zero():
    assert irr([-90, 30, 30, 30]) == 0
