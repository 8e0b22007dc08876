"""Where the money to build comes from, and what difference the grants make."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from appraisal.arrays import only, ratio
from appraisal.result import Result
from appraisal.service import appraise_ledger
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Row, RowStyle, Table
from projects.presentation.funding import position


def need_in_words(result: Result, numbers: Numbers) -> str:
    build = position.building(result.books)
    return _(
        "Building it needs %(need)s in cash. The grants and loans saved so far leave %(left)s."
    ) % {
        "need": labels.money(build.need, result, numbers),
        "left": labels.money(build.equity, result, numbers),
    }


def sources_and_uses(result: Result, numbers: Numbers) -> Table:
    books, build = result.books, position.building(result.books)
    total = build.need + build.in_kind

    def row(label: str, amount: float, style: RowStyle = "plain", note: str = "") -> Row:
        share = numbers.percent(only(ratio(amount, total)))
        return Row((label, numbers.money(amount), share), style, note)

    in_kind = [row(_("Labour and material in kind"), build.in_kind)] if build.in_kind else []
    rows = [Row((_("What it takes (uses)"),), "heading")]
    if books.finance.inflation:
        rows.append(row(_("Bought, at the prices entered"), build.as_entered))
        rows.append(row(_("What inflation adds"), build.need - build.as_entered))
    rows += [
        row(_("Cash needed"), build.need, "subtotal" if books.finance.inflation else "plain"),
        *in_kind,
        row(_("Total uses"), total, "total"),
        Row((_("Who gives it (sources)"),), "heading"),
    ]
    for grant, paid in zip(books.finance.grants, books.funding.each_grant, strict=True):
        rows.append(row(_("Grant: %(name)s") % {"name": grant.name}, paid.sum()))
    # A scenario can set a grant or a loan where the scheme lists none.
    if build.grants and not books.finance.grants:
        rows.append(row(_("Grants"), build.grants))
    for each in books.schedules:
        added = each.capitalised.sum()
        note = _("Interest during construction adds %(amount)s to what is owed.")
        note = note % {"amount": numbers.money(added)} if added else ""
        name = _("Loan: %(name)s") % {"name": each.loan.name}
        rows.append(row(name if books.finance.loans else _("Loans"), each.drawn.sum(), note=note))
    rows += [row(_("The owners' cash"), build.equity), *in_kind]
    rows.append(row(_("Total sources"), total, "total"))
    return Table(
        key="sources-and-uses",
        title=_("Who pays to build it (sources and uses)"),
        columns=(Column(_("Item"), numeric=False), Column(result.currency), Column(_("Share"))),
        rows=tuple(rows),
        caption=_(
            "The owners pay whatever grants and loans leave. What is given in kind needs no "
            "cash, so it stands on both sides, at the prices entered."
        ),
    )


def later_stages(result: Result, numbers: Numbers) -> Iterator[Table]:
    if not (stages := position.later_stages(result.books)):
        return
    rows = (
        Row(
            (
                stage.item.name,
                numbers.fixed(stage.item.needed_from_year),
                numbers.money(stage.as_entered),
                numbers.money(0 if stage.item.in_kind else stage.at_the_time),
            ),
            note=_("Given in kind") if stage.item.in_kind else "",
        )
        for stage in stages
    )
    headings = (_("Needed from operating year"), _("At the prices entered"), _("Cash needed then"))
    yield Table(
        key="later-stages",
        title=labels.with_unit(_("Later stages"), result.currency),
        columns=(Column(_("Item"), numeric=False), *map(Column, headings)),
        rows=tuple(rows),
        caption=_(
            "These are no part of the sources and uses. The owners pay for them from their "
            "savings, so the yearly cash counts them with the renewals."
        ),
    )


def owners_bill(result: Result, numbers: Numbers) -> Iterator[Table]:
    """Nothing, where it would only repeat a row of the sources."""
    build = position.building(result.books)
    if not (build.fees or build.interest or build.owners_have is not None):
        return
    lines: list[tuple[str, float, RowStyle]] = [
        (_("Their part of the cash needed"), build.equity, "plain"),
        (_("Loan fees"), build.fees, "plain"),
        (_("Interest paid during construction"), build.interest, "plain"),
        (_("The owners pay in all"), build.owners_pay, "total"),
    ]
    if build.owners_have is not None:
        lines.append((_("Cash the owners can put in"), build.owners_have, "plain"))
        lines.append((_("Still to find"), build.to_find, "total"))
    yield Table(
        key="owners-bill",
        title=_("What the owners pay before it runs"),
        columns=(Column(_("Item"), numeric=False), Column(result.currency)),
        rows=tuple(Row((label, numbers.money(amount)), style) for label, amount, style in lines),
        caption=_("Loan fees and interest during construction come on top of the cash needed."),
    )


def with_and_without(result: Result, numbers: Numbers) -> Iterator[Table]:
    if not result.books.funding.grants.any():
        return
    pair = (result, appraise_ledger(result.ledger.pulled(grant_total=0)))
    columns = [_outcomes(each, numbers) for each in pair]
    rows = []
    for (label, one, why), (_label, other, why_other) in zip(*columns, strict=True):
        rows.append(
            Row((label, one, other), note=" ".join(dict.fromkeys((why, why_other))).strip())
        )
    yield Table(
        key="without-grants",
        title=_("With and without the grants"),
        columns=(
            Column(_("For the owners"), numeric=False),
            Column(_("With grants")),
            Column(_("Without")),
        ),
        rows=tuple(rows),
        caption=_(
            "Without the grants, the owners pay that part themselves and the loans stay the "
            "same. So their yearly cash changes only if they pay tax or royalty on profit."
        ),
    )


def _outcomes(result: Result, numbers: Numbers) -> list[tuple[str, str, str]]:
    """Label, figure, and the reason for a dash."""
    owner, build = result.owner, position.building(result.books)
    assert owner

    def amount(label: str, value: float) -> tuple[str, str, str]:
        return labels.with_unit(label, result.currency), numbers.money(value), ""

    no_return = _("A dash: no rate of return exists for these cash flows.")
    if not build.owners_pay:
        no_return = _("A dash: they put in no cash, so there is no return on it.")
    npv = _("Net present value at %(rate)s") % {"rate": numbers.rate(owner.equity_return)}
    to_find = [] if build.owners_have is None else [amount(_("Still to find"), build.to_find)]
    return [
        amount(_("Grants"), build.grants),
        amount(_("Their cash to build it"), build.owners_pay),
        *to_find,
        amount(npv, owner.npv),
        (
            _("Yearly return on their cash, inflation included"),
            numbers.percent(owner.irr),
            no_return if owner.irr is None else "",
        ),
        (
            _("Years until their cash is back"),
            numbers.fixed(owner.simple_payback, 1),
            _("A dash: it never comes back.") if owner.simple_payback is None else "",
        ),
        amount(_("Lowest balance"), position.lowest(result.books)[1]),
    ]
