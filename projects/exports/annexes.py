"""On paper, the long yearly tables of the full study are gathered after its text."""

from dataclasses import dataclass
from typing import TypeGuard

from django.utils import translation
from django.utils.translation import gettext as _

from projects.presentation.blocks import Block, Document, Table


@dataclass(frozen=True)
class Pointer:
    """What a table leaves behind."""

    title: str
    text: str
    annex: int
    kind: str = "pointer"


@dataclass(frozen=True)
class Printed:
    """A section. Annexes are numbered from 1."""

    title: str
    blocks: tuple[Block | Pointer, ...]
    annex: int = 0


def printed(document: Document) -> list[Printed]:
    """A report with no contents, or with no such table, keeps its order."""
    sections = document.sections
    if not document.contents or not any(_moves(b) for each in sections for b in each.blocks):
        return [Printed(section.title, section.blocks) for section in sections]
    text: list[Printed] = []
    annexes: list[Printed] = []
    with translation.override(document.language):
        for section in sections:
            number = len(annexes) + 1
            moved = tuple(each for each in section.blocks if section.annexed or _moves(each))
            if moved:
                names = {"number": number, "title": section.title}
                annexes.append(Printed(_("Annex %(number)s: %(title)s") % names, moved, number))
            if not section.annexed:
                text.append(Printed(section.title, tuple(_left(b, number) for b in section.blocks)))
    return text + annexes


def _moves(block: Block) -> TypeGuard[Table]:
    return isinstance(block, Table) and block.annexed


def _left(block: Block, number: int) -> Block | Pointer:
    if not _moves(block):
        return block
    text = _("This table is in annex %(number)s.") % {"number": number}
    return Pointer(block.title, text, number)
