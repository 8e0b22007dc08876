"""Reports as they were handed out, kept so that they can be opened again."""

import uuid
import zlib
from dataclasses import dataclass, replace

from django.utils import timezone
from django.utils.translation import gettext as _

import appraisal
from appraisal.scheme.file import as_data
from projects import __version__, headlines, schemes
from projects.exports import pdf
from projects.history import StaleError
from projects.models import IssuedReport, Scheme, User
from projects.numbers.writing import Numbers
from projects.presentation import kept_figures, report
from projects.presentation.differences import Difference


@dataclass(frozen=True)
class Listed:
    report: IssuedReport
    figures: list[Difference]
    changed: bool


def state(row: Scheme) -> str:
    """It differs whenever the report's figures may: after an edit, new criteria or an upgrade."""
    criteria = zlib.crc32(repr(row.project.effect_criteria).encode())
    return f"{row.revision}-{criteria:x}-{headlines.calculation_fingerprint()[:12]}"


def issue(
    row: Scheme, author: User | None, recipient: str, *, seen: str, key: uuid.UUID
) -> IssuedReport:
    """A key that the scheme has seen gives that report. Raises `StaleError` unless `seen` is the
    scheme's present `state`."""
    if earlier := row.reports.defer("pdf").filter(key=key).first():
        return earlier
    scheme = schemes.load(row)
    if seen != state(row):
        raise StaleError
    result, now = appraisal.appraise(scheme), timezone.now()
    project, today = row.project, timezone.localdate(now)
    document = report.report(result, project.numbers, today, project.effect_criteria)
    footer = _("Issued report · Scheme version %(number)s") % {"number": row.revision}
    columns = headlines.columns(result)
    kept = {
        **IssuedReport.by(author),
        "created": now,
        "revision": row.revision,
        "recipient": recipient,
        "program_version": __version__,
        "inputs": as_data(scheme),
        "figures": {name: columns[name] for name in headlines.FIGURES},
        "pdf": pdf.render(replace(document, footer=f"{footer} · {document.footer}")),
    }
    return row.reports.get_or_create(key=key, defaults=kept)[0]


def listed(row: Scheme, scheme: appraisal.Scheme, numbers: Numbers) -> list[Listed]:
    """Inputs are compared, not revisions: an edit that was undone is no change."""
    present = as_data(scheme)
    return [
        Listed(each, kept_figures.movements(None, each.figures, numbers), each.inputs != present)
        for each in row.reports.defer("pdf").order_by("-created", "-pk")
    ]
