from datetime import date
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from appraisal import appraise
from projects import logos
from projects.exports import pdf
from projects.management.files import (
    FileCommand,
    read_file,
    read_scheme,
    scenario_named,
    write_file,
)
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
        name = options["scenario"]
        scenario = None if name is None else scenario_named(scheme, name)
        organisation = " ".join(options["organisation"].split())
        if len(organisation) > MOST_IN_ORGANISATION:
            raise CommandError(f"--organisation may have {MOST_IN_ORGANISATION} characters.")
        letterhead = Letterhead(organisation, _logo(options["logo"]) if options["logo"] else b"")
        document = Edition(options["kind"], options["language"], scenario).document(
            appraise(scheme), Numbers(options["number_format"]), date.today(), letterhead
        )
        write_file(options["output"], pdf.render(document), source=options["file"])


def _logo(name: str) -> bytes:
    try:
        return logos.prepared(read_file(name, logos.MAX_BYTES))
    except logos.Refused as refusal:
        raise CommandError(f"{name}: {refusal}") from None
