"""A scheme's inputs with their units and bounds. This is the scheme file."""

from appraisal.scheme.energy import Energy
from appraisal.scheme.items import CapitalItem, Item, RevenueItem, RunningItem, YearlyItem
from appraisal.scheme.scenario import Change, Scenario
from appraisal.scheme.scheme import MarketRate, Scheme
from appraisal.scheme.timeline import Timeline

__all__ = [
    "CapitalItem",
    "Change",
    "Energy",
    "Item",
    "MarketRate",
    "RevenueItem",
    "RunningItem",
    "Scenario",
    "Scheme",
    "Timeline",
    "YearlyItem",
]
