"""Guided forms, each of which adds an ordinary cost or benefit to others."""

from collections.abc import Iterator
from typing import ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.scheme.problems import InputError
from projects import schemes
from projects.drafts import KEY, Draft, Node
from projects.forms.base import DraftForm
from projects.forms.economy.worth import PositiveField
from projects.models import Scheme, User


class Guide(DraftForm):
    SECTION: ClassVar[str] = "economy.external_costs"
    CATEGORY: ClassVar[str]
    title: ClassVar[object]
    introduction: ClassVar[object]

    def item(self) -> Node:
        raise NotImplementedError

    def cautions(self) -> Iterator[str]:
        for entry in self.draft.entries(self.SECTION):
            if entry.get("category") == self.CATEGORY:
                yield gettext("“%(name)s” is listed already. This adds another item.") % entry

    def add_to(self, draft: Draft, key: str) -> None:
        draft.insert(self.SECTION, {**self.item(), "category": self.CATEGORY, KEY: key})

    def add(self, row: Scheme, author: User | None, key: str) -> bool:
        """Call it on a valid form. A key that the list has adds nothing."""
        try:
            with schemes.editing(row, author) as draft:
                self.add_to(draft, key)
        except InputError as error:
            self._show_problems(error.problems, draft, beside_fields_only=False)
        return not self.errors

    def _product(self, note: str, *names: str) -> Node:
        first, second = (self.cleaned_data[name] for name in names)
        texts = {name: self.numbers.exact(self.cleaned_data[name]) for name in names}
        return {"amount": float(f"{first * second:.12g}"), "note": note % texts}


class LandGuide(Guide):
    CATEGORY = "land"
    title = _("Land, at the harvest forgone")
    introduction = _(
        "Land under the canal and powerhouse grows nothing more, whether it was bought or given. "
        "This adds area × harvest as a cost in every year of operation."
    )

    area = PositiveField(
        label=_("Farmland taken"),
        unit=_("hectares"),
        required=True,
        help_text=_("A hectare is 10000 m². Usually less than one."),
    )
    harvest = PositiveField(
        label=_("Harvest of a hectare"),
        unit=_("%(currency)s a year"),
        required=True,
        help_text=_("What the crops would sell for, less seed, fertiliser and work."),
    )
    transfer = forms.BooleanField(
        label=_("Leave out the land's purchase price, so that it is not counted twice"),
        required=False,
        initial=True,
    )

    def adapt_fields(self) -> None:
        super().adapt_fields()
        if not (bought := self._bought(self.draft)):
            del self.fields["transfer"]
            return
        self.fields["transfer"].help_text = gettext(
            "The price only passes from buyer to seller (a transfer). This sets the shadow factor "
            "to 0 for %(names)s. The financial figures stay as they are."
        ) % {"names": ", ".join(f"“{entry['name']}”" for entry in bought)}

    def item(self) -> Node:
        note = gettext("%(area)s hectares × %(harvest)s a year")
        return {"name": gettext("Harvest forgone"), **self._product(note, "area", "harvest")}

    def add_to(self, draft: Draft, key: str) -> None:
        super().add_to(draft, key)
        for entry in self._bought(draft) if self.cleaned_data.get("transfer") else ():
            entry["shadow_factor"] = 0

    @staticmethod
    def _bought(draft: Draft) -> list[Node]:
        land = (entry for entry in draft.entries("capital") if entry.get("category") == "land")
        return [entry for entry in land if entry.get("shadow_factor") != 0]


class CarbonGuide(Guide):
    SECTION = "economy.external_benefits"
    CATEGORY = "carbon"
    title = _("Carbon avoided")
    introduction = _(
        "Fuel that is no longer burnt does no harm to the climate. This adds tonnes × price as a "
        "benefit in every year of operation."
    )

    tonnes = PositiveField(
        label=_("CO₂ avoided"),
        unit=_("tonnes a year"),
        required=True,
        help_text=_("1000 litres of diesel give about 2.7 tonnes, and of kerosene about 2.5."),
    )
    price = PositiveField(
        label=_("Worth of a tonne"),
        unit="%(currency)s",
        required=True,
        help_text=_("Use your donor's figure, often the equal of 10 to 100 US dollars."),
    )

    def item(self) -> Node:
        note = gettext("%(tonnes)s tonnes of CO₂ × %(price)s a tonne")
        return {"name": gettext("Carbon avoided"), **self._product(note, "tonnes", "price")}

    def cautions(self) -> Iterator[str]:
        yield from super().cautions()
        for entry in self.draft.entries("revenue"):
            if entry.get("category") == "carbon":
                text = gettext(
                    "The income “%(name)s” already counts carbon. Enter only what a tonne is "
                    "worth above the price of the credits, or it is counted twice."
                )
                yield text % entry


class RestorationGuide(Guide):
    CATEGORY = "restoration"
    title = _("Restoring the site")
    introduction = _(
        "When the scheme closes, someone must remove the weir and make the canal safe. This adds "
        "one cost in the last year, which moves if you change the life."
    )

    cost = PositiveField(
        label=_("Cost of restoring it"),
        unit="%(currency)s",
        required=True,
        help_text=_("At today's prices. With no estimate, try 5% to 10% of the civil works."),
    )

    def item(self) -> Node:
        return {"name": str(self.title), "amount": self.cleaned_data["cost"], "at_end": True}


GUIDES: dict[str, type[Guide]] = {
    guide.CATEGORY: guide for guide in (LandGuide, CarbonGuide, RestorationGuide)
}
