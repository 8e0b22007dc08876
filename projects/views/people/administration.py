"""The installation's accounts, for its administrators."""

from django.contrib import messages
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from projects.access import administrator, user_of
from projects.models import User
from projects.people import accounts
from projects.views.pages import request_key
from projects.views.people.handout import Handout

_CHANGES = {
    "deactivate": ({"is_active": False}, gettext_lazy("%(name)s can no longer sign in.")),
    "reactivate": ({"is_active": True}, gettext_lazy("%(name)s can sign in again.")),
    "promote": ({"is_superuser": True}, gettext_lazy("%(name)s is now an administrator.")),
    "demote": ({"is_superuser": False}, gettext_lazy("%(name)s is no longer an administrator.")),
}


@administrator
@never_cache
def all_accounts(request: HttpRequest) -> HttpResponse:
    """A POST makes a reset link. It is answered here, so that the page's address can be opened."""
    context = {
        "accounts": User.objects.order_by("-is_active", Lower("username")),
        "handout": _reset_link(request) if request.method == "POST" else None,
        "days": accounts.RESET_LIFE.days,
    }
    return render(request, "accounts/all.html", context)


def _reset_link(request: HttpRequest) -> Handout | None:
    user = User.named(request.POST.get("username", ""))
    if user is None or not user.is_active:
        messages.error(request, _("Only an active account can be given a reset link."))
        return None
    token = accounts.reset_token(user, user_of(request), request_key(request, user.pk))
    return Handout.of(request, "reset-password", token, str(user))


@administrator
@require_POST
def change(request: HttpRequest, user_id: int) -> HttpResponse:
    user, actor = get_object_or_404(User, pk=user_id), user_of(request)
    if (chosen := request.POST.get("change", "")) not in _CHANGES:
        messages.error(request, _("Choose what to change from the account's menu."))
        return redirect("accounts")
    flags, outcome = _CHANGES[chosen]
    try:
        accounts.change(actor, user, **flags)
    except accounts.LastAdministrator:
        messages.error(request, _("There must be an administrator. Make someone else one first."))
        return redirect("accounts")
    messages.success(request, outcome % {"name": user})
    if chosen == "deactivate":
        _warn_of_projects_left(request, user)
    return redirect("home" if user == actor else "accounts")


def _warn_of_projects_left(request: HttpRequest, user: User) -> None:
    if count := accounts.owned_alone(user):
        warning = ngettext(
            "They are the only owner of %(count)s project. To hand it over, reactivate the "
            "account, and have it make someone else an owner.",
            "They are the only owner of %(count)s projects. To hand those over, reactivate the "
            "account, and have it make someone else an owner.",
            count,
        )
        messages.warning(request, warning % {"count": count})
