"""The sheets of an xlsx, xls or ods file, which `worker` opens in a process of its own."""

import json
import os
import subprocess
import sys
from datetime import date
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from projects.imports.dates import TimedDate
from projects.imports.errors import Unreadable
from projects.imports.grid import Cell, Grid, Percent, tidy_rows, too_large
from projects.imports.limits import MAX_UNPACKED_MEGABYTES

MAX_SECONDS = 60


def read_workbook(content: bytes) -> list[Grid]:
    answer = _ask_worker(content)
    if "refused" in answer:
        raise refusal(answer["refused"])
    return [
        Grid(
            sheet["name"],
            tidy_rows(enumerate(([_cell(cell) for cell in row] for row in sheet["rows"]), 1)),
            sheet["hidden"],
        )
        for sheet in answer["sheets"]
    ]


def _ask_worker(content: bytes) -> Any:
    paths = [str(Path(__file__).parents[2]), *filter(None, sys.path)]
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "projects.imports.worker"],
            input=content,
            capture_output=True,
            timeout=MAX_SECONDS,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(paths), "RUST_BACKTRACE": "0"},
            check=True,
        )
    except subprocess.TimeoutExpired:
        raise too_large() from None
    except subprocess.CalledProcessError:
        raise refusal("damaged") from None
    return json.loads(done.stdout)


def _cell(cell: str | float | dict[str, Any] | None) -> Cell:
    if not isinstance(cell, dict):
        return cell
    if cell.get("minutes"):
        timed = TimedDate.fromisoformat(cell["date"])
        timed.minutes = cell["minutes"]
        return timed
    return date.fromisoformat(cell["date"]) if "date" in cell else Percent(cell["percent"])


def refusal(reason: str) -> Unreadable:
    if reason == "large":
        return too_large()
    messages = {
        "unpacked": _(
            "The workbook is too large: it unpacks to more than %(size)s MB. "
            "Copy just the table into a new file."
        )
        % {"size": MAX_UNPACKED_MEGABYTES},
        "password": _("The file is protected by a password. Save a copy without one."),
        "document": _("This is a text document. Copy its table into a spreadsheet, or paste it."),
        "archive": _("This is a compressed archive. Unpack it, and use the spreadsheet inside."),
        "damaged": _(
            "The workbook is damaged or incomplete. Open it in a spreadsheet program and save it "
            "again, as xlsx or CSV."
        ),
    }
    return Unreadable(messages[reason])
