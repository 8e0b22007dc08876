import re
from typing import Any, cast, get_args

from django.core.management.base import BaseCommand, CommandError, CommandParser

from appraisal.scheme.items import CapitalCategory, RevenueCategory, RunningCategory
from projects.imports import reader
from projects.imports.costs import COLUMN_ROLES, ROW_ROLES, Corrections, Line, Reading, read_costs
from projects.management.files import as_json, read_file
from projects.numbers.writing import FORMATS, Numbers

MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}
CATEGORIES = dict.fromkeys(
    name for kind in (CapitalCategory, RunningCategory, RevenueCategory) for name in get_args(kind)
)


class Command(BaseCommand):
    help = "Print the capital items of a cost sheet or bill of quantities."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("file", metavar="SHEET", help="a CSV, xlsx, xls or ods file, or - for standard input")
        add("--json", action="store_true", help="print the items, total and warnings as JSON")
        add("--sheet", metavar="NAME", help="the sheet of a workbook to read")
        add("--header-row", type=int, metavar="N", help="the header's row, or 0 for none")
        add("--decimal-mark", choices=MARKS, metavar="point|comma", help="settles 1.234")
        add("--encoding", metavar="NAME", help="of a text file, such as cp1250")
        for option, form, names in (
            ("--column", "LETTER=ROLE", COLUMN_ROLES),
            ("--row", "N=ROLE", ROW_ROLES),
            ("--category", "N=CATEGORY", CATEGORIES),
        ):
            add(option, action="append", default=[], metavar=form, help=", ".join(names))
        add("--number-format", choices=FORMATS, help="how figures are printed")

    def handle(self, *args: Any, **options: Any) -> None:
        numbers = Numbers(options["number_format"]) if options["number_format"] else None
        try:
            grids = reader.read(read_file(options["file"], reader.MAX_BYTES), options["encoding"])
            reading = read_costs(grids, _corrections(options), numbers)
        except reader.Ambiguous as doubt:
            raise CommandError(_question(doubt)) from None
        except reader.Unreadable as error:
            raise CommandError(str(error)) from None
        _check(reading, options)
        if options["json"]:
            self.stdout.write(as_json(_answer(reading)))
        else:
            self.stdout.write(_as_text(reading, reading.numbers))


def _corrections(options: dict[str, Any]) -> Corrections:
    return Corrections(
        sheet=options["sheet"],
        header_row=options["header_row"],
        decimal_mark=cast(reader.Mark | None, MARKS.get(options["decimal_mark"])),
        columns=_pairs("column", options, COLUMN_ROLES),
        roles=_pairs("row", options, ROW_ROLES),
        categories=_pairs("category", options, CATEGORIES),
    )


def _pairs(option: str, options: dict[str, Any], allowed: dict[str, Any]) -> dict[int, Any]:
    letters = {reader.column_letter(place).lower(): place for place in range(26 * 27)}
    pairs = {}
    for text in options[option]:
        key, _, value = text.lower().partition("=")
        number = int(key) if re.fullmatch("[0-9]{1,7}", key) else None
        place = letters.get(key) if option == "column" else number
        if place is None or value not in allowed:
            what = "a column's letter" if option == "column" else "a row's number"
            raise CommandError(
                f"--{option} {text}: give {what}, then =, then one of {', '.join(allowed)}."
            )
        pairs[place] = value
    return pairs


def _question(doubt: reader.Ambiguous) -> str:
    option = "--" + doubt.option.replace("_", "-")
    if doubt.option == "sheet":
        answers = [f'  {option} "{choice.value}"' for choice in doubt.choices]
    else:
        names = {".": "point", ",": "comma"}
        answers = [f"  {option} {names[value]}: {label}" for value, label in doubt.choices]
    return "\n".join([doubt.question, *answers])


def _check(reading: Reading, options: dict[str, Any]) -> None:
    corrections = _corrections(options)
    if unknown := {*corrections.roles, *corrections.categories} - {x.row for x in reading.lines}:
        raise CommandError(f"Row {min(unknown)} is empty, or is not under the header.")
    if (last := max(corrections.columns, default=0)) >= reading.grid.width:
        raise CommandError(f"The sheet has no column {reader.column_letter(last)}.")
    if any(notice.code == "no_items" for notice in reading.sheet_warnings):
        said = [notice.message for notice in reading.warnings[:6]]
        raise CommandError("\n".join([*said, "--header-row and --column say where they are."]))


def _answer(reading: Reading) -> dict[str, object]:
    return {
        "items": reading.items,
        "total": reading.total,
        "warnings": [each.to_dict() for each in reading.warnings],
    }


def _as_text(reading: Reading, numbers: Numbers) -> str:
    lines = [f"{'Row':>4}  {'Item':<44}  {'Category':<17}  {'Amount':>16}"]
    lines += [
        _line(line, numbers) for line in reading.lines if line.role == "capital" and line.item
    ]
    caveat = " (unreliable: mixed currencies)" if reading.mixes_currencies else ""
    label = f"Total before percentages{caveat}"
    lines.append(f"{'':>4}  {label:<63}  {numbers.money(reading.total):>16}")
    lines += [_line(line, numbers) for line in reading.lines if line.role == "percentage"]
    if reading.warnings:
        lines += ["", "Check:", *(f"- {notice.message}" for notice in reading.warnings)]
    return "\n".join(lines)


def _line(line: Line, numbers: Numbers) -> str:
    item = line.item or {}
    if "share" in item:
        price = numbers.rate(item["share"])
    elif "per_kw" in item:
        price = f"{numbers.exact(item['per_kw'])} per kW"
    else:
        price = numbers.money(line.amount)
    name = line.name if len(line.name) <= 44 else line.name[:43] + "…"
    return f"{line.row:>4}  {name:<44}  {line.category:<17}  {price:>16}"
