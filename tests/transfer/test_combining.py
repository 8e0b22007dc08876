import pytest

from projects.drafts import Draft
from projects.transfer.combining import Clash, combined
from tests.data import sixty_kw


def item(letter, **values):
    return {"_key": letter * 16, "name": letter, "amount": 100, **values}


A, B, C, D = map(item, "abcd")
DEARER = item("a", amount=150)


def draft(**changes):
    return Draft({**sixty_kw(capital=[A, B], running=[], scenarios=[]), **changes})


def combine(ours, theirs, **base):
    return combined([draft(**base)], draft(**base | ours), draft(**base | theirs)).data


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        ([DEARER, B], [A], [DEARER]),
        ([A, B, C], [A, D, B], [A, D, B, C]),
        ([DEARER, B, C], [B, A], [B, DEARER, C]),
        ([A], [B], None),
    ],
)
def test_rows_combine(ours, theirs, expected):
    for one, other in ((ours, theirs), (theirs, ours)):
        assert combine({"capital": one}, {"capital": other}).get("capital") == expected


def test_the_rows_of_an_entry_combine_apart_from_its_own_values():
    def external(costs, benefits):
        return {"economy": {"external_costs": costs, "external_benefits": benefits}}

    assert combine(external([A], []), external([], [B]))["economy"] == external([A], [B])["economy"]
    diesel = {"_key": "e" * 16, "name": "Diesel", "capital": [A]}
    ours, theirs = diesel | {"name": "Generator"}, diesel | {"capital": [DEARER]}
    found = combine({"alternatives": [ours]}, {"alternatives": [theirs]}, alternatives=[diesel])
    assert found["alternatives"] == [ours | {"capital": [DEARER]}]


def test_a_new_currency_combines_with_a_description():
    found = combine({"currency": "KES"}, {"status": "built"})
    assert (found["currency"], found["status"]) == ("KES", "built")


@pytest.mark.parametrize(
    ("ours", "theirs", "why"),
    [
        ({"capital": [DEARER, B]}, {"capital": [item("a", name="Weir"), B]}, "same value or row"),
        ({"capital": [DEARER, B]}, {"capital": [B]}, "same value or row"),
        ({"capital": [A, B, C]}, {"capital": [A, B, item("d", name="C")]}, "added in both"),
        ({"capital": [C]}, {"capital": [D]}, "added in both"),
        ({"currency": "KES"}, {"capital": [DEARER, B]}, "currency"),
        ({"timeline": {"life_years": 8, "construction_years": 3}}, {"capital": [A]}, "years"),
        ({"capacity_kw": 1}, {"energy": {"annual_kwh": 200_000}}, "valid scheme"),
    ],
)
def test_clashes(ours, theirs, why):
    for one, other in ((ours, theirs), (theirs, ours)):
        with pytest.raises(Clash, match=why):
            combine(one, other)
