"""Each shortcut that makes a batch quick gives what the long way round gives."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal import Scheme
from appraisal.arrays import accumulated, increase
from appraisal.energy.cells import distinct
from appraisal.finance.books import Books
from appraisal.finance.loans import schedule
from appraisal.ledger import build_ledger
from appraisal.lines import Kind
from appraisal.scenarios import with_life
from appraisal.scheme.site import Record
from appraisal.search import first_turn
from appraisal.views import project_flows
from tests.appraisal.helpers import small
from tests.appraisal.strategies_energy import with_everything
from tests.appraisal.strategies_finance import funded

LOAN_ROWS = ("fee", "capitalised", "interest", "principal", "exchange_loss", "closing")


@pytest.mark.parametrize("draws", [1, 3, 500])
@pytest.mark.parametrize("step", [np.add, np.maximum])
def test_accumulating_agrees_with_numpy_and_leaves_its_rows_alone(draws, step):
    rows = np.random.default_rng(1).normal(size=(draws, 7))
    before = rows.copy()
    assert np.array_equal(accumulated(rows, step), step.accumulate(before, axis=1))
    assert np.array_equal(increase(rows), np.diff(before, prepend=0))
    assert np.array_equal(rows, before)


@pytest.mark.parametrize("values", [1, 2, 16, 17, 400])
def test_distinct_cells_are_those_of_a_set(values):
    dice = np.random.default_rng(values)
    tables = (
        dice.integers(0, values, (40, 9)),
        dice.choice(dice.normal(size=values), (40, 9)),
        dice.choice([0.5, 1.0], (40, 1)),
    )
    columns, place = distinct(*tables)
    cells = np.stack(np.broadcast_arrays(*tables), axis=-1)
    assert list(zip(*columns, strict=True)) == sorted(set(map(tuple, cells.reshape(-1, 3))))
    assert np.array_equal(np.stack(columns, axis=-1)[place], cells)


def test_a_total_that_is_kept_cannot_be_overwritten():
    total = build_ledger(Scheme.model_validate(small())).total(Kind.CAPITAL)
    with pytest.raises(ValueError, match="read-only"):
        total += 1


@settings(max_examples=40)
@given(with_everything(funded(extras=True)), st.integers(1, 30))
def test_a_shortened_ledger_is_that_of_the_shorter_life(data, life):
    scheme = Scheme.model_validate(data)
    shorter = with_life(scheme, min(life, scheme.timeline.life_years))
    found, wanted = build_ledger(scheme).shortened(shorter), build_ledger(shorter)
    assert found.delivered_kwh == pytest.approx(wanted.delivered_kwh)
    assert project_flows(found).costs == pytest.approx(project_flows(wanted).costs)
    assert project_flows(found).benefits == pytest.approx(project_flows(wanted).benefits)


@settings(max_examples=40)
@given(funded(extras=True))
def test_books_at_another_tariff_are_those_kept_afresh(data):
    ledger, factors = build_ledger(Scheme.model_validate(data)), np.array([0, 0.7, 3])
    found, wanted = Books(ledger).at_tariff(factors), Books(ledger.pulled(tariff=factors))
    assert np.array_equal(found.cash_balance, wanted.cash_balance)
    assert np.array_equal(found.owner.net, wanted.owner.net)


@settings(max_examples=40)
@given(funded(extras=True))
def test_a_batch_of_loans_is_each_loan_by_itself(data):
    scheme = Scheme.model_validate(data)
    books = Books(build_ledger(scheme).pulled(capital=[0, 0.6, 1, 2.5]))
    for batch in books.schedules:
        for draw, drawn in enumerate(batch.drawn):
            alone = schedule(batch.loan, drawn[None], scheme.timeline, books.owned_years)
            for row in LOAN_ROWS:
                found, wanted = getattr(batch, row)[draw], getattr(alone, row)[0]
                assert found == pytest.approx(wanted, rel=1e-9, abs=1e-12 * drawn.sum())
            assert np.array_equal(batch.principal[draw] == 0, alone.principal[0] == 0)


@pytest.mark.parametrize(
    ("figure", "end", "wanted", "most_trials"),
    [
        (lambda x: 3 - 2 * x, 10, 1.5, 45),
        (lambda x: x**3 - 0.125, 0, 0.5, 70),
        (lambda x: np.exp(x) - 100, 10, np.log(100), 90),
        (lambda x: np.sin(x), 10, np.pi, 70),
        (lambda x: np.where(x < 2.3, 1e-3, -50.0), 10, 2.3, 300),
        (lambda x: np.minimum(2 - x, 0), 10, 2, 300),
        (lambda x: x + 1, 0, None, 17),
        (lambda x: np.ones(1), 1, None, 17),
    ],
)
def test_the_first_turn_by_hand(figure, end, wanted, most_trials):
    tried = []

    def counted(points):
        tried.extend(points)
        return figure(points)

    found = first_turn(counted, 1.0, end)
    assert found == pytest.approx(wanted, abs=1e-11)
    assert len(tried) <= most_trials
    if wanted:
        assert (figure(np.array(found)) >= 0) != (figure(np.array(1.0)) >= 0)


def test_records_that_have_been_sorted_by_month_still_compare():
    first, same, other = (
        Record(first_day="2020-01-01", flow_m3s=(flow,) * 366) for flow in (1.0, 1.0, 2.0)
    )
    assert [len(month) for month in first.by_month()][:3] == [31, 29, 31]
    assert len({first, same, other}) == 2
    assert first.model_dump().keys() == {"first_day", "flow_m3s"}
