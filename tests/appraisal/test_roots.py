import math
from fractions import Fraction

import numpy as np
import pytest
import pyxirr
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal import irr, irr_roots, npv
from appraisal.discounting import capital_recovery_factor, payback, real_rate
from tests.appraisal.reference import sign_changes

# fmt: off
# Flows from public bug reports against other IRR tools, each named by its place on GitHub.
# `test_the_listed_roots_are_roots` confirms each root in exact arithmetic.
REPORTED = {
    "numpy/numpy-financial#28": ([-50, -100, 600, 300, -100], [-0.7688954707, 1.8544178285]),
    "numpy/numpy-financial#44": (
        [-1678.87, 771.96, 1814.05, 3520.3, 3552.95, 3584.99, 4789.91, -1],
        [-0.9997912604, 1.0042698487],
    ),
    "numpy/numpy-financial#98": ([-10000] + [327.24625] * 16, [-0.0676541134]),
    "Anexen/pyxirr#56": (
        [0, -54163.55222425675, -15411.724067521238, 11824.611799779348, 13831.220768857136,
         24713.445277451923, 42399.405170720645, 32779.24733697434, 29832.522397937253,
         21750.50072725094, 20140.886499523196, 18357.799360554745, 10074.662845544659],
        [0.2354613745],
    ),
    "Anexen/pyxirr#46, a million times larger": (
        [1e4 * flow for flow in (
            -14485255500, 141881733, 140267049, 138296290, 137042160, 135430596, 133818655,
            131857419, 130593472, 128980433, 127367350, 125354845, 124144917, 122533563,
            120917048, 118927331, 117625690, 115946627, 114245161, 112147927, 110668164)],
        [-0.1320937226],
    ),
    "formulajs/formulajs#174": ([-15000, 6630], [-0.558]),
    "formulajs/formulajs#197": (
        [-976500, -24338874, -3354506, 814300, 1595562, 1975118, 1688159, 391944],
        [-0.3109272634],
    ),
    "ebradyjobory/finance.js#20": ([-500000, 200000, 300000, 200000], [0.1882462097]),
    "ebradyjobory/finance.js#50": ([-50, 10, 13, 16, 19, 22], [0.1562417232]),
    "a replacement in mid-life": ([-100, 60, 60, -80, 60, 60], [0.1919055832]),
}
# fmt: on
FLOWS = st.lists(st.integers(-(10**6), 10**6), min_size=2, max_size=25)


def exact_terms(rate, flows):
    return [Fraction(flow) / (1 + Fraction(rate)) ** year for year, flow in enumerate(flows)]


@pytest.mark.parametrize(("flows", "roots"), REPORTED.values(), ids=REPORTED)
def test_flows_that_have_misled_other_tools(flows, roots):
    assert irr_roots(flows) == pytest.approx(roots, abs=1e-10)
    assert irr(flows) == pytest.approx(roots[-1], abs=1e-10)


@pytest.mark.parametrize(("flows", "roots"), REPORTED.values(), ids=REPORTED)
def test_the_listed_roots_are_roots(flows, roots):
    for root in roots:
        assert sum(exact_terms(root - 1e-10, flows)) * sum(exact_terms(root + 1e-10, flows)) < 0


@pytest.mark.parametrize(
    ("flows", "roots", "chosen"),
    [
        # With g = 1 + rate, each row is the coefficients of the polynomial named.
        pytest.param([-100, 230, -132], [0.1, 0.2], 0.2, id="-100(g-1.1)(g-1.2)"),
        pytest.param([100, -230, 132], [0.1, 0.2], 0.1, id="100(g-1.1)(g-1.2)"),
        pytest.param([-1, 6, -11, 6], [0, 1, 2], 2, id="-(g-1)(g-2)(g-3)"),
        pytest.param([-100, 220, -121], [0.1], None, id="-100(g-1.1)^2 only touches"),
        pytest.param([-1, 3, -3, 1], [0], 0, id="-(g-1)^3 crosses"),
        pytest.param([-100, 250, -170], [], None, id="negative discriminant"),
        pytest.param([100, -110], [0.1], None, id="borrowing"),
        pytest.param([0, 0, -100, 110, 0, 0], [0.1], 0.1, id="zeros at both ends"),
        pytest.param([-5, -1], [], None, id="costs only"),
        pytest.param([0, 0], [], None, id="nothing"),
        pytest.param([], [], None, id="no years"),
    ],
)
def test_roots_known_by_algebra(flows, roots, chosen):
    assert irr_roots(flows) == pytest.approx(roots, abs=1e-9)
    assert irr(flows) == pytest.approx(chosen, abs=1e-9)


