"""The choices and sliders of “What matters most”. They travel in the page's address."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil, floor
from typing import Any

from django.utils.translation import gettext as _

from appraisal.scheme import Scenario, Scheme
from appraisal.scheme.fields import MAX_LIFE_YEARS
from projects.numbers.writing import MINUS
from projects.presentation.sensitivity.inputs import measures, names, offered


@dataclass(frozen=True)
class Slider:
    """A change in whole units, so that 0 is exactly the scheme as entered."""

    key: str
    label: str
    unit: str
    low: int
    high: int
    value: int

    @property
    def shown(self) -> str:
        return f"{self.value:+}".replace("-", MINUS) if self.value else "0"


class Choices:
    """A value that cannot be used gives way to the default, and is named in `ignored`."""

    def __init__(self, scheme: Scheme, given: Mapping[str, Any]) -> None:
        self.scheme, self.given = scheme, given
        self.ignored: list[str] = []
        self.measures, self.inputs = measures(scheme), names(scheme)
        self.offered = offered(scheme)
        self.measure = self.measures[self._one("measure", _("Figure"), list(self.measures))]
        self.down = self._one("down", _("Down the side"), list(self.inputs))
        others = [key for key in ("tariff", *self.inputs) if key != self.down]
        self.across = self._one("across", _("Along the top"), others)
        self.sliders = [self._slider(key, *rest) for key, rest in _ranges(scheme).items()]

    def _one(self, key: str, label: str, allowed: list[str]) -> str:
        value: str = self.given.get(key, allowed[0])
        if value in allowed:
            return value
        self.ignored.append(label)
        return allowed[0]

    def _slider(self, key: str, unit: str, low: int, high: int) -> Slider:
        allowed = ["0", *map(str, range(low, high + 1))]
        value = int(self._one(key, self.inputs[key], allowed))
        return Slider(key, self.inputs[key], unit, low, high, value)

    def scenario(self) -> Scenario | None:
        changes = {s.key: self._change(s.key, s.value) for s in self.sliders if s.value}
        return Scenario.model_validate({"name": _("Trial"), **changes}) if changes else None

    def _change(self, key: str, value: int) -> object:
        if key == "delay_years":
            return value
        if key == "life_years":
            return {"set": self.scheme.timeline.life_years + value}
        if key == "discount_rate":
            return {"set": round(self.scheme.discount_rate + value / 100, 10)}
        factor = (100 + value) / 100
        return factor if key in ("demand", "flow") else {"scale": factor}


def _ranges(scheme: Scheme) -> dict[str, tuple[str, int, int]]:
    life, rate = scheme.timeline.life_years, round(scheme.discount_rate * 100, 8)
    shares = ("capital", "running", "tariff", "demand", *(("flow",) if scheme.site else ()))
    return {
        **dict.fromkeys(shares, ("%", -50, 100)),
        "delay_years": (_("years"), 0, min(5, life)),
        "life_years": (_("years"), max(1 - life, -20), min(MAX_LIFE_YEARS - life, 20)),
        "discount_rate": (_("points"), min(max(ceil(-rate), -10), 0), min(floor(100 - rate), 10)),
    }
