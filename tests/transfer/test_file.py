import gzip
import json
from contextlib import suppress

import pytest
from django.db import transaction
from django.utils import timezone

from projects.drafts import get
from projects.models import ShareLink
from projects.records import activity
from projects.transfer import carried, merging, reading, writing
from tests.data import sixty_kw
from tests.transfer.files import exported, issue, packed, unpacked

# Where the fixture's records are.
HEADING, PROJECT, ACTIVITY, SCHEME, VERSION, COMMENT, REPORT = range(7)


@pytest.fixture
def records(project, row, people):
    activity.record(project, people["owner"], "invited", name="sita@example.org", role=2)
    row.comments.create(revision=1, text="Check the head")
    issue(row)
    return unpacked(exported(project))


def spoiled(records, line, path, value):
    records = json.loads(json.dumps(records))
    fields = records[line] if line == HEADING else next(iter(records[line].values()))
    get(fields, path[:-1])[path[-1]] = value
    return packed(records)


def refusal(content):
    with pytest.raises(reading.Unreadable) as refused:
        reading.read(content)
    return str(refused.value)


def test_it_holds_no_secrets(project, row, people, records):
    token = ShareLink.issue(project=project)
    row.comments.create(revision=1, text="Said in haste", removed=timezone.now())
    content = writing.export(project, for_owner=False)
    secrets = (token, ShareLink.objects.get().token_hash, people["owner"].password)
    for secret in (*secrets, "Said in haste", "sita@example.org"):
        assert secret.encode() not in gzip.decompress(content)
    assert len(reading.read(content).schemes[0].records) == 3


@pytest.mark.parametrize(
    ("line", "path", "value", "message"),
    [
        (HEADING, ["format"], 2, "newer Headrace"),
        (HEADING, ["headrace"], "backup", "headrace restore"),
        (PROJECT, ["name"], "x" * 201, "Line 2: project.name: Must be at most 200"),
        (PROJECT, ["name"], "a\0b", "damaged character"),
        (PROJECT, ["name"], "\ud800", "damaged character"),
        (PROJECT, ["number_format"], "roman", "not a valid choice"),
        (PROJECT, ["owner"], 1, "project.owner: This is not known"),
        (ACTIVITY, ["values", "role"], [3], "activity.values"),
        (SCHEME, ["key"], "1", "not a valid UUID"),
        (SCHEME, ["npv"], 1e9, "scheme.npv: This is not known"),
        (VERSION, ["author"], 1, "version.author: This is not known"),
        (VERSION, ["number"], 2, "out of place"),
        (VERSION, ["event"], "guessed", "not a valid choice"),
        (VERSION, ["created"], "2025-01-01T10:00", "Must be a time"),
        (VERSION, ["created"], "0001-01-01T00:00+14:00", "Must be a time"),
        (VERSION, ["draft", "capacity_kw"], -1, "version.draft.capacity_kw: Must be at least"),
        (VERSION, ["draft", "capital", 0, "_key"], "../x", "16 hex digits"),
        (VERSION, ["figures", "npv"], float("nan"), "Must be a number"),
        (VERSION, ["figures", "npv"], "<b>", "version.figures.npv"),
        (COMMENT, ["text"], "x" * 5001, "at most 5000"),
        (COMMENT, ["revision"], 2, "out of place"),
        (REPORT, ["pdf"], "PGh0bWw+", "not a PDF"),
        (REPORT, ["inputs", "currency"], "rupees", "issuedreport.inputs.currency"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_value_is_named(records, line, path, value, message):
    assert message in refusal(spoiled(records, line, path, value))


def test_any_odd_value_is_refused_or_stored_but_never_crashes(records, people):
    stored = 0
    for line in range(PROJECT, REPORT + 1):
        for name in next(iter(records[line].values())):
            for value in (None, True, -1, 10**30, 0.5, "", "9999-12-31T23:59-14:00", [{}], {}):
                with suppress(reading.Unreadable), transaction.atomic():
                    file = reading.read(spoiled(records, line, [name], value))
                    reading.read(exported(merging.create(file, people["owner"])))
                    stored += 1
    assert 0 < stored < 40


def test_rows_may_not_share_a_key(records):
    first = records[VERSION]["version"]["draft"]["capital"][0]
    assert "own _key" in refusal(spoiled(records, VERSION, ["draft", "capital"], [first, first]))


def test_missing_and_repeated_records_are_refused(records):
    assert "incomplete" in refusal(packed(records[:-1]))
    assert "incomplete" in refusal(packed([*records[:VERSION], records[-1]]))
    assert "used twice" in refusal(packed([*records[:-1], *records[REPORT:]]))
    assert "out of place" in refusal(packed([*records, records[COMMENT]]))
    assert "out of place" in refusal(packed([records[HEADING], *records[SCHEME:]]))


def test_other_files_are_told_apart(records):
    content = packed(records)
    assert "damaged" in refusal(content[:-5])
    assert "damaged" in refusal(content[:200] + bytes([content[200] ^ 1]) + content[201:])
    assert "one scheme's file" in refusal(json.dumps(sixty_kw()).encode())
    assert "zipped or unpacked" in refusal(gzip.decompress(content))
    assert "edited" in refusal(gzip.compress(gzip.decompress(content).decode().encode("utf-16")))
    assert "not a project file" in refusal(b"%PDF-1.7")
    assert "not a project file" in refusal(gzip.compress(b""))


def test_current_figures_are_calculated_here(records, people):
    file = reading.read(spoiled(records, VERSION, ["figures", "capital"], 1))
    row = merging.create(file, people["owner"]).schemes.get()
    assert row.capital == row.versions.get().figures["capital"] == 139_000


def test_a_wrong_clock_cannot_date_a_change_in_the_future(records):
    file = reading.read(spoiled(records, VERSION, ["created"], "2999-01-01T00:00Z"))
    assert file.schemes[0].versions[0]["created"] <= timezone.now()


def test_a_file_from_before_a_setting_existed_takes_its_default(records):
    del records[PROJECT]["project"]["description"]
    assert reading.read(packed(records)).fields["description"] == ""


@pytest.mark.parametrize(
    "limit", ["MAX_BYTES", "MAX_UNPACKED_BYTES", "MAX_RECORD_BYTES", "MAX_RECORDS", "MAX_SCHEMES"]
)
def test_export_and_import_have_the_same_limits(project, records, monkeypatch, limit):
    content = exported(project)
    lines = gzip.decompress(content).splitlines(keepends=True)
    exactly = {
        "MAX_BYTES": len(content),
        "MAX_UNPACKED_BYTES": sum(map(len, lines)),
        "MAX_RECORD_BYTES": max(map(len, lines)),
        "MAX_RECORDS": len(lines),
        "MAX_SCHEMES": 1,
    }[limit]
    monkeypatch.setattr(carried, limit, exactly)
    assert len(reading.read(exported(project)).schemes) == 1
    monkeypatch.setattr(carried, limit, exactly - 1)
    assert any(words in refusal(content) for words in ("may be", "may hold", "too large"))
    with pytest.raises(writing.TooLargeToExport):
        exported(project)
