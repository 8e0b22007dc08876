import json

import pytest
from django.urls import reverse

from projects import schemes
from tests.views.forms import forms_in, keys, open_form, stored


def edit(row, **values):
    with schemes.editing(row, None) as draft:
        draft.data.update(values)


@pytest.fixture
def edited(row, people):
    """Version 2 has a single capital item of 100,000, where version 1 had 139,000."""
    with schemes.editing(row, people["editor"]) as draft:
        draft.data["capital"] = [{"name": "<b>All</b>", "amount": 100_000}]
    return row


def restore_form(client, row, number):
    return open_form(client, "version", row.pk, number, having="seen")


def test_the_history_says_who_changed_what_and_how_the_figures_moved(as_, edited):
    response = as_("viewer").get(reverse("history", args=[edited.pk]))
    newest, first = response.context["steps"]
    assert (newest.version.author_name, first.what) == ("editor", "Created the scheme")
    capital = newest.figures[0]
    assert (capital.old[:7], capital.new[:7]) == ("139,000", "100,000")
    assert "&lt;b&gt;All&lt;/b&gt;" in response.text
    assert "<b>All</b>" not in response.text


def test_the_last_version_of_a_page_is_compared_with_the_first_of_the_next(as_, row):
    for count in range(2, 23):
        edit(row, households=count)
    client, address = as_("viewer"), reverse("history", args=[row.pk])
    (last,) = client.get(address).context["steps"][-1].differences
    assert (last.old, last.new) == ("2", "3")
    assert client.get(address, {"version": 2}).context["page"].number == 2
    assert client.get(address, {"version": "x", "page": "y"}).context["page"].number == 1


def test_an_old_version_opens_read_only_with_its_own_results_and_file(as_, edited):
    client = as_("viewer")
    page = client.get(reverse("version", args=[edited.pk, 1]))
    assert "Old version: 1 of 2." in page.text
    assert page.context["result"].capital.total == 139_000
    assert forms_in(page, "seen") == []
    content = client.get(reverse("version-file", args=[edited.pk, 2])).content
    assert json.loads(content)["capital"] == [{"name": "<b>All</b>", "amount": 100_000}]
    assert client.get(reverse("version", args=[edited.pk, 10**14])).status_code == 404


def test_an_old_version_does_not_send_its_reader_to_todays_inputs(as_, edited):
    client = as_("viewer")
    assert "Inputs: Costs" in client.get(reverse("summary", args=[edited.pk])).text
    assert "Inputs: Costs" not in client.get(reverse("version", args=[edited.pk, 1])).text


def test_a_version_shows_one_part_of_its_report_at_a_time(as_, row):
    client, address = as_("viewer"), reverse("version", args=[row.pk, 1])
    first = client.get(address)
    heading = f'<h2 class="section">{first.context["document"].sections[1].title}</h2>'
    assert heading not in first.text
    assert heading in client.get(address, {"part": 2}).text


def test_figures_that_an_upgrade_has_changed_are_pointed_out(as_, row):
    client, address = as_("viewer"), reverse("version", args=[row.pk, 1])
    assert "upgraded since" not in client.get(address).text
    row.versions.update(figures={**row.versions.get().figures, "capital": 5})
    assert "upgraded since" in client.get(address).text


def test_restoring_twice_makes_one_version_with_the_old_keys(as_, row):
    original, original_keys = stored(row), keys(row, "capital")
    edit(row, capital=[], place="Elsewhere")
    client = as_("editor")
    form = restore_form(client, row, 1)
    assert [form.send().status_code for _ in range(2)] == [302, 302]
    assert (stored(row), keys(row, "capital"), row.capital) == (original, original_keys, 139_000)
    events = row.versions.order_by("number").values_list("event", flat=True)
    assert list(events) == ["created", "edited", "restored"]
    page = client.get(reverse("history", args=[row.pk]))
    assert "Restored the inputs of version 1" in page.text
    assert "Nothing was restored" not in page.text


def test_a_late_restore_does_not_undo_newer_work(as_, edited):
    client = as_("editor")
    form = restore_form(client, edited, 1)
    edit(edited, place="Newer")
    assert "Nothing was restored" in client.get(form.send().url).text
    assert (stored(edited).place, edited.revision) == ("Newer", 3)


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_only_editors_restore(as_, edited, who, status):
    address = reverse("version-restore", args=[edited.pk, 1])
    assert as_(who).post(address, {"seen": 2}).status_code == status
    assert edited.versions.count() == 2


def test_a_damaged_version_is_named_and_hides_no_other(as_, edited):
    edited.versions.filter(number=1).update(draft={"name": "Half"})
    client = as_("editor")
    for route in ("version", "version-file"):
        page = client.get(reverse(route, args=[edited.pk, 1]), follow=True)
        assert "Version 1 cannot be opened" in page.text
    client.post(reverse("version-restore", args=[edited.pk, 1]), {"seen": 2})
    assert edited.versions.count() == 2
