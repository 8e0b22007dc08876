from typing import get_args

import pytest
from pydantic import BaseModel

from appraisal import Scheme
from projects.drafts import KEY, Draft, new_key
from projects.numbers.writing import Numbers
from projects.presentation.differences import differences, spelled_out
from projects.presentation.keys import KEYS, Key
from tests.data import sixty_kw

ITEMS = [{"name": name, "amount": 1000} for name in ("Weir", "Canal", "Pipe", "Turbine")]


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from models_in(inner)


def paths(model, prefix=""):
    for name, field in model.model_fields.items():
        yield prefix + name
        for inner in models_in(field.annotation):
            yield from paths(inner, f"{prefix}{name}.")


def test_every_key_of_a_scheme_has_a_label_and_every_label_a_key():
    found = set(paths(Scheme))
    assert "scenarios.tariff.scale" in found
    assert found == set(KEYS), "Keep projects/presentation/keys.py in step with the scheme."


def lines(found):
    return [(each.place, each.label, each.old, each.new) for each in found]


def after(edit, number_format="en", **start):
    old = Draft.of(Scheme.model_validate(sixty_kw(**{"capital": ITEMS, **start})))
    new = old.copy()
    edit(new.data)
    return lines(differences(spelled_out(old), spelled_out(new), Numbers(number_format)))


@pytest.mark.parametrize(
    ("key", "value", "line"),
    [
        ("discount_rate", 0.07, ("Discount rate", "12%", "7%")),
        ("collection_rate", 0.855, ("Bills paid", "100%", "85.5%")),
        ("price_year", 2026, ("Price year", "not set", "2026")),
        ("status", "built", ("Status", "Idea", "Built")),
        ("capacity_kw", 1200.5, ("Capacity", "60 kW", "1,200.5 kW")),
    ],
)
def test_values_read_as_on_the_screens_with_their_defaults(key, value, line):
    found = after(lambda data: data.update({key: value}), status="idea", price_year=None)
    assert found == [("", *line)]


@pytest.mark.parametrize(("name", "text"), [("en_IN", "12,34,567.5"), ("de", "1.234.567,5")])
def test_numbers_follow_the_projects_format(name, text):
    found = after(lambda data: data["capital"][0].update(amount=1234567.5), name, currency="NPR")
    assert found[0][3] == f"{text} NPR"


def test_an_entry_is_followed_by_its_key_through_a_rename_and_a_move():
    def edit(data):
        data["capital"].insert(0, {**data["capital"].pop(), "name": "Pelton"})

    assert after(edit) == [
        ("Capital costs › Pelton", "Name", "Turbine", "Pelton"),
        ("Capital costs › Pelton", "Moved", "row 4", "row 1"),
    ]


def test_adding_and_removing_move_nothing_else():
    def edit(data):
        del data["capital"][1]
        data["capital"].insert(0, {KEY: new_key(), "name": "Spares", "share": 0.05})

    assert after(edit, currency="USD") == [
        ("Capital costs › Canal", "Removed", "Price: 1,000 USD", ""),
        ("Capital costs › Spares", "Added", "", "Price: 5% of other items"),
    ]


def test_another_way_of_pricing_is_one_line_with_each_sides_currency():
    def edit(data):
        data["capital"][0].update(amount=None, per_kw=20)
        data["currency"] = "KES"

    assert after(edit, currency="USD") == [
        ("", "Currency", "USD", "KES"),
        ("Capital costs › Weir", "Price", "1,000 USD", "20 KES per kW"),
    ]


def test_a_scenarios_change():
    start = [{"name": "Dear", "capital": {"scale": 1.2}}]

    def edit(data):
        data["scenarios"][0].update(capital={"scale": 0.9}, life_years={"set": 1})

    assert after(edit, scenarios=start) == [
        ("Scenarios › Dear", "Life", "not set", "1 year"),
        ("Scenarios › Dear", "Capital cost", "+20%", "−10%"),
    ]


def test_lists_inside_groups_inside_lists():
    keys = {
        "options": Key("Options"),
        "options.finance": Key("Funding"),
        "options.finance.loans": Key("Loans"),
        "options.finance.loans.rate": Key("Interest", shown="percent"),
    }

    def data(*options):
        return {"currency": "USD", "options": list(options)}

    def diesel(rate):
        return {KEY: "a", "name": "Diesel", "finance": {"loans": [{KEY: "b", "rate": rate}]}}

    assert lines(differences(data(diesel(0.1)), data(diesel(0.08)), Numbers(), keys)) == [
        ("Options › Diesel › Funding › Loans › row 1", "Interest", "10%", "8%")
    ]
    assert lines(differences(data(), data(diesel(0.1)), Numbers(), keys)) == [
        ("Options › Diesel", "Added", "", "Loans: row 1")
    ]
