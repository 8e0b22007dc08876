"""One grant or one loan."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.scheme.problems import Path, Problem
from projects import drafts
from projects.drafts import Draft, Node
from projects.forms import inputs
from projects.forms.base import EntryForm
from projects.forms.fields import CurrencyField, NumberField
from projects.presentation import labels

_SIZES = {
    "amount": _("A lump sum"),
    "share": _("A share of the cash needed"),
    "per_kw": _("An amount per kW"),
}
_UNITS = {
    "amount": "%(currency)s",
    "share": "%",
    "per_kw": _("%(currency)s per kW"),
    "per_household": _("%(currency)s per household"),
}


class SizeField(NumberField):
    """An amount or a percentage, as the way of giving it says."""

    def read(self, text: str) -> float:
        if "%" in text and not self.percent:
            raise forms.ValidationError(
                gettext("To use a percentage, choose a share of the cash needed under “Given as”.")
            )
        return super().read(text)

    def show(self, value: Any) -> str:
        return str(value)


class SourceForm(EntryForm):
    SIZES: ClassVar[dict[str, Any]] = _SIZES
    # The fields that are folded away.
    RARE: ClassVar[tuple[str, ...]] = ("note",)
    PATHS = {"sizing": None, "size": None}

    name = inputs.name(help_text=_("Who gives it, such as “State subsidy” or “Cooperative bank”."))
    sizing = forms.ChoiceField(
        label=_("Given as"),
        initial="amount",
        help_text=_("A share follows later changes in the costs. The others stay as typed."),
    )
    size = SizeField(label=_("Amount"), required=True)
    note = inputs.long_text(label=_("Note"), help_text=_("Its conditions. Printed in the report."))

    def adapt_fields(self) -> None:
        sizing, size = self.fields["sizing"], self.fields["size"]
        assert isinstance(sizing, forms.ChoiceField)
        assert isinstance(size, SizeField)
        sizing.choices = self.SIZES
        size.percent = self.data.get("sizing") == "share"
        size.unit = dict(self.units()).get(self.data.get("sizing", ""), "")
        super().adapt_fields()

    def units(self) -> list[tuple[str, str]]:
        currency = self.draft.data["currency"]
        return [(key, str(_UNITS[key]).replace("%(currency)s", currency)) for key in self.SIZES]

    def rare(self) -> list[forms.BoundField]:
        return [self[name] for name in self.RARE]

    def unfolded(self) -> bool:
        return any(each.errors or each.value() not in _blank(each) for each in self.rare())

    def values(self, node: Node) -> dict[str, Any]:
        values = super().values(node)
        for key in self.SIZES.keys() & node.keys():
            size = self.numbers.exact(node[key], percent=key == "share")
            values |= {"sizing": key, "size": size}
        return values

    def write(self, node: Node) -> None:
        super().write(node)
        chosen, size = self.cleaned_data.get("sizing"), self.cleaned_data.get("size")
        for key in self.SIZES:
            drafts.put(node, (key,), size if key == chosen else None)

    def field_for(self, path: Path) -> str | None:
        return "size" if path and path[0] in self.SIZES else super().field_for(path)

    def _show_problems(
        self, problems: Iterable[Problem], draft: Draft, *, beside_fields_only: bool
    ) -> None:
        """Funding above the need is a fault of the whole group, but is put right at the amount."""
        amount = (*self.location(draft), "amount")
        placed = (replace(p, path=amount) if p.path == ("finance",) else p for p in problems)
        super()._show_problems(placed, draft, beside_fields_only=beside_fields_only)


def _blank(field: forms.BoundField) -> tuple[object, ...]:
    return None, "", False, field.field.initial


class GrantForm(SourceForm):
    SIZES = {**_SIZES, "per_household": _("An amount per household")}

    size = SizeField(
        label=_("Amount"),
        required=True,
        help_text=_("Grants often pay 40% to 80% of the cost of a village scheme."),
    )
    cap = NumberField(
        label=_("At most"),
        unit="%(currency)s",
        help_text=_("The giver's ceiling for one scheme. Usually empty, for no ceiling."),
    )
    from_government = forms.BooleanField(
        label=_("Paid by the government"),
        required=False,
        help_text=_("It then counts as a cost in the government's view."),
    )

    def clean(self) -> None:
        per_household = self.cleaned_data.get("sizing") == "per_household"
        if per_household and not self.draft.data.get("households") and "size" not in self.errors:
            text = gettext("A grant per household needs the number of households, under Basics.")
            self.add_error("size", text)


class LoanForm(SourceForm):
    RARE = ("fee", "interest_on", "currency", "devaluation", "inflation", "note")

    size = SizeField(
        label=_("Amount"),
        required=True,
        help_text=_("In the scheme's currency. Banks seldom lend more than 70% of the cost."),
    )
    rate = NumberField(
        label=_("Interest rate"),
        percent=True,
        required=True,
        help_text=_("A year, as the lender quotes it. Often 8% to 18%; 0 if it is interest-free."),
    )
    years = NumberField(
        label=_("Repaid over"),
        unit=_("years"),
        required=True,
        help_text=_("Whole years of repayments, not counting the grace. Usually 5 to 12."),
    )
    grace_years = NumberField(
        label=_("Grace"),
        unit=_("years"),
        help_text=_("The first years of running, in which only interest is paid. Usually 0 to 2."),
    )
    repayment = forms.ChoiceField(
        label=_("Repayments"),
        choices=labels.REPAYMENTS,
        initial="annuity",
        help_text=_("With the same principal each year, the first payments are the heaviest."),
    )
    capitalise_interest = forms.BooleanField(
        label=_("Interest during construction is added to the loan"),
        required=False,
        help_text=_("Otherwise the owners pay it in cash, before the plant earns anything."),
    )
    fee = NumberField(
        label=_("Fee"),
        percent=True,
        help_text=_("Of the loan, paid once by the owners as building starts. Usually 0% to 2%."),
    )
    interest_on = forms.ChoiceField(
        label=_("Interest is charged on"),
        choices=labels.INTEREST_ON,
        initial="opening",
        help_text=_("The average applies only with the same principal each year."),
    )
    currency = CurrencyField(
        label=_("Currency of the loan"),
        required=False,
        help_text=_("If it is repaid in a foreign currency, give the yearly devaluation too."),
    )
    devaluation = NumberField(
        label=_("Yearly devaluation"),
        percent=True,
        help_text=_("How much dearer the loan's currency gets each year. Often 2% to 8%."),
    )
    inflation = NumberField(
        label=_("Inflation in the loan's currency"),
        percent=True,
        help_text=_("Used only for the real cost of capital (WACC), and only with no devaluation."),
    )

    def adapt_fields(self) -> None:
        super().adapt_fields()
        field = self.fields["currency"]
        assert isinstance(field, CurrencyField)
        field.offer((self.node(self.draft) or {}).get("currency"))
        field.widget.choices = [("", gettext("The scheme's own")), *field.widget.choices]
