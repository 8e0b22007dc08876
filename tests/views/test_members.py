import threading

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.urls import reverse

from projects.models import Role, User
from projects.people import membership, sharing
from tests.views.sharing import recorded, roles, said

AT_FIRST = {"owner": "Owner", "editor": "Editor", "viewer": "Viewer"}


@pytest.fixture
def act(as_, project, people):
    def post(who, route, whom=None, **data):
        args = [project.pk, people[whom].pk] if whom else [project.pk]
        return as_(who).post(reverse(route, args=args), data, follow=True)

    return post


def test_a_viewer_sees_people_and_roles_but_no_invitations(as_, project, people):
    sharing.invite(project, people["owner"], "Maya", Role.EDITOR)
    page = as_("viewer").get(reverse("members", args=[project.pk])).text
    assert "<strong>editor</strong>" in page
    assert "What each role may do" in page
    assert not any(text in page for text in ("outsider", "Maya", "Invite", "Remove from"))


def test_an_owner_changes_a_role_and_removes_someone(act, as_, project):
    for _ in range(2):
        act("owner", "member-role", "viewer", role=Role.EDITOR)
        assert act("owner", "member-remove", "editor").status_code == 200
    assert roles(project) == {"owner": "Owner", "viewer": "Editor"}
    assert recorded(project) == [
        ("owner", "Changed the role of viewer to Editor"),
        ("owner", "Removed editor from the project"),
    ]
    assert as_("editor").get(reverse("dashboard", args=[project.pk])).status_code == 404


@pytest.mark.parametrize(("who", "status"), [("editor", 403), ("viewer", 403), ("outsider", 404)])
def test_nobody_else_may(act, project, who, status):
    assert act(who, "member-role", "viewer", role=Role.OWNER).status_code == status
    assert act(who, "member-remove", "viewer").status_code == status
    assert act(who, "members", label="Maya", role=Role.OWNER).status_code == status
    assert roles(project) == AT_FIRST
    assert not project.invitations.exists()


def test_a_role_must_be_real_and_is_only_for_members(act, project):
    assert "Choose a role" in said(act("owner", "member-role", "viewer", role=9))
    assert act("owner", "member-role", "outsider", role=Role.EDITOR).status_code == 404
    assert roles(project) == AT_FIRST


def test_a_viewer_leaves_by_the_button_and_not_by_opening_its_address(act, as_, project):
    assert as_("viewer").get(reverse("leave", args=[project.pk])).status_code == 405
    assert "You have left" in said(act("viewer", "leave"))
    assert "viewer" not in roles(project)
    assert recorded(project) == [("viewer", "Left the project")]


@pytest.mark.parametrize(
    "step", [("leave",), ("member-remove", "owner"), ("member-role", "owner")], ids=str
)
def test_the_last_owner_stays_until_there_is_another(act, project, step):
    assert "must keep an owner" in said(act("owner", *step, role=Role.VIEWER))
    assert roles(project) == AT_FIRST
    act("owner", "member-role", "editor", role=Role.OWNER)
    act("owner", *step, role=Role.VIEWER)
    assert [name for name, role in roles(project).items() if role == "Owner"] == ["editor"]


def test_a_deactivated_owner_does_not_count(act, project):
    act("owner", "member-role", "editor", role=Role.OWNER)
    User.objects.filter(username="editor").update(is_active=False)
    assert "must keep an owner" in said(act("owner", "leave"))


def test_removing_someone_points_out_the_links_they_made(act, project, people):
    act("owner", "member-role", "editor", role=Role.OWNER)
    sharing.share(project, people["editor"], "Bank")
    assert "still work until you revoke" in said(act("owner", "member-remove", "editor"))


def test_an_owner_who_was_removed_while_their_request_waited_is_refused(project, people):
    first, second = people["owner"], people["editor"]
    membership.set_role(project, first, second, Role.OWNER)
    membership.remove(project, first, second)
    with pytest.raises(PermissionDenied):
        membership.remove(project, second, first)
    assert roles(project) == {"owner": "Owner", "viewer": "Viewer"}


@pytest.mark.django_db(transaction=True)
def test_of_owners_who_all_leave_at_once_one_stays(project, people):
    if connection.vendor == "sqlite" and connection.is_in_memory_db():
        pytest.skip("Threads cannot wait for a database in memory")
    project.memberships.update(role=Role.OWNER)
    start, refused = threading.Barrier(3), []

    def leave(name):
        start.wait()
        try:
            membership.leave(project, people[name])
        except membership.LastOwner:
            refused.append(name)
        finally:
            connection.close()

    threads = [threading.Thread(target=leave, args=[name]) for name in AT_FIRST]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(refused) == 1
    assert roles(project) == {refused[0]: "Owner"}
