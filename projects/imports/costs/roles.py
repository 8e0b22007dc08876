"""What each row is, and which category it falls in."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile, takewhile
from typing import get_args

from django.utils.translation import gettext as _

from appraisal.scheme.items import CapitalCategory, RevenueCategory, RunningCategory
from projects.imports.costs import words
from projects.imports.costs.details import join_measurements, mark_deduction, mark_part
from projects.imports.costs.entries import Entry, close
from projects.imports.costs.parts import Corrections, RowRole
from projects.imports.costs.shares import is_surcharge, written_share
from projects.imports.costs.totals import is_whole
from projects.imports.reader import fold_header

CAPITAL_CATEGORIES = get_args(CapitalCategory)
_YEARLY_CATEGORIES = {"running": get_args(RunningCategory), "income": get_args(RevenueCategory)}
_LONGEST_SECTION = 300


def give_roles(entries: Sequence[Entry], corrections: Corrections) -> None:
    join_measurements(entries)
    levels = {entry.level for entry in entries if entry.stated and entry.level}
    serials = {entry.serial for entry in entries}
    for place, entry in enumerate(entries):
        following = entries[place + 1] if place + 1 < len(entries) else None
        above = entries[max(place - _LONGEST_SECTION, 0) : place]
        if not (role := corrections.roles.get(entry.row.number)):
            mark_part(entry)
        entry.is_total = not entry.is_detail and _is_total(entry, above)
        if not role and not entry.is_detail and not words.TOTAL.match(entry.folded):
            mark_deduction(entry)
            entry.is_total = entry.is_total and not entry.is_deduction
        numbered_like = set() if _heads_a_series(entry, following, serials) else levels
        entry.role = _first_role(entry, following, numbered_like)
        if role:
            entry.is_total = entry.is_total and role == "left_out"
            entry.role, entry.placed = role, True
    # From the bottom up, so that the inner headings are known before the outer ones.
    for place, entry in reversed(list(enumerate(entries))):
        if _heads_its_items(entry, entries[place + 1 : place + _LONGEST_SECTION]):
            entry.role = "section"
    _nest(entries)
    _leave_out_summary(entries)
    _question_unnamed_totals(entries)
    _leave_out_footnotes(entries)
    for entry in entries:
        if entry.role == "capital" and not entry.placed and not entry.is_deduction:
            entry.role = _yearly_role(entry) or "capital"
        entry.category = _category(entry, corrections)


def _heads_a_series(entry: Entry, following: Entry | None, serials: set[str]) -> bool:
    """True of 200 over 201, unless the rows are simply counted and 199 is there too."""
    found = re.fullmatch(r"([0-9]{1,3}?)0{2,3}", entry.serial)
    if not found or not following or str(int(entry.serial) - 1) in serials:
        return False
    return following.serial.startswith(found[1])


def _first_role(entry: Entry, following: Entry | None, levels: set[str]) -> RowRole:
    if entry.is_detail:
        return "left_out"
    if entry.is_header or entry.is_total or words.IN_WORDS.search(entry.folded):
        return "capital" if entry.is_measured and not entry.is_total else "left_out"
    if entry.stated or entry.percent is not None:
        return "capital"
    if not entry.name:
        return "left_out"
    if entry.quantity is not None or entry.rate is not None or entry.unit or entry.unread:
        return "capital"
    numbered_as_item = entry.level in levels and (
        not following or following.level in (entry.level, "")
    )
    if numbered_as_item or entry.group or entry.amount == 0 or written_share(entry) is not None:
        return "capital"
    return "section" if following and entry.name[0] != "#" else "left_out"


def _is_total(entry: Entry, above: Sequence[Entry]) -> bool:
    name = entry.folded
    if words.CARRIED.search(name) or words.RESTATED.search(name):
        return not entry.is_measured
    if not name:
        return not entry.is_measured and not entry.serial and _adds_up(entry, above, least=1)
    if not words.TOTAL.search(name) or words.NOT_A_TOTAL.search(name):
        return False
    rest = words.TOTAL_FILLER.sub("", words.PARTIAL.sub("", words.TOTAL.sub("", name)))
    surcharge = words.SURCHARGE.search(name)
    if surcharge and _is_the_surcharge(entry, surcharge.start(), above):
        return False
    if written_share(entry) is not None and not words.TOTAL.match(name) and not surcharge:
        return False
    if not re.search(r"[^\W\divx]{2}", rest) or words.PARTIAL.match(name):
        return True
    if entry.is_measured or entry.unit:
        return False
    return not entry.serial or _adds_up(entry, above, least=1)


def _is_the_surcharge(entry: Entry, start: int, above: Sequence[Entry]) -> bool:
    """True of "VAT on total" and of a small "Total VAT", but not of "Total with VAT"."""
    total = words.TOTAL.search(entry.folded)
    if total and start < total.start():
        return True
    alone = words.SURCHARGE.fullmatch(re.sub(r"^\w+ | [\d ]+$", "", entry.folded))
    earlier = [each for each in above if each.role == "capital"]
    taxed = any(words.SURCHARGE.search(each.folded) for each in earlier)
    small = 0 < (entry.stated or 0) < sum(each.stated or 0 for each in earlier) / 2
    return bool(alone) and small and not taxed


def _adds_up(entry: Entry, above: Sequence[Entry], least: int) -> bool:
    total, count = 0.0, 0
    for each in reversed(above):
        if each.role == "capital" and each.stated:
            total, count = total + each.stated, count + 1
            if count >= least and entry.stated and close(total, entry.stated):
                return True
    return False


def _heads_its_items(entry: Entry, below: Sequence[Entry]) -> bool:
    """Whether it is a heading that carries the sum of the rows under it."""
    if entry.placed or entry.role != "capital" or not entry.amount or entry.rate or not below:
        return False
    first = below[0]
    stem = re.sub(r"\.0*$", "", entry.serial) + "."
    numbered_under = bool(entry.serial) and first.serial.startswith(stem)
    set_apart = entry.level != first.level or (entry.name.isupper() and not first.name.isupper())
    if entry.unit or not (set_apart or (first.is_measured and entry.quantity is None)):
        return False
    total, count = 0.0, 0
    for each in below:
        if each.is_total or (entry.level != first.level and each.level == entry.level):
            break
        if each.role == "capital":
            total, count = total + (each.stated or 0), count + 1
        if close(total, entry.amount) and (count > 1 or set_apart):
            if not set_apart:
                message = _("it equals the rows under it, so it was taken as their heading.")
                entry.warn("heading_assumed", message)
            return True
    if numbered_under and total:
        message = _("the sheet says %(stated)s, but the items under it add up to %(sum)s.")
        entry.warn("subtotal_differs", message, stated=entry.amount, sum=total)
    return numbered_under and bool(total)


def _nest(entries: Sequence[Entry]) -> None:
    """A heading ends the last one that is numbered in the same style, and those inside that."""
    open_sections: list[Entry] = []
    for entry in entries:
        levels = [section.level for section in open_sections]
        if entry.role == "section" or (entry.level and entry.level in levels[:1] and _apart(entry)):
            if entry.level in levels:
                del open_sections[levels.index(entry.level) :]
            elif entry.level and levels == [""]:
                open_sections.clear()
        entry.section = open_sections[-1] if open_sections else None
        if entry.role == "section":
            open_sections = [*open_sections[:5], entry]
        elif entry.is_total and not words.CARRIED.search(entry.folded):
            del open_sections[-1:]


def _apart(entry: Entry) -> bool:
    """A priced row lettered like the headings is a section of its own."""
    return entry.level == "A"


def _leave_out_summary(entries: Sequence[Entry]) -> None:
    """A summary repeats each section's sum. Under a heading that says so, it may rename them."""
    sums: dict[str, float] = {}
    for entry in entries:
        for section in _sections(entry) if entry.role == "capital" else ():
            sums[section.title] = sums.get(section.title, 0) + (entry.stated or 0)
    totals = {entry.stated or 0 for entry in entries if entry.is_total and not _in_summary(entry)}
    for entry in entries:
        if entry.role != "capital" or entry.placed or entry.is_measured or not entry.stated:
            continue
        inside = any(section.title == entry.title for section in _sections(entry))
        restated = _in_summary(entry) and entry.stated in totals
        if restated or (not inside and close(sums.get(entry.title, 0), entry.stated)):
            entry.role = "left_out"
            entry.warn("summary_row", _("it repeats the sum of a section, so it is left out."))


