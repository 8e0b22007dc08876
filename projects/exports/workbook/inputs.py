"""The inputs that the whole workbook shares, and a scenario's levers."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import ArrayLike

from appraisal.ledger import Ledger
from projects.exports.workbook.sheets import Look, Sheet, Shown, YearSheet
from projects.exports.workbook.terms import Term


@dataclass
class Factors:
    """On money. None is one that the workbook does not have."""

    capital: Term | None = None
    running: Term | None = None
    tariff: Term | None = None


class Inputs:
    """Other parts add their own sections to `sheet`, and to `limits` what will not follow."""

    def __init__(self, ledger: Ledger, is_scenario: bool) -> None:
        self.ledger, self.scheme, self.currency = ledger, ledger.scheme, ledger.scheme.currency
        self.sheet = Sheet(_("Inputs"), (50, 24, 36), (2, 0), (0, 2))
        self.sheet.paragraph(_("Inputs"), Look.TITLE)
        self.sheet.band((_("Input"), _("Value"), _("Unit")), Look.COLUMN)
        self.limits = [
            _(
                "The number of years, the list of items, their categories and ways of pricing, and "
                "what is given in kind or built later. Change these in Headrace and download again."
            )
        ]
        self._basics()
        self.factors = Factors()
        self.demand: Term | None = None
        self.flow: Term | None = None
        self.delay: Term | None = None
        if is_scenario:
            self._levers()

    def ask(self, label: str, value: float, shown: Shown, unit: str = "", name: str = "") -> Term:
        return self.sheet.line(label, value, Look.INPUT, shown, unit=unit, name=name)

    def state(
        self, label: str, value: float | str, unit: str = "", shown: Shown = Shown.WHOLE
    ) -> Term:
        return self.sheet.line(label, value, Look.FIXED, shown, unit=unit)

    def year_sheet(self, name: str, title: str) -> YearSheet:
        timeline = self.scheme.timeline
        return YearSheet(
            name, title, self.first_year, timeline.construction_years, timeline.life_years
        )

    def _basics(self) -> None:
        scheme, timeline, ask = self.scheme, self.scheme.timeline, self.ask
        self.sheet.section(_("The scheme"))
        real = _("a year, above inflation")
        self.rate = ask(
            _("Discount rate"), scheme.discount_rate, Shown.PERCENT, real, "discount_rate"
        )
        self.capacity = ask(_("Capacity"), scheme.capacity_kw, Shown.PRICE, "kW", "capacity_kw")
        self.collection = ask(
            _("Bills that are paid"),
            scheme.collection_rate,
            Shown.PERCENT,
            _("of sales"),
            "collection_rate",
        )
        self.first_year = ask(
            _("Number of the first construction year"),
            timeline.first_year,
            Shown.YEAR,
            _("money is valued at year 0"),
            "first_year",
        )
        self.state(_("Construction"), timeline.construction_years, _("years"))
        self.life = self.state(_("Life"), timeline.life_years, _("years"))
        counted = _("Yes") if timeline.residual_value else _("No")
        self.state(_("What is left at the end counts (residual value)"), counted)

    def _levers(self) -> None:
        levers = self.ledger.levers
        self.sheet.section(_("This scenario"))
        self.factors = Factors(
            self.factor(_("Capital cost"), levers.capital, "capital_factor"),
            self.factor(_("Running cost"), levers.running, "running_factor"),
            self.factor(_("Tariffs"), levers.tariff, "tariff_factor"),
        )
        # On a river these act hour by hour.
        look = Look.FIXED if self.scheme.site else Look.INPUT
        self.demand = self.factor(_("Demand"), levers.demand, "demand_factor", look)
        self.flow = self.factor(_("River flow"), levers.flow, "flow_factor", look)
        if delay := number(levers.delay_years):
            look = Look.FIXED if levers.grid_year else look
            self.delay = self.sheet.line(
                _("Late start"), delay, look, unit=_("whole years"), name="delay_years"
            )
        if levers.hydro_year > 1:
            self.state(_("Only the diesel runs before operating year"), levers.hydro_year)
        if levers.grid_year:
            self.state(_("Sells to the grid from operating year"), levers.grid_year)
        self.limits.append(
            _(
                "Where the scenario sets a total cost or an average tariff, the workbook holds the "
                "factor that gives it. Changing an item then moves that total."
            )
        )

    def factor(self, label: str, lever: ArrayLike, name: str, look: Look = Look.INPUT) -> Term:
        unit = _("times what is entered")
        return self.sheet.line(label, number(lever), look, Shown.FACTOR, unit=unit, name=name)


def number(lever: ArrayLike) -> float:
    """A lever's value in the last year."""
    return float(np.ravel(lever)[-1])
