"""What would make it work, in the few sentences that the Summary has room for."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.funding.position import building
from projects.presentation.remedies import tariffs
from projects.presentation.remedies.solved import Solved


def unaffordable(solved: Solved, numbers: Numbers) -> str:
    """Empty unless today's bill is more than households say they can pay."""
    today = tariffs.todays_bill(solved)
    if not tariffs.beyond_means(today, solved):
        return ""
    return _("Today's bill is %(today)s, but households say they can pay only %(most)s.") % {
        "today": tariffs.a_month(tariffs.shown(today, numbers), solved),
        "most": _most(solved, numbers),
    }


def way_out(solved: Solved, numbers: Numbers) -> Iterator[str]:
    """Where cash runs out: the tariff or, if that is out of reach, the grant."""
    tariff = solved.cash_tariff
    if tariff is None:
        yield tariffs.why_no_tariff(solved)
    else:
        values = {
            "needed": tariffs.in_words(tariff, solved, numbers),
            "most": _most(solved, numbers),
        }
        if tariffs.beyond_means(tariff.bill, solved):
            text = _("Cash would last with a bill of %(needed)s; households can pay only %(most)s.")
            yield text % values
        elif tariff.bill:
            yield _("Cash would last with a bill of %(needed)s.") % values
            return
        else:
            yield _("Cash would last with a tariff of %(needed)s.") % values
            return
    yield _by_grant(solved, numbers)


def _most(solved: Solved, numbers: Numbers) -> str:
    return numbers.exact(solved.result.books.finance.affordable_bill or 0)


def _by_grant(solved: Solved, numbers: Numbers) -> str:
    if (least := solved.smallest_grant) is None:
        return _("At today's tariff, no grant towards building it is enough.")
    more = least.plan.grants - solved.entered.plan.grants
    values = {
        "more": f"{numbers.money(round(more, 4), up=True)} {solved.result.currency}",
        "loans": labels.money(least.plan.loans, solved.result, numbers),
    }
    if more <= 0:
        text = _("Today's tariff would do if they used their own cash and borrowed %(loans)s.")
    elif least.plan.loans:
        text = _("Today's tariff would do with %(more)s more in grants, and loans of %(loans)s.")
    else:
        text = _("Today's tariff would do with %(more)s more in grants, and no loan.")
    if building(solved.result.books).to_find:
        text += " " + _("That includes the sum still to find.")
    return text % values
