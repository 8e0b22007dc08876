"""Files named on the command line. What goes wrong is said plainly, with no traceback."""

import json
import sys
from pathlib import Path

from django.core.management.base import BaseCommand, CommandError, CommandParser

from appraisal import Scheme
from appraisal.scheme import Scenario, file
from appraisal.scheme.problems import InputError
from projects.numbers.writing import DEFAULT_FORMAT, FORMATS

MOST_PROBLEMS = 20


class FileCommand(BaseCommand):
    """A command on one scheme file. It needs no database."""

    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a scheme file, or - for standard input")
        add_number_format(parser)


def add_number_format(parser: CommandParser) -> None:
    examples = "; ".join(f"{name}: {example}" for name, example in FORMATS.items())
    parser.add_argument("--number-format", choices=FORMATS, default=DEFAULT_FORMAT, help=examples)


def as_json(answer: object) -> str:
    return json.dumps(answer, indent=2, allow_nan=False)


def read_file(name: str, most_bytes: int) -> bytes:
    """Standard input for "-". One byte past the limit is read, so that the caller can refuse it."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(most_bytes + 1)
        with Path(name).open("rb") as opened:
            return opened.read(most_bytes + 1)
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}.") from None


def read_scheme(name: str) -> Scheme:
    try:
        return file.read(read_file(name, file.MAX_BYTES))
    except InputError as error:
        lines = [f"  {problem}" for problem in error.problems[:MOST_PROBLEMS]]
        if more := len(error.problems) - len(lines):
            lines.append(f"  ... and {more} more")
        if any(problem.message.values.get("le") == 1 for problem in error.problems):
            lines.append("In a file, rates and shares are fractions: 12% is 0.12.")
        source = "The input" if name == "-" else name
        raise CommandError("\n".join([f"{source} is not a valid scheme:", *lines])) from None


def scenario_named(scheme: Scheme, name: str) -> Scenario:
    found = [each for each in scheme.scenarios if each.name == name]
    if len(found) > 1:
        raise CommandError(f"Several scenarios are called “{name}”. Rename one of them.")
    if not found:
        names = ", ".join(f"“{each.name}”" for each in scheme.scenarios) or "none"
        raise CommandError(f"There is no scenario “{name}”. The file has {names}.")
    return found[0]


def write_file(name: str, content: bytes, source: str = "-") -> None:
    """Write an export, but never over the scheme file `source` that it was made from."""
    try:
        if source != "-" and Path(name).exists() and Path(name).samefile(source):
            raise CommandError(f"{name} is the scheme file itself. Give the output another name.")
        Path(name).write_bytes(content)
    except OSError as error:
        raise CommandError(f"{name} cannot be written: {error.strerror}.") from None
