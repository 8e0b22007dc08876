from typing import Any

from django.core.management.base import CommandParser

from appraisal import appraise
from projects.exports import text
from projects.management.files import FileCommand, as_json, read_scheme
from projects.numbers.writing import Numbers
from projects.presentation import opinion, report
from projects.presentation.scenarios import scenario_blocks


class Command(FileCommand):
    help = "Print the results of a scheme file."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--json", action="store_true", help="print every figure as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        scheme = read_scheme(options["file"])
        result = appraise(scheme)
        if options["json"]:
            self.stdout.write(as_json(result.to_dict()))
            return
        numbers = Numbers(options["number_format"])
        blocks = (
            *report.answer(result, numbers),
            *opinion.blocks(result, numbers),
            *report.item_tables(result, numbers),
            *report.comparisons(result, numbers),
            *scenario_blocks(result, numbers),
        )
        self.stdout.write(f"{scheme.name}\n{report.subtitle(scheme, numbers)}\n\n")
        self.stdout.write(text.render(blocks))
