import json
from dataclasses import replace
from math import inf, nan

import pytest

from projects.exports.plotly import figure
from projects.presentation.blocks import DASHES, PALETTE, Axis, Chart, Marker, Series, Table

LINE = Series("Base", "line", (0, 10), (50, -20), ("50 at 0%", "−20 at 10%"))
CHART = Chart(
    key="npv",
    title="NPV",
    caption="",
    x=Axis("Rate", 0, 10, (0, 5, 10), ("0%", "5%", "10%")),
    y=Axis("NPR", -100, 100, (-100, 0, 100), ("−1,00", "0", "1,00")),
    series=(LINE,),
    markers=(),
    table=Table("npv", "", (), ()),
)


def traces(*series):
    return figure(replace(CHART, series=series))["data"]


def bars(*values):
    return Series("Bars", "bar", (1, 2), values, ("a", "b"))


def test_every_number_shown_is_one_the_chart_supplied():
    drawn = figure(CHART)
    axis = drawn["layout"]["yaxis"]
    assert axis["range"] == [-100, 100]
    assert axis["tickvals"] == [-100, 0, 100]
    assert axis["ticktext"] == ["−1,00", "0", "1,00"]
    assert drawn["data"][0]["hoverinfo"] == "text"
    assert drawn["data"][0]["hovertext"] == ["50 at 0%", "−20 at 10%"]


def test_names_are_never_markup_or_templates():
    name = '<a href="x">R&D</a> %{y}'
    axis = Axis(name, 0, 10, (0,), (name,))
    series = Series(name, "hbar", (1,), (0,), (name,))
    chart = replace(CHART, x=axis, y=axis, series=(series,), markers=(Marker(1, 1, name),))
    drawn = figure(chart)
    assert drawn["data"][0]["name"] == '&lt;a href="x"&gt;R&amp;D&lt;/a&gt; &#37;{y}'
    assert "<" not in json.dumps(drawn)
    assert "%{" not in json.dumps(drawn)


def test_colours_and_dashes_wrap_round():
    lines = [trace["line"] for trace in traces(*[LINE] * 12)]
    assert [line["color"] for line in lines] == list(PALETTE * 2)[:12]
    assert [line["dash"] for line in lines] == list(DASHES * 3)


def test_legend_only_for_several_series():
    assert not figure(replace(CHART, markers=(Marker(5, 0, "IRR"),)))["layout"]["showlegend"]
    assert figure(replace(CHART, series=(LINE, LINE)))["layout"]["showlegend"]


def test_markers_beyond_the_axes_are_left_out():
    drawn = figure(replace(CHART, markers=(Marker(5, 0, "In"), Marker(11, 0, "Out"))))
    assert [label["text"] for label in drawn["layout"]["annotations"]] == ["In"]
    assert drawn["data"][-1]["x"] == [5]


def test_undefined_points_are_left_out_and_wild_ones_reined_in():
    (trace,) = traces(Series("S", "line", (0, 1, 2, 3), (inf, 1e300, nan, 5), tuple("abcd")))
    assert trace["hovertext"] == ["b", "d"]
    assert 100 < trace["y"][0] < 1e6


def test_a_line_of_one_point_is_a_dot():
    assert traces(Series("S", "line", (1,), (1,), ("a",)))[0]["mode"] == "markers"


def test_bars_stand_side_by_side_only_if_they_would_hide_each_other():
    first, second = traces(bars(1, 2), bars(3, 4))
    assert first["offset"] + first["width"] == pytest.approx(second["offset"])
    first, second = traces(bars(1, 2), bars(-3, -4))
    assert first["offset"] == second["offset"]
    assert "pattern" in second["marker"]


def test_horizontal_bars_print_their_texts_and_have_an_upright_zero_line():
    drawn = figure(replace(CHART, series=(Series("Cost", "hbar", (4,), (0,), ("4 (40%)",)),)))
    assert drawn["data"][0]["orientation"] == "h"
    assert drawn["data"][0]["text"] == ["4 (40%)"]
    assert drawn["layout"]["xaxis"]["zeroline"]
    assert not drawn["layout"]["yaxis"]["zeroline"]
