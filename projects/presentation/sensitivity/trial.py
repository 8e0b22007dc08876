"""The headline figures with the sliders' changes."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario
from projects.numbers.writing import Numbers
from projects.presentation import figures
from projects.presentation.blocks import Figures
from projects.presentation.scenarios import describe


def trial(result: Result, scenario: Scenario | None, numbers: Numbers) -> tuple[str, Figures]:
    """A sentence on what was tried, and the figures."""
    tried, text = result, _("These are the figures as entered.")
    if scenario:
        tried = appraise_scenario(result.scheme, scenario)
        text = _("%(changes)s. The NPV goes from %(old)s to %(new)s %(currency)s.") % {
            "changes": describe(scenario, result.scheme, numbers),
            "old": numbers.money(result.project.npv),
            "new": numbers.money(tried.project.npv),
            "currency": result.currency,
        }
    makers = (figures.npv, figures.irr, figures.simple_payback, figures.levelised_cost)
    return text, Figures(tuple(make(tried, numbers) for make in makers))
