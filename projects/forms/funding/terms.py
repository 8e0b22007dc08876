"""Everything about the funding but its grants and loans."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.scheme.problems import Path
from projects.drafts import Node
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField
from projects.presentation import labels
from projects.presentation.funding.inputs import TARIFF_RULES, tariff_rule

_LENDING = ("drawdown", "price_lag_years", "equity_return", "target_dscr", "target_llcr")
_STATE: dict[str, Path] = {
    "tax_rate": ("tax", "rate"),
    "tax_holiday": ("tax", "holiday_years"),
    "depreciation_years": ("tax", "depreciation_years"),
    "royalty_share": ("royalty", "share"),
    "royalty_holiday": ("royalty", "holiday_years"),
    "royalty_on": ("royalty", "on"),
    "concession_years": ("concession_years",),
    "free_energy": ("government", "free_energy"),
    "export_duty": ("government", "export_duty"),
    "shareholding": ("government", "shareholding"),
    "government_rate": ("government", "discount_rate"),
}
_TARIFF = ("tariff_growth", "tariff_review_years")
_PLAIN = ("community_cash", "affordable_bill", "inflation", *_TARIFF, *_LENDING)
# The tariff's fields that each rule uses. It cannot do without the first.
_USED = {"slower": ("tariff_growth",), "steps": ("tariff_review_years", "tariff_growth")}


def _percent(label: Any, help_text: Any) -> NumberField:
    return NumberField(label=label, percent=True, help_text=help_text)


def _years(label: Any, help_text: Any) -> NumberField:
    return NumberField(label=label, unit=_("years"), help_text=help_text)


class TermsForm(DraftForm):
    PATHS = {
        "tariff_rule": None,
        **{name: ("finance", name) for name in _PLAIN},
        **{name: ("finance", *path) for name, path in _STATE.items()},
    }

    community_cash = NumberField(
        label=_("Cash the owners can put in"),
        unit="%(currency)s",
        help_text=_(
            "To build it, loan fees and interest included. Often 5% to 20% of the cost. Empty "
            "assumes that they can pay whatever is left."
        ),
    )
    affordable_bill = NumberField(
        label=_("What a household can pay"),
        unit=_("%(currency)s a month"),
        help_text=_(
            "What people say they can afford, to compare with the tariff needed. Often about "
            "what they now spend on kerosene and batteries."
        ),
    )
    inflation = _percent(
        _("Inflation"), _("The yearly rise in costs and wages. Often 3% to 10%. Empty means none.")
    )
    tariff_rule = forms.ChoiceField(
        label=_("The tariff"),
        choices=TARIFF_RULES,
        initial="keeps_up",
        help_text=_("Committees rarely raise theirs, so try it frozen."),
    )
    tariff_review_years = _years(
        _("The tariff is raised every"), _("It stands still in between. Often 3 to 5 years.")
    )
    tariff_growth = _percent(
        _("Yearly rise in the tariff"),
        _(
            "Often 1% to 5%. If it is raised only every few years, leave this empty for each "
            "rise to catch up with inflation."
        ),
    )

    drawdown = forms.ChoiceField(
        label=_("Order of spending"),
        choices=labels.DRAWDOWNS,
        initial="pro_rata",
        help_text=_("Drawing loans last saves interest during construction."),
    )
    price_lag_years = _years(
        _("Years from the prices to construction"),
        _("Inflation is added for this wait as well. Usually 0 to 2."),
    )
    equity_return = _percent(
        _("Return the owners want"),
        _("A year, inflation included. Often 12% to 20%. Empty: the discount rate with inflation."),
    )
    target_dscr = NumberField(
        label=_("Debt cover (DSCR) the lender wants"),
        unit=_("times"),
        initial=1.2,
        help_text=_("A year's spare cash ÷ its loan payments. Usually 1.2 to 1.5."),
    )
    target_llcr = NumberField(
        label=_("Loan life cover (LLCR) the lender wants"),
        unit=_("times"),
        initial=1.5,
        help_text=_(
            "All spare cash while the loan runs, discounted, ÷ the loan. Usually 1.5 to 2."
        ),
    )

    tax_rate = _percent(_("Tax on profit"), _("Often 20% to 30% for a company. Empty means none."))
    tax_holiday = _years(_("Tax holiday"), _("The first years of running. Usually 0 to 10."))
    depreciation_years = _years(
        _("Written off over"), _("Depreciation, for tax. Often 10 to 25. Empty uses the life.")
    )
    royalty_share = _percent(_("Royalty"), _("Paid for the use of the river. Often 1% to 12%."))
    royalty_holiday = _years(
        _("Royalty holiday"), _("The first years of running. Usually 0 to 15.")
    )
    royalty_on = forms.ChoiceField(
        label=_("Royalty is charged on"),
        choices=labels.ROYALTY_ON,
        initial="revenue",
        help_text=_("Usually on income."),
    )
    concession_years = _years(
        _("Concession"),
        _("Years of running until the government takes it over. Often 20 to 35. Empty: never."),
    )
    free_energy = _percent(
        _("Free energy"), _("The share of sales given to the government. Usually 0% to 15%.")
    )
    export_duty = _percent(_("Export duty"), _("On the sales that remain. Usually 0% to 2%."))
    shareholding = _percent(
        _("Government's shareholding"), _("Its part of the owners' stake. Usually 0% to 30%.")
    )
    government_rate = _percent(
        _("Government's discount rate"),
        _("Inflation included. Often 8% to 12%. Empty: the scheme's rate with inflation."),
    )

    def folds(self) -> list[tuple[str, list[forms.BoundField], bool]]:
        """Each with its title, its fields, and whether something in it is in use."""
        groups = {
            gettext("Order of spending, and what owners and lenders want"): _LENDING,
            gettext("Tax, royalty, concession and the government's terms"): tuple(_STATE),
        }
        unused = self.texts({})
        return [
            (
                title,
                [self[name] for name in names],
                any(self[n].errors or self[n].value() not in ("", unused[n]) for n in names),
            )
            for title, names in groups.items()
        ]

    def values(self, node: Node) -> dict[str, Any]:
        values = super().values(node)
        rule = tariff_rule(values["tariff_growth"], values["tariff_review_years"] or 1)
        unused = {name: None for name in _TARIFF if name not in _USED.get(rule, ())}
        return {**values, **unused, "tariff_rule": rule}

    def clean(self) -> None:
        data = self.cleaned_data
        rule = data.get("tariff_rule", "")
        used = _USED.get(rule, ())
        for name in set(_TARIFF) - set(used):
            self.errors.pop(name, None)
            data[name] = None
        if rule == "frozen":
            data["tariff_growth"] = 0
        if used and used[0] not in self.errors and data[used[0]] is None:
            self.add_error(used[0], gettext("This is required."))

    def write(self, node: Node) -> None:
        super().write(node)
        # Emptying the last field must not take the funding off.
        node.setdefault("finance", {})

    def field_for(self, path: Path) -> str | None:
        # The only way for this form to upset a loan is to end the concession before it.
        return "concession_years" if path[:2] == ("finance", "loans") else super().field_for(path)
