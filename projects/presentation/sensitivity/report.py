"""What matters most, in the PDF."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Section
from projects.presentation.sensitivity.inputs import measures
from projects.presentation.sensitivity.switching import switching
from projects.presentation.sensitivity.tornado import tornado


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    scheme = result.scheme
    if scheme.risk is None:
        return ()
    blocks = (*tornado(scheme, measures(scheme)["npv"], numbers), switching(result, numbers))
    return (Section(_("What matters most"), blocks),)
