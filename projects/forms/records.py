"""A comment, and the issuing of a report. Neither input has a `maxlength`, with which a browser
would cut pasted text short without a word."""

from django import forms
from django.utils.translation import gettext_lazy as _

MOST_IN_COMMENT = 5000
MOST_IN_RECIPIENT = 200


def _within(text: str, most: int) -> str:
    if len(text) > most:
        raise forms.ValidationError(
            _("This has %(count)s characters, and at most %(most)s fit. Shorten it."),
            params={"count": len(text), "most": most},
        )
    return text


class CommentForm(forms.Form):
    text = forms.CharField(
        label=_("Your comment"),
        widget=forms.Textarea({"rows": 3}),
        help_text=_(
            "Every member of the project can read it. People with a read-only link cannot."
        ),
        error_messages={"required": _("Write the comment first.")},
    )

    def clean_text(self) -> str:
        return _within(self.cleaned_data["text"].replace("\r\n", "\n"), MOST_IN_COMMENT)


class IssueForm(forms.Form):
    recipient = forms.CharField(
        label=_("Who is it for? (optional)"),
        required=False,
        help_text=_("Such as a donor or a bank. It is noted here; nothing is sent to them."),
    )

    def clean_recipient(self) -> str:
        return _within(" ".join(self.cleaned_data["recipient"].split()), MOST_IN_RECIPIENT)
