"""A project file, read and checked whole before anything is stored."""

import io
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Model
from django.utils.translation import gettext as _

from appraisal.scheme import file
from appraisal.scheme.problems import InputError
from projects.models import Project, Scheme, Version
from projects.presentation.labels import translated
from projects.transfer import carried, checking, lines
from projects.transfer.carried import name_of
from projects.transfer.checking import Fields

Records = list[tuple[type[Model], Fields]]
_MODELS = {name_of(model): model for model in carried.CARRIED}


class Unreadable(Exception):
    """Its text says why, for the user."""


@dataclass
class FileScheme:
    """A version's draft waits as JSON text, which takes a fraction of the memory."""

    fields: Fields
    name: str = ""
    versions: list[Fields] = field(default_factory=list)
    records: Records = field(default_factory=list)


@dataclass
class ProjectFile:
    fields: Fields
    schemes: list[FileScheme] = field(default_factory=list)
    records: Records = field(default_factory=list)


def read(content: bytes) -> ProjectFile:
    found: ProjectFile | None = None
    seen: set[object] = set()
    for number, kind, given in _records(content):
        try:
            if (model := _MODELS.get(kind)) is None:
                raise InputError.of(checking.UNKNOWN)
            fields = checking.checked(model, given)
        except InputError as error:
            raise _at(number, _first_problem(kind, error)) from None
        if found is None and model is Project:
            found = ProjectFile(fields)
        elif found is None or not _place(found, model, fields):
            raise _at(number, _("This record is out of place."))
        # A version is only ever looked for within its own scheme.
        identity = (model, fields["key"], len(found.schemes) if model is Version else 0)
        if identity in seen:
            raise _at(number, _("This record's key is used twice."))
        seen.add(identity)
        if len(found.schemes) > carried.MAX_SCHEMES:
            raise _too_many()
    if found is None or not all(scheme.versions for scheme in found.schemes):
        raise _damaged()
    return found


def _place(found: ProjectFile, model: type[Model], fields: Fields) -> bool:
    """Put a record under what it belongs to, if that has come before it."""
    scheme = found.schemes[-1] if found.schemes else None
    if model is Scheme:
        found.schemes.append(FileScheme(fields))
    elif model in carried.OF_PROJECT:
        found.records.append((model, fields))
    elif scheme and model is Version and fields["number"] == len(scheme.versions) + 1:
        scheme.name = fields["draft"]["name"]
        scheme.versions.append({**fields, "draft": json.dumps(fields["draft"])})
    elif scheme and model in carried.OF_SCHEME and 0 < fields["revision"] <= len(scheme.versions):
        scheme.records.append((model, fields))
    else:
        return False
    return True


def _records(content: bytes) -> Iterator[tuple[int, str, Any]]:
    """The line number, kind and fields of each record between the first line and the last."""
    source = _verified(content)
    numbered = enumerate(lines.read(source, carried.MAX_RECORD_BYTES + 1), 1)
    _check_heading(next(numbered, (1, b""))[1])
    ended = False
    for number, line in numbered:
        if number > carried.MAX_RECORDS:
            raise _too_many()
        if not line.strip():
            continue
        if len(line) > carried.MAX_RECORD_BYTES:
            raise _at(number, _("This record is too large."))
        try:
            [(kind, given)] = file.parse(line, carried.MAX_RECORD_BYTES).items()
        except ValueError:
            raise _at(number, _("It is damaged, or was edited and is not UTF-8 JSON.")) from None
        if ended:
            raise _at(number, _("This record is out of place."))
        if not (ended := kind == "end"):
            yield number, ascii(kind[:40]).strip("'"), given
    if not ended:
        raise _damaged()


def _verified(content: bytes) -> io.BytesIO:
    if len(content) > carried.MAX_BYTES:
        limit = _("A project file may be up to %(most)s MB.")
        raise Unreadable(limit % {"most": carried.MAX_BYTES // 1024**2})
    source = io.BytesIO(content)
    try:
        lines.verify(source, carried.MAX_UNPACKED_BYTES)
    except lines.NotPacked:
        raise _something_else(content) from None
    except lines.Damaged:
        raise _damaged() from None
    except lines.TooLarge:
        limit = _("A project file may hold up to %(most)s MB when unpacked.")
        raise Unreadable(limit % {"most": carried.MAX_UNPACKED_BYTES // 1024**2}) from None
    return source


def _check_heading(line: bytes) -> None:
    try:
        heading = file.parse(line, file.MAX_BYTES)
    except InputError:
        raise _something_else(line) from None
    if heading.get("headrace") == "backup":
        raise Unreadable(
            _("This is a backup of a whole Headrace. It is opened with “headrace restore”.")
        )
    if heading.get("headrace") != carried.KIND or type(heading.get("format")) is not int:
        raise _something_else(line)
    if heading["format"] > carried.FORMAT:
        raise Unreadable(_("This file was made by a newer Headrace. Upgrade to open it."))


def _something_else(content: bytes) -> Unreadable:
    start = content[:2000].replace(b"\0", b"")
    if start.startswith(b"PK") or b'"headrace"' in start:
        return Unreadable(
            _(
                "This is not a project file as Headrace made it. If it was edited, zipped or "
                "unpacked on the way, choose the original file, which ends in .headrace."
            )
        )
    if b'"format"' in start:
        return Unreadable(
            _("This looks like one scheme's file. Add it to a project with “Upload scheme files”.")
        )
    return Unreadable(
        _("This is not a project file. Those end in .headrace and come from a project's export.")
    )


def _first_problem(kind: str, error: InputError) -> str:
    problem = error.problems[0]
    return f"{'.'.join(filter(None, (kind, problem.place)))}: {translated(problem.message)}"


def _at(number: int, why: str) -> Unreadable:
    where = _("The file cannot be used. Line %(line)s: %(why)s")
    return Unreadable(where % {"line": number, "why": why})


def _damaged() -> Unreadable:
    return Unreadable(_("The file is damaged or incomplete. Copy it or export it again."))


def _too_many() -> Unreadable:
    limit = _("A project file may hold %(schemes)s schemes and %(records)s records in all.")
    return Unreadable(limit % {"schemes": carried.MAX_SCHEMES, "records": carried.MAX_RECORDS})
