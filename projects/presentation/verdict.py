"""Does it repay what it costs? The answer in plain sentences, and what to check."""

from collections.abc import Iterator
from typing import Literal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.break_even import BreakEven, average_tariff, break_even
from appraisal.discounting import present_value
from appraisal.lines import Kind
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Note, Notes, Tone, Verdict
from projects.presentation.figures import irr_text
from projects.presentation.funding.position import has_funding, later_stages
from projects.presentation.funding.words import operating_years
from projects.presentation.warnings import FLATTERING, warning_notes, why_no_income

# Usual thresholds for a real rate of return.
COMMERCIAL_RETURN = 0.12
POOR_RETURN = 0.08

Outcome = Literal["good", "doubtful", "subsidised", "lagging", "gap", "open"]
ANSWERS = {
    "good": gettext_lazy("Yes, from its own income"),
    "doubtful": gettext_lazy("Yes, but check the inputs"),
    "subsidised": gettext_lazy("Only with its subsidy"),
    "lagging": gettext_lazy("Only if the tariff keeps up"),
    "gap": gettext_lazy("Not from its own income"),
    "open": gettext_lazy("Not known yet"),
}
_TONES: dict[Outcome, Tone] = {"good": "good", "open": "open"}


def outcome(result: Result) -> Outcome:
    if _essential(result):
        return "open"
    if result.project.npv < 0:
        return "gap"
    if any(warning.code in FLATTERING for warning in result.faults):
        return "doubtful"
    if result.project.npv < _lag(result):
        return "lagging"
    return "subsidised" if result.project.npv < _subsidy(result) else "good"


def verdict(result: Result, numbers: Numbers) -> Verdict:
    found = outcome(result)
    sentences = {"open": _open, "gap": _falls_short}.get(found, _pays)(result, numbers)
    return Verdict(
        question=_("Does it repay what it costs?"),
        answer=str(ANSWERS[found]),
        tone=_TONES.get(found, "gap"),
        sentences=tuple(Note(each) if isinstance(each, str) else each for each in sentences),
    )


def cautions(result: Result, numbers: Numbers) -> tuple[Notes, ...]:
    stated = {"no_revenue", *_essential(result)}
    notes = tuple(note for code, note in warning_notes(result, numbers) if code not in stated)
    return (Notes(_("To check"), notes),) if notes else ()


def _essential(result: Result) -> set[str]:
    """The warnings that leave the question open, which the verdict states itself."""
    codes = {warning.code for warning in result.warnings}
    return codes & {"no_capital", why_no_income(result)}


def _subsidy(result: Result) -> float:
    paid = result.ledger.total(Kind.REVENUE, weight=lambda line: line.item.category == "subsidy")
    return present_value(paid, result.ledger.factors).item()


def _lag(result: Result) -> float:
    """What a frozen or lagging tariff takes off the NPV."""
    return max(result.books.lost_to_inflation.item(), 0.0)


def _open(result: Result, numbers: Numbers) -> Iterator[str | Note]:
    notes = warning_notes(result, numbers)
    yield from (note for code, note in notes if code in _essential(result))
    if result.capital.total:
        yield _cost(result, numbers)
        if (tariff := break_even(result).tariff) and tariff > 0:
            yield _("A tariff of %(tariff)s would repay it in %(life)s.") % {
                "tariff": _tariff(tariff, result, numbers, up=True),
                "life": labels.years(result.scheme.timeline.life_years),
            } + _why_not_unit_cost(tariff, result)


def _pays(result: Result, numbers: Numbers) -> Iterator[str]:
    yield _cost(result, numbers)
    yield _(
        "Over %(life)s its income exceeds its costs by %(npv)s, when later money is discounted "
        "at %(rate)s a year."
    ) % _npv_values(result, numbers)
    if subsidy := _subsidy(result):
        without = labels.money(result.project.npv - subsidy, result, numbers)
        yield _("Without its subsidy, the net present value would be %(npv)s.") % {"npv": without}
    yield from _return(result, numbers)
    today, least = average_tariff(result.ledger), break_even(result).tariff
    if today and least and 0 < least < today:
        yield _("It still pays if the average tariff falls from %(today)s to %(least)s.") % {
            "today": numbers.significant(today),
            "least": _tariff(least, result, numbers, up=True),
        } + _why_not_unit_cost(least, result)
    yield from _assumed_tariff(result, numbers)


def _falls_short(result: Result, numbers: Numbers) -> Iterator[str]:
    yield _cost(result, numbers)
    yield _(
        "Over %(life)s its income falls short of its costs by %(npv)s, when later money is "
        "discounted at %(rate)s a year."
    ) % _npv_values(result, numbers)
    yield from _return(result, numbers)
    gap = break_even(result)
    yield from _closing_tariff(result, gap, numbers)
    yield from _assumed_tariff(result, numbers)
    yield from _closing_grant(result, gap, numbers)


