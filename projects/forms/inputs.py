"""Inputs that appear on more than one form, each with its unit, its help and its usual range."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.forms.fields import CurrencyField, NumberField


def name(**options: Any) -> forms.CharField:
    return forms.CharField(label=_("Name"), **options)


def long_text(**options: Any) -> forms.CharField:
    return forms.CharField(required=False, widget=forms.Textarea({"rows": 3}), **options)


def place() -> forms.CharField:
    return forms.CharField(label=_("Place"), required=False, help_text=_("Village and district."))


def currency() -> CurrencyField:
    return CurrencyField(
        label=_("Currency"), help_text=_("All amounts are in this currency. None is converted.")
    )


def capacity() -> NumberField:
    return NumberField(
        label=_("Capacity"),
        unit="kW",
        required=True,
        help_text=_("The most power the plant can give. Micro-hydro is usually 5 to 100 kW."),
    )


def plant_factor() -> NumberField:
    return NumberField(
        label=_("Plant factor"),
        percent=True,
        help_text=_(
            "The share of its possible output that is used. About 20% for evening lighting "
            "alone; 40% to 60% with mills and workshops by day."
        ),
    )


def life() -> NumberField:
    return NumberField(
        label=_("Life"),
        unit=_("years"),
        required=True,
        help_text=_("How long it will run once built. Usually 15 to 30 years; at most 100."),
    )


def discount_rate(**options: Any) -> NumberField:
    return NumberField(
        label=_("Discount rate"),
        percent=True,
        help_text=_(
            "What the money could earn elsewhere each year, above inflation. Usually 8% to 12%."
        ),
        **options,
    )
