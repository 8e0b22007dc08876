"""The NPV curves of the schemes that a reader has ticked: a chart for each currency."""

from collections import Counter
from collections.abc import Mapping

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Chart, Note, Notes
from projects.presentation.npv_chart import curves
from projects.presentation.portfolio.entries import Entry, by_currency

# More would repeat colours, and could not be told apart on a phone.
MOST_CURVES = 6
MOST_NAMED = 5


def picked_curves(
    picked: list[Entry], results: Mapping[int, Result], numbers: Numbers
) -> tuple[Notes | Chart, ...]:
    """`results` holds those that are to be drawn, by id. A note accounts for the others."""
    groups = by_currency(entry for entry in picked if entry.id in results)
    caption = _(
        "A scheme pays at any discount rate where its curve is above zero. The higher curve is "
        "worth more at that rate."
    )
    if len(groups) > 1:
        caption += " " + _("Each currency has its own chart.")
    charts = []
    for currency, group in groups.items():
        named = list(zip(_names(group), (results[entry.id] for entry in group), strict=True))
        # A single curve has no legend to name it.
        one = _("NPV of %(name)s") % {"name": group[0].name}
        title = labels.with_unit(_("NPV of the ticked schemes") if group[1:] else one, currency)
        charts.append(curves(f"npv-{currency}", title, caption, named, (), numbers))
    return *_not_drawn([entry for entry in picked if entry.id not in results]), *charts


def _names(entries: list[Entry]) -> list[str]:
    """Schemes of one name are told apart by place, or failing that by number."""
    uses = Counter(entry.name for entry in entries)
    names = [f"{e.name}, {e.place}" if uses[e.name] > 1 and e.place else e.name for e in entries]
    return [
        f"{name} ({names[: place + 1].count(name)})" if names.count(name) > 1 else name
        for place, name in enumerate(names)
    ]


def _not_drawn(entries: list[Entry]) -> tuple[Notes, ...]:
    reasons = (
        (
            _("A curve needs both a capital cost and an income: %(names)s."),
            [entry for entry in entries if entry.is_open],
        ),
        (
            _("Only %(most)s curves are drawn at once. Untick some to make room for: %(names)s."),
            [entry for entry in entries if not entry.is_open],
        ),
    )
    notes = tuple(
        Note(reason % {"names": _some(group), "most": MOST_CURVES})
        for reason, group in reasons
        if group
    )
    return (Notes(_("Ticked, but not drawn"), notes),) if notes else ()


def _some(entries: list[Entry]) -> str:
    names = "; ".join(entry.name for entry in entries[:MOST_NAMED])
    if len(entries) <= MOST_NAMED:
        return names
    return _("%(names)s and %(count)s more") % {"names": names, "count": len(entries) - MOST_NAMED}
