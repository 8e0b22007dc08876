"""Which blocks make up the Choose tab, and its section of the project PDF."""

from django.utils.translation import gettext as _

from projects.choice.plan import Plan
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Note, Notes, Verdict
from projects.presentation.choice import basis, order, sets
from projects.presentation.choice.words import Wording


def blocks(plan: Plan, numbers: Numbers) -> tuple[Block, ...]:
    """The first is the answer."""
    words = Wording(plan, numbers)
    if not plan.running:
        why = Note(_("Every scheme is built, is dropped or has no capital cost yet."))
        answer = Verdict(sets.question(), _("None is open to choice"), "open", (why,))
        return (answer, *basis.left_out(words))
    if plan.missing_rates:
        return (_refusal(plan),)
    return (
        sets.verdict(words),
        *basis.cautions(words),
        basis.terms(words),
        *sets.side_by_side(words),
        *order.ranking_table(words),
        *order.disagreements(words),
        *basis.left_out(words),
        *basis.ties(words),
    )


def printed(plan: Plan, numbers: Numbers, *, is_trial: bool) -> tuple[Block, ...]:
    note = Note(_("This choice is made on other terms than those saved for the project."))
    trial = (Notes(_("A trial"), (note,)),) if is_trial else ()
    return (*trial, *blocks(plan, numbers))


def fails_financially(plan: Plan) -> bool:
    asked = plan.terms.view == "financial" and plan.terms.aim == "npv"
    return asked and bool(plan.running) and not plan.missing_rates and sets.none_qualifies(plan)


def _refusal(plan: Plan) -> Verdict:
    wanted = "; ".join(f"1 {code} = … {plan.exchange_into}" for code in plan.missing_rates)
    sentences = (
        _("Amounts in %(currencies)s cannot be ranked or added without exchange rates.")
        % {"currencies": ", ".join(sorted({*plan.currencies, plan.currency}))},
        _("Still to be given on the Choose tab: %(rates)s.") % {"rates": wanted},
    )
    answer = _("Exchange rates are needed first")
    return Verdict(sets.question(), answer, "open", tuple(map(Note, sentences)))
