"""The guided forms for diesel, the grid and any other supply. None suggests a price."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.alternatives import USUAL_LITRES_PER_KWH
from appraisal.sizing import fuel_per_kwh
from projects.drafts import Node
from projects.forms.economy.worth import PositiveField
from projects.forms.fields import NumberField
from projects.forms.supplies.base import Guide, Typed, life, price
from projects.forms.supplies.solar import SolarGuide


class DieselGuide(Guide):
    KIND = "diesel"
    introduction = _("A generator of the scheme's capacity: cheap to buy, dear to run.")

    per_kw = price(
        _("Cost of the generator"),
        _("%(currency)s per kW"),
        _("Delivered and installed. Usually far less per kW than hydro."),
    )
    life_years = life(_("It wears out after"), 10, _("Usually 5 to 15 years."))
    fuel_price = PositiveField(
        label=_("Fuel price in the village"),
        unit=_("%(currency)s a litre"),
        required=True,
        help_text=_("With transport and porters, which can add much to the pump price."),
    )
    litres_per_kwh = PositiveField(
        label=_("Diesel burnt"),
        unit=_("litres a kWh"),
        required=True,
        initial=USUAL_LITRES_PER_KWH,
        help_text=_("0.3 or more. A small set that is lightly loaded burns more."),
    )
    escalation = NumberField(
        label=_("Yearly rise in the fuel price"),
        percent=True,
        initial=0.02,
        help_text=_("Above inflation (escalation). Usually about 2%."),
    )
    upkeep_share = NumberField(
        label=_("Operation and maintenance"),
        percent=True,
        initial=0.045,
        help_text=_("Of the generator's cost, each year. Usually about 4.5%."),
    )

    def capital(self) -> list[Node]:
        generator = {"name": gettext("Generator"), "category": "electromechanical"}
        return [{**generator, "per_kw": Typed("per_kw"), "life_years": Typed("life_years")}]

    def running(self) -> list[Node]:
        data = self.cleaned_data
        fuel = {
            "name": gettext("Fuel"),
            "category": "variable",
            "per_kwh": fuel_per_kwh(data["litres_per_kwh"], data["fuel_price"]),
            "litres_per_kwh": Typed("litres_per_kwh"),
            "escalation": Typed("escalation"),
        }
        return [fuel, *self.upkeep()]


class GridGuide(Guide):
    KIND = "grid"
    introduction = _("A line from the nearest grid, and the energy bought through it.")

    km = PositiveField(
        label=_("Distance to the grid"),
        unit="km",
        required=True,
        help_text=_("Along the route that a line would take, which is longer than on a map."),
    )
    per_km = price(
        _("Cost of the line"),
        _("%(currency)s per km"),
        _("Poles, wire and work. The utility can tell you; hills cost more."),
    )
    transformer = price(
        _("Cost of the transformer"),
        "%(currency)s",
        _("With its switchgear, installed. Empty if the line's price includes it."),
        required=False,
    )
    energy_price = price(
        _("Price of grid energy"),
        _("%(currency)s per kWh"),
        _(
            "What one more kWh costs the utility in the long run (marginal cost), often more "
            "than its tariff. It covers upkeep too."
        ),
    )

    def capital(self) -> list[Node]:
        line = {
            "name": gettext("Line from the grid"),
            "category": "distribution",
            "quantity": Typed("km"),
            "unit": gettext("km"),
            "unit_price": Typed("per_km"),
            "grid_line": True,
        }
        transformer = {
            "name": gettext("Transformer"),
            "category": "electromechanical",
            "amount": Typed("transformer"),
        }
        return [line, *self.if_priced("transformer", transformer)]

    def running(self) -> list[Node]:
        name = gettext("Energy from the grid")
        return [{"name": name, "category": "variable", "per_kwh": Typed("energy_price")}]


class OtherGuide(Guide):
    KIND = "other"
    introduction = _("Wind, biogas or anything else. Give rough totals, or list its items next.")

    amount = price(
        _("Capital cost"),
        "%(currency)s",
        _("All it costs to build, without the village network."),
        required=False,
    )
    life_years = life(_("It wears out after"), None, _("Empty means as long as the scheme."))
    yearly = price(
        _("Running cost"),
        _("%(currency)s a year"),
        _("Wages, repairs and spares. Often 2% to 5% of the capital cost."),
        required=False,
    )
    per_kwh = price(
        _("Fuel or energy bought"),
        _("%(currency)s per kWh"),
        _("Whatever is paid for each kWh generated. Empty if nothing is."),
        required=False,
    )

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("life_years") and not data.get("amount") and "amount" not in self.errors:
            self.add_error("amount", gettext("Give the cost of what wears out."))

    def capital(self) -> list[Node]:
        plant = {"name": gettext("Plant"), "amount": Typed("amount")}
        return self.if_priced("amount", {**plant, "life_years": Typed("life_years")})

    def running(self) -> list[Node]:
        upkeep = {"name": gettext("Operation and maintenance"), "amount": Typed("yearly")}
        fuel = {"name": gettext("Fuel or energy"), "category": "variable"}
        return [
            *self.if_priced("yearly", upkeep),
            *self.if_priced("per_kwh", {**fuel, "per_kwh": Typed("per_kwh")}),
        ]


GUIDES: dict[str, type[Guide]] = {
    guide.KIND: guide for guide in (DieselGuide, GridGuide, SolarGuide, OtherGuide)
}
