"""Where a sheet's header is, and what each column holds."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import permutations
from typing import cast

from django.utils.translation import gettext as _

from projects.imports.costs import words
from projects.imports.costs.parts import ColumnRole, Columns, Layout
from projects.imports.reader import (
    Cell,
    Grid,
    Notice,
    Row,
    Unreadable,
    column_letter,
    fold_header,
    is_number,
    shown,
    to_number,
)

_SEARCHED_ROWS = 100
_SEARCHED_COLUMNS = 60
_MONEY = {"rate", "amount", "price", "cost"}


def find_layout(grid: Grid, header_row: int | None = None) -> Layout:
    place = _header_place(grid, header_row)
    if place is None:
        return _without_header(grid, told=header_row == 0)
    header = _header(grid.rows, place)
    body = [row for row in grid.rows if row.number > header[-1].number][:_SEARCHED_ROWS]
    headings = _headings(header)
    columns, warnings = assign(headings, body)
    return Layout(tuple(row.number for row in header), headings, columns, tuple(warnings))


def header_score(row: Row) -> int:
    """How many kinds of column it names, or 0 if it is not a header."""
    cells = row.cells[:_SEARCHED_COLUMNS]
    if any(is_number(cell) and not re.fullmatch(r"20\d\d", shown(cell)) for cell in cells):
        return 0
    kinds = {_kind(cell) for cell in cells} - {None}
    return len(kinds) if len(kinds) > 1 and kinds & {*_MONEY, "quantity"} else 0


def _kind(cell: Cell) -> str | None:
    if not isinstance(cell, str) or len(cell) > 80:
        return None
    if cell == "#":
        return "serial"
    folded = fold_header(cell)
    if words.CENTS.search(folded):
        return None
    kind = next((kind for kind, pattern in words.HEADINGS.items() if pattern.search(folded)), None)
    if kind == "rate" and re.search("growth|exchange|interest|vat|tax|tva", folded):
        return None
    return kind or ("cost" if words.CURRENCY.search(folded) or cell in "$€£₹" else None)


def _header_place(grid: Grid, header_row: int | None) -> int | None:
    if header_row:
        for place, row in enumerate(grid.rows):
            if row.number == header_row:
                return place
        raise Unreadable(_("Row %(row)s is empty, so it is not the header.") % {"row": header_row})
    scores = [] if header_row == 0 else [header_score(row) for row in grid.rows[:_SEARCHED_ROWS]]
    if not any(scores):
        return None
    # A later table with one more column does not displace the first.
    enough = min(max(scores), 4)
    return next(place for place, score in enumerate(scores) if score >= enough)


def _header(rows: Sequence[Row], place: int) -> list[Row]:
    header = [rows[place]]
    if place and _continues(above := rows[place - 1], header[0]):
        header.insert(0, above)
    for row in rows[place + 1 : place + 3]:
        if not _continues(row, header[-1]):
            break
        header.append(row)
    return header


def _continues(row: Row, beside: Row) -> bool:
    """Whether it is more of the header, and not a title, a section or an item."""
    filled = {place: cell for place, cell in enumerate(row.cells) if cell is not None}
    if abs(row.number - beside.number) > 2 or any(map(is_number, filled.values())):
        return False
    known = [cell for cell in filled.values() if _kind(cell) or _is_part(cell) or _is_cents(cell)]
    if len(filled) == 1:
        return bool(known) and min(filled) > 1 and len(shown(known[0])) < 25
    named = any(
        _kind(beside.cells[place]) == "description" and _kind(cell) not in ("description", "serial")
        for place, cell in filled.items()
    )
    return len(known) > len(filled) / 2 and not named and max(filled) > 1


def _is_part(cell: Cell) -> bool:
    return bool(words.PRICE_PART.search(fold_header(cell)))


def _is_cents(cell: Cell) -> bool:
    return bool(words.CENTS.search(fold_header(cell)))


def _headings(header: list[Row]) -> tuple[str, ...]:
    """A heading merged over several columns is stored in the first of them only."""
    headings, over = [], ""
    for top, *below in zip(*(row.cells for row in header), strict=True):
        under = " ".join(shown(cell) for cell in below if cell is not None)
        if top is not None:
            over = shown(top) if under else ""
        priced = _kind(over) in _MONEY or _is_part(over)
        inherits = under and priced and _kind(under) not in ("remarks", "quantity")
        upper = shown(top) or (over if inherits else "")
        headings.append(f"{upper} {under}".strip())
    return tuple(headings)


def assign(headings: Sequence[Cell], body: Sequence[Row]) -> tuple[Columns, list[Notice]]:
    found: dict[str, list[int]] = defaultdict(list)
    for place, heading in enumerate(headings[:_SEARCHED_COLUMNS]):
        if kind := _kind(heading):
            found[kind].append(place)
    folded = [fold_header(heading) for heading in headings[:_SEARCHED_COLUMNS]]
    _settle_description(found, folded, body)
    _settle_quantity(found, folded)
    warnings = _settle_money(found, headings)
    for role in ("rate", "amount"):
        if len(found[role]) > 1:
            warnings += _settle_rivals(role, found, folded, body)
    totals = [place for place in found["quantity"] if words.TOTAL.search(folded[place])]
    spare = [] if totals else found["quantity"][1:]
    found["quantity"] = (totals or found["quantity"])[:1]
    if not totals:
        warnings += _settle_frequency(found, spare, folded, body)
    columns = {
        place: cast(ColumnRole, role)
        for role, places in found.items()
        for place in (places if role in (*_MONEY, "quantity") else places[:1])
    }
    return dict(sorted(columns.items())), warnings


def _letters(body: Sequence[Row], place: int) -> int:
    texts = {row.cells[place] for row in body if not is_number(row.cells[place])}
    return sum(len(re.findall(r"[^\W\d]{2}", text)) for text in texts if isinstance(text, str))


def _settle_description(
    found: dict[str, list[int]], folded: list[str], body: Sequence[Row]
) -> None:
    """A column headed "Item" holds serial numbers as often as names."""
    named = found["description"]
    taken = {place for places in found.values() for place in places}
    worded = [place for place in named if _letters(body, place)]
    strong = [place for place in worded if not words.WEAK_DESCRIPTION.search(folded[place])]
    others = [place for place in range(len(folded)) if place not in taken and _letters(body, place)]
    best = max(strong or worded or others, key=lambda place: _letters(body, place), default=None)
    found["description"] = [] if best is None else [best]
    for place in named:
        if best is not None and place < best:
            coded = sum(len(shown(row.cells[place])) < 7 for row in body if row.cells[place])
            filled = sum(row.cells[place] is not None for row in body)
            found["serial" if coded >= filled / 2 else "category"].append(place)


def _settle_quantity(found: dict[str, list[int]], folded: list[str]) -> None:
    """The quantity may be headed "No.", "Nombre" or "Jumlah", which have other meanings too."""
    name = min(found["description"], default=0)
    counts = [place for place in found["serial"] if place > name and folded[place][:1] == "n"]
    counts += [place for place, text in enumerate(folded) if text == "nombre" and place > name]
    money = [place for kind in _MONEY for place in found[kind]]
    counts += [p for p in found["amount"] if folded[p] in ("jumlah", "jml") and p < max(money)]
    if counts and not found["quantity"]:
        for kind in ("serial", "amount"):
            found[kind] = [place for place in found[kind] if place != counts[0]]
        found["quantity"] = counts[:1]


def _settle_frequency(
    found: dict[str, list[int]], spare: list[int], folded: list[str], body: Sequence[Row]
) -> list[Notice]:
    """Two people for six months: a second column may multiply the quantity."""
    if not found["quantity"] or not found["rate"]:
        return []
    taken = {place for places in found.values() for place in places}
    named = [p for p, text in enumerate(folded) if words.FREQUENCY.search(text) and p not in taken]
    trio = [*found["quantity"], found["rate"][0], *found["amount"][:1]]
    for place in [*named, *spare]:
        if found["amount"] and _agreeing(body, [place, *trio]) > _agreeing(body, trio):
            found["quantity"].append(place)
            break
        if not found["amount"] and any(is_number(row.cells[place]) for row in body):
            message = _(
                "Column %(column)s was not used. If it multiplies the quantity, make it a "
                "quantity too."
            )
            return [Notice("column_assumed", message % {"column": column_letter(place)})]
    return []


def _settle_money(found: dict[str, list[int]], headings: Sequence[Cell]) -> list[Notice]:
    prices = found.pop("price", [])
    loose = sorted(prices + found.pop("cost", []))
    if not loose:
        return []
    if found["amount"]:
        if found["quantity"] and not found["rate"] and len(loose) == 1:
            found["rate"] = loose
    elif found["rate"] or not found["quantity"]:
        found["amount"] = loose
    elif len(loose) > 1:
        found["rate"], found["amount"] = loose[:1], loose[1:]
    else:
        found["rate" if prices else "amount"] = loose
        message = (
            _("“%(heading)s” was taken as the price of one unit, and multiplied by the quantity.")
            if prices
            else _("“%(heading)s” was taken as the cost of the whole row, not of one unit.")
        )
        return [Notice("column_assumed", message % {"heading": shown(headings[loose[0]])})]
    return []


def _settle_rivals(
    role: str, found: dict[str, list[int]], folded: list[str], body: Sequence[Row]
) -> list[Notice]:
    """Of several columns of rates or amounts: add them if they are parts, or else choose one."""
    places = [p for p in found[role] if any(is_number(row.cells[p]) for row in body)]
    if len(places) > 2 and words.TOTAL.search(folded[places[-1]]) and _ends_in_sum(body, places):
        found[role] = places[-1:]
        return []
    whole = [place for place in places if not words.PRICE_PART.search(folded[place])]
    if not whole or len(whole) == 1:
        found[role] = whole or places or found[role][:1]
        return []

    def fit(place: int) -> tuple[int, bool]:
        trio = [*found["quantity"][:1], *found["rate"][:1], place]
        agreeing = _agreeing(body, trio) if role == "amount" and len(trio) == 3 else 0
        return agreeing, bool(words.TOTAL.search(folded[place]))

    found[role] = [max(whole, key=fit)]
    message = _("Columns %(columns)s all hold prices. Of these, only %(used)s was used.") % {
        "columns": ", ".join(map(column_letter, whole)),
        "used": column_letter(found[role][0]),
    }
    return [Notice("several_columns", message)]


def _ends_in_sum(body: Sequence[Row], places: Sequence[int]) -> bool:
    """Whether, in most rows, the last of the columns adds up those before it."""
    rows = [row for row in body if is_number(row.cells[places[-1]])]
    for mark in (".", ","):
        figures = [[to_number(row.cells[p], mark) or 0 for p in places] for row in rows]
        if sum(math.isclose(sum(each[:-1]), each[-1]) for each in figures) > len(rows) / 2:
            return True
    return False


def _agreeing(body: Sequence[Row], places: Sequence[int]) -> int:
    """The rows in which the other columns multiply to the last."""
    count = 0
    for row in body:
        for mark in (".", ","):
            *factors, product = (to_number(row.cells[place], mark) or 0 for place in places)
            if product and math.isclose(math.prod(factors), product, rel_tol=0.005):
                count += 1
                break
    return count


def _without_header(grid: Grid, told: bool) -> Layout:
    body, places = grid.rows[:_SEARCHED_ROWS], range(min(grid.width, _SEARCHED_COLUMNS))
    name = max(places, key=lambda place: _letters(body, place))
    after = places[name + 1 :]
    figures = [place for place in after if any(is_number(row.cells[place]) for row in body)]
    priced = [row for row in body if any(is_number(row.cells[place]) for place in figures)]
    names = [row.cells[name] for row in priced if row.cells[name]]
    # A record of flows repeats one flag or station name, or has dates for names.
    varied = len({re.sub(r"\d", "", shown(each)) for each in names}) > len(names) / 2
    columns: dict[int, ColumnRole] = {}
    if _letters(priced, name) and varied and 0 < len(figures) <= 5:
        columns = {name: "description", **_figure_columns(body, figures)}
        if name:
            columns[0] = "serial"
        if units := [place for place in after if place < figures[-1] and place not in figures]:
            columns[units[0]] = "unit"
    message = _("No header was found, so the columns were told by what they hold. Check them.")
    warnings = (Notice("no_header", message),) if columns and not told else ()
    return Layout((), ("",) * grid.width, dict(sorted(columns.items())), warnings)


def _figure_columns(body: Sequence[Row], figures: list[int]) -> dict[int, ColumnRole]:
    trios = [trio for trio in permutations(figures, 3) if trio[0] < trio[1]]
    best = max(trios, key=lambda trio: _agreeing(body, trio), default=None)
    if best and _agreeing(body, best):
        return {best[0]: "quantity", best[1]: "rate", best[2]: "amount"}
    if len(figures) == 2:
        return {figures[0]: "quantity", figures[1]: "rate"}
    return {figures[-1]: "amount"}