def _in_summary(entry: Entry) -> bool:
    return any(words.SUMMARY.match(section.title) for section in _sections(entry))


def _is_bare_sum(entry: Entry) -> bool:
    """Whether it has an amount, and nothing else that marks it as an item."""
    marked = entry.placed or entry.serial or entry.unit or entry.rate or entry.group
    marked = marked or entry.is_deduction
    known = words.category_of(entry.folded) or is_surcharge(entry)
    return entry.role == "capital" and bool(entry.amount) and not marked and not known


def _question_unnamed_totals(entries: Sequence[Entry]) -> None:
    """A total may be called anything, in any language. Two items match a third too easily."""
    total, count = 0.0, 0
    for entry in entries:
        if count > 1 and _is_bare_sum(entry) and close(total, entry.amount or 0):
            if count > 2:
                entry.role = "left_out"
                entry.warn("summary_row", _("it is the sum of the rows above, so it is left out."))
            else:
                message = _("it is the sum of the rows above. If it is a total, leave it out.")
                entry.warn("maybe_total", message)
        if entry.role == "capital":
            total, count = total + (entry.stated or 0), count + 1


def _leave_out_footnotes(entries: Sequence[Entry]) -> None:
    """Under the last total come such things as the cost per kW, and who pays what."""
    totals = [place for place, entry in enumerate(entries) if entry.is_total]
    if not totals or not is_whole(entries[totals[-1]]):
        return
    if any(entry.role == "capital" for entry in entries[: totals[-1]]):
        for entry in takewhile(lambda each: each.role != "section", entries[totals[-1] :]):
            if _is_bare_sum(entry) and written_share(entry) is None and not _is_yearly(entry):
                entry.role = "left_out"
                entry.warn("after_total", _("it comes after the last total, so it is left out."))
    if any(entry.role == "section" for entry in entries[totals[-1] :]):
        message = _("rows under this total are counted too. Check that they are costs.")
        later = dropwhile(lambda each: each.role != "section", entries[totals[-1] :])
        if any(_is_bare_sum(entry) and not _is_yearly(entry) for entry in later):
            entries[totals[-1]].warn("after_total", message)


