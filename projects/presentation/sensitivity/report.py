"""What matters most, in the PDF."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Section
from projects.presentation.chances.inputs import in_report
from projects.presentation.sensitivity.inputs import measures
from projects.presentation.sensitivity.switching import switching
from projects.presentation.sensitivity.tornado import tornado
from projects.presentation.sensitivity.two_way import two_way


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    scheme = result.scheme
    if not in_report(scheme):
        return ()
    npv = measures(scheme)["npv"]
    blocks = (
        switching(result, numbers),
        *tornado(scheme, npv, numbers),
        two_way(scheme, npv, "capital", "tariff", numbers),
    )
    return (Section(_("What matters most"), blocks),)
