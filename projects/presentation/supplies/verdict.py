"""Is it the cheapest way to supply this place? The answer rests on present cost."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Note, Notes, Tone, Verdict
from projects.presentation.supplies import pair as pairing
from projects.presentation.supplies.pair import Pair

# Early estimates are seldom better than this share of the cost.
NARROW = 0.1


def verdict(result: Result, numbers: Numbers, *, linked: bool = True) -> Verdict:
    question = _("Is it the cheapest way to supply this place?")
    if missing := _missing(result):
        note = missing if linked or missing.tab != "compare" else Note(missing.text)
        return Verdict(question, _("Not known yet"), "open", (note,))
    pairs = pairing.pairs(result)
    costed = [pair for pair in pairs if pair.has_costs]
    fitting = [pair for pair in costed if not pair.is_missized]
    rival = min(fitting, key=lambda pair: pair.found.pv_costs, default=None)
    unfit = [pairing.wrong_size(pair, numbers) for pair in costed if pair.is_missized]
    # One supply that is cheaper settles it, whatever the others would cost once resized.
    if rival is None or (unfit and rival.found.saving >= 0):
        last = Note(unfit[0], _tab(linked), _("Resize it"))
        answer = _("Not known until a supply is resized")
        return Verdict(question, answer, "open", (last,))
    answer, finding = _finding(rival, numbers, only=len(costed) == 1)
    odd = next((pair for pair in (rival, *fitting) if pair.odd_cost), None)
    if odd and rival.found.saving > 0:
        answer = _("Perhaps: check the prices")
    elif odd is rival:
        answer = _("Perhaps not: check the prices")
    doubt = odd.odd_cost if odd else _doubt(rival, [pair for pair in pairs if not pair.has_costs])
    texts = [text for text in (finding, doubt, *unfit[:1]) if text]
    last = Note(texts[-1], _tab(linked), _("See why"), for_readers=True)
    tone: Tone = "good" if rival.found.saving > 0 and not doubt else "gap"
    return Verdict(question, answer, tone, (*map(Note, texts[:-1]), last))


def _tab(linked: bool) -> str:
    return "compare" if linked else ""


def _missing(result: Result) -> Note | None:
    pairs = pairing.pairs(result)
    if not pairs:
        text = _("Set it beside diesel, the grid or solar power.")
        return Note(text, "compare", _("Add another supply"))
    if note := pairing.scheme_lacks(result):
        return note
    if not any(pair.has_costs for pair in pairs):
        return Note(pairs[0].missing, "compare", _("Enter its costs"))
    return None


def _finding(rival: Pair, numbers: Numbers, *, only: bool) -> tuple[str, str]:
    saving = rival.found.saving
    amount = f"{numbers.money(abs(saving))} {rival.hydro.currency}"
    values = {"name": rival.name, "amount": amount}
    narrow = abs(saving) < NARROW * pairing.own_cost(rival.hydro)
    if abs(saving) < 0.005:
        return _("It costs the same"), _("“%(name)s” has the same present cost.") % values
    if saving < 0:
        text = _("“%(name)s” gives the same energy for %(amount)s less, in present cost.")
        return _("No, but it is close") if narrow else _("No"), text % values
    if only:
        text = _("Its present cost is %(amount)s below “%(name)s”, the one supply compared.")
    else:
        text = _("Its present cost is %(amount)s below the next cheapest, “%(name)s”.")
    return _("Yes, but narrowly") if narrow else _("Yes"), text % values


def _doubt(rival: Pair, uncosted: list[Pair]) -> str:
    """The likeliest reason for the answer to be wrong."""
    if rival.found.saving < 0:
        if not rival.has_running_costs:
            return _("It has no running costs, which flatters it.")
        if not rival.has_network:
            return _("It includes no village network, which may be unfair to hydro.")
    elif not rival.hydro.annuity.running:
        return _("The scheme has no running costs yet, which flatters it.")
    elif uncosted:
        return _("“%(name)s” has no costs yet, and is left out.") % {"name": uncosted[0].name}
    return ""


def cautions(result: Result, said: tuple[Note, ...] = ()) -> tuple[Notes, ...]:
    if _missing(result):
        return ()
    pairs = pairing.pairs(result)
    notes = [Note(text) for pair in pairs for text in pairing.cautions(pair)]
    notes = [note for note in notes if all(note.text != each.text for each in said)]
    if not pairing.has_network(result.scheme) and not all(pair.has_network for pair in pairs):
        notes.append(pairing.no_network_to_carry())
    return (Notes(_("Is like compared with like?"), tuple(notes)),) if notes else ()
