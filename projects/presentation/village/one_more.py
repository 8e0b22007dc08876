"""What one more daytime user does to the unit cost and the NPV."""

from django.utils.translation import gettext as _

from appraisal.energy import load
from appraisal.result import Result
from appraisal.scheme import Scheme
from appraisal.scheme.demand import Group
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Column, Row, Table
from projects.presentation.village import periods
from projects.presentation.village.presets import PRESETS


def usual_mill(result: Result) -> Group:
    """At the scheme's own price, to four digits."""
    price = float(f"{load.usual_price(result) or 0:.4g}")
    # Not validated as a whole, since an average tariff can exceed the bound on a typed price.
    mill = Group.model_validate(PRESETS["mill"].data())
    return mill.model_copy(update={"tariff": mill.tariff.model_copy(update={"per_kwh": price})})


def comparison(before: Result, user: Group, numbers: Numbers) -> Table:
    after, currency = load.with_one_more(before.scheme, user), before.currency
    number = load.first_full_year(before.scheme)
    old, new = (load.operating_years(each)[number - 1] for each in (before, after))
    costs = before.annuity.unit_cost, after.annuity.unit_cost
    npvs = before.project.npv, after.project.npv
    in_year = {"year": number}
    rows = (
        (
            labels.with_unit(_("Unit cost"), labels.per_kwh(currency)),
            *map(numbers.significant, costs),
        ),
        (labels.with_unit(_("Net present value"), currency), *map(numbers.money, npvs)),
        (
            _("Plant factor in year %(year)s") % in_year,
            *(numbers.percent(year.plant_factor) for year in (old, new)),
        ),
        (
            _("Unmet demand in year %(year)s (kWh)") % in_year,
            *(numbers.fixed(year.unmet_kwh) for year in (old, new)),
        ),
    )
    return Table(
        "one-more",
        _("One more daytime user"),
        (Column(_("Figure"), numeric=False), Column(_("Now")), Column(_("With this user"))),
        tuple(map(Row, rows)),
        _caption(before.scheme, user, npvs[1] - npvs[0], numbers),
    )


def _caption(scheme: Scheme, user: Group, gain: float, numbers: Numbers) -> str:
    currency = scheme.currency
    values = {
        "name": user.name,
        "watts": numbers.exact(user.watts),
        "hours": periods.hours_text(user.hours, numbers),
        "months": periods.months_text(user.months, numbers),
        "price": f"{numbers.exact(user.tariff.per_kwh)} {labels.per_kwh(currency)}",
        "change": f"{numbers.money(abs(gain))} {currency}",
    }
    if abs(gain) < 0.005:
        effect = _("It leaves the net present value (NPV) as it is.")
    elif gain > 0:
        effect = _("It raises the net present value (NPV) by %(change)s.")
    else:
        effect = _("It lowers the net present value (NPV) by %(change)s.")
    if any(item.per_kwh for item in scheme.revenue):
        effect += " " + _("That includes the income items priced per kWh, earned on its use too.")
    sentences = (
        _("%(name)s: %(watts)s W, %(hours)s, %(months)s, paying %(price)s."),
        effect,
        _("The user's own equipment, and any line to reach it, are not counted."),
    )
    return " ".join(sentences) % values
