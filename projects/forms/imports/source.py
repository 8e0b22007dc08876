"""The first step of every import: a file, or cells pasted from one."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from projects.imports.reader import MAX_BYTES


class SourceForm(forms.Form):
    """Once valid, `content` holds the bytes and `is_pasted` says how they came."""

    file = forms.FileField(
        label=_("File"),
        required=False,
        allow_empty_file=True,
        help_text=_("Excel (xlsx or xls), OpenDocument (ods), CSV or text, up to 5 MB."),
    )
    cells = forms.CharField(
        label=_("Or paste the cells"),
        required=False,
        # A leading tab is an empty first cell.
        strip=False,
        widget=forms.Textarea({"rows": 7, "wrap": "off", "spellcheck": "false"}),
        help_text=_("Select the table in your spreadsheet, with its headings, and copy it."),
    )

    def clean(self) -> None:
        file, pasted = self.cleaned_data.get("file"), self.pasted()
        if file is not None and pasted.strip():
            raise forms.ValidationError(gettext("Choose a file or paste cells, not both."))
        if file is None and not pasted.strip():
            raise forms.ValidationError(gettext("Choose a file, or paste some cells."))
        self.is_pasted = file is None
        # The mark tells the reader the encoding, which it need not then guess.
        self.content: bytes = (
            pasted.encode("utf-8-sig", "replace") if file is None else file.read(MAX_BYTES + 1)
        )

    def pasted(self) -> str:
        """The page's script sends the cells as a file. They go back in the box if refused."""
        sent: Any = self.files.get("pasted")
        if isinstance(sent, UploadedFile):
            self.data = {"cells": sent.read(MAX_BYTES + 1).decode(errors="replace")}
        return str(self.data.get("cells", ""))
