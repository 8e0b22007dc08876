"""The river at a site, and the plant that takes power from it."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from appraisal.arrays import Array
from appraisal.messages import gettext_noop
from appraisal.scheme.fields import ANY_CASE, NUMERIC, Kilowatts, Money, Part, Share, Years
from appraisal.scheme.problems import refusal

MAX_DAYS = 40_000
LOWEST_FRANCIS_HEAD_M = 10
FLOW_SOURCES = ("monthly_flow_m3s", "duration", "record", "gauging")

Turbine = Literal["constant", "crossflow", "pelton", "turgo", "kaplan", "propeller", "francis"]
Flow = Annotated[float, Field(ge=0, le=1e6), NUMERIC]
DesignFlow = Annotated[float, Field(ge=1e-6, le=1e6), NUMERIC]
TWELVE = Field(min_length=12, max_length=12)
MonthlyFlows = Annotated[tuple[Flow, ...], TWELVE]
MonthlyPrices = Annotated[tuple[Money, ...], TWELVE]
_POINTS = Field(min_length=2, max_length=101)


class Duration(Part):
    """Each flow is reached or exceeded for its share of the time."""

    exceeded: Annotated[tuple[Share, ...], _POINTS]
    flow_m3s: Annotated[tuple[Flow, ...], _POINTS]

    @model_validator(mode="after")
    def _is_a_falling_curve(self) -> Self:
        if len(self.exceeded) != len(self.flow_m3s):
            raise refusal(gettext_noop("Give one flow for each share of the time."), ("flow_m3s",))
        if any(later <= share for share, later in pairwise(self.exceeded)):
            raise refusal(gettext_noop("The shares of the time must rise."), ("exceeded",))
        if any(later > flow for flow, later in pairwise(self.flow_m3s)):
            template = gettext_noop("A flow that is reached more often cannot be larger.")
            raise refusal(template, ("flow_m3s",))
        if self.exceeded[-1] < 0.9:
            template = gettext_noop("The table must reach 90%% of the time, to show the low flows.")
            raise refusal(template, ("exceeded",))
        return self


@dataclass(frozen=True, eq=False)
class _Months:
    """Comparing two records compares what they have kept, which bare arrays would not allow."""

    flows: tuple[Array, ...]


class Record(Part):
    """A flow for each day from `first_day` on. A day with no reading is null."""

    first_day: Annotated[str, Field(max_length=10)]
    flow_m3s: Annotated[tuple[Flow | None, ...], Field(max_length=MAX_DAYS)]

    def by_month(self) -> tuple[Array, ...]:
        return self._months.flows

    @cached_property
    def _months(self) -> _Months:
        flows = np.array(self.flow_m3s, dtype=float)
        days = np.datetime64(self.first_day, "D") + np.arange(len(flows))
        months = days.astype("datetime64[M]").astype(int) % 12
        return _Months(tuple(flows[(months == month) & ~np.isnan(flows)] for month in range(12)))

    @model_validator(mode="after")
    def _covers_the_year(self) -> Self:
        try:
            written = re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", self.first_day)
            months = self.by_month() if written else None
        except ValueError:
            months = None
        if months is None:
            raise refusal(gettext_noop("Must be a date, written like 2020-01-31."), ("first_day",))
        if missing := [str(month) for month, flows in enumerate(months, 1) if not len(flows)]:
            template = gettext_noop(
                "The record must have readings in every month of the year. It has none in these "
                "months: %(months)s."
            )
            raise refusal(template, ("flow_m3s",), months=", ".join(missing))
        return self


class Gauging(Part):
    """One measurement, and the shape of the year: a region of Nepal, or twelve ratios."""

    flow_m3s: Flow
    month: Annotated[int, Field(ge=1, le=12), NUMERIC]
    day: Annotated[int, Field(ge=1, le=31), NUMERIC] = 15
    region: Annotated[int, Field(ge=1, le=7), NUMERIC] | None = None
    ratios: (
        Annotated[tuple[Annotated[float, Field(ge=0.001, le=1000), NUMERIC], ...], TWELVE] | None
    ) = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if len(self.given("region", "ratios")) != 1:
            raise refusal(gettext_noop("Give either a region or twelve ratios."), ("ratios",))
        return self

    @model_validator(mode="after")
    def _is_a_date(self) -> Self:
        if self.day > {2: 29, 4: 30, 6: 30, 9: 30, 11: 30}.get(self.month, 31):
            raise refusal(gettext_noop("That month has no such day."), ("day",))
        return self


class SecondUnit(Part):
    """A turbine of the same type, with its own penstock, that runs from a later operating year."""

    from_year: Years
    design_flow_m3s: DesignFlow
    capacity_kw: Kilowatts


class GridSales(Part):
    """A contract for all the output, with prices per kWh delivered for each month."""

    firm_per_kwh: MonthlyPrices
    secondary_per_kwh: MonthlyPrices
    per_firm_kw_month: Money = 0
    wheeling_per_kwh: Money = 0


class Site(Part):
    head_m: Annotated[float, Field(ge=0.1, le=3000), NUMERIC]
    monthly_flow_m3s: MonthlyFlows | None = None
    duration: Duration | None = None
    record: Record | None = None
    gauging: Gauging | None = None
    # How flows are shown and typed. They are always stored in m³/s.
    flow_unit: Annotated[Literal["m3s", "ls"], ANY_CASE] = "m3s"
    residual_flow_m3s: Flow = 0
    monthly_residual_m3s: MonthlyFlows | None = None
    irrigation_m3s: MonthlyFlows | None = None
    design_flow_m3s: DesignFlow
    head_loss: Annotated[float, Field(ge=0, lt=1), NUMERIC] = 0
    turbine: Annotated[Turbine, ANY_CASE]
    jets: Annotated[int, Field(ge=1, le=6), NUMERIC] = 1
    efficiency: Annotated[float, Field(gt=0, le=1), NUMERIC]
    minimum_flow: Share = 0
    availability: Share = 1
    # Firm power is what the river allows for this share of the time.
    firm_share: Annotated[float, Field(ge=0.5, le=1), NUMERIC] = 0.95
    second_unit: SecondUnit | None = None
    grid_sales: GridSales | None = None

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if len(self.given(*FLOW_SOURCES)) != 1:
            template = gettext_noop("Give exactly one of %(keys)s.")
            raise refusal(template, keys=", ".join(FLOW_SOURCES))
        if self.residual_flow_m3s and self.monthly_residual_m3s:
            template = gettext_noop("Give the water left in the stream once, or for each month.")
            raise refusal(template, ("monthly_residual_m3s",))
        if self.turbine == "francis" and self.head_m < LOWEST_FRANCIS_HEAD_M:
            template = gettext_noop("A Francis turbine needs a head of at least %(least)s m.")
            raise refusal(template, ("turbine",), least=LOWEST_FRANCIS_HEAD_M)
        return self
