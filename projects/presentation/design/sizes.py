"""The same scheme at other design flows."""

from collections.abc import Callable, Iterator

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.scheme import Scheme
from appraisal.sweep import PLANT, Size, Sweep
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import (
    Block,
    Chart,
    Column,
    Marker,
    Note,
    Notes,
    Row,
    Series,
    Table,
    Verdict,
)
from projects.presentation.design import options


def blocks(found: Sweep, result: Result, numbers: Numbers) -> tuple[Block, ...]:
    scheme = result.scheme
    charts = _charts(found, scheme, numbers) if found.scaled else ()
    return _verdict(found, result, numbers), *charts, _table(found, scheme, numbers)


def rule(found: Sweep, scheme: Scheme, numbers: Numbers) -> Notes:
    return Notes(_("How costs are scaled"), tuple(_rule(found, scheme, numbers)))


def _rule(found: Sweep, scheme: Scheme, numbers: Numbers) -> Iterator[Note]:
    values = {
        "exponent": numbers.exact(found.exponent),
        "double": numbers.fixed(2**found.exponent, 2),
        "names": options.quoted([item.name for item in found.scaled]),
        "cost": numbers.money(found.scaled_cost),
        "total": f"{numbers.money(found.present.outcome.capital)} {scheme.currency}",
    }
    text = _(
        "Penstock, civil and electromechanical items are multiplied by (design flow ÷ present "
        "design flow) to the power %(exponent)s, so twice the flow costs %(double)s times as much. "
        "This is an assumption: get a quote before changing the size."
    )
    yield Note(text % values)
    if found.scaled:
        yield Note(_("Scaled here: %(names)s, which is %(cost)s of the %(total)s.") % values)
    if any(item.category not in PLANT for item in found.scaled):
        text = _(
            "A cost with no category is scaled whole, as if it were all plant. If it includes the "
            "village's lines, small plants look too cheap and large ones too dear."
        )
        yield Note(text, "costs", _("Split it into items"))
    yield Note(
        _(
            "Capacity is in proportion to the design flow. Percentages follow, and so do yearly "
            "items priced per kW or per kWh. Other items, a back-up diesel and later stages stay "
            "as they are."
        )
    )


def _kw(size: Size, numbers: Numbers) -> str:
    return numbers.exact(float(f"{size.capacity_kw:.4g}"))


def _verdict(found: Sweep, result: Result, numbers: Numbers) -> Verdict:
    question, best = _("Is the plant the right size?"), found.best
    if not found.scaled:
        text = _(
            "There is nothing to scale: no penstock, civil, electromechanical or uncategorised "
            "item has a price. The table gives every size the same capital cost."
        )
        notes = (Note(text, "costs", _("Enter the plant's costs")),)
        return Verdict(question, _("No size can be called best yet"), "open", notes)
    if not any(size.outcome.delivered_kwh for size in found.sizes):
        text = _("No size delivers any energy. Check the river's flow and the village's demand.")
        return Verdict(question, _("No size can be called best yet"), "open", (Note(text),))
    sentences = tuple(_sentences(found, result, numbers))
    if not _has_income(result):
        return Verdict(question, _("With no income, NPV cannot choose a size"), "open", sentences)
    values = {"kw": _kw(best, numbers), "unmet": numbers.percent(best.outcome.unmet_share)}
    if best is found.present:
        answer = _("The present %(kw)s kW has the highest NPV") % values
    else:
        answer = _("%(kw)s kW has the highest NPV") % values
    if best is not found.best_serving:
        answer = _("%(best)s, but leaves %(unmet)s of demand unmet") % {**values, "best": answer}
        return Verdict(question, answer, "gap", sentences)
    if best.outcome.unmet_share is not None:
        answer = _("%(best)s, with %(unmet)s of demand unmet") % {**values, "best": answer}
    settled = best is found.present and result.project.npv >= 0
    return Verdict(question, answer, "good" if settled else "open", sentences)


def _has_income(result: Result) -> bool:
    scheme = result.scheme
    return bool(scheme.revenue or result.ledger.sales().any() or not result.annuity.energy_kwh)


def _sentences(found: Sweep, result: Result, numbers: Numbers) -> Iterator[Note]:
    scheme, best, present = result.scheme, found.best, found.present

    def about(size: Size, text: str, unmet: str) -> Note:
        values = {
            "kw": _kw(size, numbers),
            "flow": f"{options.flow(size.flow_m3s, scheme, numbers)} {options.flow_unit(scheme)}",
            "npv": f"{numbers.money(size.outcome.npv)} {scheme.currency}",
            "cost": f"{numbers.significant(size.unit_cost)} {labels.per_kwh(scheme.currency)}",
            "unmet": numbers.percent(size.outcome.unmet_share),
        }
        whole = text if size.outcome.unmet_share is None else f"{text} {unmet}"
        return Note(whole % values)

    leaves = _("It leaves %(unmet)s of demand unmet.")
    yield about(present, _("The present %(kw)s kW (%(flow)s) has an NPV of %(npv)s."), leaves)
    if best is not present and _has_income(result):
        yield about(best, _("At %(kw)s kW (%(flow)s) the NPV is %(npv)s."), leaves)
        if (serving := found.best_serving) is present:
            yield Note(_("No size with a higher NPV serves the village as well as the present."))
        elif serving is not best:
            text = _("The best that serves the village no worse is %(kw)s kW, at %(npv)s.")
            yield about(serving, text, leaves)
    if _has_income(result) and best.outcome.npv < 0:
        yield Note(_("No size repays its costs from its own income."))
    if found.cheapest:
        yield about(found.cheapest, _("The unit cost is lowest at %(kw)s kW: %(cost)s."), leaves)
    if scheme.site and scheme.site.second_unit:
        text = _(
            "Sizes are those of the first unit. The unit cost takes the second as already built, "
            "so it flatters a small first unit: go by the NPV."
        )
        yield Note(text)
    if scheme.demand and scheme.demand.backup_kw:
        yield Note(_("The back-up fills in for a smaller plant, at the cost of more diesel."))
    if has_flat_fees(scheme):
        yield Note(
            _(
                "Flat fees are counted in full however little power arrives, so the smallest "
                "plant can look best while leaving customers in the dark. They would not go on "
                "paying: choose by the unmet demand too."
            )
        )
    if not scheme.demand and not (scheme.site and scheme.site.grid_sales):
        text = _("With no village entered, every kWh is taken to be used, which favours size.")
        yield Note(text, "village", _("Describe the village"))
    if _has_income(result) and best in (found.sizes[0], found.sizes[-1]):
        yield Note(_("The highest NPV is at the end of the range tried, so it may lie beyond."))


