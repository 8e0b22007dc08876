"""Lines of working that several figures share."""

from collections import defaultdict

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.views import View
from projects.numbers.writing import Numbers
from projects.presentation import charges, labels
from projects.presentation.blocks import Link, Step


def inputs_on(tab: str) -> Link:
    names = {
        "basics": _("Basics"),
        "costs": _("Costs"),
        "energy": _("Energy and income"),
        "river": _("The river"),
        "village": _("The village"),
    }
    return Link(tab, _("Inputs: %(tab)s") % {"tab": names[tab]})


def added_up(terms: list[str], total: str) -> str:
    return f"{' + '.join(terms)} = {total}" if len(terms) > 1 else total


def by_category(label: str, result: Result, section: str, numbers: Numbers) -> Step:
    """The capital or running cost, as the sum of the subtotals in its table."""
    subtotals: dict[str, float] = defaultdict(float)
    for entry in charges.entries(result, section, numbers):
        subtotals[entry.category] += entry.amount
    names = {key: str(name) for key, name in labels.CATEGORIES[section].items() if key in subtotals}
    terms = [numbers.money(subtotals[key]) for key in names]
    rule = f"{label} = {' + '.join(names.values())}" if len(names) > 1 else label
    return Step(rule, added_up(terms, numbers.money(sum(subtotals.values()))), inputs_on("costs"))


def one_year_discounted(view: View, rate: float, result: Result, numbers: Numbers) -> Step:
    """The first year of operation, or the next if that is year 0, which nothing discounts."""
    entry = result.scheme.timeline.construction_years
    if result.years[entry] == 0 and entry + 1 < len(view.net):
        entry += 1
    flow, year = view.net[entry], result.years[entry]
    rule = _("Present value = amount ÷ (1 + rate)^year. For the net flow of year %(year)s:")
    return Step(
        rule % {"year": numbers.fixed(year)},
        f"{numbers.money(flow)} ÷ {numbers.exact(round(1 + rate, 6))}^{numbers.fixed(year)} = "
        f"{numbers.money(flow / (1 + rate) ** year)}",
    )
