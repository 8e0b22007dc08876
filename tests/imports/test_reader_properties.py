"""Whatever comes in, the answer is a reading or a refusal."""

import io
import json
import random
import zipfile

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from appraisal.costs import capital_amounts
from appraisal.scheme.items import CapitalItem
from projects.imports.costs import ROW_ROLES, Corrections, read_costs
from projects.imports.reader import Unreadable, read
from tests.imports.test_costs import HEADER, LAYOUTS, workbook

SEEDED = settings(derandomize=True, deadline=None, max_examples=150, phases=[Phase.generate])
FIGURES = ["", "", "", "0", "1", "2", "-5", "0.1", "100", "1.250", "1e99", "5%", "250%", "#REF!"]
MARKS = ["%", "kW", "LS", "A", "1.1", "Rate", "Amount", "Description"]
NAMES = ["Weir", "Total", "Sub-total", "VAT 13%", "Contingency", "Revenue", "Total VAT"]
CELLS = st.sampled_from(FIGURES + MARKS + NAMES)


def check(content, corrections=None):
    """The calculation must make of the items what the reading says that they come to."""
    try:
        reading = read_costs(read(content), corrections)
    except Unreadable as refusal:
        message = str(refusal)
    else:
        message = json.dumps([reading.items, reading.total], allow_nan=False)
        lines = [x for x in reading.lines if x.item and x.role in ("capital", "percentage")]
        amounts = capital_amounts([CapitalItem(**line.item) for line in lines], 0)
        assert amounts == pytest.approx([line.amount or 0 for line in lines], abs=1e-5)
    assert message


@SEEDED
@given(st.binary() | st.text() | st.text('ab1 ,;."\t\n\r#'))
def test_any_bytes(content):
    check(content)


@SEEDED
@given(
    st.lists(st.lists(CELLS, min_size=6, max_size=6), max_size=8),
    st.dictionaries(st.integers(1, 9), st.sampled_from(list(ROW_ROLES)), max_size=3),
)
def test_any_rows_with_any_roles(rows, roles):
    check(HEADER + "\n".join(map(",".join, rows)), Corrections(roles=roles, decimal_mark="."))


def damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        content[chance.randrange(len(content))] = chance.choice(b'019AZ"<,;\n \x00\xff')
    return bytes(content)


@pytest.mark.parametrize("name", LAYOUTS)
def test_damaged_text(name):
    chance = random.Random(name)
    for _ in range(10):
        check(damaged(LAYOUTS[name][0].encode(), chance))


@pytest.mark.parametrize("seed", range(8))
def test_damaged_workbooks(seed):
    chance = random.Random(seed)
    whole = workbook(Bill=[line.split("|") for line in ["Item|Amount", *["Weir|5"] * 9]])
    check(damaged(whole, chance))
    # Damage inside a part gets past the archive's checksums.
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(whole)) as source, zipfile.ZipFile(content, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, damaged(part, chance) if "sheet1" in name else part)
    check(content.getvalue())
