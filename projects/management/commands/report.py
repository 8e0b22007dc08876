from datetime import date
from typing import Any

from django.core.management.base import CommandParser

from appraisal import appraise
from projects.exports import pdf
from projects.management.files import FileCommand, read_scheme, write_file
from projects.numbers.writing import Numbers
from projects.presentation.report import report


class Command(FileCommand):
    help = "Write the PDF report of a scheme file."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("-o", "--output", metavar="OUT.pdf", required=True)

    def handle(self, *args: Any, **options: Any) -> None:
        result = appraise(read_scheme(options["file"]))
        document = report(result, Numbers(options["number_format"]), date.today())
        write_file(options["output"], pdf.render(document), source=options["file"])
