"""The first account, signing in and out, and passwords."""

from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth import views as auth_views
from django.contrib.auth.forms import PasswordChangeForm
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects import installation
from projects.access import public, signed_in, user_of
from projects.forms.accounts import PASSWORD_HELP, AccountForm
from projects.models import Ticket, User
from projects.views.errors import problem
from projects.views.pages import posted

PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


@public
def setup(request: HttpRequest, token: str) -> HttpResponse:
    ticket = Ticket.opened_by(token).filter(purpose=Ticket.Purpose.SETUP)
    form = AccountForm(posted(request))
    if not ticket.exists() or User.objects.exists():
        advice = _("If you have an account, sign in. If not, start Headrace again for a new link.")
        return problem(request, 404, _("This link no longer works"), advice)
    if not form.is_valid():
        return render(request, "accounts/setup.html", {"form": form})
    with transaction.atomic():
        # Of two requests at once, only one gets to delete the ticket.
        if ticket.delete()[0]:
            form.instance.is_superuser = True
            user = form.save()
            installation.welcome_first_user(user)
            login(request, user, PASSWORD_BACKEND)
    return redirect("home")


@public
def sign_in(request: HttpRequest) -> HttpResponseBase:
    context = {"no_accounts": not User.objects.exists()}
    view = auth_views.LoginView.as_view(
        template_name="accounts/sign_in.html", extra_context=context
    )
    return view(request)


sign_out = public(auth_views.LogoutView.as_view())


@signed_in
def change_password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(user_of(request), posted(request))
    form.fields["new_password1"].help_text = PASSWORD_HELP
    form.fields["new_password2"].help_text = ""
    if not form.is_valid():
        return render(request, "accounts/password.html", {"form": form})
    update_session_auth_hash(request, form.save())
    messages.success(request, _("Your password is changed."))
    return redirect("home")
