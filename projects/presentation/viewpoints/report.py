"""Which blocks make up the viewpoints and the accounts, on their pages and in the report."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Facts, Section, Workings
from projects.presentation.viewpoints import accounts, capital, government, lender, owner
from projects.presentation.viewpoints.parts import Part


def parts(result: Result, numbers: Numbers) -> tuple[Part, ...]:
    return tuple(each.part(result, numbers) for each in (owner, lender, government, capital))


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    """The parts that come down to a sentence share one short section."""
    if result.scheme.finance is None:
        return ()
    found = parts(result, numbers)
    full = [Section(part.title, tuple(_printed(part))) for part in found if not _is_brief(part)]
    if brief := [(p.title, p.instead.text) for p in found if p.instead and _is_brief(p)]:
        full.append(Section(_("Other viewpoints"), (Facts(_("In brief"), tuple(brief)),)))
    return *full, Section(_("Projected accounts"), accounts.tables(result, numbers))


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
