"""Which blocks make up the viewpoints and the accounts, on their pages and in the report."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Facts, Note, Section, Workings
from projects.presentation.viewpoints import accounts, capital, government, lender, owner
from projects.presentation.viewpoints.parts import Part


def parts(result: Result, numbers: Numbers) -> tuple[Part, ...]:
    return tuple(each.part(result, numbers) for each in (owner, lender, government, capital))


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    """The parts that come down to a sentence or an answer share one short section."""
    if result.scheme.finance is None:
        return ()
    found = parts(result, numbers)
    if any(part.key == "government" and _is_brief(part) for part in found):
        found = tuple(map(_shortened, found))
    full = [Section(part.title, tuple(_printed(part))) for part in found if not _is_brief(part)]
    brief = [part for part in found if _is_brief(part)]
    blocks: list[Block] = [part.verdict for part in brief if part.verdict]
    if pairs := tuple((part.title, part.instead.text) for part in brief if part.instead):
        blocks.append(Facts(_("In brief"), pairs))
    if blocks:
        full.append(Section(_("Other viewpoints"), tuple(blocks)))
    return *full, Section(_("Projected accounts"), accounts.tables(result, numbers))


def _shortened(part: Part) -> Part:
    """Where the government takes nothing, the readers are a village, a donor and a lender."""
    if part.key == "lender":
        # Its chart only repeats the yearly table.
        return replace(part, blocks=())
    instead = part.instead
    if not instead and not part.verdict:
        instead = Note(" ".join(f"{f.label}: {f.value} {f.unit}." for f in part.figures))
    return Part(part.key, part.title, instead, part.verdict)


def _is_brief(part: Part) -> bool:
    return not part.figures and not part.blocks


def _printed(part: Part) -> Iterator[Block]:
    if part.instead:
        yield Facts(_("In brief"), ((part.title, part.instead.text),))
    if part.verdict:
        yield part.verdict
    if part.figures:
        yield Workings(part.figures)
    yield from part.blocks
    yield from part.yearly
