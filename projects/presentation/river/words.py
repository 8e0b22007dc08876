"""What the river's choices are called, and its flows in the unit that the user chose."""

from dataclasses import dataclass

from django.utils.dates import MONTHS_3
from django.utils.translation import gettext_lazy as _

from projects.numbers.writing import Numbers, exact_decimal

TURBINES = {
    "crossflow": _("Cross-flow"),
    "pelton": _("Pelton"),
    "turgo": _("Turgo"),
    "francis": _("Francis"),
    "propeller": _("Propeller"),
    "kaplan": _("Kaplan"),
    "constant": _("Other: the same efficiency at any flow"),
}
FLOW_UNITS = {"ls": _("Litres a second (L/s)"), "m3s": _("Cubic metres a second (m³/s)")}
SOURCES = {
    "monthly_flow_m3s": _("Twelve monthly means"),
    "gauging": _("One measurement in the dry season"),
    "duration": _("A flow-duration table"),
    "record": _("A daily record"),
}


def months() -> list[str]:
    return [str(name).capitalize() for name in MONTHS_3.values()]


@dataclass(frozen=True)
class Flows:
    """Writes flows, which are held in m³/s, in a site's `flow_unit`."""

    numbers: Numbers
    flow_unit: str

    @property
    def unit(self) -> str:
        return "L/s" if self.flow_unit == "ls" else "m³/s"

    @property
    def unbroken_unit(self) -> str:
        """For a narrow heading. A word joiner stops a line from ending at the slash."""
        return self.unit.replace("/", "/\u2060")

    @property
    def places(self) -> int:
        """By how many places the decimal mark moves."""
        return 3 if self.flow_unit == "ls" else 0

    def scaled(self, flow_m3s: float) -> float:
        return float(exact_decimal(flow_m3s).scaleb(self.places))

    def exact(self, flow_m3s: float) -> str:
        return self.numbers.exact(self.scaled(flow_m3s))

    def rounded(self, flow_m3s: float) -> str:
        return self.numbers.significant(self.scaled(flow_m3s))

    def in_column(self, flow_m3s: float, typical_m3s: float) -> str:
        """To the places that give a typical flow three digits, so that a column lines up."""
        places = max(2 - exact_decimal(typical_m3s).adjusted() - self.places, 0)
        return self.numbers.fixed(self.scaled(flow_m3s), places)

    def given(self, *flows_m3s: float) -> str:
        return f"{'; '.join(map(self.exact, flows_m3s))} {self.unit}"

    def about(self, flow_m3s: float) -> str:
        return f"{self.rounded(flow_m3s)} {self.unit}"
