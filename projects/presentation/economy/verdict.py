"""Is it worth it to the community and country? The answer, and what it rests on."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from appraisal.choice.ranking import assumption_decides, assumption_dominates
from appraisal.economy import resource_cost, surplus_parts
from appraisal.lines import Kind
from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Note, Notes, Tone, Verdict
from projects.presentation.economy.figures import present, view
from projects.presentation.warnings import FLATTERING

# A rate between 0 and this was probably typed as a fraction.
TINY_RATE = 0.01


def verdict(result: Result, numbers: Numbers, *, linked: bool = True) -> Verdict:
    question = _("Is it worth it to the community and country?")
    if missing := _missing(result, numbers):
        note = missing if linked or missing.tab != "economy" else Note(missing.text)
        return Verdict(question, _("Not known yet"), "open", (note,))
    sound = view(result).npv >= 0
    answer, meaning = _case(sound=sound, attractive=result.project.npv >= 0)
    if _decides(result):
        answer = _("Perhaps: it rests on an assumption")
        meaning = _("Everyone together gains %(npv)s, if the assumption holds.")
    texts = [meaning % {"npv": labels.money(abs(view(result).npv), result, numbers)}]
    slip = any(warning.code in FLATTERING for warning in result.faults) or _tiny_rate(result)
    leans = _dominates(result) or _decides(result)
    doubtful = slip or leans
    if leans:
        text = _("Without the assumed worth of electricity beyond today's use, the NPV is %(npv)s.")
        texts.append(
            text % {"npv": labels.money(view(result).npv - assumed(result), result, numbers)}
        )
    if sound and slip:
        texts.append(_("Check the inputs first: a likely slip flatters it."))
    last = Note(texts[-1], "economy" if linked else "", _("See why"), for_readers=True)
    tone: Tone = "good" if sound and not doubtful else "gap"
    return Verdict(question, answer, tone, (*map(Note, texts[:-1]), last))


def _case(*, sound: bool, attractive: bool) -> tuple[str, str]:
    if sound and attractive:
        return _("Yes, and it pays its owner"), _(
            "Sound and attractive: everyone together gains %(npv)s, and its income repays it."
        )
    if sound:
        return _("Yes, but it needs support"), _(
            "Everyone together gains %(npv)s, but its income does not repay it: that is the "
            "case for a grant."
        )
    if attractive:
        return _("No, though it pays its owner"), _(
            "Attractive but unsound: its income repays it, but everyone together loses %(npv)s."
        )
    return _("No, and it does not pay"), _(
        "Neither sound nor attractive: everyone together loses %(npv)s, and its income does not "
        "repay it."
    )


def _missing(result: Result, numbers: Numbers) -> Note | None:
    inputs, codes = result.scheme.economy, {warning.code for warning in result.warnings}
    if inputs is None:
        text = _("Count what people save, and what others gain or lose.")
        return Note(text, "economy", _("Work it out"))
    if "no_capital" in codes:
        return Note(_("It has no capital cost yet."), "costs", _("Enter the costs"))
    if inputs.alternative_price is not None and "no_energy" in codes:
        return Note(_("It delivers no energy yet."), "energy", _("Enter a plant factor"))
    # Bills are the least that energy is worth, so they can show a gain but never a loss.
    valued = inputs.alternative_price is not None or inputs.external_benefits
    if (
        view(result).npv < 0
        and not valued
        and not (inputs.external_costs and result.scheme.revenue)
    ):
        text = _(
            "Its income alone leaves it %(npv)s short, but power is worth more than its bills."
        )
        text %= {"npv": labels.money(-view(result).npv, result, numbers)}
        return Note(text, "economy", _("Say what people pay today"))
    return None


def assumed(result: Result) -> float:
    """The present value of the surplus on energy that replaces nothing bought today."""
    return present(result, surplus_parts(result.ledger)[1])


def _dominates(result: Result) -> bool:
    return assumption_dominates(assumed(result), view(result).pv_benefits)


def _decides(result: Result) -> bool:
    return assumption_decides(assumed(result), view(result).npv)


def _tiny_rate(result: Result) -> bool:
    own = result.scheme.economy and result.scheme.economy.discount_rate
    return bool(own and 0 < own < TINY_RATE)


def cautions(result: Result, numbers: Numbers) -> tuple[Notes, ...]:
    texts = (*on_willingness(result, numbers), *_other_cautions(result, numbers))
    return (Notes(_("What this rests on"), tuple(map(Note, texts))),) if texts else ()


def on_willingness(result: Result, numbers: Numbers) -> Iterator[str]:
    economy, extra = view(result), assumed(result)
    if _dominates(result) or _decides(result):
        yield _(
            "%(extra)s of the benefits is assumed, not saved: it values all the energy beyond "
            "today's use at halfway between the tariff and today's price. Without it the "
            "economic NPV is %(npv)s."
        ) % {
            "extra": labels.money(extra, result, numbers),
            "npv": labels.money(economy.npv - extra, result, numbers),
        }
    if _dominates(result):
        yield _(
            "That is more than half of all benefits. A kWh from kerosene or batteries is very "
            "dear, and people would not buy much more at such a price. Try a lower one, such as "
            "the cost of a kWh from a diesel generator."
        )
    if result.scheme.economy and result.scheme.economy.displaced_kwh > result.annuity.energy_kwh:
        text = _("The scheme delivers only %(energy)s kWh a year, so no more counts as replaced.")
        yield text % {"energy": numbers.fixed(result.annuity.energy_kwh)}
    if economy.bridge.consumer_surplus < 0:
        yield _("People would be billed more for a kWh than it costs them today.")


def _other_cautions(result: Result, numbers: Numbers) -> Iterator[str]:
    scheme, inputs = result.scheme, result.scheme.economy
    assert inputs
    if _tiny_rate(result):
        text = _("The economic discount rate is only %(rate)s. For ten percent, type 10.")
        yield text % {"rate": numbers.rate(view(result).discount_rate)}
    if inputs.alternative_price is None and inputs.displaced_kwh:
        yield _("The energy replaced counts for nothing until you give its price today.")
    if sells_carbon(result) and any(i.category == "carbon" for i in inputs.external_benefits):
        yield _(
            "Carbon is both sold as credits and listed as a benefit to others. Unless the benefit "
            "is only its worth above the credits' price, it is counted twice."
        )
    bought = (line for line in result.ledger.of_kind(Kind.CAPITAL) if line.item.category == "land")
    if any(map(resource_cost, bought)) and any(i.category == "land" for i in inputs.external_costs):
        yield _(
            "Land is counted at its price and also at the harvest forgone. If it is the same "
            "land, set the shadow factor of its price to 0."
        )
    if not scheme.running:
        yield _("The scheme has no running costs, which flatters it.")


def sells_carbon(result: Result) -> bool:
    return any(item.category == "carbon" for item in result.scheme.revenue)
