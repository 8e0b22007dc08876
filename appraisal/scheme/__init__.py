"""A scheme's inputs with their units and bounds. This is the scheme file."""

from appraisal.scheme.alternative import Alternative
from appraisal.scheme.demand import Demand, Group
from appraisal.scheme.economy import Economy
from appraisal.scheme.energy import Energy
from appraisal.scheme.finance import Finance, Grant, Loan
from appraisal.scheme.items import (
    CapitalItem,
    ExternalItem,
    Item,
    RevenueItem,
    RunningItem,
    YearlyItem,
)
from appraisal.scheme.scenario import Change, Scenario
from appraisal.scheme.scheme import MarketRate, Scheme
from appraisal.scheme.site import Site
from appraisal.scheme.timeline import Timeline

__all__ = [
    "Alternative",
    "CapitalItem",
    "Change",
    "Demand",
    "Economy",
    "Energy",
    "ExternalItem",
    "Finance",
    "Grant",
    "Group",
    "Item",
    "Loan",
    "MarketRate",
    "RevenueItem",
    "RunningItem",
    "Scenario",
    "Scheme",
    "Site",
    "Timeline",
    "YearlyItem",
]
