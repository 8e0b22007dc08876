"""A cell as a flow, or the reason why it is not one."""

import re
from collections import Counter

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.imports.dates import plain
from projects.imports.flows import words
from projects.imports.flows.table import Options, Table, few
from projects.imports.reader import (
    Ambiguous,
    Cell,
    Mark,
    Notice,
    Percent,
    decimal_mark,
    shown,
    to_number,
)

REASONS = {
    "blank": gettext_lazy("blank"),
    "word": gettext_lazy("a word or sign in place of the flow"),
    "negative": gettext_lazy("negative"),
    "code": gettext_lazy("a code for a missing reading"),
    "unreadable": gettext_lazy("not readable as a number"),
    "skipped": gettext_lazy("left out by you"),
    "absent": gettext_lazy("not in the file"),
}
_FIGURE = re.compile(
    r"(?P<before>[eE*~<>(\[] ?)?'?(?P<number>[-−+]? ?[.,]?\d[\d.,'’ ]*?(?:[eE][-+]?\d{1,3})?)"
    r" ?(?P<after>(?![kK])[a-zA-Z]{1,2}|est\.?|[*?#)\]]{1,2}|\([a-zA-Z]{1,3}\))?"
)
_WITH_UNIT = re.compile(r"([-\d.,]+) ?([a-zA-Z].{1,12})")
_DRY = frozenset({"dry", "no flow", "zfl", "sec", "a sec", "assec", "seco", "kering"})
_LIKE_A_CODE = re.compile(r"9{3,}(\.9+)?|99\.9+|8{4,}|7{4,}")


def _parts(cell: Cell) -> tuple[Cell, bool, str]:
    """The number alone, whether it had a flag, and the unit written after it."""
    if not isinstance(cell, str) or len(cell) > 40:
        return (cell if type(cell) is float else None), False, ""
    cell = cell.replace("．", ".").replace("，", ",")
    if (found := _WITH_UNIT.fullmatch(cell)) and words.units_in(found[2]):
        return found[1], False, found[2]
    if found := _FIGURE.fullmatch(cell):
        return found["number"].replace("−", "-"), bool(found["before"] or found["after"]), ""
    return None, False, ""


def is_figure(cell: Cell) -> bool:
    number = _parts(cell)[0]
    return number is not None and _number(number, ".") is not None


def units_beside(table: Table) -> set[str]:
    return {_parts(cell)[2] for cell in {entry.cell for entry in table.entries}} - {""}


def _number(figure: Cell, mark: Mark) -> float | None:
    """Notebooks mix 1.5 and 1,5, and neither can be misread."""
    number = to_number(figure, mark)
    return to_number(figure, "," if mark == "." else ".") if number is None else number


def read(table: Table, unit: str, options: Options) -> dict[Cell, float | str]:
    """Each distinct cell's flow in the file's unit, or a key of `REASONS`."""
    counts = Counter(entry.cell for entry in table.entries)
    parts = {cell: _parts(cell) for cell in counts}
    mark = _mark([figure for figure, _flag, _unit in parts.values()], table, unit, options)
    found = {cell: _flow(cell, parts[cell][0], mark) for cell in counts}
    codes = _codes(found, counts, table, options)
    found = {cell: "code" if flow in codes else flow for cell, flow in found.items()}
    used = [cell for cell, flow in found.items() if not isinstance(flow, str)]
    if flagged := [cell for cell in used if parts[cell][1]]:
        message = _("Readings with a flag, such as an estimate's, were used as they stand: %(as)s.")
        table.cautions.append(Notice("flagged", message % {"as": few(flagged)}))
    if dry := [cell for cell in used if parts[cell][0] is None]:
        message = _("“%(word)s” was read as a flow of zero.")
        table.cautions.append(Notice("dry", message % {"word": few(dry)}))
    return found


def _flow(cell: Cell, figure: Cell, mark: Mark) -> float | str:
    if cell is None:
        return "blank"
    if isinstance(cell, str) and figure is None and plain(cell) in _DRY:
        return 0.0
    number = _number(figure, mark)
    if number is None or isinstance(number, Percent):
        return "unreadable" if re.search(r"\d", shown(cell).replace("#DIV/0", "")) else "word"
    return "negative" if number < 0 else abs(number)


def _mark(figures: list[Cell], table: Table, unit: str, options: Options) -> Mark:
    if options.decimal_mark:
        _check_mark(figures, table, options.decimal_mark)
        return options.decimal_mark
    try:
        return decimal_mark(figures)
    except Ambiguous:
        texts = [figure for figure in figures if isinstance(figure, str) and figure[0] != "-"]
        # Agencies write three decimals. As thousands, every flow would be a great river's.
        if unit != "m3s" or not all("." in text and "," not in text for text in texts):
            return decimal_mark([*figures, *table.beside])
    message = _("In figures such as %(example)s, the point was read as the decimal mark.")
    table.cautions.append(Notice("decimal_mark_inferred", message % {"example": few(texts, 1)}))
    return "."


def _check_mark(figures: list[Cell], table: Table, chosen: Mark) -> None:
    try:
        own = decimal_mark(figures)
    except Ambiguous:
        return
    if own != chosen and any(own in f for f in figures if isinstance(f, str)):
        message = _("You chose “%(chosen)s” as the decimal mark, but the file uses “%(own)s”.")
        values = {"chosen": chosen, "own": own}
        table.cautions.append(Notice("decimal_mark_conflict", message % values))


def _codes(
    found: dict[Cell, float | str], counts: Counter[Cell], table: Table, options: Options
) -> set[float]:
    """Those declared, and rows of nines that stand well clear of every other flow."""
    codes = set(options.missing).union(*map(words.missing_codes, table.notes[:1000]))
    flows: Counter[float] = Counter()
    for cell, flow in found.items():
        if not isinstance(flow, str) and flow not in codes:
            flows[flow] += counts[cell]
    suspects = {flow for flow in flows if _LIKE_A_CODE.fullmatch(f"{flow:.12g}")}
    highest = max(flows.keys() - suspects, default=0)
    for flow in sorted(each for each in suspects if each > highest):
        if flow > highest * (1.5 if flows[flow] > 1 or flow >= 9999 else 5):
            codes.add(flow)
        else:
            message = _("%(flow)s was used as a flow. If it is a code for a gap, say so.")
            table.cautions.append(Notice("possible_code", message % {"flow": shown(flow)}))
    return codes
