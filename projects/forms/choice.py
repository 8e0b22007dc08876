"""The terms of a choice among schemes, and the ties between schemes."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from projects.choice.plan import Plan
from projects.choice.terms import LEAST_EXCHANGE, MOST_EXCHANGE, Terms
from projects.forms.base import Conflict
from projects.forms.fields import NumberField
from projects.numbers.writing import UNDEFINED, Numbers
from projects.presentation.choice.words import AIMS, MEASURES, VALUATIONS, VIEWS, scheme_names


class Stale(Exception):
    """The saved terms are no longer those that the form was filled from."""


class BoundedField(NumberField):
    def __init__(self, low: float, high: float | None = None, **options: Any) -> None:
        super().__init__(**options)
        self.low, self.high = low, high

    def validate(self, value: float | None) -> None:
        if value is not None and value < self.low:
            low = self.show_bound(self.low)
            raise ValidationError(gettext("Must be %(low)s or more.") % {"low": low})
        if value is not None and self.high is not None and value > self.high:
            high = self.show_bound(self.high)
            raise ValidationError(gettext("Must be %(high)s or less.") % {"high": high})


class TermsForm(forms.Form):
    """A field that is not sent keeps its saved value, so an address can change just one."""

    budget = BoundedField(
        0, label=_("Budget"), help_text=_("For the capital cost. Leave it empty for no limit.")
    )
    compare_in = forms.ChoiceField(
        label=_("Currency"), help_text=_("Of the budget you type, and of every result.")
    )
    aim = forms.ChoiceField(
        label=_("Choose for"),
        choices=AIMS,
        help_text=_("NPV (net present value) is benefits less costs over a scheme's life."),
    )
    view = forms.ChoiceField(
        label=_("View"),
        choices=VIEWS,
        help_text=_("Financial counts the scheme's own money, economic its worth to everyone."),
    )
    ranking = forms.ChoiceField(
        label=_("Rank by"), choices=MEASURES, help_text=_("It orders the list, not the choice.")
    )
    rate = BoundedField(
        -0.5,
        1,
        percent=True,
        label=_("Discount rate for all schemes"),
        help_text=_("Real, usually 6% to 12%. If empty, the rate that most of the schemes use."),
    )
    first_year = forms.TypedChoiceField(
        label=_("Value each scheme at"),
        choices=VALUATIONS,
        coerce=int,
        help_text=_("A spreadsheet's NPV() takes the year before. The order stays the same."),
    )

    def __init__(self, plan: Plan, numbers: Numbers, given: Mapping[str, Any]) -> None:
        super().__init__(label_suffix="", use_required_attribute=False)
        self.plan = plan
        self.conflict: Conflict | None = None
        self.seen = given.get("seen") or fingerprint(plan.terms)
        self.exchange_names: dict[str, str] = {}
        self._offer_currencies()
        for field in self.fields.values():
            if isinstance(field, NumberField):
                field.numbers = numbers
        self.typed = {name: given[name] for name in self.fields if name in given}
        self.data, self.is_bound = {**self.texts(plan.terms), **self.typed}, True

    def _offer_currencies(self) -> None:
        plan, into = self.plan, self.plan.exchange_into
        codes = sorted({*plan.currencies, plan.currency, plan.usual_currency})
        self.several_currencies = len(codes) > 1
        if self.several_currencies:
            codes = sorted({*codes, into})
        self.fields["compare_in"].choices = [(code, code) for code in codes]  # type: ignore[attr-defined]
        if not self.several_currencies:
            self.fields["budget"].unit = plan.currency  # type: ignore[attr-defined]
        for code in codes if self.several_currencies else ():
            if code != into:
                # Both codes are in the name, so a rate can never be read as that of another pair.
                name = self.exchange_names[code] = f"{code}_in_{into}"
                self.fields[name] = BoundedField(
                    LEAST_EXCHANGE,
                    MOST_EXCHANGE,
                    unit=into,
                    label=f"1 {code} = … {into}",
                    help_text=gettext("How many %(into)s you get for one %(code)s.")
                    % {"into": into, "code": code},
                )

    def exchange_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.exchange_names.values()]

    def rarer_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ("view", "ranking", "rate", "first_year")]

    def uses_rarer_fields(self) -> bool:
        usual = self.texts(Terms())
        return any(str(each.value()) != usual[each.name] for each in self.rarer_fields())

    def texts(self, terms: Terms) -> dict[str, str]:
        values = {
            **terms.model_dump(include=set(self.fields)),
            "compare_in": terms.currency or self.plan.usual_currency,
            **{name: terms.exchange.get(code) for code, name in self.exchange_names.items()},
        }
        return {name: self._text(name, value) for name, value in values.items()}

    def _text(self, name: str, value: Any) -> str:
        if value is None:
            return ""
        field = self.fields[name]
        return field.show(value) if isinstance(field, NumberField) else str(value)

    def applied_to(self, terms: Terms) -> Terms:
        new = dict(self.cleaned_data)
        rates = {**terms.exchange, **{c: new.pop(n) for c, n in self.exchange_names.items()}}
        new["exchange"] = {code: rate for code, rate in rates.items() if rate}
        new["exchange_into"] = self.plan.exchange_into if new["exchange"] else None
        currency = new.pop("compare_in")
        # Unless a budget or the user fixes it, it goes on following the schemes.
        matters = new["budget"] is not None or currency != self.plan.usual_currency
        return terms.model_copy(update={**new, "currency": currency if matters else None})

    def tried(self) -> Plan:
        """The plan on the terms typed, or the saved one if they cannot be read."""
        if not self.is_valid():
            return self.plan
        return Plan(self.plan.candidates, self.applied_to(self.plan.terms))

    def is_trial(self) -> bool:
        saved = self.plan.terms
        return self.is_valid() and self.texts(self.applied_to(saved)) != self.texts(saved)

    def replacing(self, current: Terms, overwrite: str) -> Terms:
        """The terms to save. Raises `Stale` if that would undo a change the user has not seen."""
        mine = self.applied_to(current)
        if fingerprint(current) in (self.seen, overwrite, fingerprint(mine)):
            return mine
        theirs, yours = self.texts(current), self.texts(mine)
        differences = tuple(
            (str(field.label), self._shown(name, theirs[name]), self._shown(name, yours[name]))
            for name, field in self.fields.items()
            if theirs[name] != yours[name]
        )
        if not differences:
            return mine
        self.conflict = Conflict(fingerprint(current), differences)
        raise Stale

    def _shown(self, name: str, text: str) -> str:
        labels = {str(key): label for key, label in getattr(self.fields[name], "choices", ())}
        return str(labels.get(text, text or UNDEFINED))


def fingerprint(terms: Terms) -> str:
    """Ties are left out: they are added and removed one at a time, so none is overwritten."""
    values = terms.model_dump(mode="json", exclude={"sites", "needs"})
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:16]


class TieForm(forms.Form):
    one = forms.TypedChoiceField(label=_("This scheme"), coerce=int)
    tie = forms.ChoiceField(
        label=_("Tie"),
        choices={"site": _("Both are designs for one site"), "need": _("This one needs that one")},
    )
    other = forms.TypedChoiceField(label=_("That scheme"), coerce=int)

    def __init__(self, plan: Plan, data: Mapping[str, Any] | None = None) -> None:
        super().__init__(data, label_suffix="", use_required_attribute=False)
        # The lists carry ids, since hundreds of random keys would not compress.
        self.keys, named = {each.id: each.key for each in plan.candidates}, scheme_names(plan)
        names = [("", ""), *((str(number), named[key]) for number, key in self.keys.items())]
        for name in ("one", "other"):
            self.fields[name].choices = names  # type: ignore[attr-defined]
            self.fields[name].error_messages.update(
                required=_("Choose a scheme."),
                invalid_choice=_("That scheme is in the bin, or not in this project."),
            )

    def applied_to(self, terms: Terms) -> Terms:
        one, other = (self.keys[self.cleaned_data[name]] for name in ("one", "other"))
        tie = self.cleaned_data["tie"]
        if one == other:
            raise ValidationError(gettext("Choose two different schemes."))
        after = terms.with_rivals(one, other) if tie == "site" else terms.with_need(one, other)
        if _needs_of_rivals(after) - _needs_of_rivals(terms):
            raise ValidationError(
                gettext(
                    "A scheme would then need another design of its own site, and only one of "
                    "those can be built. Remove the other tie first."
                )
            )
        return after


def _needs_of_rivals(terms: Terms) -> set[tuple[UUID, UUID]]:
    sites = {key: number for number, site in enumerate(terms.sites) for key in site}
    return {(a, b) for a, b in terms.needs if a in sites and sites[a] == sites.get(b)}


class UntieForm(forms.Form):
    """With no `needed`, the scheme leaves its site's designs."""

    untie = forms.UUIDField()
    needed = forms.UUIDField(required=False)

    def applied_to(self, terms: Terms) -> Terms:
        one, needed = self.cleaned_data["untie"], self.cleaned_data["needed"]
        return terms.without_need(one, needed) if needed else terms.without_design(one)
