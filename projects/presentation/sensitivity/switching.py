"""Switching values in words: how far one input can move before the answer turns."""

import math

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.risk.sensitivity import HIGHEST_FACTOR, INPUTS, as_entered, switching_value
from appraisal.scheme import Scheme
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Note, Notes
from projects.presentation.chances.inputs import fixed_income
from projects.presentation.sensitivity.inputs import offered


def switching(result: Result, numbers: Numbers) -> Notes:
    scheme, pays = result.scheme, result.project.npv >= 0
    title = _("What would turn the answer? (switching values)")
    if missing := _missing(result):
        return Notes(title, missing)
    values = {key: switching_value(result.ledger, key) for key in INPUTS}
    found = {key: value for key, value in values.items() if value is not None}
    sentence = _("It stops paying if %(change)s.") if pays else _("It would pay if %(change)s.")
    texts = [
        sentence % {"change": _change(scheme, key, found[key], numbers, pays=pays)}
        for key in sorted(found, key=lambda key: _distance(scheme, key, found[key]))
    ]
    if rest := [name for key, name in offered(scheme).items() if key not in found]:
        text = _(
            "These cannot turn the answer alone (amounts were tried from nothing to %(most)s "
            "times, and the life up to double): %(inputs)s."
        )
        texts.append(text % {"most": HIGHEST_FACTOR, "inputs": ", ".join(rest)})
    texts += fixed_income(result)
    if found and pays:
        texts.append(
            _(
                "Each change is tried alone. Percentages are rounded to the safe side, so it may "
                "still just pay at the figure shown."
            )
        )
    elif found:
        texts.append(_("Each change is tried alone. Paying means with no grant or loan counted."))
    return Notes(title, tuple(map(Note, texts)))


def _missing(result: Result) -> tuple[Note, ...]:
    notes = []
    if not result.capital.total:
        text = _("The scheme has no capital cost yet, so there is nothing to repay.")
        notes.append(Note(text, "costs", _("Add the costs")))
    if not result.scheme.revenue and not any(result.project.benefits):
        text = _("The scheme has no income yet, so it cannot pay whatever else changes.")
        notes.append(Note(text, "energy", _("Add a tariff")))
    return tuple(notes)


def _distance(scheme: Scheme, key: str, value: float) -> float:
    """As a share of the input. A delay is a share of the life."""
    now = as_entered(scheme)[key]
    size = scheme.timeline.life_years if key == "delay_years" else max(abs(now), 0.01)
    return abs(value - now) / size


def _rounded(share: float, places: int, numbers: Numbers, *, up: bool) -> str:
    scale = 10 ** (places + 2)
    steps = round(share * scale, 6)
    return numbers.percent((math.ceil(steps) if up else math.floor(steps)) / scale, places)


def _change(scheme: Scheme, key: str, value: float, numbers: Numbers, *, pays: bool) -> str:
    """Rounding never overstates a margin, and never understates what is needed."""
    higher = value > as_entered(scheme)[key]
    if key == "delay_years":
        text = _("it starts %(years)s late") if pays else _("it started %(years)s late")
        return text % {"years": labels.years(int(value))}
    if key == "life_years":
        text = _("it lasts only %(years)s") if pays else _("it lasted %(years)s")
        return text % {"years": labels.years(int(value))}
    if key == "discount_rate":
        text = (
            _("the discount rate passes %(rate)s") if pays else _("the discount rate were %(rate)s")
        )
        return text % {"rate": _rounded(value, 1, numbers, up=higher != pays)}
    if key == "collection":
        text = _("the share of bills paid falls below %(share)s")
        text = text if pays else _("%(share)s of bills were paid")
        share = value * scheme.collection_rate
        return text % {"share": _rounded(share, 1, numbers, up=higher != pays)}
    size = abs(value - 1)
    amount = _rounded(size, 0 if size >= 0.01 else 2, numbers, up=not pays)
    subjects = {
        "capital": _("the capital cost"),
        "running": _("the running cost"),
        "tariff": _("the tariff"),
        "demand": _("demand"),
        "flow": _("the river's flow") if scheme.site else _("the plant's output"),
        "fuel_price": _("the price of diesel"),
    }
    texts = {
        (True, True): _("%(input)s is %(amount)s higher"),
        (True, False): _("%(input)s is %(amount)s lower"),
        (False, True): _("%(input)s were %(amount)s higher"),
        (False, False): _("%(input)s were %(amount)s lower"),
    }
    return texts[pays, higher] % {"input": subjects[key], "amount": amount}
