"""Forms that let people into a project: by an invitation, or by a read-only link."""

from datetime import timedelta
from typing import Any

from django import forms
from django.conf import settings
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from projects.models import Project, Role, Scheme


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(
        label=_("Role"),
        choices=Role.choices,
        coerce=lambda value: Role(int(value)),
        initial=Role.EDITOR.value,
    )


class InvitationForm(RoleForm):
    label = forms.CharField(
        label=_("Who is it for?"),
        max_length=150,
        help_text=_("A name, so that you can tell invitations apart."),
    )
    email = forms.EmailField(
        label=_("Their email address"),
        required=False,
        max_length=254,
        help_text=_("Optional. The link is mailed there, and shown to you as well."),
    )
    field_order = ["label", "role", "email"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if not settings.MAIL_CONFIGURED:
            del self.fields["email"]


class _SchemeField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.name} ({obj.place})" if obj.place else str(obj.name)


class LinkForm(forms.Form):
    label = forms.CharField(
        label=_("Who is it for?"),
        max_length=200,
        help_text=_("Such as a donor's name. They do not see it."),
    )
    scheme = _SchemeField(
        Scheme.objects.none(),
        label=_("What it opens"),
        required=False,
        empty_label=_("The whole project"),
        error_messages={"invalid_choice": _("That scheme is in the bin, or not in this project.")},
    )
    life = forms.TypedChoiceField(
        label=_("How long it works"),
        required=False,
        choices=[
            ("", _("Until it is revoked")),
            (7, _("7 days")),
            (30, _("30 days")),
            (90, _("90 days")),
            (365, _("A year")),
        ],
        coerce=lambda days: timedelta(days=int(days)),
        empty_value=None,
    )

    def __init__(self, project: Project, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        field = self.fields["scheme"]
        assert isinstance(field, _SchemeField)
        rows = project.schemes.filter(deleted=None).defer("inputs")
        field.queryset = rows.order_by(Lower("name"), "pk")
        # A list that lacks the scheme asked for would fall back on the whole project, unnoticed.
        asked = str(self["scheme"].value() or "")
        if asked and asked not in map(str, rows.values_list("pk", flat=True)):
            field.widget.choices = [(asked, _("Choose…")), *field.widget.choices]
