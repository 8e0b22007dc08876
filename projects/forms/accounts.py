"""Forms for an account: creating it, signing in, its details and its password."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.utils.translation import gettext_lazy as _

from projects.models import User

PASSWORD_HELP = _("At least 8 characters, and not a common password or only digits.")
USERNAME_TAKEN = _("Someone has that username already. Choose another.")
_HELP = {
    "username": _("What you will sign in with. No spaces."),
    "name": _("Optional. Colleagues see it beside your changes."),
    "email": _("Optional. For resetting a forgotten password, if this Headrace sends mail."),
}


class AccountForm(auth_forms.BaseUserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        field_classes = {"username": auth_forms.UsernameField}
        fields = ["username", "name", "email"]
        help_texts = _HELP

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["password1"].help_text = PASSWORD_HELP
        self.fields["password2"].help_text = ""

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if User.named(username):
            raise forms.ValidationError(USERNAME_TAKEN)
        return username


class SignInForm(auth_forms.AuthenticationForm):
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": _(
            "That username and password do not match an active account. Capital letters matter "
            "in the password."
        ),
    }

    def clean_username(self) -> str:
        typed: str = self.cleaned_data["username"]
        user = User.named(typed)
        return user.username if user else typed


class DetailsForm(forms.ModelForm):  # type: ignore[type-arg]
    password = forms.CharField(
        label=_("Your password"),
        help_text=_("Needed only to change the email address."),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    class Meta:
        model = User
        fields = ["name", "email"]
        help_texts = _HELP

    def clean_password(self) -> str:
        # Whoever sets the address can reset the password, so an open session is not enough.
        password: str = self.cleaned_data["password"]
        if "email" in self.changed_data and not self.instance.check_password(password):
            raise forms.ValidationError(_("Enter your present password to change the address."))
        return password


class NewPasswordForm(auth_forms.SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["new_password1"].help_text = PASSWORD_HELP
        self.fields["new_password2"].help_text = ""


class ChangePasswordForm(NewPasswordForm, auth_forms.PasswordChangeForm):
    pass


class ForgottenForm(forms.Form):
    email = forms.EmailField(
        label=_("Email address"),
        max_length=254,
        widget=forms.EmailInput({"autocomplete": "email", "autofocus": True}),
    )
