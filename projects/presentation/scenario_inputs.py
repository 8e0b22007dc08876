"""The values that a scenario can change, as they stand in the scheme."""

from django.utils.translation import gettext as _

from appraisal.break_even import average_tariff
from appraisal.finance.solve import plan
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.remedies.words import assumed_terms


def current_values(result: Result, numbers: Numbers) -> dict[str, str]:
    scheme, currency = result.scheme, result.currency
    tariff = average_tariff(result.ledger)
    average = _("%(tariff)s on average") % {
        "tariff": f"{numbers.significant(tariff)} {labels.per_kwh(currency)}"
    }
    now = plan(result.ledger)
    loans = f"{numbers.money(now.loans)} {currency}"
    if terms := assumed_terms(scheme, numbers):
        loans = _("none. One set here is taken to be %(terms)s.") % {"terms": terms}
    return {
        "discount_rate": numbers.rate(scheme.discount_rate),
        "life_years": labels.years(scheme.timeline.life_years),
        "tariff": average if tariff else _("none"),
        "plant_factor": numbers.rate(round(scheme.plant_factor, 3)),
        "capital": f"{numbers.money(result.capital.total)} {currency}",
        "running": f"{numbers.money(result.annuity.running)} {labels.a_year(currency)}",
        "grants": f"{numbers.money(now.grants)} {currency}" if now.grants else _("none"),
        "loans": loans,
    }
