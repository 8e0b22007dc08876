import pytest
from django.urls import reverse

from projects import schemes
from projects.models import Comment, ShareLink
from tests.data import sixty_kw
from tests.views.forms import errors, form_in, forms_in, open_form, store


def box(client, row):
    return open_form(client, "comments", row.pk, having="text")


@pytest.fixture
def comment(row, people):
    return row.comments.create(revision=1, text="Check the pipe", **Comment.by(people["editor"]))


def test_a_comment_sent_twice_is_one_and_stays_plain_text(as_, row):
    form = box(as_("editor"), row)
    for _ in range(2):
        address = form.send(text="<i>Too</i>\r\ndear").url
    assert row.comments.get().text == "<i>Too</i>\ndear"
    page = as_("viewer").get(address)
    assert "&lt;i&gt;Too&lt;/i&gt;<br>dear" in page.text
    assert "You are a viewer" in page.text
    assert forms_in(page, "text") == []


def test_it_belongs_to_the_version_that_its_writer_saw(as_, row):
    form = box(as_("editor"), row)
    with schemes.editing(row, None) as draft:
        draft.data["place"] = "Newer"
    form.send(text="On the first")
    form.send(text="On none", seen="99")
    assert list(row.comments.order_by("pk").values_list("revision", flat=True)) == [1, 2]


def test_an_over_long_or_empty_comment_is_refused_and_kept(as_, row):
    form = box(as_("editor"), row)
    response = form.send(text="x" * 5001)
    assert "5001 characters" in errors(response)["text"]
    assert form_in(response, "text").data["text"] == "x" * 5001
    assert errors(form.send(text="  ")) == {"text": "Write the comment first."}
    assert not row.comments.exists()
    assert form.send(text="x\r\n" * 2499 + "xx").status_code == 302


@pytest.mark.parametrize(("who", "status"), [("viewer", 403), ("outsider", 404)])
def test_others_neither_write_nor_remove(as_, row, comment, who, status):
    client = as_(who)
    assert client.post(reverse("comments", args=[row.pk]), {"text": "Hi"}).status_code == status
    assert client.post(reverse("comment-remove", args=[row.pk, comment.pk])).status_code == status
    assert row.comments.get().removed is None


@pytest.mark.parametrize("who", ["editor", "owner"])
def test_its_author_or_an_owner_marks_it_removed(as_, project, row, comment, who):
    client = as_(who)
    page = client.post(reverse("comment-remove", args=[row.pk, comment.pk]), follow=True)
    assert "This comment was removed." in page.text
    assert comment.text not in page.text + client.get(reverse("changes", args=[project.pk])).text
    assert row.comments.exclude(removed=None).get().text == "Check the pipe"


def test_an_editor_cannot_remove_anothers_nor_an_owner_another_schemes(as_, project, people, row):
    theirs = row.comments.create(revision=1, text="Mine", **Comment.by(people["owner"]))
    other = store(project, sixty_kw())
    for who, scheme, status in (("editor", row, 403), ("owner", other, 404)):
        address = reverse("comment-remove", args=[scheme.pk, theirs.pk])
        assert as_(who).post(address).status_code == status
    assert row.comments.get().removed is None


def test_a_link_holder_sees_none(client, project, row, comment):
    summary = reverse("shared:summary", args=[ShareLink.issue(project=project), row.pk])
    assert "Comments" not in client.get(summary).text
    assert client.get(summary + "comments/").status_code == 404
