"""Rows such as contingency and VAT, which are a percentage of other rows."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from appraisal.costs import share_base
from projects.imports.costs import words
from projects.imports.costs.entries import Entry, close

_IN_NAME = re.compile(r"(?<![\d.,])(\d{1,3}(?:[.,]\d+)?) ?(?:%|per ?cent|persen)", re.IGNORECASE)

# The categories that a share is charged on, or None for all.
Scope = tuple[str, ...] | None


def written_share(entry: Entry) -> float | None:
    if entry.percent is not None:
        return entry.percent
    if entry.unit == "%" and (figures := [x for x in (entry.quantity, entry.rate) if x]):
        share = min(figures) if len(figures) == 1 or min(figures) != 1 else max(figures)
        # 0.05 × 200,000 = 10,000 is already a fraction.
        fraction = len(figures) == 2 and close(figures[0] * figures[1], entry.amount or 0)
        return share if fraction and share < 1 else share / 100
    if found := _IN_NAME.search(entry.name[:300]):
        return float(found[1].replace(",", ".")) / 100
    bare = [x for x in (entry.quantity, entry.rate) if x]
    if len(bare) == 1 and 1 < bare[0] <= 50 < (entry.amount or 0) and is_surcharge(entry):
        return None if entry.unit else bare[0] / 100
    # An xls file does not tell that 0.1 is shown as 10%.
    fractions = [x for x in bare if 0 < x < 1]
    return fractions[0] if fractions and is_surcharge(entry) else None


def is_surcharge(entry: Entry) -> bool:
    """True of "VAT", but not of "Turbine including VAT"."""
    found = words.SURCHARGE.search(entry.folded)
    if not found or words.INCLUDED.search(entry.folded):
        return False
    return entry.folded.count(" ", 0, found.start()) <= 3


def may_be_share(entry: Entry) -> bool:
    if entry.is_deduction:
        return False
    if entry.placed or entry.role != "capital":
        return entry.role == "percentage"
    if entry.percent is not None or entry.unit == "%":
        return True
    if (entry.stated or 0) < 0 or words.PER_KW.search(entry.unit.lower()):
        return False
    if entry.is_measured and entry.quantity != 1:
        return is_surcharge(entry) and min(entry.quantity or 0, entry.rate or 0) < 1
    return is_surcharge(entry) or written_share(entry) is not None


def price_shares(entries: Sequence[Entry], candidates: Sequence[Entry]) -> Iterator[Entry]:
    """Make percentage items as `appraisal.costs` will charge them. Yields the rows that are not."""
    totals: dict[str, float] = defaultdict(float)
    for entry in entries:
        if entry.role == "capital" and entry.item:
            totals[entry.category] += entry.cost or 0
    direct = tuple(totals)
    for entry in candidates:
        above = [each for each in entries if each.row.number < entry.row.number]
        scopes = _scopes(entry, above, direct)
        if terms := _terms(entry, above, {scope: share_base(totals, scope) for scope in scopes}):
            share, scope = terms
            entry.role, entry.cost = "percentage", share * share_base(totals, scope)
            entry.item = {"share": round(share, 12), **({"of": list(scope)} if scope else {})}
            if entry.amount and not close(entry.cost, entry.amount):
                message = _("the sheet says %(stated)s, but %(share)s of the items is %(cost)s.")
                rate = entry.numbers.rate(share)
                entry.warn(
                    "share_differs", message, stated=entry.amount, share=rate, cost=entry.cost
                )
        else:
            entry.role = "capital"
            yield entry
        totals[entry.category] += entry.cost or 0


def _scopes(entry: Entry, above: Sequence[Entry], direct: tuple[str, ...]) -> list[Scope]:
    """The likeliest first."""
    scopes: list[Scope] = [None, direct or None]
    items = [each for each in above if each.role == "capital"]
    for rows in (items, above, _block(above)):
        if categories := [each.category for each in rows if each.item]:
            scopes.append(tuple(dict.fromkeys(categories)))
    charged_on = words.CHARGED_ON.search(entry.folded)
    named = words.category_of(entry.folded[charged_on.end() :]) if charged_on else None
    if named in direct and named != entry.category:
        scopes.insert(0, (str(named),))
    return scopes


def _block(above: Sequence[Entry]) -> Sequence[Entry]:
    """The rows since the last heading that has items."""
    priced = False
    for place in reversed(range(len(above))):
        priced = priced or above[place].role == "capital"
        if priced and above[place].role == "section":
            return above[place:]
    return above


def _terms(
    entry: Entry, above: Sequence[Entry], bases: dict[Scope, float]
) -> tuple[float, Scope] | None:
    share, stated = written_share(entry), entry.amount
    if not stated and entry.unit != "%" and entry.stated != share:
        stated = entry.stated
    if share is None:
        return _implied(entry, stated, above, bases) if stated else None
    if not 0 <= share <= 1:
        return None
    marked = entry.placed or entry.percent is not None or entry.unit == "%" or is_surcharge(entry)
    if not stated:
        return (share, next(iter(bases))) if marked or not entry.unit else None
    for scope, base in bases.items():
        if close(share * base, stated):
            return share, scope
    parts = [_sum(_block(above)), _sum(above), entry.rate or 0, entry.quantity or 0]
    if marked and not entry.placed and any(close(share * part, stated) for part in parts):
        message = _("it is a percentage of only some of the items, so it is kept as an amount.")
        entry.warn("share_fixed", message)
        return None
    nearest = min(bases, key=lambda scope: abs(share * bases[scope] - stated))
    # A sheet whose total is wrong has the wrong tax too, but means it on everything.
    near = abs(share * bases[None] - stated) < stated / 10
    return (share, None if near else nearest) if marked else None


def _sum(entries: Sequence[Entry]) -> float:
    return sum(each.cost or 0 for each in entries if each.role == "capital")


def _implied(
    entry: Entry, stated: float, above: Sequence[Entry], bases: dict[Scope, float]
) -> tuple[float, Scope] | None:
    """The round percentage that gives the amount. With none, the row is a fixed sum."""
    own_total = [(None, each.stated) for each in above if each.is_total][-1:]
    terms = None
    for scope, base in [*bases.items(), *(own_total if _is_last(entry, above) else [])]:
        if base and 0 < (share := round(stated / base * 400) / 400) <= 0.5:
            terms = terms or ((share, scope) if close(share * base, stated) else None)
    if not terms and entry.placed and 0 < stated <= bases[None]:
        terms = stated / bases[None], None
    if terms:
        message = _("no percentage is written, so %(share)s was worked out from its amount.")
        entry.warn("share_implied", message, share=entry.numbers.rate(terms[0]))
    return terms


def _is_last(entry: Entry, above: Sequence[Entry]) -> bool:
    """Whether it comes straight after a total of the whole sheet."""
    return bool(above) and above[-1].is_total and not words.PARTIAL.search(above[-1].folded)
