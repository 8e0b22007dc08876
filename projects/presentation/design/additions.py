"""The scheme with and without its back-up diesel, or its second unit."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from appraisal import additions, sweep
from appraisal.ledger import build_ledger
from appraisal.result import Result
from appraisal.scheme import CapitalItem, RunningItem, Scheme
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Note, Table
from projects.presentation.design import options
from projects.presentation.design.options import Option

Belongs = Callable[[CapitalItem | RunningItem, Scheme], bool]


@dataclass(frozen=True)
class Addition:
    table: Table
    notes: tuple[Note, ...]


def backup(result: Result, numbers: Numbers) -> Addition | None:
    scheme = result.scheme
    if not (scheme.demand and scheme.demand.backup_kw):
        return None
    name = _("With %(kw)s kW of diesel") % {"kw": numbers.exact(scheme.demand.backup_kw)}
    table = _table("backup", _("A back-up diesel"), name, additions.without_backup, result, numbers)
    return Addition(table, (*_fuel(result, numbers), _items(scheme, additions.is_of_backup)))


def second_unit(result: Result, numbers: Numbers) -> Addition | None:
    scheme = result.scheme
    if not (second := scheme.site and scheme.site.second_unit):
        return None
    values = {
        "kw": numbers.exact(second.capacity_kw),
        "year": second.from_year,
        "flow": options.flow(second.design_flow_m3s, scheme, numbers),
        "unit": options.flow_unit(scheme),
    }
    name = _("With %(kw)s kW more from year %(year)s") % values
    table = _table(
        "second", _("A second unit"), name, additions.without_second_unit, result, numbers
    )
    text = _(
        "It takes up to %(flow)s %(unit)s from operating year %(year)s. It adds power only when "
        "the river has water to spare, so it seldom helps in the dry season."
    )
    notes = [Note(text % values), _items(scheme, additions.is_of_second_unit)]
    if scheme.finance:
        notes.append(Note(_("Grants and loans are for the first stage, and do not pay for it.")))
    return Addition(table, tuple(notes))


def _table(
    key: str,
    title: str,
    name: str,
    without: Callable[[Scheme], Scheme],
    result: Result,
    numbers: Numbers,
) -> Table:
    compared = (
        Option(_("Without it"), sweep.outcome(build_ledger(without(result.scheme)))),
        Option(name, sweep.outcome(result.ledger), _("As entered")),
    )
    return options.table(key, title, compared, result.scheme, numbers)


def _items(scheme: Scheme, belongs: Belongs) -> Note:
    costs: tuple[CapitalItem | RunningItem, ...] = (*scheme.capital, *scheme.running)
    if not (names := [item.name for item in costs if belongs(item, scheme)]):
        text = _("No cost item belongs to it, so it is counted as free.")
        return Note(text, "costs", _("Add its costs"))
    text = _("Its items are %(names)s. Costs priced as a percentage of capital follow them.")
    return Note(text % {"names": options.quoted(names)}, "costs", _("Edit them"))


def _fuel(result: Result, numbers: Numbers) -> Iterator[Note]:
    litres = additions.backup_litres(result.ledger)
    if litres.any():
        text = _(
            "It burns %(first)s litres in the first year of running and %(last)s in the last. It "
            "runs whenever the river falls short or the plant is out of service."
        )
        yield Note(text % {"first": numbers.fixed(litres[0]), "last": numbers.fixed(litres[-1])})
    elif any(result.energy.backup_kwh):
        text = _("None of its running costs gives the litres a kWh, so its fuel may be missing.")
        yield Note(text, "costs", _("Check its costs"))
    else:
        yield Note(_("It never runs, because the plant meets all the demand."))