def _assumed_tariff(result: Result, numbers: Numbers) -> Iterator[str]:
    if lag := _lag(result):
        yield _(
            "All this assumes that the tariff keeps up with inflation. As entered it falls "
            "behind, and the net present value would be %(npv)s."
        ) % {"npv": labels.money(result.project.npv - lag, result, numbers)}


def _cost(result: Result, numbers: Numbers) -> str:
    values = {"capital": labels.money(result.capital.total, result, numbers)}
    text = _("It costs %(capital)s to build.")
    if result.annuity.unit_cost is not None:
        values["cost"] = f"{numbers.significant(result.annuity.unit_cost)} {result.currency}"
        text = _("It costs %(capital)s to build, and %(cost)s for each kWh it delivers.")
    if stages := later_stages(result.books):
        values["later"] = labels.money(sum(each.as_entered for each in stages), result, numbers)
        values["years"] = operating_years(sorted({each.item.needed_from_year for each in stages}))
        text += " " + _("Of the building cost, %(later)s comes later, for %(years)s.")
    return text % values


def _npv_values(result: Result, numbers: Numbers) -> dict[str, str]:
    return {
        "life": labels.years(result.scheme.timeline.life_years),
        "npv": labels.money(abs(result.project.npv), result, numbers),
        "rate": numbers.rate(result.scheme.discount_rate),
    }


def _return(result: Result, numbers: Numbers) -> Iterator[str]:
    project = result.project
    if project.irr is None or project.irr < 0 or project.simple_payback is None:
        return
    sentence = _("It earns %(irr)s a year, and has its money back after %(years)s years.") % {
        "irr": irr_text(project.irr, result.scheme.discount_rate, numbers),
        "years": numbers.fixed(project.simple_payback, 1),
    }
    several = sum(root > 0 for root in project.irr_roots) > 1
    if several or _lag(result) or outcome(result) == "doubtful":
        yield sentence
    elif project.irr >= COMMERCIAL_RETURN:
        yield (
            sentence + " " + _("A return of 12% or more usually justifies a commercial investment.")
        )
    elif project.irr > POOR_RETURN:
        yield sentence + " " + _("Development banks look for about 10%, private lenders for more.")
    else:
        yield sentence + " " + _("A return of 8% or less does not attract commercial money.")


def _closing_tariff(result: Result, gap: BreakEven, numbers: Numbers) -> Iterator[str]:
    today = average_tariff(result.ledger)
    if gap.tariff and today and has_funding(result.books):
        text = _("To repay it with no grant, the tariff must go from %(today)s to %(needed)s.")
        yield text % {
            "today": numbers.significant(today),
            "needed": _tariff(gap.tariff, result, numbers, up=True),
        } + _why_not_unit_cost(gap.tariff, result)
    elif gap.tariff and today:
        yield _("Raising the average tariff from %(today)s to %(needed)s would close the gap.") % {
            "today": numbers.significant(today),
            "needed": _tariff(gap.tariff, result, numbers, up=True),
        } + _why_not_unit_cost(gap.tariff, result)
    elif gap.tariff:
        needed = _tariff(gap.tariff, result, numbers, up=True)
        yield _("A tariff of %(needed)s would close the gap.") % {"needed": needed}
    elif gap.sales_factor:
        rise = numbers.percent(gap.sales_factor - 1, 0, up=True)
        yield _("Raising sales by %(rise)s would close the gap.") % {"rise": rise}


def _closing_grant(result: Result, gap: BreakEven, numbers: Numbers) -> Iterator[str]:
    if gap.grant_share is None:
        return
    if gap.grant_share > 1:
        yield _(
            "No grant towards building it is enough: its income does not cover even its running "
            "costs and renewals."
        )
        return
    if has_funding(result.books):
        # The grant that brings NPV to zero can still leave the owners out of cash.
        yield _(
            "Most village schemes need a grant. For what this one needs, see "
            "“Can the owners keep it running?”"
        )
        return
    grant = numbers.money(gap.grant_share * result.capital.total, up=True)
    yield _(
        "Most village schemes need a grant. At today's tariff this one needs %(grant)s, or "
        "%(share)s of its capital cost, paid as it is built."
    ) % {"grant": f"{grant} {result.currency}", "share": numbers.percent(gap.grant_share, up=True)}


def _tariff(value: float, result: Result, numbers: Numbers, *, up: bool) -> str:
    return f"{numbers.significant(value, up=up)} {labels.per_kwh(result.currency)}"


def _why_not_unit_cost(tariff: float, result: Result) -> str:
    """Otherwise a break-even tariff far from the unit cost would look like a mistake."""
    sales = (item for item in result.scheme.revenue if item.category == "sales")
    if any(item.escalation or item.by_year for item in sales):
        return " " + _("These are starting figures: later years change in proportion.")
    if abs(tariff - (result.annuity.unit_cost or tariff)) > 0.03 * tariff:
        return " " + _(
            "Unlike the unit cost, this allows for timing, unpaid bills and other income."
        )
    return ""
