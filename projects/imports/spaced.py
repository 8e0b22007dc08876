"""Tables whose columns are set apart only by spaces."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")
# A name and then one figure, as copied from a notebook.
_NAME_AND_FIGURE = re.compile(r"(\D.*?):? ((?:(?:Rs|Rp)\.? )?\S{0,4}\d[\d.,]*(?:/-|,-)?)")
_SAMPLE_LINES = 2000

Span = tuple[int, int]


def split_on_spaces(lines: list[str]) -> Iterator[list[str]]:
    sample = [line[:500] for line in lines if line.strip() and line[0] != "#"][:_SAMPLE_LINES]
    figures = [line.strip() for line in sample if re.search(r"\d", line)]
    in_runs = sum("  " in line for line in figures) > len(figures) / 2
    worded = sum(bool(re.search(r"[^\W\d]{3} \S", line)) for line in figures) > len(figures) / 10
    named = sum(bool(re.fullmatch(r"\D+ [\d.,/-]+", line)) for line in figures) > len(figures) / 2
    pattern = _PHRASE if in_runs and worded else _WORD
    columns = _columns([[part.span() for part in pattern.finditer(line)] for line in sample])
    for line in lines:
        if line.startswith("#"):
            yield [line]
        elif named and not in_runs:
            found = _NAME_AND_FIGURE.fullmatch(line.strip()) if len(line) < 500 else None
            yield list(found.groups()) if found else [line]
        else:
            yield _cells(line, pattern, columns)


def _columns(rows: list[list[Span]]) -> list[Span]:
    """Where each column lies, if the full rows line up."""
    counts = Counter(map(len, rows))
    width = max(counts, key=lambda count: counts[count] * count, default=0)
    full = [row for row in rows if len(row) == width]
    columns = [
        (min(start for start, _ in spans), max(end for _, end in spans))
        for spans in zip(*full, strict=True)
    ]
    return columns if all(one[1] <= other[0] for one, other in pairwise(columns)) else []


def _cells(line: str, pattern: re.Pattern[str], columns: list[Span]) -> list[str]:
    """In a short row, each cell goes to the column that it stands in."""
    cells: list[str] = pattern.findall(line)
    if len(cells) > len(columns) and len(_PHRASE.findall(line)) == len(columns):
        return _PHRASE.findall(line)
    if len(cells) >= len(columns) or len(columns) > 50:
        return cells
    placed = [""] * len(columns)
    for part in pattern.finditer(line):
        overlaps = [min(end, part.end()) - max(start, part.start()) for start, end in columns]
        place = overlaps.index(max(overlaps))
        if placed[place]:
            return cells
        placed[place] = part[0]
    return placed
