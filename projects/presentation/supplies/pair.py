"""Another supply beside the scheme, and what must be entered before they can be compared."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from appraisal import sizing
from appraisal.alternatives import PLAUSIBLE_COST_RATIOS, Comparison, own_cost_ratio, present_cost
from appraisal.lines import Kind
from appraisal.result import Result
from appraisal.scheme import Alternative, Item, Scheme
from appraisal.service import appraise_ledger
from projects.numbers.writing import Numbers
from projects.presentation import items
from projects.presentation.blocks import Note

LONGEST_NAME = 40


@dataclass(frozen=True)
class Pair:
    hydro: Result
    place: int

    @property
    def given(self) -> Alternative:
        return self.hydro.scheme.alternatives[self.place]

    @property
    def found(self) -> Comparison:
        return self.hydro.alternatives[self.place]

    @property
    def name(self) -> str:
        """Short enough for a sentence, a legend or the head of a column."""
        return Truncator(self.given.name).chars(LONGEST_NAME)

    @cached_property
    def alone(self) -> Result:
        """The supply as a scheme of its own. It lists running items as they were entered, so
        that an assumed use of fuel is not shown as a stated one."""
        ledger = self.found.ledger
        scheme = ledger.scheme.model_copy(update={"running": self.given.running})
        return appraise_ledger(replace(ledger, scheme=scheme))

    @cached_property
    def _capital(self) -> list[float]:
        return items.line_amounts(self.found.ledger, Kind.CAPITAL)

    @property
    def has_running_costs(self) -> bool:
        return bool(self.found.ledger.total(Kind.RUNNING).any())

    @property
    def has_costs(self) -> bool:
        """A network that is carried over does not count, and nor does a percentage of it."""
        priced: tuple[Item, ...] = (*self.given.capital, *self.given.running)
        prices = (getattr(item, item.pricing) for item in priced if item.share is None)
        stated = any(any(price) if isinstance(price, tuple) else price for price in prices)
        return stated and self.found.pv_costs > 0

    @property
    def has_own_network(self) -> bool:
        priced = zip(self.given.capital, self._capital, strict=False)
        return any(i.category == "distribution" and not i.grid_line and cost for i, cost in priced)

    @property
    def has_network(self) -> bool:
        carried = self.given.shares_network and has_network(self.hydro.scheme)
        return carried or self.has_own_network

    @cached_property
    def energy_to_match(self) -> float:
        return sizing.energy_to_match(self.hydro.ledger)

    @property
    def is_missized(self) -> bool:
        return not self.missing and sizing.is_missized(self.given, self.energy_to_match)

    @property
    def can_be_resized(self) -> bool:
        return bool(sizing.resized(self.given, self.energy_to_match))

    @cached_property
    def odd_cost(self) -> str:
        """Says so if its cost is too far from the scheme's to be believed."""
        ratio = None if self.missing else own_cost_ratio(self.hydro.ledger, self.given)
        least, most = PLAUSIBLE_COST_RATIOS
        if ratio is None or least <= ratio <= most:
            return ""
        if ratio < least:
            text = _("“%(name)s” costs under a tenth of what hydro does, which is unlikely.")
        else:
            text = _("“%(name)s” costs over fifty times what hydro does, which is unlikely.")
        advice = _("Check that all prices are in %(currency)s, and in the units asked for.")
        return f"{text} {advice}" % {"name": self.name, "currency": self.hydro.currency}

    @property
    def missing(self) -> str:
        """Why the two cannot be compared yet, if they cannot."""
        if note := scheme_lacks(self.hydro):
            return note.text
        return "" if self.has_costs else _("“%(name)s” has no costs yet.") % {"name": self.name}


def pairs(result: Result) -> list[Pair]:
    return [Pair(result, place) for place in range(len(result.alternatives))]


def own_cost(result: Result) -> float:
    return present_cost(result.ledger).item()


def has_network(scheme: Scheme) -> bool:
    return any(item.category == "distribution" for item in scheme.capital)


def scheme_lacks(result: Result) -> Note | None:
    if not result.capital.total:
        return Note(_("The scheme has no capital cost yet."), "costs", _("Enter the costs"))
    if not any(result.energy.delivered_kwh):
        return Note(_("The scheme delivers no energy yet."), "energy", _("Enter a plant factor"))
    return None


def wrong_size(pair: Pair, numbers: Numbers) -> str:
    return _("“%(name)s” was sized for %(sized)s kWh a year, but the scheme now gives %(now)s.") % {
        "name": pair.name,
        "sized": numbers.fixed(pair.given.sized_for_kwh),
        "now": numbers.fixed(pair.energy_to_match),
    }


def cautions(pair: Pair) -> Iterator[str]:
    """What makes this comparison unfair to one side."""
    name = {"name": pair.name}
    if pair.missing:
        yield pair.missing
        return
    if pair.is_missized:
        if pair.energy_to_match > (pair.given.sized_for_kwh or 0):
            text = _("“%(name)s” is too small for the scheme's energy, so its costs are too low.")
        else:
            text = _("“%(name)s” is too large for the scheme's energy, so its costs are too high.")
        yield text % name + " " + _("An editor can resize it on the Compare tab.")
    if pair.odd_cost:
        yield pair.odd_cost
    if not pair.has_running_costs:
        yield _("“%(name)s” has no running costs, which flatters it.") % name
    if pair.given.shares_network and has_network(pair.hydro.scheme) and pair.has_own_network:
        text = _(
            "“%(name)s” has distribution items of its own as well as the scheme's. Check that "
            "the village network is not counted twice."
        )
        yield text % name
    elif not pair.has_network and has_network(pair.hydro.scheme):
        text = _(
            "The scheme pays for a village network and “%(name)s” does not. That is unfair to "
            "hydro, unless this supply needs no lines."
        )
        yield text % name


def no_network_to_carry() -> Note:
    text = _(
        "The scheme has no items in the category Distribution, so no village network is carried "
        "over. If its capital cost includes the lines, as one rough figure usually does, the "
        "comparison is unfair to hydro."
    )
    return Note(text, "costs", _("List the lines as an item"))
