"""Time and peak memory for reading 10, 50 and 100 years of daily flows from a CSV file."""

import argparse
import math
import os
import platform
import time
import tracemalloc
from datetime import date, timedelta

import django

YEARS = (10, 50, 100)
RUNS = 3
# A day of the longest record may cost this many times a day of the shortest.
MOST_GROWTH = 2


def record(days: int) -> bytes:
    """Day-first dates, a stage and a flag beside the flow, and a gap every hundredth day."""
    lines = ["Date,Stage (m),Flow (m3/s),Flag"]
    for n in range(days):
        flow = -999 if n % 100 == 50 else 3 + 2 * math.sin(n / 58.1) + n % 97 / 100
        lines.append(f"{date(1920, 1, 1) + timedelta(n):%d/%m/%Y},0.{n % 89},{flow:.3f},A")
    return "\n".join(lines).encode()


def measure(content: bytes) -> tuple[float, float]:
    """The least processor time of the runs, and the peak of Python's allocations in bytes."""
    from projects.imports import reader
    from projects.imports.flows.reading import read_record
    from projects.imports.flows.table import Options

    def read() -> float:
        start = time.process_time()
        read_record(reader.read(content), Options()).exceeded_m3s(0.9)
        return time.process_time() - start

    seconds = min(read() for _ in range(RUNS))
    # Tracing slows Python, so memory has a run of its own.
    tracemalloc.start()
    read()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def main() -> int:
    argparse.ArgumentParser("benchmark.py flows", description=__doc__).parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "projects.config.settings"
    django.setup()
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    print("Years    Days  Seconds  Peak MB")
    per_day = []
    for years in YEARS:
        days = round(years * 365.25)
        seconds, peak = measure(record(days))
        per_day.append((seconds / days, peak / days))
        print(f"{years:5} {days:7,} {seconds:8.2f} {peak / 1e6:8.1f}")
    growth = [last / first for first, last in zip(per_day[0], per_day[-1], strict=True)]
    return int(max(growth) > MOST_GROWTH)
