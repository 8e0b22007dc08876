"""A project's settings, and the upload of scheme files into it."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

import appraisal
from appraisal.scheme import file
from appraisal.scheme.problems import InputError
from projects import logos
from projects.models import Project
from projects.presentation.labels import translated

MOST_PROBLEMS = 10


class ProjectForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Project
        fields = ["name", "description", "number_format"]
        widgets = {"description": forms.Textarea({"rows": 3})}
        help_texts = {
            "name": _("Such as a programme, a district or a funding round."),
            "number_format": _(
                "How numbers are shown. It also settles whether a typed 1.234 is about one or "
                "over a thousand."
            ),
        }


class SettingsForm(ProjectForm):
    new_logo = forms.FileField(
        label=_("Logo"), required=False, widget=forms.FileInput({"accept": "image/png,image/jpeg"})
    )
    remove_logo = forms.BooleanField(label=_("Remove this logo"), required=False)

    class Meta(ProjectForm.Meta):
        fields = [*ProjectForm.Meta.fields, "organisation"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["organisation"].help_text = _("Printed with the logo on every report.")
        self.fields["new_logo"].help_text = _(
            "A PNG or JPEG picture of up to %(megabytes)s MB and %(megapixels)s million pixels."
        ) % {"megabytes": logos.MAX_MEGABYTES, "megapixels": logos.MAX_MEGAPIXELS}
        if not self.instance.logo:
            del self.fields["remove_logo"]

    def clean_new_logo(self) -> bytes:
        upload = self.cleaned_data["new_logo"]
        try:
            return logos.prepared(upload.read(logos.MAX_BYTES + 1)) if upload else b""
        except logos.Refused as refusal:
            raise forms.ValidationError(str(refusal)) from None

    def save(self, commit: bool = True) -> Any:
        if self.cleaned_data["new_logo"] or self.cleaned_data.get("remove_logo"):
            self.instance.logo = self.cleaned_data["new_logo"]
        return super().save(commit)


def problem_list(name: str | None, error: InputError) -> forms.ValidationError:
    lines = [
        ": ".join(filter(None, (name, problem.place, translated(problem.message))))
        for problem in error.problems[:MOST_PROBLEMS]
    ]
    return forms.ValidationError(lines)


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class SchemeFilesField(forms.FileField):
    widget = _SeveralFiles({"accept": ".json,application/json"})

    def clean(self, data: Any, initial: Any = None) -> list[appraisal.Scheme]:
        clean_one = super().clean
        return [self._read(clean_one(each)) for each in data or [None]]

    def _read(self, upload: UploadedFile) -> appraisal.Scheme:
        try:
            return file.read(upload.read(file.MAX_BYTES + 1))
        except InputError as error:
            raise problem_list(upload.name, error) from None


class UploadForm(forms.Form):
    schemes = SchemeFilesField(
        label=_("Scheme files"),
        help_text=_(
            "Files ending in .json that were downloaded from Headrace, up to 5 MB each. If one "
            "cannot be read, none is added."
        ),
    )
