from datetime import date
from typing import Any

from django.core.management.base import CommandError, CommandParser

from appraisal.scheme import Scenario, Scheme
from projects.exports import workbook
from projects.management.files import FileCommand, read_scheme, write_file
from projects.numbers.writing import Numbers


class Command(FileCommand):
    help = "Write a scheme file as a workbook with live formulas."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("-o", "--output", metavar="OUT.xlsx", required=True)
        parser.add_argument("--scenario", metavar="NAME", help="one of the file's scenarios")

    def handle(self, *args: Any, **options: Any) -> None:
        scheme, name = read_scheme(options["file"]), options["scenario"]
        scenario = None if name is None else _scenario(scheme, name)
        content = workbook.render(scheme, Numbers(options["number_format"]), date.today(), scenario)
        write_file(options["output"], content, source=options["file"])


def _scenario(scheme: Scheme, name: str) -> Scenario:
    found = [each for each in scheme.scenarios if each.name == name]
    if len(found) > 1:
        raise CommandError(f"Several scenarios are called “{name}”. Rename one of them.")
    if not found:
        names = ", ".join(f"“{each.name}”" for each in scheme.scenarios) or "none"
        raise CommandError(f"There is no scenario “{name}”. The file has {names}.")
    return found[0]
