"""Opening an invitation. Only a POST uses it up, since chat apps fetch links to preview them."""

from django.contrib import messages
from django.contrib.auth import login
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from projects.access import public, user_of
from projects.forms.accounts import USERNAME_TAKEN, AccountForm
from projects.models import Project, Role
from projects.people import membership
from projects.views.errors import problem
from projects.views.pages import posted
from projects.views.people.accounts import PASSWORD_BACKEND


@public
@never_cache
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    ticket = membership.invitation(token)
    if ticket is None or ticket.project is None or ticket.role is None:
        return _gone(request)
    project, role = ticket.project, Role(ticket.role)
    form = None if request.user.is_authenticated else AccountForm(posted(request))
    try:
        if request.method == "POST" and _joined(request, project, token, form):
            messages.success(request, _("Welcome to “%(project)s”.") % {"project": project})
            return redirect("dashboard", project.pk)
    except membership.InvitationGone:
        return _gone(request)
    needless = project.memberships.filter(user=request.user.pk or 0, role__gte=role).exists()
    context = {"ticket": ticket, "form": form, "needless": needless}
    return render(request, "people/invitation.html", context)


def _joined(request: HttpRequest, project: Project, token: str, form: AccountForm | None) -> bool:
    if form is None:
        membership.join(project, token, user_of(request))
        return True
    if not form.is_valid():
        return False
    # Hashing the password is slow, so it is done before anything is locked.
    user = form.save(commit=False)
    try:
        with transaction.atomic():
            user.save()
            membership.join(project, token, user)
    except IntegrityError:
        form.add_error("username", USERNAME_TAKEN)
        return False
    login(request, user, PASSWORD_BACKEND)
    return True


def _gone(request: HttpRequest) -> HttpResponse:
    advice = _(
        "It has been used or withdrawn, or it has expired. If it was you who used it, the "
        "project is among yours. If not, ask for a new invitation."
    )
    return problem(request, 404, _("This invitation no longer works"), advice)
