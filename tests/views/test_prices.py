from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from projects import price_list
from projects.transfer import merging, reading, writing
from tests.views.forms import NEW, errors, open_form
from tests.views.importing import answer, filled_blank, preview_form, save, send, undo_address

LIST = "Item,Unit,Rate,Date\nCement,bag,9.5,2025-03-01\nPipe,m,40,2025-01-15\n"


@pytest.fixture
def paste(as_, project):
    return lambda content: send(as_("editor"), "prices-import", project.pk, content)


def listed(project):
    project.refresh_from_db()
    return price_list.read(project.prices)


def test_adding_changing_and_deleting(as_, project):
    form = open_form(as_("editor"), "price", project.pk, NEW, having="item")
    assert errors(form.send(item="Sand", rate="-1")) == {"rate": "Must be at least 0."}
    for rate in ("1,200", "1,200", "1,250"):
        form.send(item="Sand", rate=rate, date="2025-02-01")
    assert [price.facts for price in listed(project)] == [
        ("sand", "", 1250, date(2025, 2, 1), "USD")
    ]
    assert "1,250" in as_("viewer").get(reverse("prices", args=[project.pk])).text
    assert form.send(delete="1").status_code == 403
    as_("editor")
    form.send(delete="1")
    assert listed(project) == []
    kinds = [each.kind for each in project.activities.order_by("pk")]
    assert kinds == ["price_added", "price_changed", "price_deleted"]


def test_the_blank_template_imports_once_filled(paste, as_, project):
    cells = ["Cement", "bag", 850, date(2025, 3, 1), "NPR"]
    save(paste(filled_blank(as_("editor"), project, "prices", cells)))
    assert [price.facts for price in listed(project)] == [("cement", "bag", *cells[2:])]


def test_the_order_of_a_date_is_asked(paste, project):
    page = paste("Désignation;Unité;Prix unitaire;Date\nCiment;sac;9,5;03/04/2025\n")
    save(answer(page, "Day first"), currency="EUR")
    assert listed(project)[0].facts == ("ciment", "sac", 9.5, date(2025, 4, 3), "EUR")


def test_it_imports_once_and_undo_keeps_an_edited_price(paste, project):
    form = preview_form(paste(LIST))
    form.send(save="1")
    saved = form.send(save="1")
    address, (cement, _pipe) = undo_address(saved), listed(project)
    open_form(saved.client, "price", project.pk, cement.key, having="item").send(rate="10")
    saved.client.post(address)
    assert [(price.item, price.rate) for price in listed(project)] == [("Cement", 10)]


def test_a_list_that_would_overflow_is_left_alone(paste, project):
    save(paste(LIST))
    page = save(paste("Item;Rate\n" + "".join(f"Bolt {n};5\n" for n in range(999))))
    assert "at most 1000 prices" in page.text
    assert len(listed(project)) == 2


def test_the_latest_price_in_the_currency_is_the_one_suggested(paste, project):
    rows = ("9,2025-03-01,USD", "8,2024-01-01,USD", "1200,2025-06-01,NPR")
    save(paste("Item,Rate,Date,Currency\n" + "".join(f"Cement,{row}\n" for row in rows)))
    assert [price.rate for price in price_list.newest(listed(project), "USD")] == [9]


def test_prices_travel_in_a_project_file(paste, project, people):
    save(paste(LIST))
    project.refresh_from_db()
    copy = merging.create(reading.read(writing.export(project, for_owner=True)), people["outsider"])
    assert [price.rate for price in listed(copy)] == [9.5, 40]


@pytest.mark.parametrize("stored", [{}, [3], [{"item": "Sand", "rate": 1, "currency": "USD"}]])
def test_a_damaged_list_is_refused(stored):
    with pytest.raises(ValidationError):
        price_list.validate(stored)
