"""A project as a file."""

import io
from collections.abc import Iterator
from typing import Any

from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _

from projects import __version__
from projects.models import Activity, Project, Scheme
from projects.records.changes import FOR_OWNERS
from projects.transfer import carried, lines
from projects.transfer.carried import CARRIED, name_of


class TooLargeToExport(Exception):
    """Its text names the limit that an import would refuse the file for."""


def export(project: Project, *, for_owner: bool) -> bytes:
    packed = io.BytesIO()
    lines.write(packed, _within_limits(_records(project, for_owner)))
    if packed.tell() > carried.MAX_BYTES:
        raise _over(_("A project file may be up to %(most)s MB."), carried.MAX_BYTES)
    return packed.getvalue()


def _within_limits(records: Iterator[dict[str, Any]]) -> Iterator[bytes]:
    size = schemes = 0
    for count, record in enumerate(records, 1):
        line = lines.encoded(record)
        size += len(line)
        schemes += name_of(Scheme) in record
        if len(line) > carried.MAX_RECORD_BYTES:
            raise _over(_("One report may take up to %(most)s MB."), carried.MAX_RECORD_BYTES)
        if size > carried.MAX_UNPACKED_BYTES:
            limit = _("A project file may hold up to %(most)s MB when unpacked.")
            raise _over(limit, carried.MAX_UNPACKED_BYTES)
        if count > carried.MAX_RECORDS or schemes > carried.MAX_SCHEMES:
            raise TooLargeToExport(
                _("A project file may hold %(schemes)s schemes and %(records)s records in all.")
                % {"schemes": carried.MAX_SCHEMES, "records": carried.MAX_RECORDS}
            )
        yield line


def _over(limit: str, most_bytes: int) -> TooLargeToExport:
    return TooLargeToExport(limit % {"most": most_bytes // 1024**2})


def _records(project: Project, for_owner: bool) -> Iterator[dict[str, Any]]:
    yield {"headrace": carried.KIND, "format": carried.FORMAT, "program": __version__}
    yield _record(project)
    for model in carried.OF_PROJECT:
        rows = model._default_manager.filter(project=project)
        if model is Activity and not for_owner:
            rows = rows.exclude(kind__in=FOR_OWNERS)
        yield from _each(rows.order_by("pk"))
    for row in project.schemes.defer("inputs").order_by("pk"):
        yield _record(row)
        # Versions never change, so stopping at this revision leaves out whole any later save.
        yield from _each(row.versions.filter(number__lte=row.revision).order_by("number"))
        for model in carried.OF_SCHEME:
            rows = model._default_manager.filter(scheme=row, revision__lte=row.revision)
            yield from _each(rows.order_by("pk"))
    yield {"end": {}}


def _each(rows: QuerySet[Any]) -> Iterator[dict[str, Any]]:
    return map(_record, rows.iterator(chunk_size=50))


def _record(row: Model) -> dict[str, Any]:
    fields = {name: getattr(row, name) for name in CARRIED[type(row)]}
    if fields.get("removed"):
        fields["text"] = ""
    return {name_of(type(row)): fields}
