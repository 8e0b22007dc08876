"""Formats that no language changes. Each language's `formats.py` starts from these.

Figures for people are written by `projects.numbers`, as their project chooses. A number or date
that Django itself writes is for a machine: in a form's value, a style or an address.
"""

DECIMAL_SEPARATOR = "."
THOUSAND_SEPARATOR = ""
NUMBER_GROUPING = 0
DATE_INPUT_FORMATS = ["%Y-%m-%d"]
