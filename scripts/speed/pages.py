"""Every results page and the PDF, from a plain scheme to one that uses everything."""

import time
from collections.abc import Callable
from functools import partial
from statistics import median

from django.urls import reverse

from appraisal import Scheme
from appraisal.scheme.risk import Risk
from speed import samples
from speed.measuring import ms, peak_memory, seconds, table
from speed.site import scratch_database, served, store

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


def _time(get: Callable[[str], None], page: str, scheme: int) -> float:
    from projects.presentation.chances.report import simulated

    simulated.cache_clear()
    taken = seconds(partial(get, reverse(page, args=[scheme])))
    if page == "report-pdf":
        time.sleep(PAUSE)
    return taken


def _schemes(prices: float) -> dict[str, Scheme]:
    return {
        "Plain": samples.plain(capital=300_000 * prices).model_copy(update={"risk": Risk()}),
        "Cooperative": samples.cooperative(prices),
        "Everything": samples.everything(prices),
        "With daily flows": samples.everything(prices, daily=True),
    }


def report() -> str:
    """Each round has schemes with prices of their own, as after an edit."""
    names = list(_schemes(1))
    given = [each for n in range(ROUNDS) for each in _schemes(1 + n / 97).values()]
    with scratch_database():
        client, _project, ids = store(given)
        with served(client) as get:
            visits = [[_time(get, page, pk) for page in PAGES] for pk in ids]
    rows = []
    for title, times in zip(PAGES.values(), zip(*visits, strict=True), strict=True):
        medians = (median(times[place :: len(names)]) for place in range(len(names)))
        rows.append([title, *map(ms, (*medians, max(times)))])
    found = table(["Page", *names, "Slowest"], rows)
    return f"{found}\n\nPeak memory, after {len(ids)} PDFs: {peak_memory()}"
