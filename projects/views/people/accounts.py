"""The first account, signing in and out, and one's own details."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects import installation
from projects.access import public, signed_in, user_of
from projects.forms.accounts import AccountForm, DetailsForm, SignInForm
from projects.models import Ticket, User
from projects.people import accounts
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
    view = auth_views.LoginView.as_view(
        template_name="accounts/sign_in.html",
        authentication_form=SignInForm,
        extra_context={"no_accounts": not User.objects.exists()},
    )
    return view(request)


sign_out = public(auth_views.LogoutView.as_view())


@signed_in
def account(request: HttpRequest) -> HttpResponse:
    # A copy, so that a refused name does not show in the masthead.
    user = User.objects.get(pk=user_of(request).pk)
    form = DetailsForm(posted(request), instance=user)
    if not form.is_valid():
        return render(request, "accounts/account.html", {"form": form})
    with transaction.atomic():
        user.save(update_fields=["name", "email"])
        if "email" in form.changed_data:
            accounts.end_resets(user)
    messages.success(request, _("Your account is saved."))
    return redirect("account")
