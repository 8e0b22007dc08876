"""A result's warnings: faults in the inputs, and a second opinion on a scheme that is valid.

`inputs` and `site` look for what is missing or likely to mislead. `rates`, `costs` and `income` ask
what an experienced reviewer would. Those three build no row of their own, so they add next to
nothing to an appraisal's time.
"""

from dataclasses import replace

from appraisal.result import Caution, Result
from appraisal.review import costs, income, inputs, rates
from appraisal.scheme.dismissal import Dismissal


def reviewed(result: Result) -> Result:
    """The result with its warnings, the dismissed ones marked."""
    faults = inputs.review(result)
    found = (
        *faults,
        *rates.review(result.scheme),
        *costs.review(result),
        *income.review(result, faults),
    )
    if dismissals := result.scheme.dismissed:
        found = tuple(_marked(each, dismissals) for each in found)
    return replace(result, warnings=found)


def _marked(finding: Caution, dismissals: tuple[Dismissal, ...]) -> Caution:
    for each in dismissals:
        if each.covers(finding.code, finding.subject, finding.figure):
            return replace(finding, dismissed=each.reason)
    return finding
