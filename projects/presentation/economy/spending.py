"""The working from what households spend today to a price per kWh, and what it would do."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.willingness import Purchase, today
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Block, Facts, Figure, Note, Notes, Step, Workings
from projects.presentation.economy import figures, verdict


def blocks(purchases: Mapping[str, Purchase], tried: Result, numbers: Numbers) -> tuple[Block, ...]:
    """`tried` is the scheme with the price and energy that follow from these purchases."""
    cautions = tuple(map(Note, verdict.on_willingness(tried, numbers)))
    return (
        Workings(_working(purchases, tried, numbers)),
        _outcome(tried, numbers),
        *([Notes(_("Before you use these figures"), cautions)] if cautions else []),
    )


def _working(
    purchases: Mapping[str, Purchase], tried: Result, numbers: Numbers
) -> tuple[Figure, Figure]:
    given, exact = tried.scheme.economy, numbers.exact
    assert given
    assert given.alternative_price is not None
    spending, energy = [], []
    for name, each in purchases.items():
        spent = numbers.money(each.yearly_spending)
        spending.append(
            Step(
                _("%(name)s: households × spending a month × 12") % {"name": name},
                f"{exact(each.households)} × {exact(each.monthly_spending)} × 12 = {spent}",
            )
        )
        energy.append(
            Step(
                _("%(name)s: spending a year ÷ price of one × kWh that replace one")
                % {"name": name},
                f"{spent} ÷ {exact(each.unit_price)} × {exact(each.kwh_per_unit)} = "
                f"{numbers.significant(each.yearly_kwh, 4)} kWh",
            )
        )
    price, kwh = exact(given.alternative_price), exact(given.displaced_kwh)
    total = numbers.money(today(list(purchases.values())).spending)
    division = Step(_("Price = all spending ÷ energy replaced"), f"{total} ÷ {kwh} = {price}")
    return (
        Figure(
            "price",
            _("What a kWh costs people today"),
            price,
            labels.per_kwh(tried.currency),
            _("An average over everything that they would stop buying."),
            (*spending, division),
        ),
        Figure(
            "displaced",
            _("Energy replaced"),
            kwh,
            _("kWh a year"),
            _("The electricity that would do the same jobs."),
            tuple(energy),
        ),
    )


def _outcome(tried: Result, numbers: Numbers) -> Facts:
    economy, assumed = figures.view(tried), verdict.assumed(tried)
    amounts = (
        (_("Economic NPV"), economy.npv),
        (_("Saved on today's spending"), economy.bridge.consumer_surplus - assumed),
        (_("Assumed worth of the remaining energy"), assumed),
        (_("Economic NPV without that assumption"), economy.npv - assumed),
    )
    pairs = ((label, f"{numbers.money(amount)} {tried.currency}") for label, amount in amounts)
    return Facts(_("With these figures, over the scheme's life"), tuple(pairs))
