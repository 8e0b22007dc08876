"""Changes of supply that are kept as scenarios: diesel first, and the grid arriving."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal.result import Result
from appraisal.scenarios import appraise_scenario
from appraisal.scheme import Scenario, Scheme
from appraisal.scheme.scenario import GridArrival
from appraisal.sweep import outcome
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Note, Table
from projects.presentation.design import options
from projects.presentation.design.options import Option


@dataclass(frozen=True)
class Future:
    table: Table
    notes: tuple[Note, ...]
    keepable: tuple[Option, ...]


def diesel_first(result: Result, scenarios: Mapping[str, Scenario], numbers: Numbers) -> Future:
    scheme = result.scheme
    compared = [Option(_("Hydro from the start"), outcome(result.ledger))]
    compared += [_tried(key, each.name, each, scheme) for key, each in scenarios.items()]
    table = options.table("diesel-first", _("Diesel first, hydro later"), compared, scheme, numbers)
    return _future(table, compared, scheme)


def grid(result: Result, scenarios: Mapping[str, Scenario], numbers: Numbers) -> Future:
    scheme = result.scheme
    compared = [Option(_("The grid never comes"), outcome(result.ledger))]
    for key, label in labels.GRID_OUTCOMES.items():
        if key in scenarios:
            compared.append(_tried(key, str(label), scenarios[key], scheme))
        else:
            compared.append(Option(str(label), None, _("Give its price above.")))
    title = _("The national grid arrives")
    table = options.table("grid", title, compared, scheme, numbers, supply=False)
    return _future(table, compared, scheme)


def _tried(key: str, name: str, scenario: Scenario, scheme: Scheme) -> Option:
    # These take most of an appraisal's time, and change no figure that is shown.
    bare = scheme.model_copy(update={"alternatives": (), "finance": None, "economy": None})
    found = outcome(appraise_scenario(bare, scenario).ledger)
    return Option(name, found, scenario=scenario, key=key)


def _future(table: Table, compared: list[Option], scheme: Scheme) -> Future:
    texts = (text for each in compared if each.scenario for text in left_out(each.scenario, scheme))
    keepable = tuple(each for each in compared if each.scenario)
    return Future(table, tuple(map(Note, dict.fromkeys(texts))), keepable)


def described(scenario: Scenario, scheme: Scheme, numbers: Numbers) -> Iterator[str]:
    if scenario.hydro_year > 1:
        yield _("Diesel first, hydro from operating year %(year)s") % {"year": scenario.hydro_year}
    if arrival := scenario.grid:
        values = {"year": arrival.year, "outcome": _then(arrival, scheme, numbers)}
        yield _("The grid arrives in operating year %(year)s: %(outcome)s") % values


def _then(arrival: GridArrival, scheme: Scheme, numbers: Numbers) -> str:
    price = numbers.exact(arrival.price)
    if arrival.outcome == "closes":
        return _("the plant closes")
    if arrival.outcome == "bought":
        return _("the plant is bought for %(sum)s") % {"sum": f"{price} {scheme.currency}"}
    values = {"price": f"{price} {labels.per_kwh(scheme.currency)}"}
    if arrival.plant_factor is None or scheme.site:
        return _("the plant sells to it at %(price)s") % values
    values["factor"] = numbers.rate(arrival.plant_factor)
    return _("the plant sells to it at %(price)s, with a plant factor of %(factor)s") % values


def left_out(scenario: Scenario, scheme: Scheme) -> Iterator[str]:
    """What a reader must know of how such a scenario is counted."""
    if scenario.hydro_year > 1:
        yield _(
            "With diesel first, only the back-up diesel, distribution and appliances are bought "
            "at the start, and the village gets no more than that diesel can give. Tariffs and "
            "running costs entered as amounts stay the same. The funding plan is left out, "
            "because it was for building everything at once."
        )
    if not (arrival := scenario.grid):
        return
    if arrival.year > scheme.timeline.life_years and not scenario.life_years:
        text = _("In “%(name)s” the grid arrives after the scheme's life, so it changes nothing.")
        yield text % {"name": scenario.name}
        return
    if arrival.outcome == "sells":
        yield _(
            "A plant that sells to the grid loses the village's payments and sells all it "
            "generates, less losses. The cost of connecting it is not included."
        )
    else:
        yield _(
            "A plant that closes or is bought out stops at the end of the year before the grid "
            "arrives. Its residual value is lost, and whatever is still owed on loans falls due."
        )
    if scheme.economy:
        yield _("Once the grid arrives people no longer depend on the plant: no economic view.")
