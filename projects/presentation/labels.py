"""What the keys and choices of a scheme are called."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from appraisal.messages import Message, Months
from appraisal.result import Result
from projects.numbers.writing import MINUS, Numbers

SECTIONS = {
    "capital": gettext_lazy("Capital costs"),
    "running": gettext_lazy("Running costs"),
    "revenue": gettext_lazy("Income"),
    "scenarios": gettext_lazy("Scenarios"),
    "alternatives": gettext_lazy("Other supplies"),
    "external_costs": gettext_lazy("Costs to others"),
    "external_benefits": gettext_lazy("Benefits to others"),
    "grants": gettext_lazy("Grants"),
    "loans": gettext_lazy("Loans"),
    "effects": gettext_lazy("Effects with no price"),
}
CATEGORIES = {
    "capital": {
        "planning": gettext_lazy("Planning and design"),
        "management": gettext_lazy("Management"),
        "penstock": gettext_lazy("Penstock"),
        "civil": gettext_lazy("Civil works"),
        "electromechanical": gettext_lazy("Electromechanical"),
        "distribution": gettext_lazy("Distribution"),
        "transport": gettext_lazy("Transport"),
        "appliances": gettext_lazy("Appliances"),
        "mitigation": gettext_lazy("Mitigation"),
        "land": gettext_lazy("Land"),
        "taxes": gettext_lazy("Taxes and duties"),
        "contingency": gettext_lazy("Contingency"),
        "other": gettext_lazy("Other"),
    },
    "running": {
        "fixed": gettext_lazy("Fixed"),
        "variable": gettext_lazy("Variable"),
        "contingency": gettext_lazy("Contingency"),
    },
    "revenue": {
        "sales": gettext_lazy("Sales"),
        "carbon": gettext_lazy("Carbon credits"),
        "subsidy": gettext_lazy("Subsidy"),
        "other": gettext_lazy("Other"),
    },
    # A scheme file may name others.
    "external": {
        "land": gettext_lazy("Land"),
        "carbon": gettext_lazy("Carbon"),
        "health": gettext_lazy("Health"),
        "environment": gettext_lazy("Environment"),
        "restoration": gettext_lazy("Restoring the site"),
        "other": gettext_lazy("Other"),
    },
}
SUPPLIES = {
    "diesel": gettext_lazy("Diesel"),
    "grid": gettext_lazy("Grid extension"),
    "solar": gettext_lazy("Solar with batteries"),
    "other": gettext_lazy("Other supply"),
}
REPAYMENTS = {
    "annuity": gettext_lazy("The same payment each year (annuity)"),
    "equal_principal": gettext_lazy("The same principal each year, plus interest"),
}
INTEREST_ON = {
    "opening": gettext_lazy("What is owed at the start of the year"),
    "average": gettext_lazy("The year's average balance"),
}
DRAWDOWNS = {
    "pro_rata": gettext_lazy("All sources side by side"),
    "equity_first": gettext_lazy("Own cash and grants first, loans last"),
}
ROYALTY_ON = {"revenue": gettext_lazy("Income"), "profit": gettext_lazy("Profit")}
STAGES = {
    "prefeasibility": gettext_lazy("Prefeasibility"),
    "feasibility": gettext_lazy("Feasibility"),
}
STATUSES = {
    "idea": gettext_lazy("Idea"),
    "surveyed": gettext_lazy("Surveyed"),
    "appraised": gettext_lazy("Appraised"),
    "approved": gettext_lazy("Approved"),
    "built": gettext_lazy("Built"),
    "dropped": gettext_lazy("Dropped"),
}
CONTRIBUTIONS = {
    "high": gettext_lazy("High"),
    "medium": gettext_lazy("Medium"),
    "low": gettext_lazy("Low"),
}
CHANGES = {
    "discount_rate": gettext_lazy("Discount rate"),
    "life_years": gettext_lazy("Life"),
    "tariff": gettext_lazy("Average tariff"),
    "plant_factor": gettext_lazy("Plant factor"),
    "capital": gettext_lazy("Capital cost"),
    "running": gettext_lazy("Running cost"),
    "grants": gettext_lazy("Grants"),
    "loans": gettext_lazy("Loans"),
}
GRID_OUTCOMES = {
    "closes": gettext_lazy("Closes"),
    "bought": gettext_lazy("Is bought out"),
    "sells": gettext_lazy("Sells to the grid"),
}


def translated(message: Message, numbers: Numbers | None = None) -> str:
    """With `numbers`, the figures in it are written in that format."""
    values = dict(message.values)
    for key, value in message.values.items():
        if isinstance(value, Months):
            values[key] = ", ".join(map(_, value.names))
        elif numbers and isinstance(value, int | float):
            values[key] = numbers.exact(value).replace("-", MINUS)
    return _(message.template) % values


def years(count: int) -> str:
    return ngettext("%(count)s year", "%(count)s years", count) % {"count": count}


def money(amount: float, result: Result, numbers: Numbers) -> str:
    return f"{numbers.money(amount)} {result.currency}"


def yearly_tips(
    years: Iterable[int], amounts: Iterable[float], numbers: Numbers
) -> tuple[str, ...]:
    """What a chart says of each of its points."""
    return tuple(
        _("Year %(year)s: %(amount)s") % {"year": year, "amount": numbers.money(amount)}
        for year, amount in zip(years, amounts, strict=True)
    )


def per_kwh(currency: str) -> str:
    return _("%(currency)s per kWh") % {"currency": currency}


def a_year(currency: str) -> str:
    return _("%(currency)s a year") % {"currency": currency}


def with_unit(heading: object, unit: str) -> str:
    return f"{heading} ({unit})"
