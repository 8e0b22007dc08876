"""The headline figures with the sliders' changes."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario
from projects.numbers.writing import Numbers
from projects.presentation import figures
from projects.presentation.blocks import Figures
from projects.presentation.funding import figures as cash
from projects.presentation.funding.position import has_funding, lowest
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
    shown = tuple(make(tried, numbers) for make in makers)
    # Most village schemes never repay their capital, and are judged on whether their cash lasts.
    if has_funding(result.books):
        shown += cash.headline(tried, numbers)
        if scenario:
            text += " " + _("The lowest cash balance goes from %(old)s to %(new)s.") % {
                "old": numbers.money(lowest(result.books)[1]),
                "new": numbers.money(lowest(tried.books)[1]),
            }
    return text, Figures(shown)
