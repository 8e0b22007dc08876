"""One measure as two inputs move together."""

from itertools import product

from django.utils.translation import gettext as _

from appraisal.risk.sensitivity import as_entered, outcomes
from appraisal.scheme import Scheme
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Row, Table
from projects.presentation.sensitivity.inputs import Measure, names, setting_text, stepped


def two_way(scheme: Scheme, measure: Measure, down: str, across: str, numbers: Numbers) -> Table:
    now, name, columns = as_entered(scheme), names(scheme), _settings(scheme, across)
    rows = _settings(scheme, down)
    pairs = list(product(rows, columns))
    trials = [{down: row, across: column} for row, column in pairs]
    figures = dict(zip(pairs, map(measure.of, outcomes(scheme, trials)), strict=True))

    def cell(row: float, column: float) -> str:
        moved, figure = (row, column) != (now[down], now[across]), figures[row, column]
        text = measure.text(figure, numbers)
        if figure is not None and measure.floor is not None and figure < measure.floor - 1e-9:
            text = f"▼\N{NO-BREAK SPACE}{text}"
        return text if moved else f"[{text}]"

    def heading(key: str, value: float) -> str:
        return setting_text(scheme, key, value, numbers)

    caption = _(
        "%(down)s changes down the side, and %(across)s along the top. The scheme as entered is "
        "in [brackets]. A dash means that there is no such figure."
    ) % {"down": name[down], "across": name[across]}
    title = _("%(measure)s when two inputs change") % {"measure": measure.name}
    return Table(
        "two-way",
        labels.with_unit(title, measure.unit),
        (
            Column(f"{name[down]} ↓ {name[across]} →", numeric=False),
            *(Column(heading(across, value)) for value in columns),
        ),
        tuple(
            Row((heading(down, value), *(cell(value, each) for each in columns))) for value in rows
        ),
        f"{caption} {measure.loss}".strip(),
    )


def _settings(scheme: Scheme, key: str) -> list[float]:
    steps = range(4) if key == "delay_years" else (-1, -0.5, 0, 0.5, 1)
    return sorted({stepped(scheme, key, each) for each in steps})
