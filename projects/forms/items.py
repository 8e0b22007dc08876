"""A cost or income item: as a row of the editor, or whole on a page of its own."""

from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.scheme.problems import Path
from projects import drafts
from projects.drafts import Node
from projects.forms import inputs
from projects.forms.base import EntryForm
from projects.forms.economy.prices import PRESETS
from projects.forms.fields import NumberField, RowField
from projects.presentation import labels


class PriceField(NumberField):
    """An amount or a percentage, as the item's way of pricing says."""

    def read(self, text: str) -> float:
        if "%" in text and not self.percent:
            raise ValidationError(gettext("To use a percentage, choose one under “Priced as”."))
        return super().read(text)

    def show(self, value: Any) -> str:
        return str(value)


class ItemForm(EntryForm):
    KIND: ClassVar[str]
    CATEGORY: ClassVar[str]
    PRICINGS: ClassVar[dict[str, Any]]
    # The fields of a row. The others are only on the item's own page.
    ROW: ClassVar[tuple[str, ...]]
    # The keys that belong to one way of pricing, and go when the item takes another.
    BELONGS_TO: ClassVar[dict[str, str]]
    PATHS = dict.fromkeys(("pricing", "price", "starts", "by_year", "preset"))

    name = inputs.name()
    category = forms.ChoiceField(label=_("Category"))
    pricing = forms.ChoiceField(label=_("Priced as"), initial="amount")
    price = PriceField(
        label=_("Price"), help_text=_("In the scheme's currency, or a percentage if priced so.")
    )
    of = forms.MultipleChoiceField(
        label=_("A percentage of these categories"),
        choices=labels.CATEGORIES["capital"],
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Tick none to charge it on all the capital."),
    )
    contribution = forms.ChoiceField(
        label=_("Contribution to benefits"),
        choices={"": _("Not stated"), **labels.CONTRIBUTIONS},
        required=False,
        help_text=_("How much the benefits depend on it. It is printed, and changes no figure."),
    )
    note = inputs.long_text(
        label=_("Note"), help_text=_("Such as who quoted the price. It is printed in the report.")
    )

    def __init__(self, *args: Any, whole: bool = False, **options: Any) -> None:
        self.whole = whole
        super().__init__(*args, **options)

    def adapt_fields(self) -> None:
        if not self.whole:
            self.fields = {name: self.fields[name] for name in self.ROW}
        for name in self.fields_that_do_not_apply():
            self.fields.pop(name, None)
        super().adapt_fields()
        category, pricing, price = (self.fields[n] for n in ("category", "pricing", "price"))
        assert isinstance(category, forms.ChoiceField)
        assert isinstance(pricing, forms.ChoiceField)
        assert isinstance(price, PriceField)
        category.choices, category.initial = self.categories(), self.CATEGORY
        pricing.choices = self.PRICINGS
        price.percent = self.data.get("pricing") == "share"

    def categories(self) -> dict[str, Any]:
        return dict(labels.CATEGORIES[self.KIND])

    def fields_that_do_not_apply(self) -> tuple[str, ...]:
        return ()

    def values(self, node: Node) -> dict[str, Any]:
        values = super().values(node)
        for key in ("unit_price", *self.PRICINGS):
            if key in node:
                values["pricing"] = "amount" if key == "unit_price" else key
                if key != "by_year":
                    price = self.numbers.exact(node[key], percent=key == "share")
                    values["price"] = price + "%" * (key == "share")
        if values.get("of"):
            values["of"] = [name for name in labels.CATEGORIES["capital"] if name in values["of"]]
        for name, owner in self.BELONGS_TO.items():
            if owner != values.get("pricing"):
                values[name] = None
        return values

    def clean(self) -> None:
        data = self.cleaned_data
        pricing = data.get("pricing")
        for name, owner in self.BELONGS_TO.items():
            if owner != pricing:
                self.errors.pop(name, None)
                data[name] = None
        if pricing == "by_year":
            self.errors.pop("price", None)
        elif "price" not in self.errors and data.get("price") is None:
            # An item can be listed before its quote arrives; a warning keeps it in view.
            data["price"] = 0.0
        needed = {"by_year": "by_year", "per_month": "customers"}.get(str(pricing))
        if needed and needed not in self.errors and data.get(needed) is None:
            self.add_error(needed, gettext("This is required."))

    def write(self, node: Node) -> None:
        if node.get("name") != self.cleaned_data.get("name"):
            node.pop("rough", None)
        super().write(node)
        pricing = self.cleaned_data.get("pricing", "amount")
        stale = [key for key, owner in self.BELONGS_TO.items() if owner != pricing]
        for key in ("unit_price", *self.PRICINGS, *stale):
            node.pop(key, None)
        self.write_price(node, pricing)

    def write_price(self, node: Node, pricing: str) -> None:
        drafts.put(node, (pricing,), self.cleaned_data.get("price"))

    def field_for(self, path: Path) -> str | None:
        if path and path[0] in ("unit_price", *self.PRICINGS):
            return "by_year" if path[0] == "by_year" else "price"
        return super().field_for(path)


