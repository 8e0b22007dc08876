import pytest

from appraisal.scheme.problems import InputError
from projects import schemes
from projects.models import Scheme
from tests.views.forms import keys, stored, untouched


def test_an_edit_stores_a_version_and_fresh_headlines(row, people):
    before = keys(row, "capital")
    with schemes.editing(row, people["editor"]) as draft:
        draft.entries("capital")[0]["amount"] = 5000
        draft.move("capital", before[0], 1)
    assert keys(row, "capital") == [before[1], before[0], *before[2:]]
    versions = row.versions.order_by("number")
    assert [(each.author_name, each.figures["capital"]) for each in versions] == [
        ("owner", 139000),
        ("editor", 140000),
    ]


def test_an_invalid_edit_stores_nothing(row):
    with pytest.raises(InputError), schemes.editing(row, None) as draft:
        draft.data.update(name="Valid", capacity_kw=-1)
    assert untouched(row)
    assert stored(row).name == "60 kW village scheme"


def test_a_stale_row_neither_reads_nor_writes_old_inputs(row):
    reader, writer = Scheme.objects.get(), Scheme.objects.get()
    with schemes.editing(row, None) as draft:
        draft.data["place"] = "Ilam"
    with schemes.editing(writer, None) as draft:
        draft.data["households"] = 5
    assert (schemes.load(reader).place, schemes.load(reader).households) == ("Ilam", 5)
