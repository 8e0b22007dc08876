"""The upload of a project file."""

import hashlib
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from projects.access import user_of
from projects.transfer import carried, holding, reading


class ProjectFileForm(forms.Form):
    """The file is an upload, or one that was `held` while its sender answered a question."""

    file = forms.FileField(
        label=_("Project file"),
        widget=forms.FileInput({"accept": f".{carried.EXTENSION}"}),
        help_text=_(
            "It ends in .headrace, and may be up to 60 MB. To make one, open the project on the "
            "other computer and choose More, then “Export the whole project”."
        ),
    )

    def __init__(self, request: HttpRequest) -> None:
        sent = request.method == "POST"
        super().__init__(request.POST if sent else None, request.FILES if sent else None)
        self.sender = user_of(request)
        self.held = request.POST.get("held", "")
        if not (self.held.isascii() and self.held.isalnum()):
            self.held = ""
        self.fields["file"].required = not self.held

    def clean_file(self) -> Any:
        if self.held:
            self.content = holding.held(self.held, self.sender) or b""
            if not self.content:
                raise forms.ValidationError(_("The file is kept for an hour. Choose it again."))
        else:
            self.content = self.cleaned_data["file"].read(carried.MAX_BYTES + 1)
        try:
            return reading.read(self.content)
        except reading.Unreadable as error:
            raise forms.ValidationError(str(error)) from None

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def hold(self) -> str:
        return self.held or holding.hold(self.content, self.sender)
