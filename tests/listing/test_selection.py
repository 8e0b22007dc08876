import pytest
from django.http import QueryDict

from projects.listing.query import Query
from projects.listing.selection import select
from tests.listing.sites import add


def names(project, address):
    return [entry.name for entry in select(project, QueryDict(address)).scope.listed]


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        ("", "ABCDÉF"),
        ("sort=-name", "FÉDCBA"),
        ("sort=status", "CDFBAÉ"),
        ("sort=-capacity_kw", "DBACÉF"),
        ("sort=households", "BAÉCDF"),
        ("sort=-households", "ÉABCDF"),
        # Chilime is the only one in NPR, which comes before USD whatever the amount.
        ("sort=capital", "CDABÉF"),
        ("sort=-capital", "CÉBADF"),
        ("sort=unit_cost", "CDABÉF"),
        # Aku and Ézé both have 2,000, Bío Bío −1,000; Dordi and Fewa lack inputs.
        ("sort=npv", "CBAÉDF"),
        ("sort=-npv", "CAÉBDF"),
        # Income ÷ capital: Aku 0.3, Chilime 0.22, Ézé 0.13, Bío Bío 0.075, which never pays back.
        ("sort=-irr", "ACÉBDF"),
        ("sort=-payback", "ÉCABDF"),
        ("sort=-outcome", "BACÉDF"),
        ("status=idea", "CDF"),
        ("currency=npr", "C"),
        ("q=ilam&currency=USD", "A"),
        ("q=ilam+chil", "C"),
        ("q=%25", ""),
    ],
)
def test_order_and_filters(project, sites, address, expected):
    assert "".join(name[0] for name in names(project, address)) == expected


@pytest.mark.parametrize(
    ("name", "typed", "found"),
    [
        ("Río Ñuble", "RIO nuble", True),
        ("Rio", "río", True),
        ("Ri\u0301o", "río", True),
        ("Große Ache", "GROSSE", True),
        ("Đắk Lắk", "dak lak", True),
        ("Нарын", "НАРЫН", True),
        ("Işık", "ISIK", True),
        ("Murang’a", "murang'a", True),
        ("ठूलो खोला", "खोला", True),
        ("कुलो", "कलो", False),
    ],
)
def test_search_ignores_case_and_accents_but_not_vowels(project, name, typed, found):
    add(project, name)
    assert names(project, f"q={typed}") == ([name] if found else [])


def test_numbers_in_names_sort_as_numbers(project):
    for name in ("site 10", "Site 9"):
        add(project, name)
    assert names(project, "") == ["Site 9", "site 10"]


def test_status_counts_follow_the_other_filters(project, sites):
    assert select(project, QueryDict("q=ilam&status=built")).counts == {"built": 1, "idea": 1}


@pytest.mark.parametrize("junk", ["", "-", "--npv", "²", "-1", "1.5", "9" * 5000, "%00", "%ff"])
def test_junk_is_ignored_and_the_rest_holds(junk):
    address = "&".join(f"{key}={junk}" for key in ("status", "currency", "sort", "page", "pick"))
    query = Query.read(QueryDict(f"{address}&q=a%00b&pick=7&pick=7&pick=8"), ["USD"], [7])
    assert query == Query(search="a b", picks=(7,))
