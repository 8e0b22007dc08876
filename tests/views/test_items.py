import pytest
from django.urls import reverse

from appraisal.scheme.file import as_data
from tests.data import example, sixty_kw
from tests.views.forms import (
    FRAGMENT,
    NEW,
    errors,
    form_in,
    item_form,
    keys,
    open_form,
    row_form,
    store,
    stored,
    untouched,
)


def act(client, row, action, key, section="capital", headers=None, **data):
    return client.post(reverse(action, args=[row.pk, section, key]), data, headers=headers)


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_act(as_, row, who, status):
    for action in ("item", "item-duplicate", "item-move", "item-delete", "item-undelete"):
        assert act(as_(who), row, action, keys(row, "capital")[0]).status_code == status
    assert untouched(row)


@pytest.mark.parametrize(
    ("section", "typed", "kept"),
    [
        ("capital", {"price": "$1,500"}, {"amount": 1500}),
        ("capital", {"price": "0"}, {"amount": 0}),
        ("capital", {"price": ""}, {"amount": 0}),
        ("capital", {"price": "4", "quantity": "2.5"}, {"quantity": 2.5, "unit_price": 4}),
        ("capital", {"pricing": "per_kw", "price": "9", "quantity": "x"}, {"per_kw": 9}),
        ("capital", {"pricing": "share", "price": "7%"}, {"share": 0.07}),
        ("running", {"pricing": "by_year", "by_year": "5\t\t7"}, {"by_year": [0, 5, 0, 7]}),
        (
            "running",
            {"pricing": "by_year", "by_year": "5; 7", "starts": "construction"},
            {"by_year": [5, 7]},
        ),
        ("revenue", {"price": "0.2"}, {"per_kwh": 0.2}),
        (
            "revenue",
            {"pricing": "per_month", "price": "3", "customers": "३२०"},
            {"per_month": 3, "customers": 320},
        ),
    ],
)
def test_the_empty_row_adds_one_item_even_if_sent_twice(as_, project, section, typed, kept):
    row = store(project, sixty_kw(capital=[], running=[]))
    form = row_form(as_("editor"), row, section, 0)
    assert [form.send(name="New", **typed).status_code for _ in range(2)] == [302, 302]
    assert as_data(stored(row))[section] == [{"name": "New", **kept}]
    assert row.revision == 2


@pytest.mark.parametrize(
    ("section", "typed", "name", "message"),
    [
        ("capital", {"price": "-5"}, "price", "at least 0"),
        ("capital", {"price": "5%"}, "price", "Priced as"),
        ("capital", {"pricing": "share", "price": "4,000"}, "price", "at most 100%"),
        ("capital", {"pricing": "share", "price": "Rs 40"}, "price", "not an amount"),
        ("capital", {"pricing": "other"}, "pricing", "valid choice"),
        ("capital", {"quantity": "two"}, "quantity", "cannot be read"),
        ("running", {"pricing": "per_month"}, "customers", "required"),
        ("running", {"pricing": "by_year", "by_year": "1;" * 9}, "by_year", "only 9"),
        ("running", {"from_year": "5", "to_year": "4"}, "to_year", "before the first"),
    ],
)
def test_errors_are_beside_their_fields(as_, row, section, typed, name, message):
    response = item_form(as_("editor"), row, section, 1).send(**typed)
    assert list(errors(response)) == [name]
    assert message in errors(response)[name]
    assert name == "pricing" or typed.items() <= form_in(response).data.items()
    assert untouched(row)


def test_editing_a_row_keeps_what_is_only_on_the_items_page(as_, project):
    row = store(project, example("village-cooperative"))
    expected = as_data(stored(row))
    for section, place, key, typed, value in [
        ("capital", 3, "unit_price", "700", 700),
        ("capital", 6, "amount", "1", 1),
        ("capital", 8, "share", "9", 0.09),
        ("running", 2, "amount", "1", 1),
        ("revenue", 1, "per_kwh", "15", 15),
    ]:
        row_form(as_("editor"), row, section, place).send(price=typed)
        expected[section][place][key] = value
    assert as_data(stored(row)) == expected


def test_another_way_of_pricing_drops_only_what_belonged_to_the_old(as_, project):
    item = {"name": "Tax", "share": 0.1, "of": ["civil"], "note": "Kept"}
    row = store(project, sixty_kw(capital=[item]))
    row_form(as_("editor"), row, "capital", 0).send(pricing="amount", price="5")
    assert as_data(stored(row))["capital"] == [{"name": "Tax", "amount": 5, "note": "Kept"}]


def test_the_items_page_sets_and_clears_details(as_, row):
    client = as_("editor")
    item_form(client, row, "capital", 0).send(life_years="4", in_kind="on")
    assert (stored(row).capital[0].life_years, stored(row).capital[0].in_kind) == (4, True)
    item_form(client, row, "capital", 0).send(life_years="", in_kind=[])
    assert (stored(row).capital[0].life_years, stored(row).capital[0].in_kind) == (None, False)


def test_a_save_in_place_gives_the_new_total(as_, row):
    response = row_form(as_("editor"), row, "capital", 0).send(FRAGMENT, price="5,000")
    assert "140,000" in response.text
    assert "<html" not in response.text


def test_a_row_deleted_elsewhere_comes_back_only_on_request(as_, row):
    client = as_("editor")
    form = row_form(client, row, "capital", 0)
    act(client, row, "item-delete", keys(row, "capital")[0])
    again = form_in(form.send(price="1"))
    assert len(stored(row).capital) == 7
    again.send(overwrite=again.buttons["overwrite"])
    assert stored(row).capital[-1].amount == 1


def test_duplicate_move_delete_and_undo(as_, row):
    client, original = as_("editor"), stored(row)
    first, second, *rest = keys(row, "capital")
    for _ in range(2):
        act(client, row, "item-duplicate", first, copy=NEW)
    act(client, row, "item-move", first, to="up")
    for _ in range(2):
        act(client, row, "item-move", NEW, to="down", past=second)
    assert keys(row, "capital") == [first, second, NEW, *rest]
    act(client, row, "item-delete", NEW)
    undo = form_in(act(client, row, "item-delete", first, headers=FRAGMENT), "revision")
    assert keys(row, "capital") == [second, *rest]
    for _ in range(2):
        undo.send(before=second)
    assert stored(row) == original


def test_undo_follows_a_change_of_construction_time(as_, project):
    client, row = (
        as_("editor"),
        store(project, sixty_kw(running=[{"name": "A", "by_year": [0, 5]}])),
    )
    gone = act(client, row, "item-delete", keys(row, "running")[0], "running", FRAGMENT)
    open_form(client, "basics", row.pk).send(construction_years="2")
    form_in(gone, "revision").send()
    assert stored(row).running[0].by_year == (0, 0, 5)


def test_unknown_lists_and_versions_are_not_found(as_, row):
    assert act(as_("editor"), row, "item-delete", NEW, "scenarios").status_code == 404
    assert act(as_("editor"), row, "item-undelete", NEW, revision="x").status_code == 404
    assert untouched(row)


def test_there_is_no_item_after_the_two_thousandth(as_, project):
    row = store(project, sixty_kw(capital=[{"name": "Pole", "amount": 1}] * 2000, running=[]))
    client = as_("editor")
    added = act(client, row, "item", NEW, name="X", category="other", pricing="amount", price="1")
    assert "at most 2,000 items" in errors(added)["__all__"]
    copied = act(client, row, "item-duplicate", keys(row, "capital")[0], headers=FRAGMENT)
    assert copied.status_code == 409
    assert untouched(row)
