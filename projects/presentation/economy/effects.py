"""The weighted score of effects with no price, beside the money figures."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.effects import Criterion, Score, weighted_score
from appraisal.result import Result
from appraisal.scheme.effect import Effect
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation.blocks import Block, Column, Figure, Figures, Row, Step, Table
from projects.presentation.economy import figures

NAMES = {
    "lighting": gettext_lazy("Lighting"),
    "health": gettext_lazy("Health"),
    "schooling": gettext_lazy("Schooling"),
    "fuelwood": gettext_lazy("Fuelwood"),
    "erosion": gettext_lazy("Erosion"),
    "irrigation_conflict": gettext_lazy("Irrigation conflict"),
}
SCORES = {
    2: gettext_lazy("+2 Much better"),
    1: gettext_lazy("+1 Better"),
    0: gettext_lazy("0 No change"),
    -1: gettext_lazy("−1 Worse"),
    -2: gettext_lazy("−2 Much worse"),
}


def name_of(criterion: Criterion) -> str:
    return criterion.name or usual_name(criterion.id)


def usual_name(id_: str) -> str:
    return str(NAMES.get(id_, id_))


def score_text(value: float | None, numbers: Numbers) -> str:
    return "+" * (value is not None and value >= 0.005) + numbers.fixed(value, 2)


def figure(score: Score, numbers: Numbers) -> Figure:
    label = _("Effects with no price")
    if score.value is None:
        return Figure("effects", label, UNDEFINED, "", _("No criterion that counts has a score."))
    value = score_text(score.value, numbers)
    terms = (
        f"{numbers.exact(criterion.weight)} × {numbers.fixed(effect.score)}"
        for criterion, effect in score.scored
    )
    weights = numbers.exact(round(sum(criterion.weight for criterion, _e in score.scored), 9))
    step = Step(
        _("Weighted score = sum of weight × score ÷ sum of weights, for the scored criteria"),
        f"({' + '.join(terms)}) ÷ {weights} = {value}",
    )
    meaning = _("A weighted judgement, never added to the money.")
    if score.unscored:
        counts = {"left": len(score.unscored), "all": len(score.unscored) + len(score.scored)}
        meaning += " " + _("Incomplete: %(left)s of %(all)s criteria not scored.") % counts
    return Figure("effects", label, value, _("from −2 to +2"), meaning, (step,))


def beside_the_money(result: Result, numbers: Numbers, criteria: Sequence[Criterion]) -> Figures:
    npv, irr, _ratio = figures.financial(result, numbers)
    economic = (figures.npv(result, numbers), figures.irr(result, numbers))
    money = (*economic, npv) if result.economy else (npv, irr)
    return Figures((figure(weighted_score(result.scheme, criteria), numbers), *money))


def table(result: Result, numbers: Numbers, criteria: Sequence[Criterion]) -> Table:
    score = weighted_score(result.scheme, criteria)
    effects = dict(score.scored)

    def row(name: str, weight: str, effect: Effect | None) -> Row:
        judged = str(SCORES[effect.score]) if effect else _("Not scored")
        return Row((name, judged, weight), note=effect.note if effect else "")

    rows = [row(name_of(each), numbers.exact(each.weight), effects.get(each)) for each in criteria]
    rows.append(Row((_("Weighted score"), score_text(score.value, numbers), ""), "total"))
    if score.not_counted:
        rows.append(
            Row((_("Not counted: not among the criteria, or scored twice"), "", ""), "subtotal")
        )
        rows += [row(usual_name(each.name), UNDEFINED, each) for each in score.not_counted]
    return Table(
        key="effects",
        title=_("Scores and weights"),
        columns=(Column(_("Criterion"), numeric=False), Column(_("Score")), Column(_("Weight"))),
        rows=tuple(rows),
        caption=_(
            "Each score compares life with the scheme to life without it. A criterion with no "
            "score is left out of the weighted score."
        ),
    )


def blocks(result: Result, numbers: Numbers, criteria: Sequence[Criterion]) -> tuple[Block, ...]:
    if not result.scheme.effects:
        return ()
    return beside_the_money(result, numbers, criteria), table(result, numbers, criteria)
