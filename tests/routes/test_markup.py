"""What people type stays text, on every page that links lead to."""

import pytest
from django.db.models import Value
from django.db.models.functions import Concat
from django.urls import reverse

from appraisal import Scheme
from projects import schemes
from projects.models import Comment, Project, ShareLink, User
from tests.data import example
from tests.routes.crawl import pages

MARKUP = '<kbd "x>'
ESCAPED = "&lt;kbd &quot;x&gt;"
TEXTS = ("name", "note", "place", "unit", "author", "borne_by", "mitigation")


def marked_up(value):
    if isinstance(value, list):
        return [marked_up(each) for each in value]
    if not isinstance(value, dict):
        return value
    return {
        key: each + MARKUP if key in TEXTS and isinstance(each, str) else marked_up(each)
        for key, each in value.items()
    }


@pytest.mark.parametrize("who", ["owner", "viewer"])
def test_markup_in_names_and_notes_is_escaped_on_every_page(who, as_, project, people):
    data = marked_up(example("village-cooperative")) | {"recommendation": MARKUP}
    Project.objects.update(name=MARKUP, description=MARKUP)
    User.objects.update(name=Concat("username", Value(MARKUP)))
    author = User.named("editor")
    schemes.create(project, Scheme.model_validate(marked_up(example("twenty-kw"))), author)
    row = schemes.create(project, Scheme.model_validate(data), author)
    Comment.objects.create(scheme=row, revision=1, text=MARKUP, **Comment.by(author))
    ShareLink.issue(project=project, label=MARKUP, issuer=author)
    client = as_(who)

    shown = dict(pages(client, reverse("summary", args=[row.pk])))
    shown |= pages(client, reverse("dashboard", args=[project.pk]))
    report = reverse("report", args=[row.pk]) + "?kind=full"
    shown[report] = client.get(report)

    assert len(shown) > 20
    for path, response in shown.items():
        assert ESCAPED in response.text, path
        assert '<kbd "' not in response.text, path
