"""A second project stands in for the laptop: it shares keys with the first, as an import does."""

import pytest

from projects import schemes
from projects.models import Role, Version
from projects.numbers.writing import FORMATS
from projects.records import activity
from projects.records import history as versions
from projects.transfer import merging, reading
from tests.data import example
from tests.transfer.files import PDF, carry, edit, everything, exported, issue
from tests.views.forms import store, stored


@pytest.fixture
def laptop(project, row, people):
    return merging.create(reading.read(exported(project)), people["outsider"])


@pytest.fixture
def theirs(laptop, row):
    return laptop.schemes.get(key=row.key)


def history(row):
    fields = ("key", "number", "event", "author_name", "created", "draft", "figures")
    return list(row.versions.order_by("number").values(*fields))


def test_a_new_project_has_everything_but_the_accounts(project, row, people):
    project.description, project.number_format = "पहाडी जिल्ला", list(FORMATS)[-1]
    project.save()
    edit(row, people["editor"], place="घान्द्रुक")
    row.comments.create(revision=1, text="Check the head", **Version.by(people["viewer"]))
    report = issue(row, people["owner"])
    schemes.set_binned(binned := store(project, example("aku")), None, binned=True)
    activity.record(project, people["owner"], "role", name="viewer", role=1)

    new = merging.create(reading.read(exported(project)), people["outsider"])

    assert (new.description, new.number_format) == (project.description, project.number_format)
    assert list(new.memberships.values_list("user__username", "role")) == [("outsider", Role.OWNER)]
    for old in (row, binned):
        copy = new.schemes.get(key=old.key)
        assert (schemes.draft(copy), history(copy)) == (schemes.draft(old), history(old))
        assert (copy.deleted, copy.updated, copy.npv) == (old.deleted, old.updated, old.npv)
        assert not copy.versions.exclude(author=None).exists()
    copy = new.schemes.get(key=row.key)
    comment, kept = copy.comments.get(), copy.reports.get()
    assert (comment.text, comment.author_name, comment.author) == ("Check the head", "viewer", None)
    assert (bytes(kept.pdf), kept.inputs, kept.revision) == (PDF, report.inputs, 2)
    assert [activity.sentence(each) for each in new.activities.order_by("pk")] == [
        "Changed the role of viewer to Viewer",
        "Imported a project file",
    ]


def test_a_scheme_changed_only_on_the_laptop_comes_forward(project, row, laptop, theirs):
    edit(theirs, place="Upper weir")
    with schemes.editing(theirs, None) as draft:
        draft.entries("capital").reverse()
        draft.entries("running").clear()
    assert carry(laptop, project).updated == [row]
    assert (stored(row), history(row)) == (stored(theirs), history(theirs))
    assert (row.place, row.revision, row.npv) == ("Upper weir", 3, theirs.npv)


def test_a_scheme_changed_only_here_is_left(project, row, laptop):
    edit(row, place="Office")
    assert carry(laptop, project).newer_here == [row]
    assert (stored(row).place, project.schemes.count()) == ("Office", 1)


def test_a_new_scheme_is_added_and_the_settings_stay(project, laptop):
    store(laptop, example("aku", name="New site"))
    laptop.name = "Renamed"
    summary = carry(laptop, project)
    project.refresh_from_db()
    assert ([each.name for each in summary.added], summary.same) == (["New site"], 1)
    assert (project.name, summary.other_settings) == ("Hill district", True)


def test_the_bin_travels_both_ways(project, row, laptop, theirs):
    for binned in (True, False):
        schemes.set_binned(theirs, None, binned=binned)
        assert carry(laptop, project).recovered == ([] if binned else [row])
        row.refresh_from_db()
        assert (row.deleted is not None) == binned


def test_deleting_on_the_laptop_does_not_delete_an_edit_made_here(project, row, laptop, theirs):
    schemes.set_binned(theirs, None, binned=True)
    edit(row, place="Office")
    assert carry(laptop, project).not_deleted == [row]
    assert project.schemes.get(deleted=None).place == "Office"


def assert_settled(project, laptop, **values):
    """Further trips, starting with the same file again, raise nothing and add no version."""
    count = project.schemes.get().versions.count()
    for source, target in [(laptop, project), (project, laptop)] * 2:
        summary = carry(source, target)
        assert summary.clashed == summary.combined == summary.left_in_bin == []
    for side in (project, laptop):
        row = side.schemes.get()
        assert ({name: getattr(row, name) for name in values}, row.revision) == (values, count)


def test_changes_to_different_things_are_combined(project, row, laptop, theirs):
    edit(row, status="approved")
    with schemes.editing(theirs, None) as draft:
        draft.insert("capital", {"_key": "a" * 16, "name": "Bridge", "amount": 1000})
    assert carry(laptop, project).combined == [row]
    assert_settled(project, laptop, status="approved", capital=140_000)
    edit(row, households=90)
    edit(theirs, place="Field")
    assert carry(project, laptop).combined == [theirs]
    carry(laptop, project)
    assert_settled(project, laptop, status="approved", households=90, place="Field")


@pytest.fixture
def clash(project, row, laptop, theirs):
    edit(row, place="Office")
    edit(theirs, place="Field")
    theirs.comments.create(revision=2, text="First trip")
    issue(theirs)
    [found] = carry(laptop, project).clashed
    return found


def test_a_clash_keeps_one_scheme_with_the_files_state_to_restore(project, row, laptop, clash):
    assert [(each.old, each.new) for each in clash.differences] == [("Office", "Field")]
    assert row.comments.get().revision == row.reports.get().revision == clash.number == 3
    assert_settled(project, laptop, place="Office")
    versions.restore(row, row.versions.get(number=clash.number), None, "4")
    assert_settled(project, laptop, place="Field")


def test_the_same_file_again_changes_nothing(project, laptop, clash):
    before = everything()
    assert not carry(laptop, project).changed
    assert everything() == before


@pytest.mark.parametrize("back_first", [False, True])
def test_later_work_does_not_reopen_a_clash(project, laptop, theirs, clash, back_first):
    edit(theirs, households=90)
    if back_first:
        assert not carry(project, laptop).clashed
    assert not carry(laptop, project).clashed
    assert_settled(project, laptop, place="Office", households=90)


@pytest.mark.parametrize("change", [{"households": 90}, {"place": "Field"}])
def test_files_that_cross_on_the_way_settle(project, row, laptop, theirs, change):
    edit(row, place="Office")
    edit(theirs, **change)
    sent = reading.read(exported(project))
    carry(laptop, project)
    merging.merge(sent, laptop, None)
    assert bool(carry(laptop, project).clashed) == ("place" in change)
    assert_settled(project, laptop, **{**change, "place": "Office"})


def test_a_scheme_binned_here_stays_there_with_the_new_history(project, row, laptop, theirs):
    schemes.set_binned(row, None, binned=True)
    edit(theirs, place="Field")
    assert carry(laptop, project).left_in_bin == [row]
    assert_settled(project, laptop, place="Field", deleted=row.deleted)


def test_a_failure_midway_leaves_nothing(project, laptop, theirs, monkeypatch):
    edit(theirs, place="Field")
    before = everything()
    monkeypatch.setattr(activity, "record", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        carry(laptop, project)
    assert everything() == before


def test_history_does_not_blame_the_laptop_for_undoing_the_offices_edit(
    project, row, laptop, theirs
):
    edit(row, status="built")
    edit(theirs, place="Upper weir")
    carry(laptop, project)
    steps = versions.steps(row, list(row.versions.order_by("-number")), project.numbers)
    assert [each.label for each in steps[1].differences] == ["Place"]
