"""Which blocks make up the Choose tab, and its section of the project PDF."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from projects.choice.plan import Plan
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Note, Notes, Verdict
from projects.presentation.choice import basis, order, sets
from projects.presentation.choice.words import Wording


@dataclass(frozen=True)
class Parts:
    """The answer with its cautions, the lists behind it, and reasoning that a screen folds away."""

    answer: tuple[Block, ...] = ()
    lists: tuple[Block, ...] = ()
    reasoning: tuple[Block, ...] = ()


def parts(plan: Plan, numbers: Numbers) -> Parts:
    words = Wording(plan, numbers)
    if not plan.running:
        why = Note(_("Every scheme is built, is dropped or has no capital cost yet."))
        answer = Verdict(sets.question(), _("None is open to choice"), "open", (why,))
        return Parts((answer,), tuple(basis.left_out(words)))
    if plan.missing_rates:
        return Parts((_refusal(plan),))
    return Parts(
        answer=(sets.verdict(words), *basis.cautions(words)),
        lists=(
            *sets.chosen(words),
            *order.ranking_table(words),
            *basis.left_out(words),
            *basis.ties(words),
        ),
        reasoning=(basis.terms(words), *sets.side_by_side(words), *order.disagreements(words)),
    )


def printed(plan: Plan, numbers: Numbers, *, is_trial: bool) -> Parts:
    found = parts(plan, numbers)
    if not is_trial:
        return found
    note = Note(_("This choice is made on other terms than those saved for the project."))
    return replace(found, answer=(Notes(_("A trial"), (note,)), *found.answer))


def other_terms(plan: Plan) -> Iterator[tuple[str, dict[str, str]]]:
    """Where financial NPV keeps schemes out: each change of terms that the schemes have the
    figures for, after the words that offer it."""
    if not plan.running or plan.missing_rates or not sets.passed_over(plan):
        return
    if any(each.profile.households for each in plan.running):
        yield _("Choose for the most households"), {"aim": "households"}
    if any(each.profile.economic for each in plan.running):
        yield _("Show the economic view"), {"view": "economic"}


def _refusal(plan: Plan) -> Verdict:
    wanted = "; ".join(f"1 {code} = … {plan.exchange_into}" for code in plan.missing_rates)
    sentences = (
        _("Amounts in %(currencies)s cannot be ranked or added without exchange rates.")
        % {"currencies": ", ".join(sorted({*plan.currencies, plan.currency}))},
        _("Still to be given on the Choose tab: %(rates)s.") % {"rates": wanted},
    )
    answer = _("Exchange rates are needed first")
    return Verdict(sets.question(), answer, "open", tuple(map(Note, sentences)))
