import io
import json

import pytest
from django.core.management import CommandError, call_command

from tests.listing.sites import site

ONE_YEAR = {"discount_rate": 0.1, "timeline": {"life_years": 1}}
A, B = site("A", 10000, 12000, **ONE_YEAR), site("B", 15000, 17700, **ONE_YEAR)
LOSS = site("Loss", 1000, 1000, **ONE_YEAR)


@pytest.fixture
def rank(tmp_path):
    def run(schemes, *options):
        paths = [tmp_path / f"{each['name']}.json" for each in schemes]
        for path, data in zip(paths, schemes, strict=True):
            path.write_text(json.dumps(data))
        out, err = io.StringIO(), io.StringIO()
        call_command("rank", *paths, "--json", *options, stdout=out, stderr=err)
        return {**json.loads(out.getvalue()), "stderr": err.getvalue()}

    return run


@pytest.mark.parametrize(
    ("options", "chosen", "npv"),
    [
        ((), ["B", "A"], 2000),
        (("--exclusive",), ["B"], 1091),
        (("--budget", "14999.99"), ["A"], 909),
        (("--budget", "14,999.99"), ["A"], 909),
        (("--budget", "0"), [], 0),
        (("--rate", "0.19"), ["A"], 84),
        (("--economic",), [], 0),
    ],
)
def test_the_choice(rank, options, chosen, npv):
    answer = rank([B, LOSS, A], *options)
    assert (answer["chosen"], round(answer["npv"])) == (chosen, npv)


def test_unlike_schemes_keep_their_own_npvs_with_warnings(rank):
    later = {**B, "discount_rate": 0.18 / 2, "timeline": {"life_years": 1, "first_year": 1}}
    answer = rank([A, later])
    assert answer["npv"] == pytest.approx(12000 / 1.1 - 10000 + 17700 / 1.09**2 - 15000 / 1.09)
    assert [each["code"] for each in answer["warnings"]] == [
        "rates_differ",
        "valuation_years_differ",
    ]
    assert "different discount rates" in answer["stderr"]


def test_mixed_currencies_need_rates(rank):
    mixed = [A, {**B, "currency": "NPR"}]
    with pytest.raises(CommandError, match="NPR cannot be compared with USD"):
        rank(mixed)
    answer = rank(mixed, "--currency", "NPR", "--exchange", "USD=110", "--exclusive")
    assert (answer["chosen"], round(answer["npv"])) == (["A"], 100_000)


@pytest.mark.parametrize("typed", ["12%", "NPR 15000", "lots"])
def test_a_budget_is_a_plain_amount(rank, typed):
    with pytest.raises(CommandError, match="--budget"):
        rank([A], "--budget", typed)