@given(FLOWS)
def test_npv_is_zero_at_each_root_and_no_crossing_is_missed(flows):
    roots = irr_roots(flows)
    for root in roots:
        terms = exact_terms(root, flows)
        # Near −100%, the last digit of a rate is a visible part of 1 + rate.
        assert abs(sum(terms)) <= 1e-8 * sum(map(abs, terms))
    for crossing, _ in sign_changes(flows):
        assert pytest.approx(crossing, rel=1e-4, abs=1e-4) in roots


@settings(max_examples=50)
@given(FLOWS, st.sampled_from([1e-200, 1e-6, 7.3, 1e12, 1e200]))
def test_the_size_of_the_amounts_does_not_move_the_roots(flows, factor):
    assert irr_roots([flow * factor for flow in flows]) == pytest.approx(irr_roots(flows), abs=1e-9)


@given(
    st.lists(st.integers(-(10**5), -1000), min_size=1, max_size=4),
    st.lists(st.integers(500, 10**5), min_size=2, max_size=60),
)
def test_one_change_of_sign_agrees_with_pyxirr(spent, earned):
    assert irr(spent + earned) == pytest.approx(pyxirr.irr(spent + earned), rel=1e-6, abs=1e-7)


def test_a_batch_equals_its_rows_with_nan_for_none():
    rows = np.random.default_rng(1).integers(-9, 10, (60, 7))
    singles = [irr(row) for row in rows.tolist()]
    assert None in singles
    expected = [math.nan if rate is None else rate for rate in singles]
    # Repeated, so that the batch is worked in more than one piece.
    np.testing.assert_allclose(irr(np.tile(rows, (70, 1))), expected * 70, atol=1e-10)


@pytest.mark.parametrize("flows", [[-1, math.nan], [-1, math.inf], [[[1]]]])
def test_flows_that_are_not_a_row_of_numbers_are_refused(flows):
    for function in (irr, irr_roots, lambda flows: npv(0.1, flows)):
        with pytest.raises(ValueError, match="flows must be"):
            function(flows)


def test_npv_leaves_the_first_flow_undiscounted():
    assert npv(0.1, [-100, 110, 121]) == pytest.approx(100)
    with pytest.raises(ValueError, match="above -1"):
        npv(-1, [-100, 110])


def test_real_rate_and_recovery_factor():
    assert real_rate(0.155, 0.05) == pytest.approx(0.1)
    assert capital_recovery_factor(0.1, 2) == pytest.approx(1.21 / 2.1)
    assert capital_recovery_factor(0, 4) == 0.25
    assert capital_recovery_factor(1e-18, 4) == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("flows", "built", "years"),
    [
        pytest.param([-50, 10, 13, 16, 19, 22], 1, 3 + 11 / 19, id="within a year"),
        pytest.param([-100, 60, 60, -80, 60, 60], 1, 4, id="undone by a replacement"),
        pytest.param([-40, -60, 80, 80], 2, 1.25, id="from the end of construction"),
        pytest.param([-0.1, -0.2, 0.3], 2, 1, id="exactly, despite binary fractions"),
        pytest.param([0, 5], 1, 0, id="never owing"),
        pytest.param([-100, 150, -60], 1, math.nan, id="owing at the end"),
    ],
)
def test_payback(flows, built, years):
    assert payback(np.array([flows], float), built).item() == pytest.approx(years, nan_ok=True)
