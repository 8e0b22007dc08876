"""What an experienced reviewer would question in a scheme that is valid.

The checks read a finished result and the inputs. None builds a row of its own, so they add next
to nothing to an appraisal's time.
"""

from dataclasses import replace

from appraisal.result import Caution, Result
from appraisal.scheme.dismissal import Dismissal
from appraisal.second_opinion import costs, income, rates


def with_second_opinion(result: Result) -> Result:
    """The result with the advice added to its warnings, and the dismissed ones marked."""
    found = (
        *result.warnings,
        *rates.review(result.scheme),
        *costs.review(result),
        *income.review(result),
    )
    if dismissals := result.scheme.dismissed:
        found = tuple(_marked(each, dismissals) for each in found)
    return replace(result, warnings=found)


def _marked(finding: Caution, dismissals: tuple[Dismissal, ...]) -> Caution:
    for each in dismissals:
        if each.covers(finding.code, finding.subject, finding.figure):
            return replace(finding, dismissed=each.reason)
    return finding
