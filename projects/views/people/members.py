"""The People tab: members, their roles, and invitations."""

from django.contrib import messages
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from projects.access import Access, in_project, user_of
from projects.forms.sharing import InvitationForm, RoleForm
from projects.models import Role, User
from projects.people import mail, membership, sharing
from projects.views.pages import posted, project_page, request_key
from projects.views.people.handout import Handout, say_already_sent

RIGHTS = {
    Role.VIEWER: gettext_lazy("Reads every scheme, and downloads reports."),
    Role.EDITOR: gettext_lazy("Also adds, changes and deletes schemes, and writes comments."),
    Role.OWNER: gettext_lazy("Also manages people, read-only links and the project's settings."),
}
_LAST_OWNER = gettext_lazy("A project must keep an owner. Make someone else an owner first.")


@in_project(Role.VIEWER, writing=Role.OWNER)
@never_cache
def members(request: HttpRequest, access: Access) -> HttpResponse:
    form, project = InvitationForm(posted(request)), access.project
    handout = _invite(request, access, form) if form.is_valid() else None
    listed = project.memberships.select_related("user")
    return project_page(
        request,
        access,
        "people/members.html",
        form=InvitationForm() if handout else form,
        handout=handout,
        members=listed.order_by("-role", Lower("user__username")),
        invitations=project.invitations.select_related("issuer").order_by("-created"),
        rights=RIGHTS.items(),
        only_owner=access.is_owner and membership.owners(project).count() == 1,
        days=sharing.INVITATION_LIFE.days,
    )


def _invite(request: HttpRequest, access: Access, form: InvitationForm) -> Handout | None:
    given, owner = form.cleaned_data, user_of(request)
    key = request_key(request, "invitation", access.project.pk, owner.pk, given)
    token = sharing.invite(access.project, owner, given["label"], given["role"], key)
    if token is None:
        say_already_sent(request)
        return None
    handout = Handout.of(request, "invitation", token, given["label"])
    if to := given.get("email"):
        if mail.send_invitation(to, access.project, owner, handout.address):
            messages.success(request, _("The link was mailed to %(to)s.") % {"to": to})
        else:
            failure = _("The mail to %(to)s could not be sent. The link works: send it yourself.")
            messages.warning(request, failure % {"to": to})
    return handout


@in_project(Role.OWNER)
@require_POST
def withdraw(request: HttpRequest, access: Access, ticket_id: int) -> HttpResponse:
    if sharing.withdraw(access.project, user_of(request), ticket_id):
        messages.success(request, _("The invitation is withdrawn."))
    else:
        messages.warning(request, _("That invitation was already used or withdrawn."))
    return redirect("members", access.project.pk)


@in_project(Role.OWNER)
@require_POST
def set_role(request: HttpRequest, access: Access, user_id: int) -> HttpResponse:
    user = get_object_or_404(User, pk=user_id, memberships__project=access.project)
    form = RoleForm(request.POST)
    if not form.is_valid():
        messages.error(request, _("Choose a role: viewer, editor or owner."))
        return redirect("members", access.project.pk)
    role = form.cleaned_data["role"]
    try:
        membership.set_role(access.project, user_of(request), user, role)
    except membership.LastOwner:
        messages.error(request, _LAST_OWNER)
    else:
        outcome = _("The role of %(name)s is now %(role)s.")
        messages.success(request, outcome % {"name": user, "role": role.label})
    return redirect("members", access.project.pk)


@in_project(Role.OWNER)
@require_POST
def remove(request: HttpRequest, access: Access, user_id: int) -> HttpResponse:
    user = User.objects.filter(pk=user_id, memberships__project=access.project).first()
    if user is None:
        messages.warning(request, _("That person is no longer in the project."))
    elif user == access.user:
        return _leave(request, access)
    else:
        membership.remove(access.project, user_of(request), user)
        messages.success(request, _("%(name)s is no longer in the project.") % {"name": user})
        if access.project.links.filter(issuer=user).exists():
            warning = _("The read-only links that they made still work until you revoke them.")
            messages.warning(request, warning)
    return redirect("members", access.project.pk)


@in_project(Role.VIEWER)
@require_POST
def leave(request: HttpRequest, access: Access) -> HttpResponse:
    return _leave(request, access)


def _leave(request: HttpRequest, access: Access) -> HttpResponse:
    try:
        membership.leave(access.project, user_of(request))
    except membership.LastOwner:
        messages.error(request, _LAST_OWNER)
        return redirect("members", access.project.pk)
    messages.success(request, _("You have left “%(project)s”.") % {"project": access.project})
    return redirect("home")
