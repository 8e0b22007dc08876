from datetime import date
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from appraisal import Scheme, appraise
from appraisal.scheme import Scenario
from projects import logos
from projects.exports import pdf
from projects.management.files import FileCommand, read_scheme, write_file
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Letterhead
from projects.presentation.editions import DEFAULT_KIND, KINDS, Edition, active_language

MOST_IN_ORGANISATION = 200


class Command(FileCommand):
    help = "Write a PDF report of a scheme file."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("-o", "--output", metavar="OUT.pdf", required=True)
        parser.add_argument("--kind", choices=KINDS, default=DEFAULT_KIND, help="default: full")
        parser.add_argument(
            "--language",
            choices=dict(settings.LANGUAGES),
            default=active_language(),
            help="translations are model-made, and not checked by a native speaker",
        )
        parser.add_argument("--scenario", metavar="NAME", help="report on this scenario")
        parser.add_argument("--organisation", metavar="NAME", default="", help="for the letterhead")
        parser.add_argument("--logo", metavar="PICTURE", help="a PNG or JPEG for the letterhead")

    def handle(self, *args: Any, **options: Any) -> None:
        scheme = read_scheme(options["file"])
        scenario = None if options["scenario"] is None else _scenario(scheme, options["scenario"])
        organisation = " ".join(options["organisation"].split())
        if len(organisation) > MOST_IN_ORGANISATION:
            raise CommandError(f"--organisation may have {MOST_IN_ORGANISATION} characters.")
        letterhead = Letterhead(organisation, _logo(options["logo"]) if options["logo"] else b"")
        document = Edition(options["kind"], options["language"], scenario).document(
            appraise(scheme), Numbers(options["number_format"]), date.today(), letterhead
        )
        write_file(options["output"], pdf.render(document), source=options["file"])


def _scenario(scheme: Scheme, name: str) -> Scenario:
    found = [each for each in scheme.scenarios if each.name == name]
    if len(found) > 1:
        raise CommandError(f'Several scenarios are named "{name}". Rename one.')
    if not found:
        names = ", ".join(f'"{each.name}"' for each in scheme.scenarios) or "none"
        raise CommandError(f'There is no scenario named "{name}". The file has {names}.')
    return found[0]


def _logo(name: str) -> bytes:
    try:
        with Path(name).open("rb") as opened:
            return logos.prepared(opened.read(logos.MAX_BYTES + 1))
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}.") from None
    except logos.Refused as refusal:
        raise CommandError(f"{name}: {refusal}") from None
