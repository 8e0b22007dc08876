"""The whole scheme, and the rules that span its parts."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from appraisal.discounting import real_rate
from appraisal.energy.supply import full_supply
from appraisal.finance.need import cash_need, offered
from appraisal.levers import Levers
from appraisal.messages import gettext_noop
from appraisal.scheme.alternative import Alternative
from appraisal.scheme.demand import Demand
from appraisal.scheme.dismissal import MAX_DISMISSALS, Dismissal
from appraisal.scheme.economy import Economy
from appraisal.scheme.effect import Effect
from appraisal.scheme.energy import HOURS_A_YEAR, Energy
from appraisal.scheme.fields import (
    ANY_CASE,
    MAX_ALTERNATIVES,
    MAX_EFFECTS,
    MAX_ITEMS,
    MAX_SCENARIOS,
    NUMERIC,
    Currency,
    Kilowatts,
    Label,
    Name,
    Part,
    Rate,
    Share,
    Text,
)
from appraisal.scheme.finance import Finance
from appraisal.scheme.items import CapitalItem, Item, RevenueItem, RunningItem, YearlyItem
from appraisal.scheme.problems import Path, refusal
from appraisal.scheme.risk import Risk
from appraisal.scheme.scenario import Scenario
from appraisal.scheme.site import SecondUnit, Site
from appraisal.scheme.timeline import Timeline

FORMAT = 1
ITEM_LISTS = ("capital", "running", "revenue")
_EXTERNAL_LISTS = ("external_costs", "external_benefits")
# Shares are charged on the shares above them, so a long run of them grows without bound.
MAX_MARKUP = 1e30
MAX_RECOMMENDATION = 2000
STAMP = "[0-9a-f]{8}"

Stage = Literal["prefeasibility", "feasibility"]
Status = Literal["idea", "surveyed", "appraised", "approved", "built", "dropped"]


def _unquoted(value: Any) -> Any:
    # Every other number may be in quotes, but pydantic does not convert text for a `Literal`.
    return FORMAT if value == str(FORMAT) else value


def _as_list(value: Any) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else ()


class MarketRate(Part):
    """Where a real discount rate came from."""

    rate: Rate
    inflation: Rate

    @property
    def real(self) -> float:
        return real_rate(self.rate, self.inflation)


class Scheme(Part):
    """One micro-hydro scheme. Rates and shares are fractions; money is at constant prices."""

    format: Annotated[Literal[1], NUMERIC, BeforeValidator(_unquoted)]
    name: Name
    place: Label = ""
    households: Annotated[int, Field(ge=0, le=10**8), NUMERIC] | None = None
    stage: Annotated[Stage, ANY_CASE] = "prefeasibility"
    status: Annotated[Status, ANY_CASE] = "idea"
    price_year: Annotated[int, Field(ge=1900, le=2200), NUMERIC] | None = None
    notes: Text = ""
    source: Text = ""
    author: Label = ""
    recommendation: Annotated[Text, Field(max_length=MAX_RECOMMENDATION)] = ""
    # A checksum of the results when the recommendation was written, to tell if it is out of date.
    recommended_for: Annotated[str, Field(pattern=f"^({STAMP})?$")] = ""
    currency: Currency
    # What one US dollar costs in it. Only the second opinion uses this.
    per_usd: Annotated[float, Field(ge=1e-9, le=1e9), NUMERIC] | None = None
    capacity_kw: Kilowatts
    discount_rate: Rate
    market: MarketRate | None = None
    timeline: Timeline
    energy: Energy = Energy()
    site: Site | None = None
    demand: Demand | None = None
    collection_rate: Share = 1
    capital: tuple[CapitalItem, ...] = ()
    running: tuple[RunningItem, ...] = ()
    revenue: tuple[RevenueItem, ...] = ()
    scenarios: Annotated[tuple[Scenario, ...], Field(max_length=MAX_SCENARIOS)] = ()
    alternatives: Annotated[tuple[Alternative, ...], Field(max_length=MAX_ALTERNATIVES)] = ()
    finance: Finance | None = None
    economy: Economy | None = None
    risk: Risk | None = None
    effects: Annotated[tuple[Effect, ...], Field(max_length=MAX_EFFECTS)] = ()
    dismissed: Annotated[tuple[Dismissal, ...], Field(max_length=MAX_DISMISSALS)] = ()

    def item_lists(self) -> Iterator[tuple[Path, Sequence[Item]]]:
        """Every list of items, with its place in the file."""
        for key in ITEM_LISTS:
            yield (key,), getattr(self, key)
        for index, alternative in enumerate(self.alternatives):
            yield ("alternatives", index, "capital"), alternative.capital
            yield ("alternatives", index, "running"), alternative.running
        for key in _EXTERNAL_LISTS if self.economy else ():
            yield ("economy", key), getattr(self.economy, key)

    @property
    def generated_kwh(self) -> float:
        """What the water generates in a full year."""
        if self.site:
            return float(full_supply(self, Levers()).generated_kwh[0, -1])
        return self.energy.generated_kwh(self.capacity_kw)

    @property
    def second_unit(self) -> SecondUnit | None:
        """The site's, unless it would start after the scheme ends."""
        second = self.site.second_unit if self.site else None
        return second if second and second.from_year <= self.timeline.life_years else None

    @property
    def finished_kw(self) -> float:
        """The capacity once any second unit is built."""
        return self.capacity_kw + (self.second_unit.capacity_kw if self.second_unit else 0)

    @property
    def plant_factor(self) -> float:
        return self.generated_kwh / (self.finished_kw * HOURS_A_YEAR)

    @model_validator(mode="before")
    @classmethod
    def _worth_reading(cls, data: Any) -> Any:
        """Refuse a later format, or too many items, before any time is spent on the items."""
        if not isinstance(data, dict):
            return data
        if isinstance(data.get("format"), int) and data["format"] > FORMAT:
            template = gettext_noop("This file was made by a newer Headrace. Upgrade to open it.")
            raise refusal(template, ("format",))
        groups = (data, data.get("economy"), *_as_list(data.get("alternatives")))
        keys = (*ITEM_LISTS, *_EXTERNAL_LISTS)
        lists = (group.get(key) for group in groups if isinstance(group, dict) for key in keys)
        if sum(len(_as_list(items)) for items in lists) > MAX_ITEMS:
            template = gettext_noop("A scheme may have at most %(most)s items.")
            raise refusal(template, most=MAX_ITEMS)
        return data

    @model_validator(mode="after")
    def _energy_is_possible(self) -> Self:
        if not self.site and self.plant_factor > 1 + 1e-12:
            raise refusal(
                gettext_noop("A plant of %(kw)s kW can generate at most %(most)s kWh a year."),
                ("energy", "annual_kwh"),
                kw=int(kw) if (kw := float(self.capacity_kw)).is_integer() else kw,
                most=int(self.capacity_kw * HOURS_A_YEAR),
            )
        return self

    @model_validator(mode="after")
    def _energy_has_one_source(self) -> Self:
        if self.site and (stated := self.energy.given("plant_factor", "annual_kwh")):
            template = gettext_noop("Leave this out: the energy is worked out from the river.")
            raise refusal(template, ("energy", stated[0]))
        if self.demand and not self.site:
            template = gettext_noop("The village's demand needs the river that is to meet it.")
            raise refusal(template, ("demand",))
        if self.demand and self.site and self.site.grid_sales:
            template = gettext_noop("A scheme sells to the village or to the grid, not to both.")
            raise refusal(template, ("site", "grid_sales"))
        return self

    @model_validator(mode="after")
    def _scenarios_apply(self) -> Self:
        for index, scenario in enumerate(self.scenarios):
            if self.site and scenario.plant_factor:
                template = gettext_noop(
                    "The plant factor is worked out from the river, so a scenario cannot change "
                    "it. Change the river's flow or the demand instead."
                )
                raise refusal(template, ("scenarios", index, "plant_factor"))
            if scenario.hydro_year > 1 and not (self.demand and self.demand.backup_kw):
                template = gettext_noop("Starting with diesel needs a back-up diesel.")
                raise refusal(template, ("scenarios", index, "hydro_year"))
        return self

    @model_validator(mode="after")
    def _rates_agree(self) -> Self:
        # The margin lets a file give the real rate to two decimals of a percent.
        if self.market and abs(self.market.real - self.discount_rate) > 0.0001:
            raise refusal(
                gettext_noop("The market rate and inflation give a real rate of %(real)s."),
                ("discount_rate",),
                real=round(self.market.real, 6),
            )
        return self

    @model_validator(mode="after")
    def _shares_stay_finite(self) -> Self:
        for path, items in self.item_lists():
            if path[-1] == "capital" and math.prod(1 + (i.share or 0) for i in items) > MAX_MARKUP:
                template = gettext_noop(
                    "The percentages build on each other to an impossible total. Enter some as "
                    "amounts."
                )
                raise refusal(template, path)
        return self

    @model_validator(mode="after")
    def _items_fit_the_timeline(self) -> Self:
        for path, items in self.item_lists():
            for index, item in enumerate(items):
                if isinstance(item, CapitalItem):
                    self.timeline.check_phasing(item.phasing, (*path, index, "phasing"))
                elif isinstance(item, YearlyItem):
                    self.timeline.check_row(item.by_year, (*path, index, "by_year"))
        return self

    @model_validator(mode="after")
    def _sources_fit_the_scheme(self) -> Self:
        finance = self.finance or Finance()
        owned = finance.owned_years(self.timeline.life_years)
        for index, loan in enumerate(finance.loans):
            if loan.last_year > owned:
                template = gettext_noop(
                    "With its grace, the loan runs for %(years)s years. It must end within the "
                    "%(most)s years of the scheme's life or concession."
                )
                at = ("finance", "loans", index, "years")
                raise refusal(template, at, years=loan.last_year, most=owned)
        for index, grant in enumerate(finance.grants):
            if grant.per_household is not None and not self.households:
                template = gettext_noop("A grant per household needs the number of households.")
                raise refusal(template, ("finance", "grants", index, "per_household"))
        return self

    @model_validator(mode="after")
    def _funding_is_needed(self) -> Self:
        if not self.finance:
            return self
        need = cash_need(self.capital, self.capacity_kw, self.finance, self.timeline)
        sources = (*self.finance.grants, *self.finance.loans)
        funds = sum(float(offered(s, need, self.capacity_kw, self.households)) for s in sources)
        if funds > need * (1 + 1e-9):
            template = gettext_noop(
                "Grants and loans would come to %(funds)s, which is more than the %(need)s that "
                "the scheme needs in cash. Lower a grant or a loan first."
            )
            raise refusal(template, ("finance",), funds=round(funds, 2), need=round(need, 2))
        return self
