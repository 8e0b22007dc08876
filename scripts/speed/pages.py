"""Every results page of a scheme that uses everything, and its PDF."""

import time
from collections.abc import Sequence
from functools import partial
from statistics import median

from django.test import Client
from django.urls import reverse

from speed import samples
from speed.measuring import ms, peak_memory, seconds, table
from speed.site import fetch, scratch_database, store

ROUNDS = 7
# After a PDF, Typst takes up to this many seconds to free its memory.
PAUSE = 0.4
PAGES = {
    "summary": "Summary",
    "costs": "Costs",
    "energy": "Energy and income",
    "river": "The river",
    "village": "The village",
    "design": "Design choices",
    "funding": "Who pays",
    "remedies": "What would make it work",
    "viewpoints": "Owner, lender and government",
    "statements": "Accounts",
    "compare": "Other supplies",
    "economy": "Community and country",
    "effects": "Effects with no price",
    "scenarios": "Scenarios",
    "risk": "How sure is it?",
    "sensitivity": "What matters most",
    "register": "Risk register",
    "report": "Report",
    "report-pdf": "The PDF",
}


def _time(client: Client, page: str, scheme: int) -> float:
    from projects.presentation.chances.report import simulated

    simulated.cache_clear()
    taken = seconds(partial(fetch, client, reverse(page, args=[scheme])))
    if page == "report-pdf":
        time.sleep(PAUSE)
    return taken


def _row(title: str, times: Sequence[float]) -> list[str]:
    first, monthly, daily = times[0], times[1::2], times[2::2]
    return [title, *map(ms, (first, median(monthly), max(monthly), median(daily), max(daily)))]


def report() -> str:
    """Each round has a scheme with prices of its own, as after an edit."""
    given = [samples.everything()] + [
        samples.everything(prices=1 + n / 97, daily=daily)
        for n in range(1, ROUNDS + 1)
        for daily in (False, True)
    ]
    with scratch_database():
        client, _project, ids = store(given)
        rounds = [[_time(client, page, pk) for page in PAGES] for pk in ids]
    rows = map(_row, PAGES.values(), zip(*rounds, strict=True))
    headings = ["Page", "First request", "Median", "Slowest", "Daily flows: median", "Slowest"]
    return f"{table(headings, rows)}\n\nPeak memory, after {len(ids)} PDFs: {peak_memory()}"
