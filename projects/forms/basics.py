"""What a scheme is, when it is built and how its money is discounted."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.choice.ranking import exchange_rate
from appraisal.discounting import real_rate
from appraisal.scheme.fields import MAX_CONSTRUCTION_YEARS
from projects import drafts
from projects.drafts import Node
from projects.forms import inputs
from projects.forms.base import DraftForm
from projects.forms.fields import NumberField, RowField, YearField
from projects.presentation import labels

_TIMELINE = ("life_years", "construction_years", "phasing", "first_year", "residual_value")


class BasicsForm(DraftForm):
    PATHS = {
        **{name: ("timeline", name) for name in _TIMELINE},
        "rate_from": None,
        "market_rate": ("market", "rate"),
        "inflation": ("market", "inflation"),
    }

    name = inputs.name()
    place = inputs.place()
    households = NumberField(label=_("Households"), help_text=_("How many will be connected."))
    stage = forms.ChoiceField(
        label=_("Study stage"),
        choices=labels.STAGES,
        initial="prefeasibility",
        help_text=_("Prefeasibility rests on rough figures; feasibility on a survey and quotes."),
    )
    status = forms.ChoiceField(
        label=_("Status"),
        choices=labels.STATUSES,
        initial="idea",
        help_text=_("How far it has come. The dashboard can filter by this."),
    )
    currency = inputs.currency()
    price_year = YearField(
        label=_("Price year"), help_text=_("The year your prices are from, such as 2026.")
    )
    per_usd = NumberField(
        label=_("One US dollar costs"),
        unit="%(currency)s",
        help_text=_(
            "In the year of your prices. It is used only to compare the cost per kW with other "
            "schemes. Not needed if the currency is USD."
        ),
    )
    notes = inputs.long_text(label=_("Notes"), help_text=_("Printed in the report."))
    source = inputs.long_text(label=_("Source"), help_text=_("Where the figures come from."))

    life_years = inputs.life()
    construction_years = NumberField(
        label=_("Construction time"),
        unit=_("years"),
        initial=1,
        required=True,
        help_text=_("Whole years before it starts to run. Usually 1 or 2."),
    )
    rate_from = forms.ChoiceField(
        label=_("The discount rate is"),
        choices={"real": _("Typed in"), "market": _("Worked out from a bank's rate and inflation")},
        initial="real",
        help_text=_("Prices here leave out inflation, so the rate must leave it out too."),
    )
    discount_rate = inputs.discount_rate()
    market_rate = NumberField(
        label=_("Market interest rate"),
        percent=True,
        help_text=_("What a bank charges a year for a long loan. Often 10% to 20%."),
    )
    inflation = NumberField(
        label=_("Inflation"),
        percent=True,
        help_text=_("The yearly rise in prices. Often 3% to 10%."),
    )
    phasing = RowField(
        label=_("Capital spent by year"),
        percent=True,
        help_text=_(
            "Such as 40; 60. One year more than construction is allowed, for money held back. "
            "Empty means evenly."
        ),
    )
    first_year = NumberField(
        label=_("Number of the first construction year"),
        initial=0,
        help_text=_(
            "Usually 0, which values money in that year. 1 matches a spreadsheet's NPV(). Minus "
            "the construction time values it in the first year of operation."
        ),
    )
    residual_value = forms.BooleanField(
        label=_("Count residual value"),
        required=False,
        help_text=_("Items with life left in them at the end count as a benefit in the last year."),
    )

    def offer_exchange(self, worth: Mapping[str, float]) -> None:
        """Start an empty exchange rate from the project's, which are all into one currency."""
        currency, field = self.draft.data["currency"], self.fields["per_usd"]
        known = currency != "USD" and {currency, "USD"} <= worth.keys()
        if known and not self.initial["per_usd"] and isinstance(field, NumberField):
            rate = float(f"{exchange_rate('USD', currency, worth):.6g}")
            self.initial = {**self.initial, "per_usd": field.show(rate)}
            field.help_text = gettext(
                "Taken from the project's Choose tab. Once saved, it is used only to compare the "
                "cost per kW with other schemes."
            )

    def values(self, node: Node) -> dict[str, Any]:
        values = super().values(node)
        if "market" in node:
            values |= {"rate_from": "market", "discount_rate": round(node["discount_rate"], 5)}
        return values

    def clean(self) -> None:
        data = self.cleaned_data
        from_market = data.get("rate_from") == "market"
        market = ("market_rate", "inflation")
        for name in ("discount_rate",) if from_market else market:
            self.errors.pop(name, None)
            data[name] = None
        for name in market if from_market else ("discount_rate",):
            if name not in self.errors and data[name] is None:
                self.add_error(name, gettext("This is required."))
        if from_market and not self.errors.keys() & market:
            # Such an inflation is refused by its own bound, and must not be divided by.
            absurd = data["inflation"] < -0.5
            data["discount_rate"] = 0 if absurd else real_rate(*(data[name] for name in market))

    def field_for(self, path: tuple[str | int, ...]) -> str | None:
        if path == ("discount_rate",) and self.data.get("rate_from") == "market":
            return None if self.errors else "market_rate"
        return super().field_for(path)

    def write(self, node: Node) -> None:
        before = drafts.get(node, ("timeline", "construction_years")) or 1
        market, rate = dict(node.get("market", {})), node["discount_rate"]
        currency = node["currency"]
        super().write(node)
        if node.get("currency") != currency and self["per_usd"].data == self.initial["per_usd"]:
            # It was the rate of the old currency.
            node.pop("per_usd", None)
        if node.get("market") == market:
            # A file may have rounded it, and editing something else must not move the results.
            node["discount_rate"] = rate
        after = self.cleaned_data.get("construction_years") or 0
        if after in range(1, MAX_CONSTRUCTION_YEARS + 1):
            drafts.keep_rows_in_step(node, before, int(after))
