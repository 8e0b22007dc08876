from django.urls import reverse

from projects.models import Comment
from projects.records import activity


def test_the_pages_hold_every_change_once(as_, project, people, row):
    for number in range(20):
        Comment.objects.create(scheme=row, revision=1, text=str(number))
        activity.record(project, people["owner"], "removed", name=str(number))
    client, address = as_("viewer"), reverse("changes", args=[project.pk])
    first, second = (client.get(address, {"page": n}).context["changes"] for n in (1, 2))
    assert (len(first), len(second), len({*first, *second})) == (30, 11, 41)
    assert second[-1].what == "Created the scheme"


def test_links_are_mentioned_to_owners_only(as_, project, people):
    activity.record(project, people["owner"], "shared", name="For the bank")
    address = reverse("changes", args=[project.pk])
    assert "For the bank" in as_("owner").get(address).text
    assert "Nothing has changed yet." in as_("editor").get(address).text
    assert as_("outsider").get(address).status_code == 404