class CostForm(ItemForm):
    in_kind = forms.BooleanField(
        label=_("Given in kind"),
        required=False,
        help_text=_("Labour or material that is given. It counts as a cost, but needs no cash."),
    )
    tax_share = NumberField(
        label=_("Duty and VAT in the price"),
        percent=True,
        initial=0,
        help_text=_("As a share of the whole price: 13% VAT added on top is 11.5% of it."),
    )
    shadow_factor = NumberField(
        label=_("Real cost for each 1 paid (shadow factor)"),
        initial=1,
        help_text=_("1 if the price is what the country gives up. Usually 0.5 to 1.2."),
    )
    backup = forms.BooleanField(
        label=_("It belongs to the back-up diesel"),
        required=False,
        help_text=_(
            "A price per kWh is then on what the diesel generates. It is removed with the back-up."
        ),
    )
    preset = forms.ChoiceField(
        label=_("Or use a typical factor"),
        required=False,
        help_text=_("Typical values only. Use your country's or donor's own if there are any."),
    )

    def adapt_fields(self) -> None:
        super().adapt_fields()
        if isinstance(preset := self.fields.get("preset"), forms.ChoiceField):
            preset.choices = {"": gettext("As typed")} | {
                name: f"{label}: {self.numbers.exact(factor)}"
                for name, (label, factor) in PRESETS.items()
            }

    def fields_that_do_not_apply(self) -> tuple[str, ...]:
        """Another supply has no funding and no economic view; only it has a line. A scheme
        burns fuel only if it has a back-up."""
        if self.section.startswith("alternatives."):
            unused = ["in_kind", "contribution", "tax_share", "shadow_factor", "preset"]
            unused += ["backup", "needed_from_year"]
            kind = drafts.get(self.draft.data, (*self.draft.section_path(self.section)[:2], "kind"))
            unused += {"grid": ["litres_per_kwh"], None: []}.get(kind, ["grid_line"])
        elif drafts.get(self.draft.data, ("demand", "backup_kw")):
            unused = ["grid_line"]
        else:
            unused = ["grid_line", "litres_per_kwh", "backup"]
        # What a file has brought can still be changed.
        stored = self.node(self.draft) or {}
        return tuple(name for name in unused if name not in stored)

    def write(self, node: Node) -> None:
        super().write(node)
        if preset := self.cleaned_data.get("preset"):
            node["shadow_factor"] = PRESETS[preset][1]


class CapitalForm(CostForm):
    KIND, CATEGORY = "capital", "other"
    PRICINGS = {"amount": _("Price"), "per_kw": _("Per kW"), "share": _("% of other items")}
    ROW = ("name", "category", "pricing", "quantity", "unit", "price")
    BELONGS_TO = {"quantity": "amount", "unit": "amount", "grid_line": "amount", "of": "share"}

    quantity = NumberField(label=_("Quantity"), help_text=_("Leave it empty for a lump sum."))
    unit = forms.CharField(label=_("Unit"), required=False, help_text=_("Such as m, bag or day."))
    life_years = NumberField(
        label=_("Wears out after"),
        unit=_("years"),
        help_text=_(
            "It is then bought again. Turbines last 15 to 25 years, controllers 8 to 10. Empty "
            "means it lasts as long as the scheme."
        ),
    )
    replacement_share = NumberField(
        label=_("A replacement costs"),
        percent=True,
        initial=1,
        help_text=_("Of the first price. Less than 100% if only parts are renewed."),
    )
    phasing = RowField(
        label=_("Spent by year"),
        percent=True,
        help_text=_("Such as 100; 0 for a survey. Empty means like the rest of the scheme."),
    )
    needed_from_year = NumberField(
        label=_("Needed from operating year"),
        initial=1,
        help_text=_(
            "Usually 1. For a later stage, such as a second unit, the year in which it starts to "
            "run: it is paid for just before, by the owners."
        ),
    )
    grid_line = forms.BooleanField(
        label=_("This is the line from the grid"),
        required=False,
        help_text=_("Give its quantity in km. The break-even distance is worked out from it."),
    )

    @property
    def is_later_stage(self) -> bool:
        return "needed_from_year" in (self.node(self.draft) or {})

    def write(self, node: Node) -> None:
        unit = node.get("unit", "")
        super().write(node)
        # A row cannot untick it, so it goes once the quantity is no longer a length in km.
        in_km = "quantity" in node and node.get("unit", "km").casefold() in ("km", unit.casefold())
        if not self.whole and not in_km:
            node.pop("grid_line", None)

    def write_price(self, node: Node, pricing: str) -> None:
        super().write_price(node, "unit_price" if "quantity" in node else pricing)