def has_flat_fees(scheme: Scheme) -> bool:
    tariffs = [group.tariff for group in scheme.demand.groups] if scheme.demand else []
    return any(t.per_month or t.per_watt_month or t.minimum_charge for t in tariffs) or any(
        item.category == "sales" and item.per_kwh is None for item in scheme.revenue
    )


def _table(found: Sweep, scheme: Scheme, numbers: Numbers) -> Table:
    currency, fuel = scheme.currency, any(size.outcome.litres for size in found.sizes)
    headings = [
        labels.with_unit(_("NPV"), currency),
        *([_("Demand unmet")] if scheme.demand else []),
        labels.with_unit(_("Unit cost"), labels.per_kwh(currency)),
        labels.with_unit(_("Capital cost"), currency),
        labels.with_unit(_("Design flow"), options.flow_unit(scheme)),
        _("Delivered (kWh a year)"),
        *([_("Diesel (litres a year)")] if fuel else []),
    ]
    marks = {_("Present size"): found.present}
    if found.scaled and found.cheapest:
        marks |= {_("Highest NPV"): found.best, _("Lowest unit cost"): found.cheapest}
    rows = []
    for size in found.sizes:
        cells = (
            f"{_kw(size, numbers)} kW",
            numbers.money(size.outcome.npv),
            *([numbers.percent(size.outcome.unmet_share)] if scheme.demand else []),
            numbers.significant(size.unit_cost),
            numbers.money(size.outcome.capital),
            options.flow(size.flow_m3s, scheme, numbers),
            numbers.fixed(size.outcome.delivered_kwh),
            *([numbers.fixed(size.outcome.litres)] if fuel else []),
        )
        note = " · ".join(mark for mark, marked in marks.items() if marked is size)
        rows.append(Row(cells, "subtotal" if size is found.present else "plain", note))
    caption = _("Energy is an average over the life; the unit cost is for a full year.")
    if scheme.demand:
        caption += " " + _("Unmet demand is over the whole life, and includes breakdowns.")
    columns = (Column(_("Size"), numeric=False), *map(Column, headings))
    return Table("sizes", _("The scheme at each size"), columns, tuple(rows), caption)


def _charts(found: Sweep, scheme: Scheme, numbers: Numbers) -> Iterator[Chart]:
    def chart(
        key: str,
        words: tuple[str, str, str, str],
        figure: Callable[[Size], float | None],
        show: Callable[[float], str],
        best: Size,
    ) -> Chart:
        title, caption, unit, mark = words
        points = {size: y for size in found.sizes if (y := figure(size)) is not None}
        xs, ys = tuple(size.capacity_kw for size in points), tuple(points.values())
        rows = tuple(Row((f"{_kw(s, numbers)} kW", show(y))) for s, y in points.items())
        texts = tuple(f"{row.cells[0]}: {row.cells[1]} {unit}" for row in rows)
        if best.outcome.unmet_share is not None:
            unmet = numbers.percent(best.outcome.unmet_share)
            mark = _("%(mark)s, %(unmet)s unmet") % {"mark": mark, "unmet": unmet}
        marks = {found.present: _("Present")}
        marks[best] = f"{marks[best]} · {mark}" if best in marks else mark
        return Chart(
            key=key,
            title=title,
            caption=caption,
            x=axes.amount_axis(_("Size (kW)"), xs, numbers),
            y=axes.amount_axis(unit, ys, numbers),
            series=(Series(title, "line", xs, ys, texts),),
            markers=tuple(
                Marker(s.capacity_kw, points[s], text) for s, text in marks.items() if s in points
            ),
            table=Table(f"{key}-figures", title, (Column(_("Size"), False), Column(unit)), rows),
        )

    if not found.cheapest:
        return
    caption = _("Higher is better for the owners, but not always for the customers.")
    words = (_("NPV by size"), caption, scheme.currency, _("Highest"))
    yield chart("size-npv", words, lambda s: s.outcome.npv, numbers.money, found.best)
    caption = _("The cost of each kWh delivered. It rises once a larger plant stands idle.")
    words = (_("Unit cost by size"), caption, labels.per_kwh(scheme.currency), _("Lowest"))
    yield chart("size-cost", words, lambda s: s.unit_cost, numbers.significant, found.cheapest)
