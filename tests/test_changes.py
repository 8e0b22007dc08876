from django.db import connection
from django.test.utils import CaptureQueriesContext

from projects import schemes
from projects.models import Comment, IssuedReport, Project
from projects.records import activity, changes
from tests.data import sixty_kw
from tests.views.forms import store


def edit(row, author, times=1):
    for _ in range(times):
        with schemes.editing(row, author) as draft:
            draft.data["households"] = row.revision + 1000


def lines(project, limit=20, **options):
    return [(each.who, each.what) for each in changes.recent(project, limit, **options)]


def test_every_kind_is_merged_newest_first(project, people, row):
    by = Comment.by(people["editor"])
    Comment.objects.create(scheme=row, revision=1, text="Too\ndear", **by)
    activity.record(project, people["owner"], "settings")
    IssuedReport.objects.create(
        scheme=row, revision=1, recipient="The bank", inputs={}, figures={}, pdf=b"", **by
    )
    store(Project.objects.create(name="Another"), sixty_kw())
    assert lines(project) == [
        ("editor", "Issued the report to The bank"),
        ("owner", "Changed the project's settings"),
        ("editor", "Commented: “Too dear”"),
        ("owner", "Created the scheme"),
    ]
    assert lines(project, 2) == lines(project)[:2]


def test_a_run_of_edits_by_one_person_is_one_line(project, people, row):
    edit(row, people["owner"], 3)
    edit(row, people["editor"])
    edit(row, people["owner"], 12)
    assert lines(project, 4) == [
        ("owner", "Made 12 edits"),
        ("editor", "Made 1 edit"),
        ("owner", "Made 3 edits"),
        ("owner", "Created the scheme"),
    ]


def test_a_short_list_finds_the_newest_among_many_schemes(project, people, row):
    for name in "ABC":
        store(project, sixty_kw(name=name))
    edit(row, people["editor"])
    assert [each.scheme for each in changes.recent(project, 2)] == [row.name, "C"]


def test_only_owners_are_told_of_invitations_and_links(project, people):
    for kind in ("invited", "uninvited", "shared", "revoked"):
        activity.record(project, people["owner"], kind, name="Donor", role=1)
    assert lines(project) == []
    assert len(lines(project, for_owner=True)) == 4


def test_a_binned_scheme_is_named_but_not_linked(project, people, row):
    schemes.set_binned(row, people["owner"], binned=True)
    assert {(each.scheme, each.url) for each in changes.recent(project, 5)} == {(row.name, "")}


def test_the_queries_are_few_and_leave_out_drafts_and_pdfs(project, people, row):
    for _ in range(4):
        other = store(project, sixty_kw())
        edit(other, people["editor"], 2)
        Comment.objects.create(scheme=other, revision=1, text="Good")
        IssuedReport.objects.create(scheme=other, revision=1, inputs={}, figures={}, pdf=b"")
    with CaptureQueriesContext(connection) as queries:
        assert len(changes.recent(project, 50)) == 17
    sql = " ".join(query["sql"] for query in queries)
    assert len(queries) == 5
    assert not any(f'"{column}"' in sql for column in ("draft", "pdf", "inputs"))
