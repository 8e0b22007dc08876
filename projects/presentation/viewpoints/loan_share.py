"""How the owners' return and the lender's cover move with the share that is borrowed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from django.utils.translation import gettext as _

from appraisal.arrays import only
from appraisal.finance.books import Books
from appraisal.finance.funding import assumed_loan
from appraisal.finance.solve import by_loan_share, keeps_cash, plan
from appraisal.result import Result
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Block, Chart, Column, Marker, Row, Series, Table
from projects.presentation.figures import irr_text
from projects.presentation.viewpoints.parts import cover_text, standing

# Shares closer than this would be printed alike.
_SAME = 0.0005


@dataclass(frozen=True)
class Point:
    share: float
    loans: float
    irr: float | None
    dscr: float | None
    cash_lasts: bool
    is_today: bool
    has_equity: bool


def points(result: Result) -> list[Point]:
    """Round shares that fit beside the grants, and the scheme's own."""
    now = plan(result.ledger)
    room = 1 - now.grants / now.need if now.need else 0
    if room < 0.01:
        return []
    today = now.loans / now.need
    fitting = (each for each in axes.round_ticks([0, room], 10) if each <= room + 1e-9)
    shares = np.array(sorted([today, *(s for s in fitting if abs(s - today) > _SAME)]))
    returns, covers = by_loan_share(result.ledger, shares)
    lasts = keeps_cash(Books(result.ledger.pulled(loan_total=now.need * shares)))
    return [
        Point(s, s * now.need, only(irr), only(dscr), bool(ok), s == today, s < room - _SAME)
        for s, irr, dscr, ok in zip(shares.tolist(), returns, covers, lasts, strict=True)
    ]


def blocks(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    found = points(result)
    if not found or not result.books.revenue.any():
        return ()
    table = _table(found, result, numbers)
    charts = (
        *_return_chart(found, table, result, numbers),
        *_cover_chart(found, table, result, numbers),
    )
    return table, *charts


def _terms(result: Result, numbers: Numbers) -> str:
    if result.books.finance.loans:
        return _("The loans keep their terms and proportions, and the grants stay as they are.")
    loan = assumed_loan(result.scheme)
    return _(
        "No loan is listed, so this supposes one at %(rate)s, repaid in equal yearly payments "
        "over %(years)s, with no grace."
    ) % {"rate": numbers.rate(loan.rate), "years": labels.years(loan.years)}


def _table(found: list[Point], result: Result, numbers: Numbers) -> Table:
    wanted, target = result.books.equity_return, result.books.finance.target_dscr
    rows = (
        Row(
            (
                numbers.percent(each.share),
                numbers.money(each.loans),
                irr_text(each.irr, wanted, numbers),
                cover_text(each.dscr, target, numbers),
                UNDEFINED if each.dscr is None else standing(each.dscr, target),
                _("Lasts") if each.cash_lasts else _("Runs out"),
            ),
            "subtotal" if each.is_today else "plain",
            _("As entered") if each.is_today else "",
        )
        for each in found
    )
    headings = (
        labels.with_unit(_("Loans"), result.currency),
        _("Return on equity"),
        _("Lowest cover (DSCR)"),
        _("Verdict on cover"),
        _("Owners' cash"),
    )
    caption = _(
        "Shares are of the cash needed to build. A dash means that no rate of return fits, or "
        "that there is no loan to cover."
    )
    return Table(
        "loan-share",
        _("If more or less were borrowed"),
        (Column(_("Loan share"), numeric=False), *map(Column, headings)),
        tuple(rows),
        f"{_terms(result, numbers)} {caption}",
    )


def _curve(
    name: str, pairs: list[tuple[Point, float]], texts: list[str], numbers: Numbers
) -> tuple[Series, tuple[Marker, ...]]:
    tips, markers = [], []
    for (point, value), text in zip(pairs, texts, strict=True):
        tips.append(f"{numbers.percent(point.share)}: {text}")
        if point.is_today:
            markers.append(Marker(point.share, value, _("As entered: %(value)s") % {"value": text}))
    x, y = tuple(point.share for point, _value in pairs), tuple(value for _point, value in pairs)
    return Series(name, "line", x, y, tuple(tips)), tuple(markers)


def _level(name: str, value: float, found: list[Point]) -> Series:
    return Series(name, "line", (0, found[-1].share), (value, value), (name, name))


def _return_chart(
    found: list[Point], table: Table, result: Result, numbers: Numbers
) -> Iterator[Chart]:
    # With next to no cash of their own, the return soars and would flatten the rest of the curve.
    pairs = [(each, each.irr) for each in found if each.irr is not None and each.has_equity]
    if len(pairs) < 2:
        return
    wanted = result.books.equity_return
    texts = [irr_text(irr, wanted, numbers) for _point, irr in pairs]
    curve, markers = _curve(_("Return on equity"), pairs, texts, numbers)
    yield Chart(
        key="loan-share-return",
        title=_("Return at each loan share"),
        caption=_(
            "Borrowing raises the owners' return only if the plant earns more than the loan costs."
        ),
        x=axes.percent_axis(_("Loan share"), [0, found[-1].share], numbers),
        y=axes.percent_axis(_("Return on equity"), [0, wanted, *curve.y], numbers),
        series=(curve, _level(_("Wanted: %(it)s") % {"it": numbers.rate(wanted)}, wanted, found)),
        markers=markers,
        table=replace(table, key="loan-share-return-figures"),
    )


def _cover_chart(
    found: list[Point], table: Table, result: Result, numbers: Numbers
) -> Iterator[Chart]:
    pairs = [(each, each.dscr) for each in found if each.dscr is not None]
    # A scheme that cannot meet its running costs covers no loan of any size, as the table shows.
    if len(pairs) < 2 or max(dscr for _point, dscr in pairs) <= 0:
        return
    target = result.books.finance.target_dscr
    texts = [cover_text(dscr, target, numbers) for _point, dscr in pairs]
    curve, markers = _curve(_("Lowest cover (DSCR)"), pairs, texts, numbers)
    # Cover soars for a small loan; the part near the threshold matters more.
    near = max(3 * target, 2 * min(curve.y), *(marker.y for marker in markers))
    span = [min(curve.y), min(max(curve.y), math.ceil(near)), target * 1.1]
    yield Chart(
        key="loan-share-cover",
        title=_("Lowest cover at each loan share"),
        caption=_("The more is borrowed, the thinner the cover in the hardest year."),
        x=axes.percent_axis(_("Loan share"), [0, found[-1].share], numbers),
        y=axes.amount_axis(_("DSCR"), span, numbers),
        series=(curve, _level(_("Wanted: %(it)s") % {"it": numbers.exact(target)}, target, found)),
        markers=markers,
        table=replace(table, key="loan-share-cover-figures"),
    )
