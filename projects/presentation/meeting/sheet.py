"""The sheet, and shorter forms of it for a scheme with too much to say on one page."""

from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.numbers.writing import Numbers
from projects.presentation import recommendation
from projects.presentation.blocks import Block, Document
from projects.presentation.meeting import bills, building
from projects.presentation.meeting.verdict import verdict
from projects.presentation.remedies.solved import Solved
from projects.presentation.subject import Subject

FEW_GROUPS = 5


def sheet(subject: Subject, numbers: Numbers, today: date) -> Document:
    result, solved = subject.result, Solved(subject.result)
    costs, answer = building.costs(result, numbers), verdict(solved, numbers)

    def form(
        *, named: bool, groups: int | None, advice: bool, priced: int | None = 0
    ) -> tuple[Block, ...]:
        return (
            costs,
            *building.givers(result, numbers, named=named),
            *bills.table(solved, numbers, groups, priced),
            answer,
            *recommendation.blocks(subject, whole=advice),
        )

    forms = dict.fromkeys(
        (
            form(named=True, groups=None, advice=True, priced=None),
            form(named=True, groups=None, advice=True, priced=1),
            form(named=True, groups=None, advice=True),
            form(named=False, groups=None, advice=True),
            form(named=True, groups=None, advice=False),
            form(named=False, groups=None, advice=False),
            form(named=False, groups=FEW_GROUPS, advice=True),
            form(named=False, groups=FEW_GROUPS, advice=False),
        )
    )
    fullest, *shorter = forms
    return subject.document(
        _("For the village meeting"),
        _subtitle(subject, numbers),
        today,
        front=fullest,
        shorter=tuple(shorter),
    )


def _subtitle(subject: Subject, numbers: Numbers) -> str:
    scheme = subject.entered.scheme
    parts = [scheme.place, f"{numbers.exact(scheme.capacity_kw)} kW"]
    if homes := scheme.households:
        text = ngettext("%(count)s household", "%(count)s households", homes)
        parts.append(text % {"count": numbers.fixed(homes)})
    return " · ".join(filter(None, (*parts, _("All figures are estimates"))))
