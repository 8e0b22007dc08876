"""Every results page of a scheme that uses everything, and its PDF."""

from collections.abc import Sequence
from functools import partial

from django.test import Client
from django.urls import reverse

from speed import samples
from speed.measuring import ms, seconds, table
from speed.site import fetch, scratch_database, store

ROUNDS = 4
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


def _cold_and_again(client: Client, page: str, scheme: int) -> tuple[float, float]:
    from projects.presentation.chances.report import simulated

    simulated.cache_clear()
    job = partial(fetch, client, reverse(page, args=[scheme]))
    return seconds(job), seconds(job)


def _row(title: str, times: Sequence[tuple[float, float]]) -> list[str]:
    cold, again = zip(*times, strict=True)
    return [title, ms(cold[0]), ms(min(cold[1:])), ms(min(again))]


def report() -> str:
    """Each round has a scheme of its own, since Typst remembers what it has laid out."""
    full = [samples.everything(prices=1 + n / 97) for n in range(ROUNDS)]
    plain = [samples.plain(capital=300_000 + 1234 * n) for n in range(ROUNDS)]
    with scratch_database():
        client, _project, ids = store(full + plain)
        rounds = [[_cold_and_again(client, page, pk) for page in PAGES] for pk in ids[:ROUNDS]]
        short = [_cold_and_again(client, "report-pdf", pk) for pk in ids[ROUNDS:]]
    rows = list(map(_row, PAGES.values(), zip(*rounds, strict=True)))
    rows.append(_row("The PDF of the plain scheme", short))
    return table(["Page", "First request", "New figures", "Same figures again"], rows)
