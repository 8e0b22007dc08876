import io
import json

import pytest
from django.core.management import CommandError, call_command

BILL = b"Item;Qty;Rate\nWeir;2;600\nTurbine;1;800\nVAT 10%;;\n"


@pytest.fixture
def run(monkeypatch):
    def run(content, *options):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))
        printed = io.StringIO()
        call_command("read-costs", "-", *options, stdout=printed)
        return printed.getvalue()

    return run


def test_json(run):
    assert json.loads(run(BILL, "--json", "--row", "3=left_out", "--category", "2=land")) == {
        "items": [
            {"name": "Weir", "category": "land", "quantity": 2, "unit_price": 600},
            {"name": "VAT 10%", "category": "taxes", "share": 0.1},
        ],
        "total": 1200,
        "warnings": [],
    }


def test_text(run):
    assert "Total before percentages 2,000 4 VAT 10% taxes 10%" in " ".join(run(BILL).split())


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"Item;Montant\nWeir;1.250", [], "--decimal-mark comma"),
        (b"date,flow\n2020-01-01,3\n2020-01-02,4", [], "No costs were found"),
        (b"Qty,Rate,Amount\n2,5,10\n,,10", [], "column of descriptions"),
        (BILL, ["--row", "2=dear"], "one of capital"),
        (BILL, ["--row", "9=capital"], "Row 9 is empty"),
        (BILL, ["--column", "Z=rate"], "no column Z"),
        (BILL, ["--encoding", "hex"], "not an encoding"),
    ],
)
def test_refusals_name_the_cause(run, content, options, message):
    with pytest.raises(CommandError, match=message):
        run(content, *options)
