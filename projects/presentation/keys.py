"""The label and unit of every key of a scheme, by its path with list places left out.

Keys of one group that share a label are ways of giving one thing, such as an item's price, and
are shown as one.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.presentation import labels, opinion
from projects.presentation.register import words as hazards
from projects.presentation.river import words


@dataclass(frozen=True)
class Key:
    """`unit` may name the `%(currency)s`. A "factor" of 1.2 is shown as +20%."""

    label: object
    unit: object = ""
    shown: Literal["number", "percent", "factor", "year", "years"] = "number"
    choices: Mapping[str, Any] = field(default_factory=dict)


def _under(path: str, label: object, keys: dict[str, Key]) -> dict[str, Key]:
    """A group or a list of entries, and the keys inside it."""
    return {path: Key(label), **{f"{path}.{name}": key for name, key in keys.items()}}


_MONEY = "%(currency)s"
_A_YEAR = _("%(currency)s a year")
_PER_KWH = _("%(currency)s per kWh")
_PRICE = _("Price")

_ITEM = {
    "name": Key(_("Name")),
    "of": Key(_("A percentage of these categories"), choices=labels.CATEGORIES["capital"]),
    "note": Key(_("Note")),
    "contribution": Key(_("Contribution to benefits"), choices=labels.CONTRIBUTIONS),
    "rough": Key(_("Rough estimate")),
}
_COST = {
    "in_kind": Key(_("Given in kind")),
    "tax_share": Key(_("Share that is tax"), shown="percent"),
    "shadow_factor": Key(_("Shadow price factor")),
    "backup": Key(_("Part of the back-up diesel")),
}
_CAPITAL = {
    **_ITEM,
    **_COST,
    "category": Key(_("Category"), choices=labels.CATEGORIES["capital"]),
    "amount": Key(_PRICE, _MONEY),
    "unit_price": Key(_PRICE, _("%(currency)s a unit")),
    "per_kw": Key(_PRICE, _("%(currency)s per kW")),
    "share": Key(_PRICE, _("of other items"), "percent"),
    "quantity": Key(_("Quantity")),
    "unit": Key(_("Unit")),
    "phasing": Key(_("Spent by year"), shown="percent"),
    "life_years": Key(_("Wears out after"), shown="years"),
    "replacement_share": Key(_("A replacement costs"), shown="percent"),
    "needed_from_year": Key(_("Needed from operating year")),
    "grid_line": Key(_("The line from the grid")),
}
_YEARLY = {
    **_ITEM,
    "amount": Key(_PRICE, _A_YEAR),
    "per_kw": Key(_PRICE, _("%(currency)s per kW a year")),
    "per_kwh": Key(_PRICE, _PER_KWH),
    "per_month": Key(_PRICE, _("%(currency)s per customer a month")),
    "share": Key(_PRICE, _("of capital a year"), "percent"),
    "by_year": Key(_PRICE, _("%(currency)s, year by year from the start of construction")),
    "customers": Key(_("Customers")),
    "energy_share": Key(_("On this share of the energy"), shown="percent"),
    "from_year": Key(_("From operating year")),
    "every": Key(_("Every"), shown="years"),
    "to_year": Key(_("Until operating year")),
    "escalation": Key(_("Yearly rise"), shown="percent"),
}
_RUNNING = {
    **_YEARLY,
    **_COST,
    "category": Key(_("Category"), choices=labels.CATEGORIES["running"]),
    "litres_per_kwh": Key(_("Diesel burnt"), _("litres per kWh")),
}
_REVENUE = {**_YEARLY, "category": Key(_("Category"), choices=labels.CATEGORIES["revenue"])}

_EXTERNAL = {
    **_YEARLY,
    "category": Key(_("Category"), choices=labels.CATEGORIES["external"]),
    "at_end": Key(_("In the last year only")),
}
_ALTERNATIVE = {
    "name": Key(_("Name")),
    "kind": Key(_("Kind"), choices=labels.SUPPLIES),
    "shares_network": Key(_("Uses the village's network")),
    "sized_for_kwh": Key(_("Sized for"), _("kWh a year")),
    "note": Key(_("Note")),
    **_under("capital", labels.SECTIONS["capital"], _CAPITAL),
    **_under("running", labels.SECTIONS["running"], _RUNNING),
}
_ECONOMY = {
    "discount_rate": Key(_("Discount rate"), shown="percent"),
    "alternative_price": Key(_("What a kWh costs people today"), _PER_KWH),
    "displaced_kwh": Key(_("Energy that they buy today"), _("kWh a year")),
    **_under("external_costs", labels.SECTIONS["external_costs"], _EXTERNAL),
    **_under("external_benefits", labels.SECTIONS["external_benefits"], _EXTERNAL),
}
_EFFECT = {"name": Key(_("Name")), "score": Key(_("Score")), "note": Key(_("Note"))}

_SIZE = _("Amount")
_SOURCE = {
    "name": Key(_("Name")),
    "amount": Key(_SIZE, _MONEY),
    "per_kw": Key(_SIZE, _("%(currency)s per kW")),
    "share": Key(_SIZE, _("of the cash needed"), "percent"),
    "note": Key(_("Note")),
}
_GRANT = {
    **_SOURCE,
    "per_household": Key(_SIZE, _("%(currency)s per household")),
    "cap": Key(_("At most"), _MONEY),
    "from_government": Key(_("Paid by the government")),
}
_LOAN = {
    **_SOURCE,
    "rate": Key(_("Interest rate"), shown="percent"),
    "years": Key(_("Repaid over"), shown="years"),
    "grace_years": Key(_("Grace"), shown="years"),
    "repayment": Key(_("Repayments"), choices=labels.REPAYMENTS),
    "interest_on": Key(_("Interest is charged on"), choices=labels.INTEREST_ON),
    "capitalise_interest": Key(_("Interest during construction is added to the loan")),
    "fee": Key(_("Fee"), shown="percent"),
    "currency": Key(_("Currency of the loan")),
    "devaluation": Key(_("Yearly devaluation"), shown="percent"),
    "inflation": Key(_("Inflation in the loan's currency"), shown="percent"),
}
_HOLIDAY = Key(_("Holiday"), shown="years")
_ROYALTY = {
    "share": Key(pgettext_lazy("a percentage", "Rate"), shown="percent"),
    "holiday_years": _HOLIDAY,
    "on": Key(_("Charged on"), choices=labels.ROYALTY_ON),
}
_TAX = {
    "rate": Key(pgettext_lazy("a percentage", "Rate"), shown="percent"),
    "holiday_years": _HOLIDAY,
    "depreciation_years": Key(_("Written off over"), shown="years"),
}
_GOVERNMENT = {
    "discount_rate": Key(_("Discount rate"), shown="percent"),
    "free_energy": Key(_("Free energy"), shown="percent"),
    "export_duty": Key(_("Export duty"), shown="percent"),
    "shareholding": Key(_("Shareholding"), shown="percent"),
}
_FINANCE = {
    "inflation": Key(_("Inflation"), shown="percent"),
    "price_lag_years": Key(_("Years from the prices to construction")),
    "tariff_growth": Key(_("Yearly rise in the tariff"), shown="percent"),
    "tariff_review_years": Key(_("The tariff is raised every"), shown="years"),
    "drawdown": Key(_("Order of spending"), choices=labels.DRAWDOWNS),
    "community_cash": Key(_("Cash the owners can put in"), _MONEY),
    "affordable_bill": Key(_("What a household can pay"), _("%(currency)s a month")),
    "equity_return": Key(_("Return the owners want"), shown="percent"),
    "concession_years": Key(_("Concession"), shown="years"),
    "target_dscr": Key(_("Debt cover (DSCR) the lender wants")),
    "target_llcr": Key(_("Loan life cover (LLCR) the lender wants")),
    **_under("grants", labels.SECTIONS["grants"], _GRANT),
    **_under("loans", labels.SECTIONS["loans"], _LOAN),
    **_under("royalty", _("Royalty"), _ROYALTY),
    **_under("tax", _("Tax on profit"), _TAX),
    **_under("government", _("Government"), _GOVERNMENT),
}


def _change(name: str, **value: Any) -> dict[str, Key]:
    label = labels.CHANGES.get(name) or labels.SECTIONS[name]
    return _under(name, label, {"set": Key(label, **value), "scale": Key(label, shown="factor")})


_OUTCOMES = {
    "closes": _("The plant closes"),
    "bought": _("The plant is bought out"),
    "sells": _("The plant sells to the grid"),
}
_GRID_ARRIVAL = {
    "year": Key(_("In operating year")),
    "outcome": Key(_("What happens"), choices=_OUTCOMES),
    "price": Key(_("Price of the plant, or of a kWh"), _MONEY),
    "plant_factor": Key(_("Plant factor on the grid"), shown="percent"),
}
_SCENARIO = {
    "name": Key(_("Name")),
    **_change("discount_rate", shown="percent"),
    **_change("life_years", shown="years"),
    **_change("tariff", unit=_PER_KWH),
    **_change("plant_factor", shown="percent"),
    **_change("capital", unit=_MONEY),
    **_change("running", unit=_A_YEAR),
    **_change("grants", unit=_MONEY),
    **_change("loans", unit=_MONEY),
    "flow": Key(_("River flow"), shown="factor"),
    "demand": Key(_("Demand"), shown="factor"),
    **_under("grid", _("The grid arrives"), _GRID_ARRIVAL),
    "hydro_year": Key(_("Diesel alone until operating year")),
    "delay_years": Key(_("Delay"), shown="years"),
}
_MARKET = {
    "rate": Key(_("Market interest rate"), shown="percent"),
    "inflation": Key(_("Inflation"), shown="percent"),
}
_TIMELINE = {
    "life_years": Key(_("Life"), shown="years"),
    "construction_years": Key(_("Construction time"), shown="years"),
    "phasing": Key(_("Capital spent by year"), shown="percent"),
    "first_year": Key(_("Number of the first construction year")),
    "residual_value": Key(_("Count residual value")),
}
_ENERGY = {
    "plant_factor": Key(_("Plant factor"), shown="percent"),
    "annual_kwh": Key(_("Energy generated"), _("kWh a year")),
    "build_up": Key(_("Use in the first years"), shown="percent"),
    "losses": Key(_("Losses"), shown="percent"),
}
_M3S = "m³/s"
_A_MONTH = _("%(currency)s a month")
_RESIDUAL = Key(_("Water left in the stream"), _M3S)
_DESIGN_FLOW = Key(_("Design flow"), _M3S)
_DURATION = {
    "exceeded": Key(_("Shares of the time"), shown="percent"),
    "flow_m3s": Key(_("Flows"), _M3S),
}
_RECORD = {"first_day": Key(_("First day")), "flow_m3s": Key(_("Flows"), _M3S)}
_GAUGING = {
    "flow_m3s": Key(_("Measured flow"), _M3S),
    "month": Key(
        _("Month"), choices={str(number): name for number, name in MONTHS.items()}, shown="year"
    ),
    "day": Key(_("Day")),
    "region": Key(_("Region of Nepal")),
    "ratios": Key(_("Monthly ratios")),
}
_SECOND_UNIT = {
    "from_year": Key(_("From operating year")),
    "design_flow_m3s": _DESIGN_FLOW,
    "capacity_kw": Key(_("Capacity"), "kW"),
}
_GRID_SALES = {
    "firm_per_kwh": Key(_("Price of firm energy"), _PER_KWH),
    "secondary_per_kwh": Key(_("Price of secondary energy"), _PER_KWH),
    "per_firm_kw_month": Key(_("Capacity payment"), _("%(currency)s per firm kW a month")),
    "wheeling_per_kwh": Key(_("Wheeling charge"), _PER_KWH),
}
_SITE = {
    "head_m": Key(_("Head"), "m"),
    "monthly_flow_m3s": Key(_("Monthly mean flows"), _M3S),
    **_under("duration", _("Flow-duration table"), _DURATION),
    **_under("record", _("Daily record"), _RECORD),
    **_under("gauging", _("One measurement"), _GAUGING),
    "flow_unit": Key(_("Flows are shown in"), choices=words.FLOW_UNITS),
    "residual_flow_m3s": _RESIDUAL,
    "monthly_residual_m3s": Key(_("Water left in the stream, by month"), _M3S),
    "irrigation_m3s": Key(_("Water taken for irrigation"), _M3S),
    "design_flow_m3s": _DESIGN_FLOW,
    "head_loss": Key(_("Head loss"), shown="percent"),
    "turbine": Key(_("Turbine"), choices=words.TURBINES),
    "jets": Key(_("Jets")),
    "efficiency": Key(_("Efficiency"), shown="percent"),
    "minimum_flow": Key(_("Minimum flow"), _("of the design flow"), "percent"),
    "availability": Key(_("Availability"), shown="percent"),
    "firm_share": Key(_("Firm power is reached for"), _("of the time"), "percent"),
    **_under("second_unit", _("Second unit"), _SECOND_UNIT),
    **_under("grid_sales", _("Selling to the grid"), _GRID_SALES),
}
_TARIFF = {
    "per_month": Key(_("Flat charge"), _A_MONTH),
    "per_watt_month": Key(_("Charge per watt"), _A_MONTH),
    "per_kwh": Key(_("Metered price"), _PER_KWH),
    "blocks_from_kwh": Key(_("Blocks start above"), _("kWh a month")),
    "blocks_per_kwh": Key(_("Prices of the blocks"), _PER_KWH),
    "minimum_charge": Key(_("Minimum charge"), _A_MONTH),
    "connection_fee": Key(_("Connection fee"), _MONEY),
}
_GROUP = {
    "name": Key(_("Name")),
    "customers": Key(_("Customers")),
    "watts": Key(_("Power for each"), "W"),
    "hours": Key(_("Use in each hour from midnight"), shown="percent"),
    "months": Key(_("Use in each month"), shown="percent"),
    "growth": Key(_("Yearly growth"), shown="percent"),
    **_under("tariff", _("Tariff"), _TARIFF),
    "note": Key(_("Note")),
}
_DEMAND = {
    **_under("groups", _("Customer groups"), _GROUP),
    "backup_kw": Key(_("Back-up diesel"), "kW"),
}


def _range(name: str, label: object, **value: Any) -> dict[str, Key]:
    corners = {
        "low": pgettext_lazy("end of a range", "Low"),
        "likely": _("Likely"),
        "high": pgettext_lazy("end of a range", "High"),
    }
    return _under(name, label, {key: Key(text, **value) for key, text in corners.items()})


_HAZARD = {
    "name": Key(_("What could go wrong")),
    "phase": Key(_("When"), choices=hazards.PHASES),
    "likelihood": Key(_("Likelihood"), choices=hazards.LEVELS),
    "impact": Key(_("Impact"), choices=hazards.LEVELS),
    "borne_by": Key(_("Who bears it")),
    "mitigation": Key(_("What will be done (mitigation)")),
}
_RISK = {
    **_range("capital", _("Capital cost"), shown="factor"),
    **_range("running", _("Running cost"), shown="factor"),
    **_range("tariff", _("Tariff"), shown="factor"),
    **_range("demand", _("Demand"), shown="factor"),
    **_range("collection", _("Bills paid"), shown="factor"),
    **_range("flow", _("River flow"), shown="factor"),
    **_range("fuel_price", _("Price of diesel"), shown="factor"),
    # Not shown as "years", which are whole.
    **_range("delay_years", _("Delay"), unit=_("years")),
    "dry_year_chance": Key(_("Chance of a dry year"), shown="percent"),
    "dry_year_flow": Key(_("Flow in a dry year"), _("of the usual"), "percent"),
    "flood_chance": Key(_("Yearly chance of a flood or landslide"), shown="percent"),
    "flood_repair": Key(_("Repair after a flood"), _("of the capital cost"), "percent"),
    "flood_outage": Key(_("Output lost to a flood"), _("of that year's output"), "percent"),
    **_under("hazards", _("Risk register"), _HAZARD),
}

_DISMISSAL = {
    "code": Key(_("Check"), choices=opinion.CHECKS),
    "subject": Key(_("About")),
    "figure": Key(_("Figure when it was dismissed")),
    "reason": Key(_("Reason")),
}

KEYS = {
    "format": Key(_("File format")),
    "name": Key(_("Name")),
    "place": Key(_("Place")),
    "households": Key(_("Households")),
    "stage": Key(_("Study stage"), choices=labels.STAGES),
    "status": Key(_("Status"), choices=labels.STATUSES),
    "price_year": Key(_("Price year"), shown="year"),
    "notes": Key(_("Notes")),
    "source": Key(_("Source")),
    "author": Key(_("Author")),
    "recommendation": Key(_("Recommendation")),
    "recommended_for": Key(_("Checksum of the figures that the recommendation is for")),
    "currency": Key(_("Currency")),
    "per_usd": Key(_("One US dollar costs"), _MONEY),
    "capacity_kw": Key(_("Capacity"), "kW"),
    "discount_rate": Key(_("Discount rate"), shown="percent"),
    "collection_rate": Key(_("Bills paid"), shown="percent"),
    **_under("market", _("Time and money"), _MARKET),
    **_under("timeline", _("Time and money"), _TIMELINE),
    **_under("energy", _("Energy"), _ENERGY),
    **_under("site", _("The river"), _SITE),
    **_under("demand", _("The village"), _DEMAND),
    **_under("capital", labels.SECTIONS["capital"], _CAPITAL),
    **_under("running", labels.SECTIONS["running"], _RUNNING),
    **_under("revenue", labels.SECTIONS["revenue"], _REVENUE),
    **_under("scenarios", labels.SECTIONS["scenarios"], _SCENARIO),
    **_under("alternatives", labels.SECTIONS["alternatives"], _ALTERNATIVE),
    **_under("finance", _("Funding"), _FINANCE),
    **_under("economy", _("Community and country"), _ECONOMY),
    **_under("effects", labels.SECTIONS["effects"], _EFFECT),
    **_under("risk", _("Risk"), _RISK),
    **_under("dismissed", _("Dismissed checks"), _DISMISSAL),
}
