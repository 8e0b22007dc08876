"""The ranking, and why another measure would order the schemes differently."""

from collections.abc import Iterator
from typing import get_args

from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from appraisal.choice.ranking import Measure, Standing, first_reversal
from projects.presentation.blocks import Column, Note, Notes, Row, Table
from projects.presentation.choice.words import MEASURE_WORDS, MEASURES, Wording
from projects.presentation.figures import irr_text

_MEASURES: tuple[Measure, ...] = get_args(Measure)


def ranking_table(words: Wording) -> Iterator[Table]:
    """The measure ranked by comes first, so that a phone shows it without scrolling."""
    plan, measure = words.plan, words.plan.terms.ranking
    shown = (measure, *(each for each in _MEASURES if each != measure))
    rows, rank, last, chosen = [], 0, None, _("Chosen")
    for count, place in enumerate(plan.ranked(measure), 1):
        standing = plan.standings[place]
        if (merit := standing.merit(measure)) != last:
            rank, last = count, merit
        cells = (
            f"{rank}. {words.names[place]}",
            *(_cell(words, standing, each) for each in shown),
            words.numbers.money(plan.capital[place]),
        )
        notes = (
            chosen if place in plan.best.taken else _tied(words, place),
            _("Check its inputs") if plan.running[place].doubtful else "",
            _unassumed(words, standing),
        )
        rows.append(Row(cells, note=" · ".join(filter(None, notes)), scheme=plan.running[place].id))
    columns = (
        Column(_("Scheme"), numeric=False),
        *(Column(str(MEASURES[each])) for each in shown),
        Column(_("Capital cost")),
    )
    if rows:
        title = _("Ranked by %(measure)s") % {"measure": MEASURE_WORDS[measure]}
        yield Table("ranking", title, columns, tuple(rows), _caption(words))


def _tied(words: Wording, place: int) -> str:
    """The tie, if any, that speaks against a scheme that is not chosen."""
    problem, taken = words.plan.problem, words.plan.best.taken
    if rivals := taken & {other for site in problem.sites if place in site for other in site}:
        return _("Its site goes to %(names)s") % {"names": words.listed(rivals)}
    if needed := problem.packages[place] - taken - {place}:
        return _("It needs %(names)s") % {"names": words.listed(needed)}
    return ""


def _unassumed(words: Wording, standing: Standing) -> str:
    if not standing.leans_on_assumption:
        return ""
    npv = words.numbers.money(standing.npv - standing.pv_assumed)
    return _("NPV without the assumed part: %(npv)s") % {"npv": npv}


def _caption(words: Wording) -> str:
    plan = words.plan
    text = _(
        "Best first, in %(currency)s at %(rate)s. The benefit-cost ratio is the benefit for each 1 "
        "of cost, and IRR the yearly return. Cost per kWh is levelised: discounted costs over "
        "discounted energy, so it can differ from the dashboard's. Cost per household is capital "
        "only. A dash means that there is no figure."
    ) % {"currency": plan.currency, "rate": words.numbers.rate(plan.rate)}
    if plan.terms.view == "economic":
        text += " " + _("All are economic figures, but for the capital cost, which is as paid.")
    return text


def _cell(words: Wording, standing: Standing, measure: Measure) -> str:
    value, numbers = standing.figure(measure), words.numbers
    if measure == "irr":
        return irr_text(value, words.plan.rate, numbers)
    if measure == "benefit_cost":
        # A scheme that just loses money must not read as 1.00.
        return numbers.fixed(value, 4 if value and 0 < abs(value - 1) < 0.005 else 2)
    return numbers.significant(value) if measure == "unit_cost" else numbers.money(value)


def _amount(words: Wording, place: int, measure: Measure) -> str:
    text = _cell(words, words.plan.standings[place], measure)
    return text if measure in ("irr", "benefit_cost") else f"{text}\xa0{words.plan.currency}"


def disagreements(words: Wording) -> Iterator[Notes]:
    plan, measure = words.plan, words.plan.terms.ranking
    reversed_by: dict[tuple[int, int], list[Measure]] = {}
    for other in _MEASURES:
        if pair := first_reversal(plan.standings, measure, other):
            reversed_by.setdefault(pair, []).append(other)
    notes = []
    for (ahead, behind), others in reversed_by.items():
        causes = dict.fromkeys(_cause(words, {measure: ahead, each: behind}) for each in others)
        notes.append(" ".join((_reversal(words, others, ahead, behind), *causes)))
    if notes:
        advice = _(
            "Between designs for one site, go by NPV. Within a budget, go by the chosen set, "
            "which weighs whole combinations."
        )
        yield Notes(_("Why the rankings disagree"), tuple(map(Note, (*notes, advice))))


def _reversal(words: Wording, others: list[Measure], ahead: int, behind: int) -> str:
    def on(measure: Measure) -> str:
        own, other = _amount(words, ahead, measure), _amount(words, behind, measure)
        text = _("on %(measure)s (%(own)s against %(other)s)")
        if own == other:
            text = _("on %(measure)s (only just)")
        return text % {"measure": MEASURE_WORDS[measure], "own": own, "other": other}

    return _("%(a)s beats %(b)s %(won)s, but loses %(lost)s.") % {
        "a": words.names[ahead],
        "b": words.names[behind],
        "won": on(words.plan.terms.ranking),
        "lost": get_text_list([on(each) for each in others], _("and")),
    }


def _cause(words: Wording, winners: dict[Measure, int]) -> str:
    standings = words.plan.standings
    if "per_household" in winners:
        place = winners["per_household"]
        return _(
            "%(name)s connects %(count)s households for %(capital)s, and that measure ignores "
            "running costs and benefits."
        ) % {
            "name": words.names[place],
            "count": words.numbers.fixed(standings[place].households),
            "capital": words.money(standings[place].capital),
        }
    if "unit_cost" in winners:
        return _(
            "%(name)s makes cheaper energy, but that measure ignores what the energy earns and "
            "how much of it there is."
        ) % {"name": words.names[winners["unit_cost"]]}
    if "npv" in winners and (size := _size(words, winners)):
        return size
    return _(
        "IRR favours benefits that come early beside the money first put in, as those of %(name)s "
        "do. The other measure weighs every year's costs and benefits at %(rate)s."
    ) % {"name": words.names[winners["irr"]], "rate": words.numbers.rate(words.plan.rate)}


def _size(words: Wording, winners: dict[Measure, int]) -> str:
    """Size always explains NPV against the ratio. Against IRR, it does if the ratio agrees."""
    first, second = winners["npv"], next(at for by, at in winners.items() if by != "npv")
    one, other = words.plan.standings[first], words.plan.standings[second]
    if "irr" in winners and (one.benefit_cost or 0) >= (other.benefit_cost or 0):
        return ""
    values = {
        "name": words.names[first],
        "own": words.money(one.pv_costs),
        "other": words.money(other.pv_costs),
    }
    if one.npv > 0:
        text = _(
            "%(name)s is bigger, with lifetime costs of %(own)s against %(other)s: it gains less "
            "on each unit of money, but more in all."
        )
    else:
        text = _(
            "%(name)s is smaller, with lifetime costs of %(own)s against %(other)s: it loses more "
            "on each unit of money, but less in all."
        )
    return text % values
