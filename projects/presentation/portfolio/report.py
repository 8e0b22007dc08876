"""Which blocks make up the project PDF."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Chart, Document, Facts, Section
from projects.presentation.choice.report import Parts
from projects.presentation.portfolio import table, totals
from projects.presentation.portfolio.entries import MONEY, Scope, by_currency
from projects.presentation.portfolio.size_chart import size_charts
from projects.presentation.subject import footer, long_date


def project_report(
    name: str,
    description: str,
    scope: Scope,
    order: tuple[str, bool],
    curves: tuple[Block, ...],
    choice: Parts,
    numbers: Numbers,
    today: date,
) -> Document:
    """`order` is the column that the schemes are sorted by, and whether it descends."""
    front: list[Block] = [totals.totals(scope, numbers), *choice.answer]
    listed: tuple[Block, ...] = ()
    if scope.listed:
        front.append(totals.status_table(scope, numbers))
        schemes = table.printed(scope.listed, numbers)
        listed = (replace(schemes, caption=f"{_order(scope, *order)} {schemes.caption}"),)
    if description:
        front.append(Facts("", ((_("About the project"), description),)))
    charts = size_charts(scope, numbers)
    # With one currency, page one has room for the chart.
    if len(by_currency(scope.listed)) == 1:
        front, charts = [*front, *charts], ()
    sections = (
        Section(_("Choosing among the schemes"), (*choice.lists, *choice.reasoning)),
        Section(_("Schemes"), listed),
        Section(_("Charts"), (*charts, *_with_tables(curves))),
    )
    filtered = scope.search or scope.status or scope.currency
    return Document(
        kicker=_("Micro-hydro project overview"),
        title=name,
        subtitle=totals.coverage(scope, numbers),
        front=tuple(front),
        sections=tuple(section for section in sections if section.blocks),
        # A page may be copied without the first.
        footer=footer(today) + (" · " + _("Filtered list: see page 1") if filtered else ""),
        language=get_language(),
        byline=(long_date(today),),
    )


def _order(scope: Scope, column: str, descending: bool) -> str:
    values = {"order": table.order_name(column, descending=descending)}
    if column in MONEY and len(by_currency(scope.listed)) > 1:
        return _("Sorted within each currency by %(order)s.") % values
    return _("Sorted by %(order)s.") % values


def _with_tables(blocks: tuple[Block, ...]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Chart):
            yield block.table
