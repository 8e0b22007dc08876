from django.contrib.auth.forms import UserCreationForm, UsernameField
from django.utils.translation import gettext_lazy as _

from projects.models import User

PASSWORD_HELP = _("At least 8 characters, and not a common password or only digits.")


class AccountForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        field_classes = {"username": UsernameField}
        fields = ["username", "name"]
        help_texts = {
            "username": _("What you will sign in with. No spaces."),
            "name": _("Optional. Colleagues see it beside your changes."),
        }

    def __init__(self, *args: object, **options: object) -> None:
        super().__init__(*args, **options)
        self.fields["password1"].help_text = PASSWORD_HELP
        self.fields["password2"].help_text = ""
