"""Project files and backups as lists of records, for tests to read and spoil."""

import gzip
import json

from django.apps import apps

from projects import schemes
from projects.transfer import merging, reading, writing

PDF = b"%PDF-1.7\n" + bytes(range(256))


def unpacked(content):
    return [json.loads(line) for line in gzip.decompress(content).splitlines()]


def packed(records):
    return gzip.compress("".join(json.dumps(record) + "\n" for record in records).encode())


def exported(project):
    return writing.export(project, for_owner=True)


def carry(source, target):
    return merging.merge(reading.read(exported(source)), target, None)


def edit(row, author=None, **changes):
    with schemes.editing(row, author) as draft:
        draft.data.update(changes)


def issue(row, author=None):
    last = row.versions.latest("number")
    return row.reports.create(
        revision=last.number,
        recipient="The bank",
        program_version="0.1",
        inputs=schemes.load(row).model_dump(mode="json", exclude_defaults=True),
        figures=last.figures,
        pdf=PDF,
        **last.by(author),
    )


def everything():
    models = apps.get_app_config("projects").get_models()
    return {model: list(model.objects.order_by("pk").values()) for model in models}
