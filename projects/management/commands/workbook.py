from datetime import date
from typing import Any

from django.core.management.base import CommandParser

from projects.exports import workbook
from projects.management.files import FileCommand, read_scheme, scenario_named, write_file
from projects.numbers.writing import Numbers


class Command(FileCommand):
    help = "Write a scheme file as a workbook with live formulas."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("-o", "--output", metavar="OUT.xlsx", required=True)
        parser.add_argument("--scenario", metavar="NAME", help="one of the file's scenarios")

    def handle(self, *args: Any, **options: Any) -> None:
        scheme, name = read_scheme(options["file"]), options["scenario"]
        scenario = None if name is None else scenario_named(scheme, name)
        content = workbook.render(scheme, Numbers(options["number_format"]), date.today(), scenario)
        write_file(options["output"], content, source=options["file"])