class YearlyForm(ItemForm):
    ROW = ("name", "category", "pricing", "customers", "price", "by_year", "starts")
    BELONGS_TO = {"customers": "per_month", "energy_share": "per_kwh", "of": "share"}
    TIMING = ("from_year", "every", "to_year", "escalation")

    customers = NumberField(label=_("Customers"))
    by_year = RowField(
        label=_("Figures by year"),
        help_text=_("Paste a row or a column from a spreadsheet, or type: 5000; 5000; 7000."),
    )
    starts = forms.ChoiceField(
        label=_("The first figure is for"),
        choices={
            "operation": _("the first year of operation"),
            "construction": _("the first year of construction"),
        },
        initial="operation",
        required=False,
    )
    energy_share = NumberField(
        label=_("On this share of the energy"),
        percent=True,
        initial=1,
        help_text=_("Such as 30% if mills take 30% of the energy at this price."),
    )
    from_year = NumberField(
        label=_("From operating year"), help_text=_("Empty means as soon as it first falls due.")
    )
    every = NumberField(
        label=_("Every"),
        unit=_("years"),
        initial=1,
        help_text=_("Such as 5 for an overhaul in years 5, 10 and 15."),
    )
    to_year = NumberField(label=_("Until operating year"), help_text=_("Empty means to the end."))
    escalation = NumberField(
        label=_("Yearly rise"),
        percent=True,
        initial=0,
        help_text=_("Above inflation. Usually 0%; about 2% for fuel."),
    )

    @property
    def construction_years(self) -> int:
        return drafts.construction_years(self.draft)

    def values(self, node: Node) -> dict[str, Any]:
        values = super().values(node)
        if (row := node.get("by_year")) is not None:
            values |= dict.fromkeys(self.TIMING)
            building = self.construction_years
            if any(row[:building]):
                values |= {"by_year": row, "starts": "construction"}
            else:
                values["by_year"] = row[building:] or [0]
        return values

    def clean(self) -> None:
        by_year = self.cleaned_data.get("pricing") == "by_year"
        for name in self.TIMING if by_year else ("by_year",):
            self.errors.pop(name, None)
        super().clean()

    def write_price(self, node: Node, pricing: str) -> None:
        if pricing != "by_year":
            super().write_price(node, pricing)
        elif row := self.cleaned_data.get("by_year"):
            from_the_start = self.cleaned_data.get("starts") == "construction"
            node["by_year"] = row if from_the_start else [0] * self.construction_years + row
            for key in self.TIMING:
                node.pop(key, None)


_YEARLY_PRICINGS = {
    "amount": _("Amount a year"),
    "per_kwh": _("Per kWh"),
    "per_month": _("Per customer a month"),
    "per_kw": _("Per kW a year"),
    "share": _("% of capital a year"),
    "by_year": _("Year by year"),
}


class RunningForm(CostForm, YearlyForm):
    KIND, CATEGORY = "running", "fixed"
    PRICINGS = _YEARLY_PRICINGS
    BELONGS_TO = {**YearlyForm.BELONGS_TO, "litres_per_kwh": "per_kwh"}

    litres_per_kwh = NumberField(
        label=_("Diesel burnt"),
        unit=_("litres a kWh"),
        help_text=_(
            "Only if this item is the fuel: 0.3 or more. It leaves the price per kWh as it is, "
            "and gives the litres avoided and the price of a litre."
        ),
    )


class RevenueForm(YearlyForm):
    KIND, CATEGORY = "revenue", "sales"
    PRICINGS = _YEARLY_PRICINGS

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.fields["pricing"].initial = "per_kwh"


class ExternalForm(YearlyForm):
    KIND, CATEGORY = "external", "other"
    PRICINGS = _YEARLY_PRICINGS

    at_end = forms.BooleanField(
        label=_("Once only, in the last year"),
        required=False,
        help_text=_("As for restoring the site. It takes the place of the years given here."),
    )

    def categories(self) -> dict[str, Any]:
        usual = super().categories()
        used = (entry.get("category", "other") for entry in self.draft.entries(self.section))
        return usual | {name: name for name in used if name not in usual}

    def fields_that_do_not_apply(self) -> tuple[str, ...]:
        return () if "contribution" in (self.node(self.draft) or {}) else ("contribution",)

    def write(self, node: Node) -> None:
        super().write(node)
        if "by_year" in node:
            node.pop("at_end", None)
        elif self.whole and node.get("at_end"):
            for key in ("from_year", "every", "to_year"):
                node.pop(key, None)
