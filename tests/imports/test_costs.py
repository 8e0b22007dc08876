"""Invented bills in awkward layouts. Every expected figure is worked by hand."""

import io

import pytest
import xlsxwriter

from appraisal.costs import capital_amounts
from appraisal.scheme.items import CapitalItem
from projects.imports.costs import Corrections, read_costs
from projects.imports.reader import Ambiguous, Unreadable, read

HEADER = "No,Description,Unit,Qty,Rate,Amount\n"


def costs(text, **corrections):
    return read_costs(read(text), Corrections(**corrections))


def codes(reading):
    return [(notice.row, notice.code) for notice in reading.warnings]


def charged(reading):
    """What the calculation makes of the items, for a 10 kW scheme."""
    return capital_amounts([CapitalItem(**item) for item in reading.items], 10)


def workbook(hidden=(), **sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for place, row in enumerate(rows):
                sheet.write_row(place, 0, row)
            if name in hidden:
                sheet.hide()
    return content.getvalue()


LAYOUTS = {
    "french": (
        """Devis quantitatif et estimatif
N°;Désignation des ouvrages;U;Qté;P.U. (FCFA);Prix total
I;GÉNIE CIVIL;;;;
1.1;Prise d'eau;Ft;1;850 000;850 000
1.2;Béton armé;m³;12,5;120 000;1 500 000
;Sous-total I;;;;2 350 000
II;RÉSEAU;;;;
2.1;Poteaux;u;10;65 000;650 000
;Total réseau;;;;650 000
;TOTAL HT;;;;3 000 000
;TVA (18 %);;;;540 000
;TOTAL TTC;;;;3 540 000
Arrêté le présent devis à la somme de trois millions""",
        [850_000, 1_500_000, 650_000, 540_000],
        ["civil", "civil", "distribution", "taxes"],
    ),
    "indonesian, with numbered columns": (
        """RENCANA ANGGARAN BIAYA
No.\tUraian Pekerjaan\tVolume\tSatuan\tHarga Satuan\tJumlah Harga
\t\t\t\t(Rp)\t(Rp)
1\t2\t3\t4\t5\t6=3x5
I\tPEKERJAAN SIPIL
1\tBendung\t1\tls\tRp 1.250.000,-\tRp 1.250.000,-
2\tPasangan batu\t2,5\tm3\tRp 300.000,-\tRp 750.000,-
\tJumlah I\t\t\t\tRp 2.000.000,-
\tPPN 11%\t\t\t\tRp 220.000,-
\tJumlah Total\t\t\t\tRp 2.220.000,-
\tDibulatkan\t\t\t\tRp 2.200.000,-""",
        [1_250_000, 750_000, 220_000],
        ["civil", "civil", "taxes"],
    ),
    "jumlah as the quantity": (
        "No;Nama barang;Jumlah;Harga;Total\n1;Tiang;20;500;10000",
        [10_000],
        ["distribution"],
    ),
    "spanish, with sums on the headings": (
        """Ítem|Descripción|Und.|Metrado|Precio S/|Parcial S/
01|OBRAS CIVILES||||3,000.00
01.01|Bocatoma|glb|1.00|1,000.00|1,000.00
01.02|Muro|m|40.00|50.00|2,000.00
02|EQUIPOS||||7,000.00
02.01|Tablero|und|1.00|7,000.00|7,000.00
|COSTO DIRECTO||||10,000.00
|Gastos generales|||10%|1,000.00
|Utilidad 5%||||500.00
|SUBTOTAL||||11,500.00
|IGV 18%||||2,070.00
|TOTAL PRESUPUESTO||||13,570.00""",
        [1000, 2000, 7000, 1000, 500, 2070],
        ["civil", "civil", "electromechanical", "management", "management", "taxes"],
    ),
    "two header rows, with the price in parts": (
        """Item,Particulars,Qty,Rate,,Amount,,
,,,Material,Labour,Material,Labour,Total
1,Canal,10,30,20,300,200,500
2,Poles,4,100,25,400,100,500""",
        [500, 500],
        ["civil", "distribution"],
    ),
    "headings broken over two rows, and a total on top": (
        "Item,Description,Qty,Unit,Total\nNo.,,,price,price\n,Total,,,100\n1,Weir,2,50,100",
        [100],
        ["civil"],
    ),
    "pages": (
        HEADER
        + "1,Total station hire,day,4,50,200\n2,Weir,LS,,,800\n,Carried forward,,,,1000\n"
        + HEADER
        + ",Brought forward,,,,1000\n3,Overhead line,,,,100\n4,Total head survey,,,,60\n"
        + "TOTAL,,,,,1160",
        [200, 800, 100, 60],
        ["other", "civil", "distribution", "planning"],
    ),
    "totals with no label, or beside their figure": (
        HEADER + "1,Weir,,,,800\n2,Canal,,,,300\n,,,,,1100\n3,Turbine,,,,50\n,,,,Total,1150",
        [800, 300, 50],
        ["civil", "civil", "electromechanical"],
    ),
    "a plain total for each section": (
        "Item,Cost\nCivil works,\nWall,100\nTotal,100\nTransport,\nMules,40\nTotal,40",
        [100, 40],
        ["civil", "transport"],
    ),
    "nested headings": (
        HEADER + "A,Civil works\nA.1,Upper site\n1,Wall,,,,10\nA.2,Lower site\n2,Roof,,,,20\n"
        "B,Sundries\n3,Signboard,,,,5",
        [10, 20, 5],
        ["civil", "civil", "other"],
    ),
    "percentages in names that are not percentage rows": (
        "Item,Amount\nTurbine (incl. 13% VAT),1130\nCanal at 2% slope,500\nContingency,77",
        [1130, 500, 77],
        ["electromechanical", "civil", "contingency"],
    ),
    "a percentage of one section": (
        "Item,Amount\nCivil works,\nWall,1000\nContingency 15%,150\nEquipment,\nTurbine,4000\n"
        "VAT on total 10%,515\nTotal including VAT,5665",
        [1000, 150, 4000, 515],
        ["civil", "contingency", "electromechanical", "taxes"],
    ),
    "a percentage as a quantity": (
        HEADER + "1,Weir,,,,2000\n2,Supervision,%,5,2000,100\n3,Contingency,,0.1,2100,210",
        [2000, 100, 210],
        ["civil", "management", "contingency"],
    ),
    "runs of spaces": (
        """Description      Qty   Unit price     Amount
Intake weir                         1,200.00
Steel poles       20       150.00   3,000.00""",
        [1200, 3000],
        ["civil", "distribution"],
    ),
    "columns in another order": (
        "Total (USD),Category,Notes,Nos,Unit cost,Name\n60,Land,by deed,2,30,Plot",
        [60],
        ["land"],
    ),
    "a second table with other columns": (
        HEADER + "1,Weir,m,2,50,100\n\nNo,Description,Qty,Rate,Amount,Remarks\n2,Poles,3,10,30,x",
        [100, 30],
        ["civil", "distribution"],
    ),
}


@pytest.mark.parametrize(("text", "amounts", "categories"), LAYOUTS.values(), ids=LAYOUTS)
def test_layouts(text, amounts, categories):
    reading = costs(text)
    assert charged(reading) == pytest.approx(amounts)
    assert [item["category"] for item in reading.items] == categories
    assert codes(reading) == []


def test_a_wrong_total_is_reported_once_and_tax_follows_the_items():
    reading = costs(
        HEADER + 'A,Civil works\n1,Weir,L.S.,,,"2,00,000"\n2,Canal,m,100,"1,500","1,50,000"\n'
        ',Sub-total A,,,,"3,50,000"\n,Total,,,,"3,40,000"\n,VAT 13%,,,,"44,200"\n'
        ',Grand total,,,,"3,84,200"'
    )
    assert reading.total == 350_000
    assert reading.items[1:] == [
        {"name": "Canal", "category": "civil", "quantity": 100, "unit": "m", "unit_price": 1500},
        {"name": "VAT 13%", "category": "taxes", "share": 0.13},
    ]
    assert codes(reading) == [(6, "total_differs"), (7, "share_differs")]
    assert "says 3,40,000, but its items add up to 3,50,000" in reading.warnings[0].message


@pytest.mark.parametrize(
    ("rows", "total", "expected"),
    [
        ("2,Canal,m,10,30,350", 1350, ["amount_differs"]),
        ("2,Canal,m,3,33.33,100", 1100, []),
        ("2,Canal,m,10,30,0", 1300, ["amount_differs"]),
        ("2,Canal,m,10,30,#REF!", 1300, ["not_a_number"]),
        ("2,Canal,m,10,,", 1000, ["total_incomplete", "blank_rate"]),
        ("2,Canal,m,10,-,-", 1000, ["total_incomplete", "blank_rate"]),
        ("2,Canal,m,10,tbc,", 1000, ["total_incomplete", "not_a_number"]),
        ("2,Canal,m,,30,", 1030, ["blank_quantity"]),
        ("2,Turbine,kW,1,400,", 1000, ["total_incomplete", "per_kw"]),
        ("2,Turbine,kW,18,400,", 8200, []),
        ("2,Meters,households,1,25,", 1025, ["per_customer"]),
        ("2,Discount,,,,(100)\n,Total,,,,900", 1000, ["total_incomplete", "negative"]),
        ("2,Operator salary,month,12,50,600", 1000, ["running_row"]),
        ("2,O&M training,,,,600", 1600, []),
        ("B,Revenue\n2,Milling,,,,600", 1000, ["income_row"]),
        ("2,Contingencies,,,,75", 1000, ["share_implied"]),
        (",Sub-total,,,,900", 1000, ["subtotal_differs"]),
        (",Total,,,,1000\n,Cost per kW,,,,55", 1000, ["after_total"]),
        ("2,Canal,,,,20\n3,Poles,,,,30\n,जम्मा,,,,1050", 1050, ["summary_row"]),
        (",Value added tax,,,13,130", 1000, []),
        (",,,,,45", 1045, ["no_name"]),
        ("2,Canal,m,1,1,200,1,200", 1200, ["extra_cells", "amount_differs"]),
        ("2,Dam,,,,2e20", 1000, ["total_incomplete", "out_of_range"]),
    ],
)
def test_doubtful_rows_are_never_silent(rows, total, expected):
    reading = costs(HEADER + "1,Weir,no,1,1000,1000\n" + rows)
    assert (reading.total, [code for _, code in codes(reading)]) == (total, expected)


def test_a_summary_does_not_count_twice():
    reading = costs(HEADER + "A,Civil works\n1,Weir,m,2,5,10\n,Total A,,,,10\nA,Civil works,,,,10")
    assert (reading.total, codes(reading)) == (10, [(5, "summary_row")])


@pytest.mark.parametrize(
    "text",
    ["Weir\t2\t600\t1200\nSteel poles\t3\t100\t300", "Intake weir 1,200.00\nSteel poles 300"],
)
def test_rows_pasted_without_a_header(text):
    reading = costs(text)
    assert (reading.total, codes(reading)) == (1500, [(None, "no_header")])


def test_the_decimal_mark_is_asked_for_unless_the_arithmetic_shows_it():
    text = "Concepto;Importe\nCanal;1.250"
    with pytest.raises(Ambiguous, match=r"1\.250"):
        costs(text)
    assert costs(text, decimal_mark=",").total == 1250
    assert costs("Concepto;Cantidad;P.U.;Importe\nCanal;4;500;2.000").total == 2000


def test_corrections_overrule_what_is_detected():
    text = "What,Ours,Theirs\nUpper site,,\nWall,100,900\nGuard,10,90\nExtras,7,63\nOld,1,9"
    reading = costs(
        text,
        header_row=1,
        columns={0: "description", 1: "amount", 2: "amount"},
        roles={4: "running", 5: "percentage", 6: "left_out"},
        categories={2: "civil", 5: "contingency"},
    )
    assert reading.items == [
        {"name": "Wall", "category": "civil", "amount": 1000},
        {"name": "Extras", "category": "contingency", "share": 0.07},
    ]
    assert reading.items_of("running") == [{"name": "Guard", "category": "fixed", "amount": 100}]


def test_the_bill_is_found_among_other_sheets():
    bill = [["Item", "Qty", "Rate", "Amount"], ["Weir", 2, 50, "=B2*C2"]]
    summary = [["Item", "Amount"], ["Civil", 999]]
    reading = costs(workbook(["Old"], Cover=[["Bill", 2026]], Old=bill, Sum=summary, Bill=bill))
    assert (reading.grid.name, reading.total) == ("Bill", 100)
    assert "other_sheets" in [code for _, code in codes(reading)]
    with pytest.raises(Ambiguous) as doubt:
        costs(workbook(One=bill, Two=bill))
    assert [choice.value for choice in doubt.value.choices] == ["One", "Two"]
    assert costs(workbook(One=bill, Two=summary), sheet="two").total == 999


def test_more_items_than_a_scheme_holds_are_refused():
    with pytest.raises(Unreadable, match="2,001 items"):
        costs("Item,Amount\n" + "Pole,5\n" * 2001)
