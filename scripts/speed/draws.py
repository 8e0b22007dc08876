"""The time and memory of a simulation, and how time grows with the size of the job."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from appraisal import Scheme, appraise, simulate
from speed import samples
from speed.measuring import best, figure, ms, peak_memory, table

DRAWS = 10_000
SCHEMES = {
    "Plain, with a loan and tax": samples.plain,
    "The same, with a loss in the last year": samples.final_loss,
    "Site and demand, monthly flows": samples.village,
    f"Site and demand, {samples.RECORD_YEARS} years of daily flows": samples.village_with_record,
    "Everything": samples.everything,
}


def _measure(name: str) -> list[str]:
    (taken,) = best([partial(simulate, SCHEMES[name](), DRAWS)], 3)
    return [name, ms(taken), peak_memory()]


def report() -> str:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh:
        rows = list(fresh.map(_measure, SCHEMES))
    return table([f"{DRAWS:,} draws", "Time", "Peak memory"], rows)


def growth() -> str:
    plain = samples.plain()
    pairs: dict[str, tuple[Scheme, Scheme]] = {
        "30 to 300 items": (samples.plain(items=10), samples.plain(items=100)),
        "10 to 100 years": (samples.plain(years=10), samples.plain(years=100)),
    }
    jobs = {
        f"`{job.__name__}`, {label}": [partial(job, scheme) for scheme in pair]
        for job in (appraise, simulate)
        for label, pair in pairs.items()
    }
    jobs["`simulate`, 10,000 to 100,000 draws"] = [
        partial(simulate, plain, count) for count in (DRAWS, 10 * DRAWS)
    ]
    times = {label: best(pair, 5) for label, pair in jobs.items()}
    rows = [[label, ms(few), ms(many), figure(many / few)] for label, (few, many) in times.items()]
    return table(["Ten times the size", "Before", "After", "Times as long"], rows)
