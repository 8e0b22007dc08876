"""The long yearly tables of the full study, gathered after its text."""

from collections.abc import Iterable
from dataclasses import replace

from django.utils.translation import gettext as _

from projects.presentation.blocks import Block, Note, Notes, Section, Table


def with_annexes(sections: Iterable[Section]) -> tuple[Section, ...]:
    """Each such table leaves its title behind, and where to find it. A section that has nothing
    else moves whole."""
    text: list[Section] = []
    annexes: list[Section] = []
    for section in sections:
        tables = tuple(filter(_is_annexed, section.blocks))
        number = len(annexes) + 1
        if tables:
            title = _("Annex %(number)s: %(title)s") % {"number": number, "title": section.title}
            annexes.append(Section(title, tables, new_page=not annexes))
        if not tables or len(tables) < len(section.blocks):
            blocks = (_pointer(block, number) for block in section.blocks)
            text.append(replace(section, blocks=tuple(blocks)))
    return *text, *annexes


def _is_annexed(block: Block) -> bool:
    return isinstance(block, Table) and block.annexed


def _pointer(block: Block, number: int) -> Block:
    if not isinstance(block, Table) or not block.annexed:
        return block
    where = _("This table is in annex %(number)s.") % {"number": number}
    return Notes(block.title, (Note(where),))
