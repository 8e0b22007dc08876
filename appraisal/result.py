"""What an appraisal gives. The attribute names are the keys of `headrace appraise --json`."""

from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any

from appraisal.alternatives import Comparison
from appraisal.arrays import Row
from appraisal.economy import EconomyView
from appraisal.finance.books import Books
from appraisal.finance.parties import GovernmentView, Lender, OwnerView, Wacc
from appraisal.ledger import Ledger
from appraisal.messages import Message
from appraisal.scheme import Scheme
from appraisal.views import View


@dataclass(frozen=True)
class Capital:
    total: float
    per_kw: float


@dataclass(frozen=True)
class Energy:
    delivered_kwh: Row
    available_kwh: float
    unmet_kwh: Row
    backup_kwh: Row


@dataclass(frozen=True)
class Annuity:
    capital: float
    running: float
    total: float
    energy_kwh: float
    unit_cost: float | None


@dataclass(frozen=True)
class ProjectView(View):
    levelised_cost: float | None


@dataclass(frozen=True)
class Caution:
    """Something a reader should know before trusting the figures.

    One with a `why` is a check of the second opinion, and can be dismissed. `subject` and `figure`
    tell its finding from another of the same code, and `dismissed` is the reason that was given.
    An `advisory` one is no sign of a mistake, so it leaves the verdicts and the editors alone.
    """

    code: str
    wording: Message = field(repr=False)
    why: Message | None = field(default=None, repr=False)
    advisory: bool = False
    subject: str = ""
    figure: float | None = None
    dismissed: str | None = None

    @property
    def message(self) -> str:
        return f"{self.wording} {self.why}" if self.why else str(self.wording)


@dataclass(frozen=True)
class Result:
    name: str
    currency: str
    years: tuple[int, ...]
    capital: Capital
    energy: Energy
    annuity: Annuity
    project: ProjectView
    alternatives: tuple[Comparison, ...]
    owner: OwnerView | None
    lender: Lender | None
    government: GovernmentView | None
    wacc: Wacc | None
    economy: EconomyView | None
    warnings: tuple[Caution, ...]
    # The intermediate values, for tables and workings. They are no part of the public surface.
    ledger: Ledger = field(repr=False, compare=False)
    books: Books = field(repr=False, compare=False)

    @property
    def scheme(self) -> Scheme:
        return self.ledger.scheme

    @property
    def faults(self) -> tuple[Caution, ...]:
        """The warnings that point to a mistake, and that nobody has dismissed."""
        return tuple(each for each in self.warnings if not (each.advisory or each.dismissed))

    def to_dict(self) -> dict[str, Any]:
        """The result as plain JSON values."""
        data: dict[str, Any] = _plain(self)
        return data


def _plain(value: Any) -> Any:
    if isinstance(value, Caution):
        more = ("advisory", "subject", "figure", "dismissed") if value.why else ()
        return {key: getattr(value, key) for key in ("code", "message", *more)}
    if is_dataclass(value):
        return {key.name: _plain(getattr(value, key.name)) for key in fields(value) if key.repr}
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    return value
