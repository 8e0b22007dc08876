"""A row's figures as an item of the scheme file."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from pydantic import BaseModel, ValidationError

from appraisal.scheme.items import CapitalItem, RevenueItem, RunningItem
from projects.imports.costs import words
from projects.imports.costs.entries import Entry, close
from projects.imports.costs.parts import Item
from projects.imports.costs.shares import may_be_share, price_shares
from projects.imports.reader import fold_header

_MODELS: dict[str, type[BaseModel]] = {
    "capital": CapitalItem,
    "percentage": CapitalItem,
    "running": RunningItem,
    "income": RevenueItem,
}
_NAME_LENGTH = 200
_NOTE_LENGTH = 5000
_MOST_SHARES = 200


def price(entries: Sequence[Entry]) -> None:
    shares = [entry for entry in entries if may_be_share(entry)][:_MOST_SHARES]
    later = {entry.row.number for entry in shares}
    for entry in entries:
        if entry.role in _MODELS and entry.row.number not in later:
            _price(entry)
    while shares := _charge(entries, shares):
        for entry in shares:
            entry.warnings.clear()
    for entry in entries:
        if entry.item:
            _complete(entry, entry.item)


def _charge(entries: Sequence[Entry], shares: list[Entry]) -> list[Entry]:
    """The percentages to work out again, if a row has proved to be a fixed amount instead."""
    for entry in price_shares(entries, shares):
        entry.item = entry.cost = None
        if entry.placed:
            entry.warn("share_fixed", _("it gives no percentage, so it stays a capital item."))
        _price(entry)
    left = [entry for entry in shares if entry.role == "percentage"]
    return left if len(left) < len(shares) else []


def _price(entry: Entry) -> None:
    stated, unit = entry.stated, fold_header(entry.unit)
    if entry.is_deduction:
        message = _(
            "it is a deduction, so it is left out. If it lowers the cost, as a discount does, "
            "take it off the item it reduces."
        )
        entry.warn("negative", message)
    elif stated is None or (entry.unread and not entry.amount):
        _unpriced(entry)
    elif stated < 0:
        message = _("%(amount)s is negative, so it is left out. Take it off the item it reduces.")
        entry.warn("negative", message, amount=stated)
    elif entry.rate and not entry.amount and entry.quantity in (None, 1) and _per_size(entry, unit):
        return
    else:
        entry.item, entry.cost = _figures(entry, stated), stated
        _doubts(entry, unit)


def _unpriced(entry: Entry) -> None:
    if "#FORMULA" in entry.unread and entry.is_measured and entry.stated:
        entry.unread.clear()
        _price(entry)
    elif entry.unread and entry.is_measured and entry.stated:
        message = _("“%(text)s” is not a number, so quantity × rate was used.")
        entry.warn("not_a_number", message, text=entry.unread[0][:60])
        entry.unread.clear()
        _price(entry)
    elif "#FORMULA" in entry.unread:
        message = _(
            "its formula has no stored result, so it is not counted. "
            "Open the file in a spreadsheet program and save it again."
        )
        entry.warn("not_a_number", message)
    elif entry.unread:
        message = _("“%(text)s” cannot be read as a number, so the row is not counted.")
        entry.warn("not_a_number", message, text=entry.unread[0][:60])
    else:
        entry.warn("blank_rate", _("its rate and amount are blank, so it is not counted."))


def _per_size(entry: Entry, unit: str) -> bool:
    if words.PER_KW.search(unit):
        entry.item = {"per_kw": entry.rate}
        message = _("%(rate)s is a rate per %(unit)s, to be multiplied by the scheme's size in kW.")
        entry.warn("per_kw", message, rate=entry.rate or 0, unit=entry.unit)
    elif words.PER_KWH.search(unit) and entry.role != "capital":
        entry.item = {"per_kwh": entry.rate}
    return entry.item is not None


def _figures(entry: Entry, stated: float) -> Item:
    quantity, rate = entry.quantity, entry.rate
    if quantity is None or rate is None or entry.percent is not None or entry.unit == "%":
        return {"amount": stated}
    product = quantity * rate
    if abs(product - stated) < 1e-6 and entry.role == "capital" and min(quantity, rate) >= 0:
        unit = {"unit": entry.unit[:_NAME_LENGTH]} if entry.unit else {}
        return {"quantity": quantity, **unit, "unit_price": rate}
    # A rate shown to the cent may have been rounded.
    if not close(product, stated) and (rate % 1 == 0 or abs(product - stated) > quantity / 200):
        message = _(
            "quantity × rate is %(product)s, but the amount says %(amount)s. The amount was used."
        )
        entry.warn("amount_differs", message, product=product, amount=stated)
    return {"amount": stated}


def _doubts(entry: Entry, unit: str) -> None:
    if entry.amount == 0 and entry.cost:
        message = _("the amount says 0, so quantity × rate was used: %(product)s.")
        entry.warn("amount_differs", message, product=entry.cost)
    elif entry.amount == 0 and entry.rate is None:
        entry.warn("blank_rate", _("its rate is blank and its amount is 0."))
    if entry.rate and not entry.amount:
        if entry.quantity is None and not words.LUMP_SUM.search(unit):
            entry.warn("blank_quantity", _("it has no quantity, so the rate was counted once."))
        elif entry.quantity == 1 and words.PER_CUSTOMER.search(unit):
            message = _("the rate is for each of the “%(unit)s”, but only one is counted.")
            entry.warn("per_customer", message, unit=entry.unit)
    if not entry.name:
        entry.warn("no_name", _("it has no description. If it is a total, leave it out."))


def _complete(entry: Entry, figures: Item) -> None:
    name = entry.name or _("Row %(row)s") % {"row": entry.row.number}
    item = {"name": name[:_NAME_LENGTH].strip(), "category": entry.category, **figures}
    notes = [name if len(name) > _NAME_LENGTH else "", entry.remarks]
    if "amount" in figures and entry.quantity not in (None, 1) and entry.unit != "%":
        notes.append(f"{entry.numbers.exact(entry.quantity or 0)} {entry.unit}".strip())
    if note := "\n".join(filter(None, notes)):
        item["note"] = note[:_NOTE_LENGTH]
    try:
        _MODELS[entry.role].model_validate(item)
        entry.item = item
    except ValidationError:
        entry.item = entry.cost = None
        entry.warn("out_of_range", _("its figures are too large, so it is not counted."))
