"""Warnings: what is missing from a scheme, or likely to mislead."""

from collections import defaultdict
from collections.abc import Iterator

from appraisal.alternatives import alternative_ledger
from appraisal.ledger import Ledger
from appraisal.lines import Kind, Line, operating_years
from appraisal.messages import gettext_noop
from appraisal.result import Caution, Result
from appraisal.review import site
from appraisal.review.findings import caution, finding, mistyped, rounded
from appraisal.scheme import CapitalItem, Item, Scheme, YearlyItem
from appraisal.views import View


def review(result: Result) -> tuple[Caution, ...]:
    scheme, ledger, project = result.scheme, result.ledger, result.project
    return (
        *_missing(ledger),
        *site.review(ledger),
        *_counted_twice(scheme),
        *_sold_twice(scheme),
        *_fractions_for_percentages(scheme),
        *_without_effect(ledger),
        *_unfinished(scheme),
        *_too_good(project),
        *_several_roots(project),
    )


def _missing(ledger: Ledger) -> Iterator[Caution]:
    if not ledger.total(Kind.CAPITAL).any():
        template = gettext_noop("No capital cost is entered, so the scheme looks free to build.")
        yield caution("no_capital", template)
    if not ledger.total(Kind.RUNNING).any():
        template = gettext_noop(
            "No running cost is entered. Every plant needs an operator and repairs."
        )
        yield caution("no_running", template)
    if not ledger.delivered_kwh.any():
        template = gettext_noop("No energy is delivered, so there is no cost per kWh.")
        yield caution("no_energy", template)
    if not ledger.total(Kind.REVENUE).any():
        template = gettext_noop("The scheme has no income, so nothing repays its costs.")
        yield caution("no_revenue", template)


def _counted_twice(scheme: Scheme) -> Iterator[Caution]:
    """A rough figure stands for the hydro as first built: not a back-up, nor a later stage."""
    first_built = [i for i in scheme.capital if i.share is None and i.needed_from_year == 1]
    for listed in (first_built, scheme.running):
        items = [item for item in listed if not item.backup]
        rough = [item for item in items if item.rough]
        if rough and len(items) > len(rough):
            template = gettext_noop(
                "The rough figure “%(name)s” is counted as well as the other items. Delete it "
                "once they cover everything, or rename it if it stands for the rest."
            )
            yield caution("rough_and_itemised", template, name=rough[0].name)


def _sold_twice(scheme: Scheme) -> Iterator[Caution]:
    sold: dict[int, float] = defaultdict(float)
    for item in scheme.revenue:
        if item.category == "sales" and item.per_kwh:
            for year in operating_years(item, scheme.timeline):
                sold[year] += item.energy_share
    if (most := max(sold.values(), default=0)) > 1.001:
        template = gettext_noop(
            "The prices per kWh together cover %(share)s%% of the energy, so some is sold more "
            "than once. Unless one is a surcharge, give each its share of the energy."
        )
        yield caution("energy_sold_twice", template, share=rounded(most * 100, 4))


def _fractions_for_percentages(scheme: Scheme) -> Iterator[Caution]:
    for code, share, odd, why in (
        (
            "tiny_discount_rate",
            scheme.discount_rate if scheme.market is None else scheme.market.rate,
            gettext_noop("The discount rate is only %(typed)s%%. Did you mean %(meant)s%%?"),
            gettext_noop(
                "So low a rate makes almost any scheme look worth building. Check it under Basics."
            ),
        ),
        (
            "tiny_plant_factor",
            scheme.energy.plant_factor or 0,
            gettext_noop("The plant factor is only %(typed)s%%. Did you mean %(meant)s%%?"),
            gettext_noop(
                "With almost no energy, each kWh looks far too costly. Check it under Energy and "
                "income."
            ),
        ),
        (
            "tiny_collection_rate",
            scheme.collection_rate,
            gettext_noop("Only %(typed)s%% of bills are paid. Did you mean %(meant)s%%?"),
            gettext_noop("Almost no income is counted. Check it under Energy and income."),
        ),
    ):
        if 0 < share <= (0.003 if code == "tiny_discount_rate" else 0.01):
            yield mistyped(code, odd, why, share, advisory=False)


