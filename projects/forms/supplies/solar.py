"""The guided form for solar power, which sizes panels and batteries from the scheme's energy."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.ledger import build_ledger
from appraisal.sizing import DAYS_A_YEAR, SolarSize, energy_to_match, rounded, solar_size
from projects.drafts import Node
from projects.forms.fields import NumberField
from projects.forms.supplies.base import BoundedField, Guide, Typed, life, price
from projects.presentation.blocks import Step

SIZING = ("sun_hours", "efficiency", "storage_days", "usable")


class SolarGuide(Guide):
    KIND = "solar"
    introduction = _("Panels and batteries, sized to give the scheme's daily energy.")

    sun_hours = BoundedField(
        label=_("Full sun"),
        unit=_("hours a day"),
        most=24,
        initial=4,
        help_text=_("In the dullest month (kWh per m² a day). Usually 3 to 6."),
    )
    efficiency = BoundedField(
        label=_("Share of the panels' output that is delivered"),
        percent=True,
        most=1,
        initial=0.7,
        help_text=_("After heat, dust, batteries and inverter. Usually 60% to 75%."),
    )
    storage_days = BoundedField(
        label=_("Storage"),
        unit=_("days"),
        most=30,
        initial=2,
        help_text=_("How long the batteries last with no sun. Usually 1 to 3 days."),
    )
    usable = BoundedField(
        label=_("Share of a battery that may be used"),
        percent=True,
        most=1,
        initial=0.8,
        help_text=_("About 80% for lithium and 50% for lead-acid (depth of discharge)."),
    )
    panel_price = price(
        _("Cost of panels"),
        _("%(currency)s per kWp"),
        _("For each kW of their rating, with frames and wiring, installed."),
    )
    panel_life = life(_("Panels wear out after"), 25, _("Usually 20 to 30 years."))
    battery_price = price(
        _("Cost of batteries"),
        _("%(currency)s per kWh"),
        _("For each kWh of their rating, delivered. Often the largest cost."),
    )
    battery_life = life(
        _("Batteries wear out after"), 10, _("8 to 12 years for lithium, 3 to 7 for lead-acid.")
    )
    inverter_price = price(
        _("Cost of inverter and controls"),
        _("%(currency)s per kW"),
        _("For each kW of the scheme's capacity. Empty if another price includes it."),
        required=False,
    )
    inverter_life = life(_("They wear out after"), 10, _("Usually 8 to 15 years."))
    upkeep_share = NumberField(
        label=_("Operation and maintenance"),
        percent=True,
        initial=0.02,
        help_text=_("Of the equipment's cost, each year. Usually 1% to 3%."),
    )

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.annual_kwh = energy_to_match(build_ledger(self.draft.scheme()))
        # The size is needed to ask for prices, so it can be had without them.
        if "size" in self.data:
            for name in self.fields.keys() - SIZING:
                self.fields[name].required = False

    def clean(self) -> None:
        if not self.annual_kwh:
            text = gettext(
                "The scheme generates no energy yet, so there is nothing to size. Enter its "
                "plant factor under “Energy and income”."
            )
            self.add_error(None, text)

    def _given(self) -> list[float]:
        if not self.is_bound:
            return [self.fields[name].initial for name in SIZING]
        return [] if self.errors.keys() & SIZING else [self.cleaned_data[n] for n in SIZING]

    def _size(self) -> SolarSize:
        exact = vars(solar_size(self.annual_kwh, *self._given()))
        return SolarSize(**{name: rounded(value) for name, value in exact.items()})

    def sizing(self) -> tuple[Step, ...]:
        if not self.annual_kwh or not self._given():
            return ()
        hours, efficiency, days, usable = self._given()
        size, exact, rate = self._size(), self.numbers.exact, self.numbers.rate
        daily = exact(size.daily_kwh)
        return (
            Step(
                gettext("Daily energy = a full year's generation ÷ days"),
                f"{self.numbers.fixed(self.annual_kwh)} ÷ {DAYS_A_YEAR} = {daily} kWh",
            ),
            Step(
                gettext("Panels = daily energy ÷ (hours of full sun × share delivered)"),
                f"{daily} ÷ ({exact(hours)} × {rate(efficiency)}) = {exact(size.panels_kwp)} kWp",
            ),
            Step(
                gettext("Batteries = daily energy × days of storage ÷ share that may be used"),
                f"{daily} × {exact(days)} ÷ {rate(usable)} = {exact(size.battery_kwh)} kWh",
            ),
        )

    def supply(self) -> Node:
        lines = [f"{step.rule}: {step.numbers}" for step in self.sizing()]
        note = "\n".join((gettext("As first sized:"), *lines))
        return {**super().supply(), "sized_for_kwh": round(self.annual_kwh, 3), "note": note}

    def capital(self) -> list[Node]:
        size = self._size()

        def item(name: str, part: str, **pricing: object) -> Node:
            lasts = Typed(f"{part}_life")
            return {"name": name, "category": "electromechanical", "life_years": lasts, **pricing}

        def sized(name: str, part: str, quantity: float, unit: str) -> Node:
            each = Typed(f"{part}_price")
            return item(name, part, quantity=quantity, unit=unit, unit_price=each)

        inverter = item(
            gettext("Inverter and controls"), "inverter", per_kw=Typed("inverter_price")
        )
        return [
            sized(gettext("Solar panels"), "panel", size.panels_kwp, "kWp"),
            sized(gettext("Batteries"), "battery", size.battery_kwh, "kWh"),
            *self.if_priced("inverter_price", inverter),
        ]

    def running(self) -> list[Node]:
        return self.upkeep()
