"""Blocks as plain text, for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from projects.presentation.blocks import (
    Answers,
    Block,
    Facts,
    Figures,
    Note,
    Notes,
    Opinion,
    Table,
    Verdict,
    Words,
)

WIDTH = 88


def render(blocks: Iterable[Block]) -> str:
    paragraphs = ("\n".join(_lines(block)) for block in blocks)
    return "\n\n".join(filter(None, paragraphs))


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Verdict():
            yield f"{block.question} {block.answer}."
            yield from map(_bullet, block.sentences)
        case Answers():
            yield render(block.items)
        case Notes():
            yield block.title
            yield from map(_bullet, block.items)
        case Opinion():
            yield block.title
            for point in block.points:
                yield _bullet(Note(f"{point.odd} {point.why.text} {point.dismissal}"))
        case Figures():
            rows = [(each.label, each.value, each.unit, each.meaning) for each in block.items]
            yield from _aligned(rows, [False, True, False, False])
        case Facts():
            yield block.title
            yield from _aligned(list(block.pairs), [False, False])
        case Words():
            yield from (f"{name}: {meaning}" for name, meaning in block.pairs)
        case Table():
            yield block.title
            cells = [tuple(column.heading for column in block.columns)]
            for row in block.rows:
                indent = "  " if row.style == "plain" else ""
                blanks = [""] * (len(block.columns) - len(row.cells))
                cells.append((indent + row.cells[0], *row.cells[1:], *blanks))
            yield from _aligned(cells, [column.numeric for column in block.columns])


def _bullet(note: Note) -> str:
    return textwrap.fill(note.text, WIDTH, initial_indent="  - ", subsequent_indent="    ")


def _aligned(rows: Sequence[tuple[str, ...]], to_right: list[bool]) -> Iterator[str]:
    widths = [max(len(cell) for cell in column) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, widths, to_right, strict=True)
        padded = (cell.rjust(width) if right else cell.ljust(width) for cell, width, right in cells)
        yield ("  " + "  ".join(padded)).rstrip()
