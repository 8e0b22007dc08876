"""What the state takes from a scheme, less what it pays towards it."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from appraisal.discounting import discount_factors, present_value
from appraisal.finance.parties import GovernmentView
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Figure, Note, Step
from projects.presentation.viewpoints.parts import Line, Part, by_year, summed


def part(result: Result, numbers: Numbers) -> Part:
    view, title = result.government, _("The government")
    assert view
    takings = [line for line in _takings(view) if line.shown]
    if not takings:
        action = _("Enter tax, royalty or a concession")
        return Part("government", title, Note(_nothing(view, result, numbers), "funding", action))
    factors = discount_factors(view.discount_rate, result.ledger.years)
    lines = (
        *takings,
        Line(_("Subsidies paid"), -np.array(view.subsidies)),
        Line(_("Net"), np.array(view.net), always=True),
    )
    caption = _("At each year's prices. Present values are at the government's rate of %(rate)s.")
    caption %= {"rate": numbers.rate(view.discount_rate)}
    if any(view.shareholding):
        caption += " " + _("Its shareholding is a part of the owners' flows, paid in and out.")
    name, last = _("The government's yearly flows"), (_("Present value"), factors)
    return Part(
        "government",
        title,
        figures=tuple(_figures(view, takings, result, numbers)),
        yearly=(by_year("government", name, caption, lines, result, numbers, last=last),),
    )


def _takings(view: GovernmentView) -> Iterator[Line]:
    for heading, row in (
        (_("Royalty"), view.royalty),
        (_("Tax"), view.tax),
        (_("Free energy"), view.free_energy),
        (_("Export duty"), view.export_duty),
        (_("Its shares"), view.shareholding),
        (_("Plant's cash after the concession"), view.after_concession),
    ):
        yield Line(heading, np.array(row))


def _nothing(view: GovernmentView, result: Result, numbers: Numbers) -> str:
    if not any(view.subsidies) and result.books.finance.grants:
        return _("The government takes nothing from this scheme. No grant is marked as paid by it.")
    if not any(view.subsidies):
        return _("The government takes nothing from this scheme, and pays nothing towards it.")
    return _(
        "The government takes nothing from this scheme, and pays %(paid)s in grants and "
        "subsidies: %(present)s as a present value at %(rate)s."
    ) % {
        "paid": labels.money(sum(view.subsidies), result, numbers),
        "present": labels.money(-view.npv, result, numbers),
        "rate": numbers.rate(view.discount_rate),
    }


def _figures(
    view: GovernmentView, takings: list[Line], result: Result, numbers: Numbers
) -> Iterator[Figure]:
    factors = discount_factors(view.discount_rate, result.ledger.years)
    each = [present_value(line.values, factors).item() for line in takings]
    paid = present_value(np.array(view.subsidies), factors).item()
    rule = _("Present value of what it takes") + " = " + " + ".join(t.heading for t in takings)
    steps = [Step(rule, summed(each, sum(each), numbers))]
    if paid:
        rule = _("NPV = what it takes − subsidies paid, as present values")
        steps.append(Step(rule, summed([sum(each), -paid], view.npv, numbers)))
    meaning = _("What it takes less the subsidies it pays, discounted at %(rate)s.")
    meaning %= {"rate": numbers.rate(view.discount_rate)}
    label, value = _("Government's NPV"), numbers.money(view.npv)
    yield Figure("government_npv", label, value, result.currency, meaning, tuple(steps))

    totals = [*(float(line.values.sum()) for line in takings), -sum(view.subsidies)]
    step = Step(
        _("The totals of the yearly table, added up"),
        summed(filter(None, totals), sum(view.net), numbers),
    )
    meaning = _("The same at each year's prices, not discounted.")
    label, value = _("Net over the plant's life"), numbers.money(sum(view.net))
    yield Figure("government_total", label, value, result.currency, meaning, (step,))
