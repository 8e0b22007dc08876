from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from projects.imports import reader
from projects.imports.dates import ORDERS
from projects.imports.flows import choices, report
from projects.imports.flows.reading import read_record
from projects.imports.flows.record import Record
from projects.imports.flows.table import Options
from projects.imports.flows.words import UNITS
from projects.management.files import add_number_format, as_json, read_file
from projects.numbers.writing import Numbers


class Command(BaseCommand):
    help = "Read a daily or monthly flow record, and report its mean and low flows."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("record", metavar="RECORD", help="a CSV, text or workbook, or - for standard input")
        add("--unit", type=str.lower, choices=UNITS, help="of the flows in the file")
        add("--json", action="store_true", help="print the answer as JSON")
        add("--sheet", metavar="NAME", help="a workbook's sheet, or * for all as one record")
        add("--date-columns", metavar="A[,B,C]", help="the date's, or the year's, month's, day's")
        add("--flow-column", metavar="COLUMN", help="its letter or its heading")
        add("--series", metavar="VALUE", help="which station, where the table has several")
        add("--date-order", choices=ORDERS, help="day, month or year first")
        add("--decimal-mark", choices=(".", ","), metavar="MARK", help="a point or a comma")
        add("--encoding", help="of a text file, such as cp1252")
        add("--missing", default="", metavar="CODES", help="figures that mean no reading: 9999")
        add("--skip-rows", default="", metavar="ROWS", help="such as 12,40-45")
        add("--skip-periods", default="", metavar="PERIODS", help="such as 2019,2020-01..2020-03")
        add_number_format(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            sheets = reader.read(
                read_file(options["record"], reader.MAX_BYTES), options["encoding"]
            )
            record = read_record(sheets, _options(options))
        except reader.Ambiguous as doubt:
            flag = "--" + doubt.option.replace("_", "-")
            answers = [f"  {flag} {value:<6} {label}" for value, label in doubt.choices]
            raise CommandError("\n".join([doubt.question, *answers])) from None
        except reader.Unreadable as refusal:
            raise CommandError(str(refusal)) from None
        if options["json"]:
            self.stdout.write(as_json(_answer(record)))
            return
        for label, value in report.facts(record, Numbers(options["number_format"])):
            self.stdout.write(f"{label:<31}{value}")
        for caution in record.cautions:
            self.stdout.write(f"Warning: {caution.message}")


def _options(given: dict[str, Any]) -> Options:
    texts = ("sheet", "date_columns", "flow_column", "series", "unit", "date_order")
    return Options(
        **{name: given[name] or "" for name in texts},
        decimal_mark=given["decimal_mark"],
        missing=choices.codes(given["missing"]),
        skip_rows=choices.rows(given["skip_rows"]),
        skip_periods=choices.periods(given["skip_periods"]),
    )


def _answer(record: Record) -> dict[str, Any]:
    dated = record.table.dated
    return {
        "days": record.days,
        "mean_m3s": record.mean_m3s,
        "q50_m3s": record.exceeded_m3s(0.5),
        "q90_m3s": record.exceeded_m3s(0.9),
        "warnings": [caution.to_dict() for caution in record.cautions],
        "first_day": record.first_day.isoformat() if dated else None,
        "last_day": record.last_day.isoformat() if dated else None,
        "step": "month" if record.monthly else "day",
        "unit": record.table.taken["unit"],
        "days_dropped": record.days_dropped,
    }
