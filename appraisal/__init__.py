"""The calculation behind Headrace. Everything exported here is a promise to other programs."""

from appraisal.discounting import npv
from appraisal.roots import irr, irr_roots
from appraisal.scheme import Scheme
from appraisal.service import appraise

__all__ = ["Scheme", "appraise", "irr", "irr_roots", "npv"]
