"""Stored figures follow every edit and every upgrade."""

import sys
from pathlib import Path

import pytest
from django.http import QueryDict

import appraisal
from projects import headlines, schemes
from projects.listing.selection import select
from projects.models import Scheme
from tests.data import example
from tests.listing.sites import add

ROOT = Path(__file__).resolve().parents[2]


def shown(project):
    (entry,) = select(project, QueryDict()).scope.listed
    return entry


@pytest.fixture
def upgrade(monkeypatch, tmp_path):
    """Calling it changes a source file of the calculation, and starts the program again."""
    source = tmp_path / "calculation.py"
    source.write_text("before")
    monkeypatch.setattr(headlines, "sources", lambda: [source])

    def change():
        source.write_text("after")
        headlines.calculation_fingerprint.cache_clear()

    headlines.calculation_fingerprint.cache_clear()
    yield change
    headlines.calculation_fingerprint.cache_clear()


def test_an_edit_shows_at_once(project):
    row = add(project, "Aku")
    assert shown(project).npv == 2000
    with schemes.editing(row, None) as draft:
        draft.entries("capital")[0]["amount"] = 2500
        draft.data.update(name="Mai", status="built")
    entry = shown(project)
    assert (entry.name, entry.status, entry.capital, entry.npv) == ("Mai", "built", 2500, 500)


def test_an_upgrade_recalculates_once(project, upgrade, django_assert_num_queries):
    add(project, "Aku")
    project.schemes.update(npv=9, discount_rate=0.5)
    assert shown(project).npv == 9
    upgrade()
    assert (shown(project).npv, shown(project).discount_rate) == (2000, 0)
    with django_assert_num_queries(2):
        shown(project)


def test_a_scheme_that_was_in_the_bin_during_an_upgrade_is_recalculated(project, upgrade):
    row = add(project, "Aku")
    schemes.set_binned(row, None, binned=True)
    project.schemes.update(npv=9)
    upgrade()
    assert select(project, QueryDict()).scope.listed == []
    schemes.set_binned(row, None, binned=False)
    assert shown(project).npv == 2000


def edit(row):
    with schemes.editing(row, None) as draft:
        draft.entries("capital")[0]["amount"] = 2500


def bin_and_recover(row):
    schemes.set_binned(row, None, binned=True)
    schemes.set_binned(row, None, binned=False)


@pytest.mark.parametrize(("meanwhile", "npv"), [(edit, 500), (bin_and_recover, 2000)])
def test_a_save_during_recalculation_leaves_fresh_figures(project, monkeypatch, meanwhile, npv):
    add(project, "Aku")
    project.schemes.update(npv=9, calculated_by="older")

    def interrupted(row):
        monkeypatch.undo()
        scheme = schemes.load(row)
        meanwhile(Scheme.objects.get())
        return scheme

    monkeypatch.setattr(schemes, "load", interrupted)
    assert shown(project).npv == npv


def test_the_fingerprint_covers_every_file_that_runs_in_a_recalculation(project):
    for name in ("aku", "sixty-kw", "twelve-year-cash-flow", "village-cooperative"):
        schemes.create(project, appraisal.Scheme.model_validate(example(name)), None)
    project.schemes.update(calculated_by="older")
    ran, before = set(), sys.getprofile()
    sys.setprofile(lambda frame, _event, _argument: ran.add(frame.f_code.co_filename))
    try:
        schemes.refresh_headlines(project.schemes.all())
    finally:
        sys.setprofile(before)
    files = {Path(name).resolve() for name in ran}
    ours = {f for f in files if {ROOT / "appraisal", ROOT / "projects"} & set(f.parents)}
    assert ROOT / "appraisal" / "ledger.py" in ours
    assert ours <= {source.resolve() for source in headlines.sources()}
