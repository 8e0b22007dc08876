"""The tab where owners make read-only links. What a holder sees is in test_shared.py."""

from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse

from projects import schemes
from projects.models import Project, Role, ShareLink
from projects.people import sharing
from projects.views.people.handout import Handout
from tests.data import sixty_kw
from tests.views.forms import errors, form_in, open_form, store
from tests.views.sharing import is_kept, recorded, said, shown, shown_path


@pytest.fixture
def form(as_, project, row):
    return open_form(as_("owner"), "links", project.pk, having="label")


def test_a_link_is_shown_once_listed_and_revoked(form, project):
    page = form.send(label="<b>Bank</b>")
    link, stored = shown_path(page), ShareLink.objects.get()
    assert (stored.scheme, stored.expires) == (None, None)
    assert "no-store" in page["Cache-Control"]
    assert not is_kept(page)
    listing = form.client.get(form.address).text
    assert "&lt;b&gt;Bank" in listing
    assert "<b>Bank" not in listing + page.text
    assert link not in listing
    assert Client().get(link).status_code == 200
    for _ in range(2):
        form.client.post(reverse("link-revoke", args=[project.pk, stored.pk]))
    assert Client().get(link).status_code == 404
    assert recorded(project) == [
        ("owner", "Made the read-only link “<b>Bank</b>”"),
        ("owner", "Revoked the read-only link “<b>Bank</b>”"),
    ]


def test_a_form_sent_twice_makes_one_and_cannot_revive_a_revoked_one(form):
    assert shown(form.send(label="Bank")) == shown(form.send(label="Bank"))
    ShareLink.objects.get().delete()
    assert "sent before" in said(form.send(label="Bank"))
    assert not ShareLink.objects.exists()


def test_a_scheme_is_preselected_and_the_link_may_expire(form, row):
    form = form_in(form.client.get(form.address, {"scheme": row.pk}), "label")
    form.send(label="Bank", life=30)
    link = ShareLink.objects.get()
    assert link.scheme == row
    assert abs(link.expires - link.created - timedelta(days=30)) < timedelta(hours=1)


def test_a_scheme_that_cannot_be_shared_never_turns_into_the_whole_project(form, row):
    foreign = store(Project.objects.create(name="Elsewhere"), sixty_kw(name="Foreign"))
    schemes.set_binned(row, None, binned=True)
    for asked in (row.pk, foreign.pk, "x", "9" * 30):
        opened = form.client.get(form.address, {"scheme": asked})
        refused = form_in(opened, "label").send(label="Bank")
        assert "Foreign" not in opened.text
        assert list(errors(refused)) == ["scheme"]
        assert list(errors(form_in(refused, "label").send())) == ["scheme"]
    assert not ShareLink.objects.exists()


@pytest.mark.parametrize(("who", "status"), [("editor", 403), ("viewer", 403), ("outsider", 404)])
def test_only_owners_see_make_and_revoke_links(as_, project, people, who, status):
    sharing.share(project, people["owner"], "Bank")
    client, tab = as_(who), reverse("links", args=[project.pk])
    revoke = reverse("link-revoke", args=[project.pk, ShareLink.objects.get().pk])
    answers = client.get(tab), client.post(tab, {"label": "Mine"}), client.post(revoke)
    assert {answer.status_code for answer in answers} == {status}
    assert ShareLink.objects.get().label == "Bank"


def test_an_owner_cannot_revoke_another_projects_link(as_, project, people):
    other = Project.objects.create(name="Elsewhere")
    other.memberships.create(user=people["outsider"], role=Role.OWNER)
    sharing.share(project, people["owner"], "Bank")
    as_("outsider").post(reverse("link-revoke", args=[other.pk, ShareLink.objects.get().pk]))
    assert ShareLink.objects.exists()


def test_the_owner_is_told_when_a_link_works_only_here(form, settings):
    assert "only on this computer" in form.send({"Host": "localhost"}, label="Bank").text
    settings.PUBLIC_URL = "https://hydro.example.org"
    page = form.send({"Host": "localhost"}, label="Donor")
    assert shown(page).startswith("https://hydro.example.org/shared/")
    assert "only on this computer" not in page.text


@pytest.mark.parametrize(
    ("host", "local"),
    [("127.0.0.1:8000", True), ("[::1]", True), ("192.0.2.7", False), ("localhost.example", False)],
)
def test_which_addresses_work_only_here(host, local):
    assert Handout(f"http://{host}/shared/x/", "Bank").only_here == local
