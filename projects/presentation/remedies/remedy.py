"""An answer as the page shows it, with the scenario that would keep it."""

from dataclasses import dataclass

from appraisal.scheme import Scenario
from appraisal.scheme.problems import InputError, validated
from projects.presentation.blocks import Figure, Row, Verdict
from projects.presentation.remedies.solved import Tariff


@dataclass(frozen=True)
class TariffRemedy:
    key: str
    row: Row
    working: Figure | None = None
    scenario: Scenario | None = None


@dataclass(frozen=True)
class PlanRemedy:
    key: str
    verdict: Verdict
    scenario: Scenario | None = None


def scenario(name: str, tariff: Tariff | None = None, **amounts: float) -> Scenario | None:
    """None for an answer so extreme that a scenario cannot hold it."""
    # The amounts are whole, but adding up their yearly parts leaves binary noise.
    changes = {key: {"set": round(amount)} for key, amount in amounts.items()}
    data: dict[str, object] = {"name": name, **changes}
    if tariff and tariff.kept is not None:
        data["tariff"] = {"set": tariff.kept}
    elif tariff and tariff.multiple:
        data["tariff"] = {"scale": tariff.multiple.value}
    elif tariff:
        return None
    try:
        return validated(Scenario, data)
    except InputError:
        return None
