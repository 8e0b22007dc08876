"""A supply's own settings, and what the guided forms that add one share."""

from dataclasses import dataclass
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal.ledger import build_ledger
from appraisal.scheme.problems import InputError, Path
from appraisal.sizing import energy_to_match, is_missized, resized
from projects import drafts, schemes
from projects.drafts import KEY, Draft, Node
from projects.forms import inputs
from projects.forms.base import DraftForm, EntryForm
from projects.forms.economy.worth import PositiveField
from projects.forms.fields import NumberField
from projects.models import Scheme, User
from projects.presentation import labels

SECTION = "alternatives"


def _shares_network(**options: Any) -> forms.BooleanField:
    label = _("It needs the same village network as the scheme")
    return forms.BooleanField(label=label, required=False, **options)


class SupplyForm(EntryForm):
    MERGES = True

    name = inputs.name()
    kind = forms.ChoiceField(label=_("Kind of supply"), choices=labels.SUPPLIES, initial="other")
    shares_network = _shares_network()
    note = inputs.long_text(label=_("Note"), help_text=_("It is printed in the report."))

    def save(self, row: Scheme, author: User | None) -> bool:
        """The buttons that settle its size send nothing but `size`."""
        if (choice := self.data.get("size")) not in ("resize", "confirm"):
            return super().save(row, author)
        try:
            with schemes.editing(row, author) as draft:
                _settle_size(draft, self.key, resize=choice == "resize")
        except InputError:
            self.add_error(None, gettext("It cannot be sized for the scheme's energy."))
            return False
        return True


def _settle_size(draft: Draft, key: str, *, resize: bool) -> None:
    """A supply that fits is left alone, so a request sent twice resizes it once."""
    if (place := draft.index(SECTION, key)) is None:
        return
    scheme, entry = draft.scheme(), draft.entries(SECTION)[place]
    supply, energy = scheme.alternatives[place], energy_to_match(build_ledger(scheme))
    quantities = resized(supply, energy) if resize else {}
    if energy and is_missized(supply, energy) and (quantities or not resize):
        for item, quantity in quantities.items():
            entry["capital"][item]["quantity"] = quantity
        entry["sized_for_kwh"] = round(energy, 3)


class BoundedField(PositiveField):
    """For an input that is not itself stored, so that the scheme has no bound for it."""

    def __init__(self, *, most: float, **options: Any) -> None:
        super().__init__(required=True, **options)
        self.most = most

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value > self.most:
            limit = {"limit": self.show_bound(self.most)}
            raise ValidationError(gettext("Must be at most %(limit)s.") % limit)


def price(label: Any, unit: object, help_text: Any, *, required: bool = True) -> NumberField:
    return NumberField(label=label, unit=unit, help_text=help_text, required=required)


def life(label: Any, usual: int | None, help_text: Any) -> NumberField:
    return NumberField(label=label, unit=_("years"), initial=usual, help_text=help_text)


@dataclass(frozen=True)
class Typed:
    """Stands for a field's value in an item, so that a complaint finds its way back there."""

    field: str


class Guide(DraftForm):
    """A few questions that add a supply made of ordinary items."""

    KIND: ClassVar[str]
    introduction: ClassVar[object]

    name = inputs.name(help_text=_("What it is called in tables and charts."))
    shares_network = _shares_network(initial=True)

    def capital(self) -> list[Node]:
        raise NotImplementedError

    def running(self) -> list[Node]:
        raise NotImplementedError

    @property
    def title(self) -> object:
        return labels.SUPPLIES[self.KIND]

    def adapt_fields(self) -> None:
        super().adapt_fields()
        taken = [entry["name"] for entry in self.draft.entries(SECTION)]
        names = [str(self.title), *(f"{self.title} {n + 2}" for n in range(len(taken)))]
        self.fields["name"].initial = next(name for name in names if name not in taken)

    def node(self, draft: Draft) -> None:
        return None

    def supply(self) -> Node:
        """Call it on a valid form."""
        data = self.cleaned_data
        lists = {name: list(map(self._filled, items)) for name, items in self._lists().items()}
        own = {name: data[name] for name in ("name", "shares_network")}
        return {"kind": self.KIND, **own, **lists}

    def add(self, row: Scheme, author: User | None, key: str) -> bool:
        """A key that the scheme has adds nothing."""
        try:
            with schemes.editing(row, author) as draft:
                draft.insert(SECTION, {**self.supply(), KEY: key})
        except InputError as error:
            self._place = draft.path(SECTION, key)
            self._show_problems(error.problems, draft, beside_fields_only=False)
        return not self.errors

    def location(self, draft: Draft) -> Path:
        return self._place

    def field_for(self, path: Path) -> str | None:
        source = drafts.get({"name": Typed("name"), **self._planned}, path)
        return source.field if isinstance(source, Typed) else None

    def if_priced(self, field: str, item: Node) -> list[Node]:
        return [item] if self.cleaned_data.get(field) else []

    def _lists(self) -> dict[str, list[Node]]:
        # Kept, since an error takes its field out of the data that the items are made from.
        self._planned = {"capital": self.capital(), "running": self.running()}
        return self._planned

    def _filled(self, item: Node) -> Node:
        data = self.cleaned_data
        values = {key: data[v.field] if isinstance(v, Typed) else v for key, v in item.items()}
        return {key: value for key, value in values.items() if value is not None}

    def upkeep(self) -> list[Node]:
        """On the plant alone: lines need less care than an engine does."""
        item = {
            "name": gettext("Operation and maintenance"),
            "share": Typed("upkeep_share"),
            "of": ["electromechanical"],
        }
        return self.if_priced("upkeep_share", item)
