"""Reports as they were handed out, kept so that they can be opened again."""

import uuid
import zlib
from dataclasses import dataclass, replace

from django.conf import settings
from django.utils import timezone, translation
from django.utils.translation import gettext as _

import appraisal
from appraisal.scheme.file import as_data
from projects import __version__, headlines, schemes
from projects.exports import pdf
from projects.models import IssuedReport, Scheme, User
from projects.numbers.writing import Numbers
from projects.presentation import kept_figures
from projects.presentation.differences import Difference
from projects.presentation.editions import KINDS, Edition
from projects.presentation.subject import Subject
from projects.records.history import StaleError


@dataclass(frozen=True)
class Listed:
    report: IssuedReport
    figures: list[Difference]
    changed: bool

    @property
    def edition(self) -> str:
        """A project file may name a kind or a language that is not known here."""
        kind, code, name = self.report.kind, self.report.language, self.report.scenario
        scenario = name and _("Scenario: %(name)s") % {"name": name}
        parts = (KINDS.get(kind, kind), dict(settings.LANGUAGES).get(code, code), scenario)
        return " · ".join(str(part) for part in parts if part)


def state(row: Scheme) -> str:
    """It differs whenever the report's figures may: after an edit, new criteria or an upgrade."""
    criteria = zlib.crc32(repr(row.project.effect_criteria).encode())
    return f"{row.revision}-{criteria:x}-{headlines.calculation_fingerprint()[:12]}"


def issue(
    row: Scheme, author: User | None, recipient: str, edition: Edition, *, seen: str, key: uuid.UUID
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
    criteria = project.effect_criteria
    document = edition.document(result, project.numbers, today, project.letterhead, criteria)
    with translation.override(edition.language):
        footer = _("Issued report · Scheme version %(number)s") % {"number": row.revision}
    columns = headlines.columns(Subject.of(result, edition.scenario).result)
    kept = {
        **IssuedReport.by(author),
        "created": now,
        "revision": row.revision,
        "recipient": recipient,
        "kind": edition.kind,
        "language": edition.language,
        "scenario": edition.scenario.name if edition.scenario else "",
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