def _named_lines(ledger: Ledger) -> Iterator[tuple[str, Line]]:
    """An alternative's items bear its name too, since the scheme's are often called the same."""
    yield from ((line.item.name, line) for line in ledger.lines if not line.charge)
    for each in ledger.scheme.alternatives:
        lines = alternative_ledger(ledger, each).lines
        yield from ((f"{each.name}: {line.item.name}", line) for line in lines)


def _named_items(scheme: Scheme) -> Iterator[tuple[str, Item]]:
    for path, items in scheme.item_lists():
        owner = f"{scheme.alternatives[int(path[1])].name}: " if path[0] == "alternatives" else ""
        yield from ((owner + item.name, item) for item in items)


def _without_effect(ledger: Ledger) -> Iterator[Caution]:
    timeline = ledger.scheme.timeline
    for name, line in _named_lines(ledger):
        item = line.item
        if isinstance(item, YearlyItem) and item.by_year is not None:
            timed = item.given("from_year", "to_year") or getattr(item, "at_end", False)
            if timed or item.escalation or item.every != 1:
                template = gettext_noop(
                    "“%(name)s” is given year by year, so its timing and yearly rise are ignored."
                )
                yield caution("timing_ignored", template, name=name)
        elif isinstance(item, YearlyItem) and not operating_years(item, timeline):
            template = gettext_noop("“%(name)s” starts after the scheme ends, so it never counts.")
            yield caution("never_falls_due", template, name=name)
        elif isinstance(item, CapitalItem) and item.needed_from_year > timeline.life_years:
            template = gettext_noop(
                "“%(name)s” is needed only after the scheme ends, so it is never bought."
            )
            yield caution("stage_too_late", template, name=name)
        elif item.share and item.of and line.kind is not Kind.REPLACEMENT and not line.base.any():
            template = gettext_noop(
                "“%(name)s” is a percentage of categories that hold no costs, so it comes to 0."
            )
            yield caution("share_of_nothing", template, name=name)


def _unfinished(scheme: Scheme) -> Iterator[Caution]:
    items = list(_named_items(scheme))
    if unpriced := [name for name, item in items if getattr(item, item.pricing) == 0]:
        template = gettext_noop("These have no price yet, and count as 0: %(names)s.")
        names = ", ".join(f"“{name}”" for name in unpriced[:5]) + ", …" * (len(unpriced) > 5)
        yield caution("unpriced", template, names=names)
    for name, item in items:
        row = item.by_year if isinstance(item, YearlyItem) else None
        if row and row[-1] and len(row) < scheme.timeline.entries:
            template = gettext_noop(
                "The figures for “%(name)s” stop before the scheme ends, so its later years "
                "count as 0. If that is right, end the row with a 0."
            )
            yield caution("row_ends_early", template, name=name)


def _too_good(project: View) -> Iterator[Caution]:
    if project.simple_payback is not None and 0 < project.simple_payback < 1:
        template = gettext_noop(
            "It has its money back within a year, which is too good to be likely. Check that the "
            "capacity is in kW, the tariff is not in cents and no cost has lost its thousands."
        )
        why = gettext_noop(
            "Such a slip would make every answer too hopeful. Look under Costs, and under Energy "
            "and income."
        )
        yield finding("too_good", template, why, figure=project.simple_payback, advisory=False)


def _several_roots(project: View) -> Iterator[Caution]:
    if len(project.irr_roots) > 1:
        odd = gettext_noop("The net present value is zero at %(count)s different rates.")
        why = gettext_noop(
            "So the rate of return can mislead: judge the scheme by its net present value. The "
            "cause is a later year that makes a loss, so check the late items under Costs."
        )
        count = len(project.irr_roots)
        yield finding("several_irr", odd, why, figure=count, count=count)
