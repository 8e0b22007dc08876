"""The issued reports, for the Report tab."""

from django import template

from appraisal.result import Result
from projects.access import Access
from projects.models import Scheme
from projects.records import issued

register = template.Library()


@register.simple_tag
def issued_reports(access: Access, row: Scheme, result: Result) -> dict[str, object] | None:
    """Nothing for the holder of a link, who is not to learn who else was sent a report."""
    if not access.is_member:
        return None
    return {
        "reports": issued.listed(row, result.scheme, access.numbers),
        "seen": issued.state(row),
    }
