"""The chosen set, beside the one that benefit-cost order gives."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from appraisal.choice.selection import TIME_LIMIT_SECONDS
from projects.choice.plan import Plan, Totals
from projects.numbers.writing import UNDEFINED
from projects.presentation.blocks import Column, Note, Row, Table, Tone, Verdict
from projects.presentation.choice.words import Wording
from projects.presentation.portfolio.table import amounts_in


def none_qualifies(plan: Plan) -> bool:
    return not any(value > 0 for value in plan.problem.values)


def passed_over(plan: Plan) -> list[int]:
    """Those that the money left would build, but whose financial NPV keeps them out."""
    if (plan.terms.aim, plan.terms.view) != ("npv", "financial"):
        return []
    unspent = plan.totals(plan.best.taken).unspent
    return [
        place
        for place, npv in enumerate(plan.problem.values)
        if npv <= 0
        and place not in plan.best.taken
        and (unspent is None or plan.capital[place] <= unspent)
    ]


def question() -> str:
    return _("Which schemes should be built?")


def verdict(words: Wording) -> Verdict:
    plan, unseen = words.plan, _not_considered(words.plan)
    tone: Tone = "gap"
    if count := len(plan.best.taken):
        answer = ngettext("%(count)s scheme of %(all)s", "%(count)s schemes of %(all)s", count)
        answer %= {"count": count, "all": len(plan.running) - len(unseen)}
        sentences = list(_sentences(words))
        if not (unseen or _leaning(plan) or _doubtful(plan)):
            tone = "good" if plan.best.proven else "open"
    else:
        answer, *sentences = _why_none(words)
    if unseen:
        answer = ngettext(
            "%(answer)s; %(count)s other was not considered",
            "%(answer)s; %(count)s others were not considered",
            len(unseen),
        ) % {"answer": answer, "count": len(unseen)}
        text = _("Not considered, for want of an economic view: %(names)s.")
        sentences.insert(1, text % {"names": words.listed(unseen)})
    return Verdict(question(), answer, tone, tuple(map(Note, sentences)))


def _not_considered(plan: Plan) -> list[int]:
    """Those with no NPV in this view. If none has one, the answer says just that."""
    if plan.terms.aim != "npv" or not plan.standings:
        return []
    return [place for place in range(len(plan.running)) if place not in plan.standings]


def _leaning(plan: Plan) -> list[int]:
    """Those chosen for an NPV that rests on the assumed worth of their energy."""
    if plan.terms.aim != "npv":
        return []
    return [place for place in plan.best.taken if plan.standings[place].leans_on_assumption]


def _doubtful(plan: Plan) -> list[int]:
    return [place for place in plan.best.taken if plan.running[place].doubtful]


def _without_assumption(words: Wording) -> Iterator[str]:
    plan = words.plan
    if leaning := _leaning(plan):
        taken = (plan.standings[place] for place in sorted(plan.best.taken))
        yield _(
            "Without the assumed worth of electricity beyond today's use, that NPV is %(npv)s. "
            "These rest on it: %(names)s."
        ) % {
            "npv": words.money(sum(each.npv - each.pv_assumed for each in taken)),
            "names": words.listed(leaning),
        }


def _why_none(words: Wording) -> Iterator[str]:
    plan, problem = words.plan, words.plan.problem
    if none_qualifies(plan):
        yield from _why_none_qualifies(words)
        return
    packages = (each for each in problem.packages if not problem.forbids(each))
    costs = [problem.spent(each) for each in packages if problem.value(each) > 0]
    if costs:
        yield _("None fits the budget")
        yield _("The cheapest that qualifies takes %(cost)s, and the budget is %(budget)s.") % {
            "cost": words.money(float(min(costs))),
            "budget": words.money(plan.terms.budget),
        }
    else:
        yield _("None can be chosen")
        yield _("Each that qualifies needs a scheme that is left out, or that undoes its gain.")


def _why_none_qualifies(words: Wording) -> Iterator[str]:
    plan, rate = words.plan, {"rate": words.numbers.rate(words.plan.rate)}
    if plan.terms.aim == "households":
        yield _("No scheme gives its households")
        yield _("Enter the number of households in each scheme's details.")
    elif plan.terms.view == "financial":
        yield _("None repays its costs from its own income")
        yield _("No scheme has a financial NPV above zero at %(rate)s.") % rate
        yield _(
            "That is usual for village schemes. A programme that gives grants goes by the "
            "economic view, which counts the worth to the community and country, or chooses "
            "for the most households."
        )
    elif not plan.standings:
        yield _("No scheme has an economic view yet")
        yield _("An editor can start one on each scheme's Compare tab.")
    else:
        yield _("None is worth its costs")
        yield _("No scheme has an economic NPV above zero at %(rate)s.") % rate


def _sentences(words: Wording) -> Iterator[str]:
    plan, totals = words.plan, words.plan.totals(words.plan.best.taken)
    yield words.listed(totals.taken) + "."
    values = {
        "capital": words.money(totals.capital),
        "npv": words.money(totals.npv),
        "households": words.numbers.fixed(totals.households),
        "unspent": words.money(totals.unspent),
        "budget": words.money(plan.terms.budget),
    }
    if plan.terms.aim == "households":
        yield _("%(capital)s connects %(households)s households.") % values
    elif plan.terms.view == "economic":
        yield _("%(capital)s of capital gives an economic NPV of %(npv)s.") % values
        yield from _without_assumption(words)
    else:
        yield _("%(capital)s of capital gives a financial NPV of %(npv)s.") % values
    if doubtful := _doubtful(plan):
        yield _(
            "Check the inputs of these first, since a likely slip makes them look better than "
            "they are: %(names)s."
        ) % {"names": words.listed(doubtful)}
    if totals.unspent is None:
        yield _("There is no budget, so money sets no limit.")
    else:
        yield _("That leaves %(unspent)s of the budget of %(budget)s unspent.") % values
    if plan.terms.aim == "households":
        yield from _unpaid(words)
    if passed_over(plan):
        yield _(
            "Schemes that do not repay their costs are passed over, even with money left. A "
            "programme that gives grants can choose for the most households instead."
        )
    if plan.by_ratio != plan.best.taken:
        yield _against_ratio(words)
    if carried := [each for each in totals.taken if plan.problem.values[each] <= 0]:
        yield _(
            "Taken only because a chosen scheme needs it, and gains more than it loses: %(names)s."
        ) % {"names": words.listed(carried)}
    if not plan.best.proven:
        yield _(
            "This is the best set found, but it is not proven to be the best: the search stops "
            "after %(seconds)s seconds. It keeps to the budget and to every tie."
        ) % {"seconds": words.numbers.exact(TIME_LIMIT_SECONDS)}


def _unpaid(words: Wording) -> Iterator[str]:
    """Choosing for households applies no test of NPV, so the answer says what it lets through."""
    plan = words.plan
    npvs = (plan.standings[place].npv for place in plan.best.taken if place in plan.standings)
    if not (losses := [-npv for npv in npvs if npv < 0]):
        return
    if plan.terms.view == "financial":
        text = ngettext(
            "%(count)s of them does not repay its costs from its own income: it falls short by "
            "%(gap)s, when later money is discounted.",
            "%(count)s of them do not repay their costs from their own income: together they "
            "fall short by %(gap)s, when later money is discounted.",
            len(losses),
        )
    else:
        text = ngettext(
            "%(count)s of them costs the community and country %(gap)s more than it is worth.",
            "%(count)s of them cost the community and country %(gap)s more than they are worth.",
            len(losses),
        )
    yield text % {"count": len(losses), "gap": words.money(sum(losses))}


def _against_ratio(words: Wording) -> str:
    plan = words.plan
    gain = plan.problem.value(plan.best.taken) - plan.problem.value(plan.by_ratio)
    if not gain:
        return _("Taking schemes in benefit-cost order gives another set, which does no better.")
    if plan.terms.aim == "households":
        return ngettext(
            "Taking schemes in benefit-cost order would connect %(gain)s household fewer.",
            "Taking schemes in benefit-cost order would connect %(gain)s households fewer.",
            round(gain),
        ) % {"gain": words.numbers.fixed(gain)}
    text = _("Taking schemes in benefit-cost order would give %(gain)s less NPV.")
    return text % {"gain": words.money(gain)}


def chosen(words: Wording) -> Iterator[Table]:
    plan, numbers = words.plan, words.numbers

    def figures(places: frozenset[int]) -> tuple[str, ...]:
        totals = plan.totals(places)
        households = numbers.fixed(totals.households or None)
        return numbers.money(totals.capital), households, numbers.money(totals.npv)

    if not (taken := plan.best.taken):
        return
    rows = [
        Row((words.names[place], *figures(frozenset({place}))), scheme=plan.running[place].id)
        for place in sorted(taken)
    ]
    note = _("Some schemes give no number of households.") if plan.totals(taken).uncounted else ""
    rows.append(Row((_("Total"), *figures(taken)), "total", note))
    npv = _("Economic NPV") if plan.terms.view == "economic" else _("NPV")
    columns = (
        Column(_("Scheme"), numeric=False),
        *map(Column, (_("Capital cost"), _("Households"), npv)),
    )
    caption = amounts_in(plan.currency, numbers.rate(plan.rate)) if plan.standings else ""
    yield Table("chosen", _("Chosen set"), columns, tuple(rows), caption or plan.currency)


def side_by_side(words: Wording) -> Iterator[Table]:
    """The totals, and under them each scheme's part in them."""
    plan = words.plan
    sets = (plan.best.taken, plan.by_ratio)
    if not plan.best.taken or plan.by_ratio == plan.best.taken:
        return
    rows = [*_total_rows(words, [plan.totals(each) for each in sets])]
    rows.append(Row((_("Capital cost of each scheme taken"),), "heading"))
    for place in sorted(sets[0] | sets[1], key=lambda i: (i in sets[0] and i in sets[1], i)):
        cost = words.numbers.money(plan.capital[place])
        rows.append(Row((words.names[place], *(cost if place in s else UNDEFINED for s in sets))))
    columns = (Column("", numeric=False), Column(_("Chosen set")), Column(_("Benefit-cost order")))
    caption = _(
        "In %(currency)s. Benefit-cost order goes down the ranking by that ratio and takes each "
        "scheme that qualifies and still fits. The chosen set weighs whole combinations."
    ) % {"currency": plan.currency}
    yield Table("sets", _("The two sets side by side"), columns, tuple(rows), caption)


def _total_rows(words: Wording, totals: list[Totals]) -> Iterator[Row]:
    money, whole = words.numbers.money, words.numbers.fixed
    unvalued, uncounted = any(t.npv is None for t in totals), any(t.uncounted for t in totals)
    yield Row(
        (_("Total NPV"), *(money(each.npv) for each in totals)),
        note=_("Some schemes have no economic view.") if unvalued else "",
    )
    yield Row(
        (_("Households"), *(whole(each.households or None) for each in totals)),
        note=_("Some schemes give no number.") if uncounted else "",
    )
    yield Row((_("Schemes"), *(whole(len(each.taken)) for each in totals)))
    yield Row((_("Capital cost"), *(money(each.capital) for each in totals)))
    if words.plan.terms.budget is not None:
        yield Row((_("Left unspent"), *(money(each.unspent) for each in totals)))
