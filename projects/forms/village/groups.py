"""One group of customers with its tariff, and the short form that tries out one more user."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from appraisal.scheme.demand import Group
from appraisal.scheme.problems import InputError, Path, validated
from projects import drafts
from projects.drafts import Draft, Node
from projects.forms import inputs
from projects.forms.base import EntryForm
from projects.forms.fields import NumberField
from projects.forms.village.periods import HoursField, MonthsField
from projects.numbers.writing import Numbers

SECTION = "demand.groups"
_CHARGES = ("per_month", "per_watt_month", "per_kwh", "minimum_charge", "connection_fee")
_BLOCKS = [(f"block_from_{place}", f"block_price_{place}") for place in range(1, 7)]
_BLOCK_KEYS = ("blocks_from_kwh", "blocks_per_kwh")
_ALL_YEAR = (1,) * 12


class GroupForm(EntryForm):
    PATHS = {
        **{name: ("tariff", name) for name in _CHARGES},
        **{name: None for pair in _BLOCKS for name in pair},
    }

    name = inputs.name(help_text=_("Customers who are alike, such as “Households” or “Mills”."))
    customers = NumberField(
        label=_("Number of customers"),
        required=True,
        help_text=_("Before growth and any slow start. Often 20 to 500 households, or 1 mill."),
    )
    watts = NumberField(
        label=_("Power of each"),
        unit="W",
        required=True,
        help_text=_(
            "The most one customer draws. Often 40 to 300 W for a household, and 3000 to 7500 W "
            "for a mill."
        ),
    )
    growth = NumberField(
        label=_("Growth in their number"),
        percent=True,
        help_text=_("Each year after the first. Usually 0% to 3%. Empty means none."),
    )
    hours = HoursField(
        label=_("Hours of use"),
        required=True,
        help_text=_(
            "Such as “18 to 22”, “6pm-10pm” or “all day”. Without pm, “6 to 10” is the morning. "
            "Add a share for hours at less than full power: “5 to 7 at 60%, 18 to 22, otherwise "
            "10%”."
        ),
    )
    months = MonthsField(
        label=_("Months of use"),
        initial=_ALL_YEAR,
        help_text=_("Such as “all year”, “March to May” or “Sep to Feb, otherwise 50%”."),
    )
    per_month = NumberField(
        label=_("Flat fee"),
        unit=_("%(currency)s a month"),
        help_text=_("The same whatever is used. Often about what kerosene and batteries cost."),
    )
    per_watt_month = NumberField(
        label=_("Per subscribed watt"),
        unit=_("%(currency)s a month"),
        help_text=_("Times the power of each customer, above. Usual where there are no meters."),
    )
    per_kwh = NumberField(
        label=_("Metered price"),
        unit=_("%(currency)s per kWh"),
        help_text=_("For what is delivered. Usually between the grid's price and diesel's cost."),
    )
    minimum_charge = NumberField(
        label=_("Minimum charge"),
        unit=_("%(currency)s a month"),
        help_text=_("The least that a bill can be. Often the price of 10 to 20 kWh."),
    )
    connection_fee = NumberField(
        label=_("Connection fee"),
        unit="%(currency)s",
        help_text=_("Paid once by each new customer. Often the cost of the meter and the wire."),
    )
    note = inputs.long_text(
        label=_("Note"), help_text=_("Where the figures come from. Printed in the report.")
    )

    def __init__(
        self, draft: Draft, numbers: Numbers, key: str, data: QueryDict | None, start: Node
    ) -> None:
        """`start` fills the form of a group that is not there yet."""
        super().__init__(draft, numbers, SECTION, key, data)
        if self.node(draft) is None:
            self.initial = self.texts(start)

    def adapt_fields(self) -> None:
        for place, (start, price) in enumerate(_BLOCKS, 2):
            self.fields[start] = NumberField(
                label=gettext("Block %(place)s starts above") % {"place": place},
                unit=_("kWh a month"),
            )
            self.fields[price] = NumberField(
                label=gettext("Price in block %(place)s") % {"place": place},
                unit=_("%(currency)s per kWh"),
            )
        super().adapt_fields()

    def block_folds(self) -> list[tuple[list[forms.BoundField], bool]]:
        """The first two blocks and the rest, each with whether it or a later one is in use."""
        fields = [self[name] for pair in _BLOCKS for name in pair]
        used = [bool(field.value() or field.errors) for field in fields]
        return [(fields[:4], any(used)), (fields[4:], any(used[4:]))]

    def shown_hours(self) -> list[float] | None:
        """What the typed hours are taken to mean."""
        try:
            shares: list[float] | None = self.fields["hours"].to_python(self["hours"].value())
        except forms.ValidationError:
            return None
        return shares

    def values(self, node: Node) -> dict[str, Any]:
        values = super().values(node)
        for side, key in enumerate(_BLOCK_KEYS):
            row = drafts.get(node, ("tariff", key)) or ()
            values |= {pair[side]: value for pair, value in zip(_BLOCKS, row, strict=False)}
        return values

    def clean(self) -> None:
        last = -1.0
        for pair in _BLOCKS:
            start, price = (self.cleaned_data.get(name) for name in pair)
            if any(name in self.errors for name in pair) or start is price is None:
                continue
            if start is None or price is None:
                missing = pair[0] if start is None else pair[1]
                self.add_error(missing, gettext("A block needs both its start and its price."))
            elif start < 0 or price < 0:
                self.add_error(pair[0] if start < 0 else pair[1], gettext("Must be 0 or more."))
            elif start <= last:
                self.add_error(pair[0], gettext("Each block must start above the one before it."))
            else:
                last = start

    def write(self, node: Node) -> None:
        super().write(node)
        typed = ([self.cleaned_data.get(name) for name in pair] for pair in _BLOCKS)
        blocks = [block for block in typed if None not in block]
        for side, key in enumerate(_BLOCK_KEYS):
            drafts.put(node, ("tariff", key), [block[side] for block in blocks])

    def field_for(self, path: Path) -> str | None:
        if len(path) > 1 and path[1] in _BLOCK_KEYS:
            return _BLOCKS[0][_BLOCK_KEYS.index(str(path[1]))]
        return super().field_for(path)


class OneMoreForm(EntryForm):
    """A single metered customer. It is tried by a GET, and saved only by the POST that adds it."""

    PATHS = {"per_kwh": ("tariff", "per_kwh")}

    name = inputs.name()
    watts = NumberField(
        label=pgettext_lazy("what one customer draws", "Power"),
        unit="W",
        required=True,
        help_text=_("A mill takes 3000 to 7500 W."),
    )
    per_kwh = NumberField(
        label=_("Price"),
        unit=_("%(currency)s per kWh"),
        help_text=_("It starts at the scheme's own metered or average price."),
    )
    hours = HoursField(label=_("Hours of use"), required=True, help_text=_("Such as “9 to 16”."))
    months = MonthsField(
        label=_("Months of use"), initial=_ALL_YEAR, help_text=_("Such as “Sep to Feb”.")
    )

    def write(self, node: Node) -> None:
        super().write(node)
        node["customers"] = 1

    def tried(self) -> Group | None:
        """The user as typed, or else None, with the errors on the form."""
        if not self.is_valid():
            return None
        node: Node = {}
        self.write(node)
        try:
            return validated(Group, node)
        except InputError as error:
            for problem in error.problems:
                name = self.field_for(problem.path)
                self.add_error(name, self.worded(problem.message, name))
        return None
