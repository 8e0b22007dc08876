"""A second project stands in for the laptop: it shares keys with the first, as an import does."""

import pytest

from projects import activity, schemes
from projects.models import Role, Version
from projects.numbers.writing import FORMATS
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
        carry(laptop, project)
        row.refresh_from_db()
        assert (row.deleted is not None) == binned


def test_deleting_on_the_laptop_does_not_delete_an_edit_made_here(project, row, laptop, theirs):
    schemes.set_binned(theirs, None, binned=True)
    edit(row, place="Office")
    carry(laptop, project)
    assert project.schemes.get(deleted=None).place == "Office"


@pytest.fixture
def copy(project, row, laptop, theirs):
    """What a first trip leaves after both sides have changed the scheme."""
    edit(row, place="Office")
    edit(theirs, place="Field")
    theirs.comments.create(revision=2, text="First trip")
    issue(theirs)
    [(ours, made)] = carry(laptop, project).both
    assert ours == row
    return made


def test_a_scheme_changed_on_both_sides_is_kept_twice(row, theirs, copy):
    assert (stored(row).place, stored(copy).place) == ("Office", "Field")
    assert copy.name.startswith("60 kW village scheme (imported ")
    assert history(copy)[:2] == history(theirs)
    assert (copy.comments.count(), copy.reports.count(), row.comments.count()) == (1, 1, 0)


def test_the_same_file_again_changes_nothing(project, laptop, copy):
    edit(copy, name="The field's version")
    before = everything()
    assert not carry(laptop, project).changed
    assert everything() == before


def test_a_second_trip_goes_on_in_the_copy(project, row, laptop, theirs, copy):
    first_file = reading.read(exported(laptop))
    for trip, place in enumerate(("Second", "Third")):
        edit(theirs, place=place)
        theirs.comments.create(revision=theirs.revision, text=place)
        assert carry(laptop, project).updated == [copy]
        assert (stored(copy).place, copy.comments.count()) == (place, trip + 2)
        commented = copy.versions.get(number=copy.comments.get(text=place).revision)
        assert commented.draft["place"] == place
    assert ("(imported " in copy.name, stored(row).place) == (True, "Office")
    assert not merging.merge(first_file, project, None).changed


def test_a_copy_edited_here_is_not_overwritten_either(project, laptop, theirs, copy):
    edit(copy, place="Reviewed")
    edit(theirs, place="Second")
    carry(laptop, project)
    assert sorted(row.place for row in project.schemes.all()) == ["Office", "Reviewed", "Second"]
    assert len({row.name for row in project.schemes.all()}) == 3


def test_going_back_and_forth_breeds_no_copies(project, laptop, copy):
    for _ in range(2):
        carry(project, laptop)
        carry(laptop, project)
    for side in (project, laptop):
        assert sorted(row.place for row in side.schemes.all()) == ["Field", "Office"]
        assert sum(row.comments.count() for row in side.schemes.all()) == 1


def test_a_failure_midway_leaves_nothing(project, laptop, theirs, monkeypatch):
    edit(theirs, place="Field")
    before = everything()
    monkeypatch.setattr(activity, "record", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        carry(laptop, project)
    assert everything() == before