def _is_yearly(entry: Entry) -> bool:
    return _yearly_role(replace(entry, warnings=[])) is not None


def _sections(entry: Entry) -> list[Entry]:
    """The headings over a row, nearest first."""
    return [entry.section, *_sections(entry.section)] if entry.section else []


def _groups(entry: Entry) -> list[str]:
    # A long line of text is a note or a specification.
    headings = [each.folded for each in _sections(entry) if each.serial or len(each.name) < 80]
    return [fold_header(entry.group[:300]), *headings]


def _yearly_role(entry: Entry) -> RowRole | None:
    groups = [group for group in _groups(entry) if not words.ONCE.search(group)]
    if any(map(words.INCOME_GROUP.search, groups)) or words.INCOME_NAME.search(entry.folded):
        entry.warn("income_row", _("this looks like yearly income, so it is not in the capital."))
        return "income"
    once = words.ONCE.search(entry.folded)
    named = words.RUNNING_NAME.search(entry.folded) and not once
    if named or any(map(words.RUNNING_GROUP.search, groups)):
        message = _(
            "this looks like a running cost, so it is not in the capital. "
            "Check that it is the cost of one year."
        )
        entry.warn("running_row", message)
        return "running"
    if words.MAYBE_RUNNING.search(entry.folded) and not once:
        message = _("this is counted as capital. If it is paid every year, it is a running cost.")
        entry.warn("maybe_running", message)
    return None


def _category(entry: Entry, corrections: Corrections) -> str:
    allowed = _YEARLY_CATEGORIES.get(entry.role, CAPITAL_CATEGORIES)
    for each in (entry, *_sections(entry)):
        own_kind = each is not entry and words.SURCHARGE.match(entry.folded)
        if (chosen := corrections.categories.get(each.row.number)) in allowed and not own_kind:
            return str(chosen)
    if (written := entry.group.lower()) in allowed:
        return written
    if entry.role in _YEARLY_CATEGORIES:
        return str(allowed[0])
    own, groups = words.category_of(entry.folded), _groups(entry)
    stands_alone = entry.role == "section" or words.SURCHARGE.match(entry.folded)
    if own and (stands_alone or (written_share(entry) and words.SURCHARGE.search(entry.folded))):
        return own
    if inherited := next(filter(None, map(words.category_of, groups)), None):
        return inherited
    equipment = any(map(words.EQUIPMENT.search, [*groups, entry.folded]))
    return own or ("electromechanical" if equipment else "other")
