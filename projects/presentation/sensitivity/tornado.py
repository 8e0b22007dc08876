"""Each input moved down and up by one step, with the largest swing first."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.risk.sensitivity import INPUTS, as_entered, outcomes
from appraisal.scheme import Scheme
from projects.numbers.writing import Numbers
from projects.presentation import axes, labels
from projects.presentation.blocks import Block, Chart, Column, Note, Notes, Row, Series, Table
from projects.presentation.sensitivity.inputs import Measure, names, offered, setting_text, stepped


@dataclass(frozen=True)
class End:
    setting: float
    figure: float | None


@dataclass(frozen=True)
class Swing:
    """An end is None where the input cannot move that way."""

    key: str
    ends: tuple[End | None, End | None]

    def size(self, base: float | None) -> float:
        figures = [base, *(end.figure for end in self.ends if end)]
        known = [figure for figure in figures if figure is not None]
        return max(known, default=0) - min(known, default=0)


def tornado(scheme: Scheme, measure: Measure, numbers: Numbers) -> tuple[Block, ...]:
    base, every = _swings(scheme, measure)
    swings = [each for each in every if any(e and not _same(e.figure, base) for e in each.ends)]
    # Rounded, so that noise does not decide the order of equal swings.
    swings.sort(key=lambda each: -float(f"{each.size(base):.9g}"))
    title = _("What moves it most: %(measure)s") % {"measure": measure.name}
    if not swings:
        text = _("None of these steps changes this figure.")
        if base is None:
            text = _("This scheme has no such figure, as entered or after any of these steps.")
        return (Notes(title, (Note(text),)),)
    table = _table(scheme, measure, swings, base, numbers)
    if base is None:
        return (table,)
    scale, unit = _scale(measure, swings[0].size(base))
    series = tuple(
        _series(name, side, swings, base, measure, scale, numbers)
        for side, name in enumerate((_("Input lower"), _("Input higher")))
    )
    # The longest bars leave room for their labels, even on a phone.
    reach = [change * 1.75 for each in series for change in each.x]
    caption = _(
        "Bars show the change from %(base)s when one input moves and the rest stay as entered. "
        "These are fixed steps, likely or not, so the order can differ from “How sure is it?”."
    ) % {"base": measure.text(base, numbers)}
    if any(end and end.figure is None for each in swings for end in each.ends):
        caption += " " + _("Where the figure ceases to exist there is no bar: see the table.")
    x = axes.amount_axis(labels.with_unit(_("Change"), unit), reach, numbers, most=8)
    y = axes.name_axis([_label(scheme, each, numbers) for each in swings])
    return Chart("tornado", title, caption, x, y, series, (), table), table


def _scale(measure: Measure, largest: float) -> tuple[float, str]:
    """What one unit of the chart stands for. Long amounts would not fit beside a phone's bars."""
    if measure.key == "owner_irr":
        return 0.01, _("percentage points")
    if measure.key == "npv" and largest >= 1e9:
        return 1e6, _("millions of %(currency)s") % {"currency": measure.unit}
    if measure.key == "npv" and largest >= 1e6:
        return 1e3, _("thousands of %(currency)s") % {"currency": measure.unit}
    return 1, measure.unit


def _swings(scheme: Scheme, measure: Measure) -> tuple[float | None, list[Swing]]:
    """The figure as entered, and each input's ends."""
    now = as_entered(scheme)
    moves = {(key, side): stepped(scheme, key, side) for key in INPUTS for side in (-1, 1)}
    trials = [{key: setting} for (key, _side), setting in moves.items()]
    base, *figures = map(measure.of, outcomes(scheme, [{}, *trials]))
    ends = {
        (key, side): None if setting == now[key] else End(setting, figure)
        for ((key, side), setting), figure in zip(moves.items(), figures, strict=True)
    }
    return base, [Swing(key, (ends[key, -1], ends[key, 1])) for key in INPUTS]


def _same(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return one is other
    return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-9)


def _label(scheme: Scheme, swing: Swing, numbers: Numbers) -> str:
    steps = (setting_text(scheme, swing.key, end.setting, numbers) for end in swing.ends if end)
    return labels.with_unit(names(scheme)[swing.key], " / ".join(steps))


def _series(
    name: str,
    side: int,
    swings: list[Swing],
    base: float,
    measure: Measure,
    scale: float,
    numbers: Numbers,
) -> Series:
    x, y, texts = [], [], []
    for place, swing in enumerate(swings):
        end = swing.ends[side]
        if end is None or end.figure is None or _same(end.figure, base):
            continue
        change = (end.figure - base) / scale
        text = measure.text(change, numbers)
        if measure.key == "owner_irr":
            text = numbers.fixed(change, 1)
        x.append(change)
        y.append(len(swings) - 1.0 - place)
        texts.append(("+" if change > 0 else "") + text)
    return Series(name, "hbar", tuple(x), tuple(y), tuple(texts))


def _table(
    scheme: Scheme, measure: Measure, swings: list[Swing], base: float | None, numbers: Numbers
) -> Table:
    def cell(end: End | None) -> str:
        return measure.text(end.figure, numbers) if end else ""

    caption = _(
        "As entered: %(base)s. A cell is empty where the input cannot move that way, and a dash "
        "means that there is no such figure."
    ) % {"base": measure.text(base, numbers)}
    figures = [end.figure or 0 for each in swings for end in each.ends if end]
    if measure.key == "owner_irr" and max(figures) > 1:
        caption += " " + _("A return above 100% means that the owners put in very little.")
    moved = {each.key for each in swings}
    if idle := [name for key, name in offered(scheme).items() if key not in moved]:
        text = _("Left out, because they change nothing here: %(inputs)s.")
        caption += " " + text % {"inputs": ", ".join(idle)}
    title = _("%(measure)s after each step") % {"measure": measure.name}
    return Table(
        "tornado-figures",
        labels.with_unit(title, measure.unit),
        (Column(_("Input"), numeric=False), Column(_("Input lower")), Column(_("Input higher"))),
        tuple(Row((_label(scheme, each, numbers), *map(cell, each.ends))) for each in swings),
        caption,
    )
