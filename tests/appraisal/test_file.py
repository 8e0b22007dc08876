import json

import pytest

from appraisal import Scheme, appraise
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import file
from appraisal.scheme.problems import InputError
from tests.appraisal.helpers import item, small
from tests.data import example

NAME = "झाँक्री खोला ₹ 🌊"


def encoded(**changes):
    return json.dumps(small(**changes)).encode()


def refusal(content):
    with pytest.raises(InputError) as caught:
        file.read(content)
    return str(caught.value)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("mark", ["", "\ufeff"], ids=["bare", "BOM"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_files_as_notepad_saves_them(encoding, mark, newline):
    text = json.dumps(small(name=NAME), indent=2, ensure_ascii=False).replace("\n", newline)
    assert file.read((mark + text).encode(encoding)) == Scheme.model_validate(small(name=NAME))


def test_a_legacy_code_page_is_refused_with_its_line_and_the_cure():
    text = json.dumps(small(name="Río Frío"), indent=2, ensure_ascii=False)
    message = refusal(text.encode("cp1252"))
    assert "Line 3" in message
    assert "UTF-8" in message


def test_writing_keeps_every_key_that_was_given():
    data = example("village-cooperative", name=NAME, status="surveyed", price_year=2024)
    data["market"] = {"rate": 0.155, "inflation": 0.05}
    data["running"] += [item(amount=0, rough=True, contribution="high", note="One\n\nTwo")]
    data["revenue"] += [item(by_year=[0, 0.1 + 0.2], category="carbon")]
    written = file.write(file.read(json.dumps(data).encode()))
    assert json.loads(written) == data
    assert NAME.encode() in written


def test_numbers_may_be_in_quotes():
    assert file.read(encoded(format="1", discount_rate="0.1")) == file.read(encoded())


def test_stray_spaces_and_capitals_are_tidied():
    capital = [item(amount=1, category=" Civil")]
    scheme = file.read(encoded(name=" Upper\t Khola\x00 ", currency="npr", capital=capital))
    assert (scheme.name, scheme.currency) == ("Upper Khola", "NPR")
    assert scheme.capital[0].category == "civil"


REFUSED = [
    ({"colour": "red"}, "colour: This key is not known"),
    ({"capital": [item(amount=1, ammount=2)]}, "capital[0].ammount: This key is not known"),
    ({"format": 2}, "format: This file was made by a newer Headrace"),
    ({"name": " "}, "name: This is required"),
    ({"name": "\ud83c"}, "name: This text holds a damaged character"),
    ({"currency": "Rupees"}, "currency: Must be a three-letter"),
    ({"capacity_kw": 0}, "capacity_kw: Must be at least 0.001"),
    ({"capacity_kw": float("nan")}, "capacity_kw: Must be a number"),
    ({"capacity_kw": True}, "capacity_kw: Must be a number"),
    ({"capacity_kw": "1,5"}, "capacity_kw: Must be a number"),
    ({"discount_rate": 12}, "discount_rate: Must be at most 1."),
    ({"market": {"rate": 0.26, "inflation": 0.05}}, "discount_rate: The market rate and inflation"),
    ({"timeline": {}}, "timeline.life_years: This is required"),
    ({"timeline": {"life_years": 101}}, "timeline.life_years: Must be at most 100."),
    ({"timeline": {"life_years": 2.5}}, "timeline.life_years: Must be a whole number"),
    ({"timeline": {"life_years": 1e30}}, "timeline.life_years: This number is too large"),
    ({"timeline": {"life_years": 2, "phasing": [0.5, 0.498]}}, "timeline.phasing: The shares"),
    ({"timeline": {"life_years": 2, "phasing": [0, 0, 1]}}, "timeline.phasing: The spending"),
    ({"capital": [item(amount=1, phasing=[0, 0, 1])]}, "capital[0].phasing: The spending"),
    ({"energy": {"annual_kwh": 87_601}}, "energy.annual_kwh: A plant of 10 kW can generate"),
    ({"energy": {"annual_kwh": 1, "plant_factor": 0.5}}, "energy.annual_kwh: Give a plant factor"),
    ({"capital": [item()]}, "capital[0]: Give a price"),
    ({"capital": [item(amount=1, per_kw=1)]}, "capital[0]: Give one price only"),
    ({"capital": [item(amount=-1)]}, "capital[0].amount: Must be at least 0."),
    ({"capital": [item(quantity=3)]}, "capital[0].unit_price: This is required together"),
    ({"capital": [item(amount=1, of=["civil"])]}, "capital[0].of: This applies only with share"),
    ({"capital": [item(share=0.1, of=["roads"])]}, "capital[0].of[0]: Must be 'planning'"),
    ({"capital": [item(amount=1)] + [item(share=1)] * 1100}, "capital: The percentages"),
    ({"running": [item(by_year=[1] * 4)]}, "running[0].by_year: There are figures for 4 years"),
    ({"running": [item(amount=1, from_year=2, to_year=1)]}, "running[0].to_year: The last year"),
    ({"revenue": [item(amount=1, energy_share=0.5)]}, "revenue[0].energy_share: This applies"),
    ({"revenue": [item(amount=1)] * 1999}, "A scheme may have at most 2000 items"),
    ({"scenarios": [item(tariff={"set": 1, "scale": 2})]}, "scenarios[0].tariff: Give either"),
]


@pytest.mark.parametrize(("changes", "start"), REFUSED, ids=[start for _, start in REFUSED])
def test_a_fault_is_reported_once_at_its_place(changes, start):
    (line,) = refusal(encoded(**changes)).splitlines()
    assert line.startswith(start)


DAMAGED = {
    "is empty": b" \r\n",
    "must start with {": b"[1]",
    "line 2, column 1": b'{"format": 1\n"name": "x"}',
    "'name' is given twice": b'{"name": "a", "name": "b"}',
    "not Unicode text": b"%PDF-1.7\n\xe2\xe3\xcf\xd3",
    "nested more than 12 levels": b'{"a":' * 13 + b"1" + b"}" * 13,
    "levels deep": b"[" * 100_000,
    "more values than": b'{"a": [' + b"0," * 1_000_000 + b"0]}",
    "capacity_kw: Must be a number": b'{"capacity_kw": ' + b"9" * 5000 + b"}",
}


@pytest.mark.parametrize("words", DAMAGED)
def test_damaged_files(words):
    assert words in refusal(DAMAGED[words])


def test_five_megabytes_is_the_limit():
    largest = encoded().ljust(5 * 1024**2)
    assert file.read(largest).name == "Small"
    assert refusal(largest + b" ") == "The file is larger than 5 MB."


def test_a_scheme_at_the_limits_of_life_and_items():
    capital = [item(amount=1)] * 1998
    result = appraise(file.read(encoded(timeline={"life_years": 100}, capital=capital)))
    assert result.project.npv == pytest.approx(900 * (1 - 1.1**-100) / 0.1 - 1998)


@pytest.mark.parametrize("rate", [-0.5, 1])
@pytest.mark.parametrize("first_year", [-50, 50])
def test_the_largest_inputs_give_finite_results(rate, first_year):
    tenfold = {key: {"scale": 10} for key in ("discount_rate", "capital", "running", "tariff")}
    content = encoded(
        capacity_kw=1e8,
        discount_rate=rate,
        timeline={"life_years": 100, "construction_years": 20, "first_year": first_year},
        energy={"plant_factor": 1},
        capital=[item(quantity=1e13, unit_price=1e18, life_years=1, replacement_share=10)],
        running=[item(share=1, escalation=1)],
        revenue=[item(customers=1e13, per_month=1e18, escalation=1)],
        scenarios=[item(**tenfold)],
    )
    scheme = file.read(content)
    for result in appraise(scheme), appraise_scenario(scheme, scheme.scenarios[0]):
        assert json.dumps(result.to_dict(), allow_nan=False)
