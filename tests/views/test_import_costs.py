import pytest
from django.urls import reverse

from tests.data import sixty_kw
from tests.views.forms import row_form, store, stored, untouched
from tests.views.importing import answer, filled_blank, preview_form, save, send, undo_address

BILL = """Description,Qty,Unit,Rate,Amount
Civil works,,,,
Weir,10,m3,200,2000
Canal,100,m,30,3000
Total,,,,5500
VAT 10%,,,,
"""
ROUGH = {"name": "Whole scheme", "amount": 9000, "rough": True}
LAND = {"name": "Land", "amount": 700}


@pytest.fixture
def row(project):
    return store(project, sixty_kw(capital=[ROUGH, LAND]))


@pytest.fixture
def paste(as_, row):
    return lambda content: send(as_("editor"), "costs-import", row.pk, content)


def names(row, section="capital"):
    return [item.name for item in getattr(stored(row), section)]


def test_the_preview_sets_the_total_beside_the_sheets_own(paste, row):
    page = paste(BILL)
    assert [figure for _, figure in page.context["totals"]] == ["5,000", "5,500", "5,500"]
    assert any("5,500" in warning for warning in page.context["warnings"])
    # (700 + 5,000) × 1.1
    assert page.context["after"][0] == "6,270"
    assert untouched(row)


@pytest.mark.parametrize(
    ("choice", "kept"),
    [({}, ["Land"]), ({"drop_rough": []}, ["Whole scheme", "Land"]), ({"present": "replace"}, [])],
)
def test_adding_or_replacing(paste, row, choice, kept):
    running = names(row, "running")
    save(paste(BILL), **choice)
    assert names(row) == [*kept, "Weir", "Canal", "VAT 10%"]
    assert names(row, "running") == running


def test_sent_twice_it_is_one_version(paste, row):
    form = preview_form(paste(BILL))
    form.send(save="1")
    assert undo_address(form.send(save="1"))
    assert (len(names(row)), row.revision) == (4, 2)


def test_corrections_outlast_the_pages_of_a_long_sheet(paste, row):
    page = paste("Item,Amount\n" + "".join(f"Part {n},{n + 7}\n" for n in range(1990)))
    assert len(preview_form(page).data) < 400
    last = preview_form(page).send(page="20", **{"role-2": "left_out", "category-3": "penstock"})
    save(last, present="replace", **{"role-1991": "left_out"})
    capital = stored(row).capital
    assert (len(capital), capital[0].name, capital[0].category) == (1988, "Part 1", "penstock")


def test_a_row_can_become_a_running_cost_whatever_its_category_was(paste, row):
    page = preview_form(paste(BILL)).send(**{"category-4": "penstock"})
    save(page, **{"role-4": "running"})
    assert (names(row, "running")[-1], stored(row).running[-1].amount) == ("Canal", 3000)


def test_another_column_is_shown_before_it_is_saved(paste, row):
    page = paste("Item,Amount,Revised\nWeir,2000,2600\n")
    again = save(page, **{"column-1": "", "column-2": "amount"})
    assert untouched(row)
    save(again)
    assert stored(row).capital[-1].amount == 2600


def test_the_decimal_mark_is_asked_and_can_be_changed(paste, row):
    page = answer(paste("Désignation;Montant\nSeuil;1.250\n"), "A point")
    assert page.context["totals"][0][1] == "1"
    save(preview_form(page).send(decimal_mark=","))
    assert stored(row).capital[-1].amount == 1250


def test_an_invalid_result_keeps_the_corrections(as_, project):
    funded = store(project, sixty_kw(finance={"grants": [{"name": "Donor", "amount": 50_000}]}))
    page = send(as_("editor"), "costs-import", funded.pk, BILL)
    refused = save(page, present="replace", **{"role-3": "left_out"})
    assert "Lower a grant or a loan first" in refused.text
    assert untouched(funded)
    save(refused, present="add")
    assert names(funded)[-2:] == ["Canal", "VAT 10%"]
    assert "Weir" not in names(funded)


def test_undo_brings_back_what_was_replaced_and_keeps_later_edits(paste, row):
    saved = save(paste(BILL), present="replace")
    address = undo_address(saved)
    row_form(saved.client, row, "capital", 3).send(name="Fence", price="50")
    for _ in range(2):
        saved.client.post(address)
    assert sorted(names(row)) == ["Fence", "Land", "Whole scheme"]
    assert "Nothing of this import is left" in saved.client.get(address).text


def test_undo_stops_at_an_imported_row_that_was_edited(paste, row):
    saved = save(paste(BILL))
    address = undo_address(saved)
    row_form(saved.client, row, "capital", 1).send(price="250")
    assert "without losing later work" in saved.client.post(address).text
    assert stored(row).capital[1].unit_price == 250


def test_cells_pasted_among_running_costs_stay_there(as_, row):
    address = reverse("costs-import", args=[row.pk]) + "?list=running"
    save(as_("editor").post(address, {"cells": "Wages\t1200\nGrease\t80\n"}, follow=True))
    assert names(row, "running")[-2:] == ["Wages", "Grease"]
    assert names(row) == ["Whole scheme", "Land"]


def test_the_blank_template_imports_once_filled(paste, as_, project, row):
    cells = (["Cement", 40, "bag", 9.5], ["Survey", None, None, None, 600])
    page = paste(filled_blank(as_("editor"), project, "costs", *cells))
    assert (page.context["warnings"], page.context["totals"][0][1]) == ([], "980")


def test_rows_in_other_currencies_are_pointed_out(paste):
    page = paste("Item,Amount\nWeir,UGX 200\nCanal,UGX 300")
    assert "The prices are in UGX (rows: 2, 3), but the scheme is in" in page.text
    page = paste("Item,Amount\nWeir,UGX 200\nCanal,EUR 300")
    assert page.context["totals"][0][0].startswith("Unreliable")
    assert "UGX in rows: 2; EUR in rows: 3" in page.text


def test_one_wage_in_a_bill_does_not_drop_the_rough_running_cost(as_, project):
    upkeep = {"name": "Upkeep", "amount": 4000, "rough": True}
    row = store(project, sixty_kw(capital=[ROUGH], running=[upkeep]))
    sheet = "Item,Amount\nWeir,2000\nDiscount,-50\nRunning costs,\nOperator salary,600\n"
    page = send(as_("editor"), "costs-import", row.pk, sheet)
    assert page.context["after"] == ["2,000", "4,600"]
    assert preview_form(page).data["role-3"] == "left_out"
    save(page, drop_rough=["capital", "running"])
    assert (names(row), names(row, "running")) == (["Weir"], ["Operator salary"])
