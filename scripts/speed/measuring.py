"""Timing, and printing what was timed."""

import math
import re
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

Job = Callable[[], object]


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def best(jobs: Sequence[Job], rounds: int) -> list[float]:
    """Each job's least time. They take turns, so that other work slows them alike."""
    times = [[seconds(job) for job in jobs] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def figure(value: float) -> str:
    """Three significant digits, or more where they come before the point."""
    return f"{value:,.{max(2 - math.floor(math.log10(value)), 0)}f}"


def ms(taken: float) -> str:
    return f"{figure(taken * 1000)} ms"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Markdown, with every column but the first set to the right."""
    head, *body = ("| " + " | ".join(row) + " |" for row in (headings, *rows))
    return "\n".join([head, "|---|" + "--:|" * (len(headings) - 1), *body])


def peak_memory() -> str:
    """Of this whole process, on Linux. getrusage() would count the parent's peak too."""
    status = Path("/proc/self/status")
    peak = status.exists() and re.search(r"VmHWM:\s*(\d+) kB", status.read_text())
    return f"{int(peak[1]) * 1024 / 1e6:.0f} MB" if peak else "–"
