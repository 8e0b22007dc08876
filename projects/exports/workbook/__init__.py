"""A scheme or a scenario as an xlsx workbook whose figures are live formulas.

It restates the calculation in a spreadsheet's terms, so a change to the method needs one here too.
The tests have LibreOffice recalculate it, and compare that with `appraisal`.
"""

from datetime import date

import numpy as np
from django.utils.translation import gettext as _

from appraisal import Scheme, appraise
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario
from projects.exports.workbook import xlsx
from projects.exports.workbook.model import sheets
from projects.numbers.writing import Numbers
from projects.presentation.report import subtitle
from projects.presentation.scenarios import describe
from projects.presentation.subject import footer

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def render(
    scheme: Scheme, numbers: Numbers, today: date, scenario: Scenario | None = None
) -> bytes:
    result = appraise_scenario(scheme, scenario) if scenario else appraise(scheme)
    about = [f"{subtitle(scheme, numbers)} · {footer(today)}"]
    if scenario:
        values = {"name": scheme.name, "changes": describe(scenario, scheme, numbers)}
        about.append(_("A scenario of “%(name)s”: %(changes)s") % values)
    # Both sides of an IF are worked out, and the one not taken may divide by zero.
    with np.errstate(all="ignore"):
        filled = sheets(result, about, numbers, is_scenario=scenario is not None)
        return xlsx.write(filled, result.name)
