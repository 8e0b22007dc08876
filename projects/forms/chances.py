"""The ranges that a simulation draws from, and its dry years and floods."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal import Scheme
from appraisal.risk.ranges import EVENTS, RANGED, defaults
from projects import drafts
from projects.drafts import Node
from projects.forms.base import DraftForm
from projects.forms.fields import FactorField, NumberField
from projects.presentation.chances import inputs, words

_HELP = {
    "capital": _("Also moves replacements, and running costs given as a share of capital."),
    "running": _("Wages, repairs and all other yearly costs."),
    "tariff": _("The price that customers really agree to."),
    "demand": _("How much energy is used, up to what the plant can give."),
    "collection": _("The share of bills that is paid, which never goes above all of them."),
    "flow": _("How far the long-run flow may be from your figures."),
    "fuel_price": _("The fuel of a diesel alternative or backup."),
    "delay_years": _("How late the plant starts. Each trial rounds it to whole years."),
    "dry_year_chance": _("10% is one year in ten."),
    "dry_year_flow": _("As a share of a usual year's."),
    "flood_chance": _("One that damages the works. 4% is once in 25 years."),
    "flood_repair": _("What it costs to put the damage right."),
    "flood_outage": _("25% is three months without power."),
}


# A yearly chance below this, once in 200 years, was more likely meant as a fraction.
_RARE = 0.005


def keep_in_report(data: Node, scheme: Scheme) -> None:
    """A register alone does not ask for the analysis, so one default is written out beside it."""
    risk = data.setdefault("risk", {})
    if risk.get("hazards") and all(risk.get(key) is None for key in (*RANGED, *EVENTS)):
        risk["flood_chance"] = defaults(scheme).flood_chance


class RangesForm(DraftForm):
    """An empty field means its default. Defaults are not stored, so they follow the stage."""

    PATHS = {
        **{f"{key}_{each}": ("risk", key, each) for key in RANGED for each in words.CORNERS},
        **{key: ("risk", key) for key in EVENTS},
    }

    def adapt_fields(self) -> None:
        scheme = self.draft.scheme()
        self.usual, self.ranged = defaults(scheme), inputs.ranged_keys(scheme)
        for key in self.ranged:
            kind = NumberField if key == "delay_years" else FactorField
            for corner, heading in words.CORNERS.items():
                self.fields[f"{key}_{corner}"] = kind(
                    label=f"{words.NAMES[key]}: {str(heading).lower()}",
                    unit=gettext("years"),
                    initial=getattr(self.usual.ranges[key], corner),
                )
        for key in EVENTS:
            usual = getattr(self.usual, key)
            default = gettext("Default: %(value)s.") % {"value": self.numbers.rate(usual)}
            self.fields[key] = NumberField(
                label=words.name(key, river=bool(scheme.site)),
                percent=True,
                initial=usual,
                help_text=f"{_HELP[key]} {default}",
            )
        super().adapt_fields()

    def ranges(self) -> Iterator[tuple[object, str, list[tuple[object, forms.BoundField]]]]:
        for key in self.ranged:
            usual = self.usual.ranges[key]
            default = gettext("Default: %(low)s to %(high)s.") % {
                end: inputs.corner_text(key, getattr(usual, end), self.numbers)
                for end in ("low", "high")
            }
            fields = [(label, self[f"{key}_{each}"]) for each, label in words.CORNERS.items()]
            yield words.NAMES[key], f"{_HELP[key]} {default}", list(fields)

    def events(self) -> list[forms.BoundField]:
        return [self[key] for key in EVENTS]

    def write(self, node: Node) -> None:
        before = self.draft.scheme()
        for key in self.ranged:
            corners = {each: self._typed(f"{key}_{each}") for each in words.CORNERS}
            readable = all(f"{key}_{each}" in self.cleaned_data for each in corners)
            own = readable and corners != self.usual.ranges[key].model_dump()
            drafts.put(node, ("risk", key), corners if own else None)
        for key in EVENTS:
            value = self._typed(key)
            drafts.put(node, ("risk", key), None if value == getattr(self.usual, key) else value)
        # Going back to the defaults must not take the section out of the report.
        if inputs.in_report(before):
            keep_in_report(node, before)

    def clean(self) -> None:
        for key in self.ranged:
            names = f"{key}_low", f"{key}_high"
            readable = all(name in self.cleaned_data for name in names)
            if readable and self._typed(names[0]) > self._typed(names[1]):
                self.add_error(names[0], gettext("The lowest must not be above the highest."))

    def doubts(self) -> Iterator[str]:
        """About values that are possible, but look like a factor, a level or a fraction."""
        for key in self.ranged:
            if key != "delay_years" and (low := self._typed(f"{key}_low")) > 1:
                yield gettext(
                    "Check “%(name)s”: even its lowest is %(change)s, so every trial is above "
                    "what you entered. These boxes take changes: for 10%% less, type −10."
                ) % {"name": words.NAMES[key], "change": inputs.corner_text(key, low, self.numbers)}
        for key in ("dry_year_chance", "flood_chance"):
            if 0 < (share := self._typed(key)) < _RARE:
                yield gettext(
                    "Check “%(name)s”: %(share)s is once in %(years)s years. For one year in "
                    "ten, type 10."
                ) % {
                    "name": words.NAMES[key],
                    "share": self.numbers.rate(share),
                    "years": self.numbers.fixed(1 / share),
                }

    def _typed(self, name: str) -> Any:
        value = self.cleaned_data.get(name)
        return self.fields[name].initial if value is None else value
