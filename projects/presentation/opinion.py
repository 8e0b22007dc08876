"""A second opinion: the checks that can be dismissed, with the reasons for those that were."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from appraisal.result import Caution, Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Note, Opinion, Point, Section
from projects.presentation.labels import translated
from projects.presentation.warnings import where_to_fix

CHECKS = {
    "tiny_discount_rate": gettext_lazy("Very small discount rate"),
    "tiny_plant_factor": gettext_lazy("Very small plant factor"),
    "tiny_collection_rate": gettext_lazy("Very few bills paid"),
    "too_good": gettext_lazy("Payback within a year"),
    "capacity_above_water": gettext_lazy("Capacity above what the water gives"),
    "several_irr": gettext_lazy("Several rates of return"),
    "tiny_loan_rate": gettext_lazy("Very small interest rate"),
    "tiny_inflation": gettext_lazy("Very small inflation"),
    "tiny_tax_rate": gettext_lazy("Very small tax rate"),
    "tiny_cost_share": gettext_lazy("Very small contingency or tax"),
    "huge_rate": gettext_lazy("Very high rate"),
    "market_discount_rate": gettext_lazy("Discount rate that includes inflation"),
    "cost_per_kw_low": gettext_lazy("Low cost per kW"),
    "cost_per_kw_high": gettext_lazy("High cost per kW"),
    "capital_not_itemised": gettext_lazy("One figure for the capital cost"),
    "no_contingency": gettext_lazy("No contingency"),
    "no_transport": gettext_lazy("No transport"),
    "no_replacement": gettext_lazy("No replacements"),
    "no_operator": gettext_lazy("No operator"),
    "low_running_cost": gettext_lazy("Low running cost"),
    "interest_as_running_cost": gettext_lazy("Loan payment as a running cost"),
    "depreciation_as_running_cost": gettext_lazy("Depreciation as a running cost"),
    "plant_factor_low": gettext_lazy("Low plant factor"),
    "plant_factor_high": gettext_lazy("High plant factor"),
    "full_sales_at_once": gettext_lazy("Full sales from the first year"),
    "slow_payback": gettext_lazy("Payback beyond ten years"),
    "low_dscr": gettext_lazy("Low debt cover (DSCR)"),
}
_LEFT_OUT = {
    "no_contingency": gettext_lazy("contingency"),
    "no_transport": gettext_lazy("transport"),
    "no_replacement": gettext_lazy("replacing worn equipment"),
    "no_operator": gettext_lazy("an operator's pay"),
}


def findings(result: Result) -> list[Caution]:
    return [each for each in result.warnings if each.why]


def point(finding: Caution, result: Result, numbers: Numbers) -> Point:
    why = translated(finding.why, numbers) if finding.why else ""
    reason = finding.dismissed and _("Dismissed: %(reason)s") % {"reason": finding.dismissed}
    odd = translated(finding.wording, numbers)
    return Point(odd, Note(why, *where_to_fix(finding, result)), reason or "")


def blocks(result: Result, numbers: Numbers) -> tuple[Opinion, ...]:
    """For a screen, where the costs that are missing share one point."""
    return _opinion(_("A second opinion"), _merged(_open(result), result, numbers), result, numbers)


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    points = [point(each, result, numbers) for each in _open(result)]
    return (Section(_("A second opinion"), _opinion("", points, result, numbers)),)


def count(result: Result) -> tuple[tuple[str, str], ...]:
    """A label and its value, for page one of the report."""
    if not (total := len(findings(result))):
        return ()
    text = ngettext("%(count)s point", "%(count)s points", total)
    if dismissed := total - len(_open(result)):
        text = ngettext(
            "%(count)s point, dismissed", "%(count)s points, %(dismissed)s dismissed", total
        )
    return ((_("A second opinion"), text % {"count": total, "dismissed": dismissed}),)


def _open(result: Result) -> list[Caution]:
    return [each for each in findings(result) if not each.dismissed]


def _opinion(
    title: str, points: Sequence[Point], result: Result, numbers: Numbers
) -> tuple[Opinion, ...]:
    dismissed = [point(each, result, numbers) for each in result.warnings if each.dismissed]
    lead = _("What a careful reviewer would ask about. It is advice, and changes no figure.")
    return (Opinion(title, lead, (*points, *dismissed)),) if points or dismissed else ()


def _merged(found: list[Caution], result: Result, numbers: Numbers) -> list[Point]:
    missing = [each for each in found if each.code in _LEFT_OUT]
    points = [point(each, result, numbers) for each in found if each not in missing[1:]]
    if len(missing) > 1:
        names = ", ".join(str(_LEFT_OUT[each.code]) for each in missing)
        why = _(
            "Most schemes have to pay for these, so it may cost more than is shown. Add them "
            "under Costs, unless other items cover them."
        )
        place = found.index(missing[0])
        odd = _("Some usual costs seem to be missing: %(names)s.") % {"names": names}
        points[place] = Point(odd, replace(points[place].why, text=why))
    return points
