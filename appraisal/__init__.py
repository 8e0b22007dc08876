"""The calculation behind Headrace. Everything exported here is a promise to other programs."""

# First, because its checks call on the calculation, which in turn uses its parts.
from appraisal.scheme import Scheme

# isort: split
from appraisal.discounting import npv
from appraisal.risk.simulation import simulate
from appraisal.roots import irr, irr_roots
from appraisal.service import appraise

__all__ = ["Scheme", "appraise", "irr", "irr_roots", "npv", "simulate"]
