"""A chart as a plotly.js figure. What depends on the reader's screen is left to fitting.js."""

from html import escape
from typing import Any

from projects.exports.marks import Mark, markers_in_view, marks
from projects.presentation.blocks import Axis, Chart, Marker

INK = "#1c2830"
MUTED = "#55636e"
GRID = "#e3e8ec"
WHITE = "#ffffff"

Json = dict[str, Any]


def figure(chart: Chart) -> Json:
    markers = markers_in_view(chart)
    traces = [_trace(mark) for mark in marks(chart)]
    if markers:
        traces.append(_dots(markers))
    sideways = any(series.shape == "hbar" for series in chart.series)
    font = {"family": "Devanagari, system-ui, sans-serif", "size": 12, "color": INK}
    return {
        "data": traces,
        "layout": {
            "xaxis": _axis(chart.x, measures=sideways),
            "yaxis": _axis(chart.y, measures=not sideways),
            "annotations": [_label(marker) for marker in markers],
            "showlegend": len(chart.series) > 1,
            # Each bar already has its own offset and width.
            "barmode": "overlay",
            "dragmode": False,
            "hovermode": "closest",
            "hoverlabel": {"bgcolor": WHITE, "align": "left", "font": font},
            "font": font,
            "paper_bgcolor": WHITE,
            "plot_bgcolor": WHITE,
        },
    }


def _plain(text: str) -> str:
    """Plotly reads tags, entities and %{...} in any label. It does not know &quot;."""
    return escape(text, quote=False).replace("%{", "&#37;{")


def _short(value: float) -> float:
    """Finer than any screen can draw. The figures that people read are in the texts."""
    return float(f"{value:.6g}")


def _axis(axis: Axis, *, measures: bool) -> Json:
    """The axis that measures the data has the grid and the zero line."""
    return {
        "type": "linear",
        "title": {"text": _plain(axis.title)},
        "range": [axis.low, axis.high],
        "fixedrange": True,
        "tickmode": "array",
        "tickvals": list(axis.ticks),
        "ticktext": [_plain(label) for label in axis.labels],
        "tickangle": 0,
        "tickfont": {"color": MUTED if measures else INK},
        "showgrid": measures,
        "gridcolor": GRID,
        "zeroline": measures,
        "zerolinecolor": INK,
    }


def _trace(mark: Mark) -> Json:
    return {
        "name": _plain(mark.name),
        "x": [_short(point.x) for point in mark.points],
        "y": [_short(point.y) for point in mark.points],
        "hovertext": [_plain(point.text) for point in mark.points],
        "hoverinfo": "text",
        "hoverlabel": {"bordercolor": mark.colour},
        **_shape(mark),
    }


def _shape(mark: Mark) -> Json:
    if mark.shape == "line" and len(mark.points) > 1:
        line = {"color": mark.colour, "dash": mark.dash, "width": 2.25}
        return {"type": "scatter", "mode": "lines", "line": line}
    if mark.shape in ("line", "points"):
        dot = {"size": 6, "opacity": 0.5} if mark.crowded else {"size": 8}
        return {"type": "scatter", "mode": "markers", "marker": {"color": mark.colour, **dot}}
    fill: Json = {"color": mark.colour}
    if mark.hatched:
        fill["pattern"] = {"shape": "/", "size": 5, "solidity": 0.55}
    bar = {"type": "bar", "marker": fill, "offset": mark.offset, "width": mark.width}
    if mark.shape == "bar":
        return bar
    texts = [_plain(point.text) for point in mark.points]
    return {**bar, "orientation": "h", "text": texts, "textposition": "auto"}


def _dots(markers: tuple[Marker, ...]) -> Json:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": [marker.x for marker in markers],
        "y": [marker.y for marker in markers],
        "hovertext": [_plain(marker.label) for marker in markers],
        "hoverinfo": "text",
        "hoverlabel": {"bordercolor": INK},
        "marker": {"color": INK, "size": 10, "line": {"color": WHITE, "width": 1.5}},
        "cliponaxis": False,
        "showlegend": False,
    }


def _label(marker: Marker) -> Json:
    return {
        "x": marker.x,
        "y": marker.y,
        "text": _plain(marker.label),
        "bgcolor": "rgba(255, 255, 255, 0.9)",
        "borderpad": 2,
        "arrowhead": 0,
        "arrowwidth": 1,
        "arrowcolor": MUTED,
        "standoff": 5,
    }
