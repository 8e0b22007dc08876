"""Chart axes with round ticks, labelled in the project's number format."""

import math
from collections.abc import Callable, Iterable

from projects.numbers.writing import Numbers
from projects.presentation.blocks import Axis


def round_ticks(values: Iterable[float], most: int = 6, least_step: float = 0) -> list[float]:
    """Evenly spaced round numbers that span the values, in about `most` steps or fewer."""
    finite = [value for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    rough = max((high - low) / most, least_step)
    if rough < 1e-12:
        rough, high = 1, low + 1
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough * (1 - 1e-9))
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [float(f"{index * step:.12g}") for index in range(first, max(last, first + 1) + 1)]


def _axis(title: str, ticks: list[float], label: Callable[[float], str]) -> Axis:
    return Axis(title, ticks[0], ticks[-1], tuple(ticks), tuple(map(label, ticks)))


def amount_axis(title: str, values: Iterable[float], numbers: Numbers, most: int = 6) -> Axis:
    """It always includes zero."""
    ticks = round_ticks([0, *values], most)
    places = max(0, -math.floor(math.log10(ticks[1] - ticks[0]) + 1e-9))
    return _axis(title, ticks, lambda tick: numbers.fixed(tick, places))


def percent_axis(title: str, shares: Iterable[float], numbers: Numbers) -> Axis:
    return _axis(title, round_ticks(shares, 8, 0.01), numbers.rate)


def year_axis(title: str, years: tuple[int, ...], numbers: Numbers) -> Axis:
    """It leaves room for a bar at each end."""
    ticks = tuple(t for t in round_ticks(years, 12, 1) if years[0] <= t <= years[-1])
    return Axis(title, years[0] - 0.6, years[-1] + 0.6, ticks, tuple(map(numbers.fixed, ticks)))


def name_axis(names: list[str]) -> Axis:
    """The first name is at the top."""
    ticks = tuple(float(place) for place in reversed(range(len(names))))
    return Axis("", -0.6, len(names) - 0.4, ticks, tuple(names))
