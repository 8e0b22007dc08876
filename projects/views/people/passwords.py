"""Changing a password, and replacing a forgotten one."""

from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language, override
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from projects.access import public, signed_in, user_of
from projects.forms.accounts import ChangePasswordForm, ForgottenForm, NewPasswordForm
from projects.models import User
from projects.people import accounts, mail
from projects.views.errors import problem
from projects.views.pages import posted
from projects.views.people.accounts import PASSWORD_BACKEND


@signed_in
def change(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = ChangePasswordForm(user, posted(request))
    if not form.is_valid():
        return render(request, "accounts/password.html", {"form": form})
    accounts.set_password(user, form.cleaned_data["new_password1"])
    update_session_auth_hash(request, user)
    messages.success(request, _("Your password is changed."))
    return redirect("home")


@public
def forgot(request: HttpRequest) -> HttpResponse:
    form = ForgottenForm(posted(request)) if mail.can_send_resets() else None
    if form is None or not form.is_valid():
        return render(request, "accounts/forgot.html", {"form": form})
    for user in User.objects.filter(email__iexact=form.cleaned_data["email"], is_active=True):
        if token := accounts.reset_token_to_mail(user):
            with override(user.language or get_language()):
                mail.send_reset(user, token)
    answer = _(
        "If an account has that address, a link is on its way. Look in your spam folder too. "
        "At most %(most)s are sent in an hour."
    )
    messages.success(request, answer % {"most": accounts.MOST_MAILS_AN_HOUR})
    return redirect("forgot-password")


@public
@never_cache
def reset(request: HttpRequest, token: str) -> HttpResponse:
    if user := accounts.user_to_reset(token):
        form = NewPasswordForm(user, posted(request))
        if not form.is_valid():
            return render(request, "accounts/reset.html", {"form": form, "account": user})
        if accounts.reset_password(user, token, form.cleaned_data["new_password1"]):
            login(request, user, PASSWORD_BACKEND)
            messages.success(request, _("Your password is changed."))
            return redirect("home")
    advice = _(
        "It has been used, or it has expired. If you have just chosen a password, sign in with "
        "it. If not, ask for a new link."
    )
    return problem(request, 404, _("This link no longer works"), advice)
