"""Sheets that invite a wrong total. Every expected figure is worked by hand."""

import pytest

from tests.imports.test_costs import HEADER, codes, costs


@pytest.mark.parametrize(
    "text",
    [
        "Item,Amount\nTurbine,USD 200\nCement,KES 30\nPoles,KES 45",
        "Item,Currency,Amount\nTurbine,usd,200\nCement,KES,30\nPoles,KES,45",
        "Item,Amount (KES)\nTurbine,USD 200\nCement,30\nPoles,45",
    ],
)
def test_mixed_currencies_are_named(text):
    (notice,) = costs(text).warnings
    assert notice.code == "mixed_currencies"
    assert "USD in rows: 2; KES in rows: 3, 4" in notice.message


def test_a_later_table_in_another_currency():
    reading = costs("Item,Amount (USD)\nTurbine,200\nItem,Amount (KES)\nCement,30")
    assert reading.currencies == {"USD": [2], "KES": [4]}


@pytest.mark.parametrize(
    ("one", "other", "mixed"), [("$", "USD", False), ("Kshs", "KES", False), ("$", "€", True)]
)
def test_a_sign_may_stand_for_a_code(one, other, mixed):
    assert costs(f"Item,Amount\nWeir,{one} 20\nCanal,{other} 30").mixes_currencies is mixed


@pytest.mark.parametrize("name", ["of which labour", "- dont sable", "De los cuales: arena"])
def test_a_part_of_a_row_is_not_counted_twice(name):
    text = f"Item,Amount\nWeir,300\n{name},80\nTurbine,150"
    assert (costs(text).total, codes(costs(text))) == (450, [(3, "part_of_row")])
    assert costs(text, roles={3: "capital"}).total == 530


@pytest.mark.parametrize("name", ["Less: special discount", "AIR 2%", "Retention 2%", "Remise"])
@pytest.mark.parametrize("total", [980, 1000])
def test_a_deduction_is_no_cost(name, total):
    reading = costs(f"Item,Amount\nWeir,700\nTurbine,300\n{name},20\nTotal,{total}")
    assert [item["name"] for item in reading.items] == ["Weir", "Turbine"]
    assert codes(reading) == [(None, "total_incomplete"), (4, "negative")]


@pytest.mark.parametrize("name", ["Retention wall", "Remise en état", "Air valve", "Retenue"])
def test_a_cost_that_sounds_like_a_deduction(name):
    assert costs(f"Item,Amount\nWeir,700\n{name},20").total == 720


def test_a_round_number_heads_its_series():
    reading = costs(HEADER + "200,GENIE CIVIL,,,,\n201,Sable,m3,2,10,20\n202,Gravier,m3,3,10,30")
    assert (codes(reading), reading.items[0]["category"]) == ([], "civil")


SHEETS = {
    "supply and installation": (
        "Description,Qty,Supply,,Installation,,Total\n,,Rate,Amount,Rate,Amount,\n"
        "Penstock,10,10,100,2,20,120\nTurbine,1,240,240,20,20,260",
        {"Penstock": 120, "Turbine": 260},
    ),
    "measured": (
        "SN,Description,No.,Length,Breadth,Quantity,Unit,Rate,Amount\n1,Excavation,,,,,,,\n"
        ",Intake,1,10,2,20,,,\n,Canal,1,80,1,80,,,\n,Total,,,,100,m2,5,500\n2,Masonry,,,,,,,\n"
        ",Wall,2,5,1,10,,,\n,Total,,,,10,m2,12,120\n,Grand Total,,,,,,,620",
        {"Excavation": 500, "Masonry": 120},
    ),
    "frequency": (
        "Description,No. of units,Frequency,Unit cost,Total\nMasons,2,6,70,840\nTurbine,1,1,90,90",
        {"Masons": 840, "Turbine": 90},
    ),
    "cents": (
        "Description,Qty,Rate,Amount,\n,,,Kshs,Cts\nWeir,2,50,100,00\nTurbine,1,70.50,70,50",
        {"Weir": 100, "Turbine": 70.5},
    ),
}


@pytest.mark.parametrize("kind", SHEETS)
def test_layouts_read_without_a_warning(kind):
    text, amounts = SHEETS[kind]
    reading = costs(text)
    assert {line.name: line.amount for line in reading.lines if line.item} == amounts
    assert codes(reading) == []


def test_prices_in_lakhs_millions_and_thousands():
    reading = costs("Item,Cost\nWeir,12.5 lakh\nTurbine,2.4 million\nPenstock,850k")
    assert [line.amount for line in reading.lines] == [1_250_000, 2_400_000, 850_000]
    assert {code for _, code in codes(reading)} == {"multiplied"}


def test_a_summary_that_renames_the_bills_is_not_counted_again():
    reading = costs(
        "Item,Description,Amount\n1.1,Mobilisation,500\n1.2,Testing,200\n,Carried to summary,700\n"
        "2.1,Excavation,150\n2.2,Masonry,200\n,Carried to summary,350\n"
        ",SUMMARY,\n1,Preliminaries,700\n2,Weir,350\n3,Survey,90\n,Grand total,1140\n"
    )
    assert reading.total == 500 + 200 + 150 + 200 + 90
