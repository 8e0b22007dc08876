"""How each series of a chart is inked, decided once so that the screen and the PDF agree."""

from dataclasses import dataclass
from math import isfinite

from projects.presentation.blocks import DASHES, PALETTE, Axis, Chart, Marker, Series

# The share of an axis unit that bars fill; the rest is the gap between neighbours.
BAR_SLOT = 0.7
# How many lengths of an axis a point may lie beyond its ends.
REACH = 100
# More dots than this are drawn small and translucent, so that a crowd shows its shape.
CROWD = 60


@dataclass(frozen=True)
class Point:
    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Mark:
    """A series ready to draw. A bar spans `offset` to `offset + width` about its position."""

    name: str
    shape: str
    points: tuple[Point, ...]
    colour: str
    dash: str
    hatched: bool
    crowded: bool
    offset: float
    width: float


def marks(chart: Chart) -> tuple[Mark, ...]:
    bars = [i for i, series in enumerate(chart.series) if series.shape in ("bar", "hbar")]
    lanes = len(bars) if _would_overlap([chart.series[i] for i in bars]) else 1
    width = BAR_SLOT / lanes
    result = []
    for i, series in enumerate(chart.series):
        rank = bars.index(i) if i in bars else 0
        result.append(
            Mark(
                name=series.name,
                shape=series.shape,
                points=_points(series, chart),
                colour=PALETTE[i % len(PALETTE)],
                dash=DASHES[i % len(DASHES)],
                # Bars have no dash to tell them apart in black and white.
                hatched=rank % 2 == 1,
                crowded=len(series.x) > CROWD,
                offset=(rank % lanes) * width - BAR_SLOT / 2,
                width=width,
            )
        )
    return tuple(result)


def markers_in_view(chart: Chart) -> tuple[Marker, ...]:
    """A marker beyond the axes is clipped like any other data, label and all."""
    return tuple(
        marker
        for marker in chart.markers
        if chart.x.low <= marker.x <= chart.x.high and chart.y.low <= marker.y <= chart.y.high
    )


def _points(series: Series, chart: Chart) -> tuple[Point, ...]:
    # JSON has no infinity or NaN, and one undefined point should not cost the whole chart.
    return tuple(
        Point(_within_reach(x, chart.x), _within_reach(y, chart.y), text)
        for x, y, text in zip(series.x, series.y, series.texts, strict=True)
        if isfinite(x) and isfinite(y)
    )


def _within_reach(value: float, axis: Axis) -> float:
    """SVG and PDF cannot draw to a point that is astronomically far out of view."""
    reach = REACH * abs(axis.high - axis.low)
    return float(min(max(value, axis.low - reach), axis.high + reach))


def _would_overlap(bars: list[Series]) -> bool:
    """Whether two bars leave the same position in the same direction."""
    taken = []
    for series in bars:
        positions, values = (series.y, series.x) if series.shape == "hbar" else (series.x, series.y)
        taken += [(at, value > 0) for at, value in zip(positions, values, strict=True) if value]
    return len(set(taken)) < len(taken)
