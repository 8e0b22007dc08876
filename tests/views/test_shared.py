"""What the holder of a read-only link can reach, found by following every link on every page."""

import re
from html import unescape
from io import BytesIO
from urllib.parse import urldefrag, urljoin, urlsplit
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from appraisal import Scheme
from projects import schemes
from projects.models import Comment, Project, ShareLink, User
from projects.people import sharing
from tests.data import example, sixty_kw
from tests.views.forms import store, untouched

PRIVATE = ["Pasang", "pasang@", "Doubtful survey", "Label for us", "Binned site", "Foreign site"]


@pytest.fixture
def row(project, people):
    """A scheme with scenarios, among things that no link may show."""
    User.objects.update(name="Pasang Sherpa", email="pasang@example.org")
    author = User.named("owner")
    shared = schemes.create(project, Scheme.model_validate(example("village-cooperative")), author)
    Comment.objects.create(scheme=shared, revision=1, text="Doubtful survey", **Comment.by(author))
    store(project, sixty_kw(name="Neighbour site"))
    schemes.set_binned(store(project, sixty_kw(name="Binned site")), author, binned=True)
    store(Project.objects.create(name="Elsewhere"), sixty_kw(name="Foreign site"))
    return shared


def share(project, scheme=None):
    token = sharing.share(project, User.named("owner"), "Label for us", scheme)
    return reverse("shared:dashboard", args=[token])


def text_of(response):
    if response["Content-Type"] == "application/pdf":
        reader = PdfReader(BytesIO(response.content))
        return " ".join([repr(reader.metadata), *(page.extract_text() for page in reader.pages)])
    if "spreadsheetml" in response["Content-Type"]:
        with ZipFile(BytesIO(response.content)) as parts:
            return " ".join(parts.read(name).decode() for name in parts.namelist())
    return response.text


def crawl(client, root):
    """The text at each address. Of those that differ only in their query, one is opened."""
    found, waiting = {}, [root]
    while waiting:
        address = waiting.pop()
        assert address.startswith(root)
        if (kind := (urlsplit(address).path, "?" in address)) in found or "set-language" in address:
            continue
        response = client.get(address, follow=True)
        assert response.status_code == 200, address
        assert response["Referrer-Policy"] == "no-referrer"
        assert "noindex" in response["X-Robots-Tag"]
        found[kind] = text = text_of(response)
        if "html" in response["Content-Type"]:
            assert "Read-only view" in text
            targets = re.findall(r'(?:href|action)="(?!/static/)([^"]*)"', text)
            here = response.request["PATH_INFO"]
            waiting += [urldefrag(urljoin(here, unescape(each))).url for each in targets]
    return {path.removeprefix(root): text for (path, query), text in found.items()}


def test_a_project_link_shows_its_schemes_and_nothing_private(client, project, row):
    pages = crawl(client, share(project))
    assert "Neighbour site" in pages[""]
    assert project.name in pages["report.pdf"]
    assert row.name in pages[f"schemes/{row.pk}/report.pdf"]
    assert [(at, word) for at in pages for word in PRIVATE if word in pages[at]] == []
    assert "sessionid" not in client.cookies


def test_a_scheme_link_shows_neither_the_project_nor_another_scheme(as_, project, row):
    # Being signed in as an owner must add nothing, or an owner could not check what they share.
    pages = crawl(as_("owner"), share(project, row))
    assert row.name in pages[f"schemes/{row.pk}/report.pdf"]
    assert f"schemes/{row.pk}/costs/" in pages
    hidden = [*PRIVATE, project.name, "Neighbour site"]
    assert [(at, word) for at in pages for word in hidden if word in pages[at]] == []


def test_editing_the_address_reaches_nothing_more(client, project, row):
    whole, one = share(project), share(project, row)
    named = dict(type(row).objects.values_list("name", "pk"))
    addresses = [
        f"{one}report.pdf",
        f"{one}schemes/{named['Neighbour site']}/",
        f"{whole}schemes/{named['Binned site']}/",
        f"{whole}schemes/{named['Foreign site']}/report.pdf",
        *(f"{whole}{part}/" for part in ("people", "links", "changes", "bin", "export")),
        *(f"{whole}schemes/{row.pk}/{part}/" for part in ("history", "comments")),
    ]
    assert [each for each in addresses if client.get(each).status_code != 404] == []


def test_a_holder_cannot_write(client, project, row):
    root = share(project)
    for part in ("", "basics/", "costs/", "energy/", "delete/"):
        answer = client.post(f"{root}schemes/{row.pk}/{part}", {"name": "Mine"})
        assert answer.status_code in (403, 404)
    assert untouched(row)


@pytest.mark.parametrize(
    "lapse",
    [
        lambda row: ShareLink.objects.update(expires=timezone.now()),
        lambda row: sharing.revoke(row.project, User.named("owner"), ShareLink.objects.get().pk),
        lambda row: schemes.set_binned(row, None, binned=True),
    ],
    ids=["expired", "revoked", "binned"],
)
def test_a_lapsed_link_says_so_and_shows_nothing(client, project, row, lapse):
    root = share(project, row)
    lapse(row)
    for address in (root, f"{root}schemes/{row.pk}/report.pdf"):
        page = client.get(address, follow=True)
        assert page.status_code == 404
        assert "expired" in page.text
        assert row.name not in page.text
        assert page["Referrer-Policy"] == "no-referrer"
