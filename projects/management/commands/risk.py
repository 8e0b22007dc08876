from typing import Any

from django.core.management.base import CommandError, CommandParser

from appraisal import appraise, simulate
from appraisal.risk.simulation import DEFAULT_DRAWS, DEFAULT_SEED, MAX_DRAWS
from projects.exports import text
from projects.management.files import FileCommand, as_json, read_scheme
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Chart
from projects.presentation.chances import inputs, report


class Command(FileCommand):
    help = "Print the chance of a loss and the spread of results for a scheme file."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        draws = f"how many trials: {DEFAULT_DRAWS:,} unless given, at most {MAX_DRAWS:,}"
        parser.add_argument("--draws", metavar="N", type=int, default=DEFAULT_DRAWS, help=draws)
        seed = "the same seed gives the same result"
        parser.add_argument("--seed", metavar="S", type=int, default=DEFAULT_SEED, help=seed)
        parser.add_argument("--json", action="store_true", help="print every figure as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        if not 1 <= options["draws"] <= MAX_DRAWS:
            raise CommandError(f"--draws must be from 1 to {MAX_DRAWS:,}.")
        if options["seed"] < 0:
            raise CommandError("--seed must be 0 or more.")
        scheme = read_scheme(options["file"])
        found = simulate(scheme, draws=options["draws"], seed=options["seed"])
        if options["json"]:
            self.stdout.write(as_json(found.to_dict()))
            return
        numbers = Numbers(options["number_format"])
        # A terminal draws no charts, and of their tables only this one is short enough to read.
        blocks = (
            each.table if isinstance(each, Chart) and each.key == "influence" else each
            for each in report.findings(appraise(scheme), found, numbers)
        )
        self.stdout.write(f"{scheme.name}\n\n")
        self.stdout.write(text.render((*blocks, *inputs.tables(scheme, numbers))))
