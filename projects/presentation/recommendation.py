"""The author's own recommendation, with a warning if it was written for other figures."""

from django.utils.translation import gettext as _

from projects.presentation.blocks import Recommendation
from projects.presentation.subject import Subject
from projects.recommending import is_stale


def blocks(subject: Subject, *, whole: bool = True) -> tuple[Recommendation, ...]:
    """It is printed whole or not at all, since its first half may say the opposite."""
    scheme = subject.entered.scheme
    if not scheme.recommendation:
        return ()
    title = _("The author's recommendation")
    if not whole:
        text = _("It is too long for this sheet. Ask for the summary, which has all of it.")
        return (Recommendation(title, text),)
    warning = ""
    if is_stale(subject.entered):
        warning = _("The figures have changed since this was written.")
    elif subject.scenario:
        warning = _("It was written about the scheme, and may not allow for this scenario.")
    return (Recommendation(title, scheme.recommendation, warning),)
