"""The working of the unit cost, in which every number is an input or an earlier line's result."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from appraisal.annuity import recovery_years
from appraisal.discounting import capital_recovery_factor
from appraisal.energy.supply import full_year
from appraisal.lines import Kind, Line
from appraisal.result import Result
from appraisal.scheme.energy import HOURS_A_YEAR
from projects.numbers.writing import Numbers
from projects.presentation import labels
from projects.presentation.blocks import Step
from projects.presentation.steps import added_up, by_category, inputs_on

# More items of one life than this are shown as their total, after the first few names.
MOST_NAMED = 5
NAME_LENGTH = 60


def unit_cost_steps(result: Result, numbers: Numbers) -> tuple[Step, ...]:
    annuity = result.annuity
    steps = list(_annualising(result, numbers))
    if annuity.running:
        steps.append(by_category(_("Running cost in an average year"), result, "running", numbers))
    steps += (_river_steps if result.scheme.site else _stated_steps)(result, numbers)
    capital, running = numbers.money(annuity.capital), numbers.money(annuity.running)
    energy, cost = numbers.fixed(annuity.energy_kwh), numbers.significant(annuity.unit_cost)
    rule = _("Unit cost = (annualised capital + running cost) ÷ energy delivered")
    return *steps, Step(rule, f"({capital} + {running}) ÷ {energy} = {cost}")


def _annualising(result: Result, numbers: Numbers) -> Iterator[Step]:
    scheme, rate = result.scheme, result.scheme.discount_rate
    by_life: dict[int, list[Line]] = defaultdict(list)
    for line in result.ledger.of_kind(Kind.CAPITAL):
        by_life[recovery_years(line, scheme)].append(line)
    terms = []
    for life, lines in sorted(by_life.items(), reverse=True):
        amounts = [float(result.ledger.row(line).sum()) for line in lines]
        factor = numbers.significant(capital_recovery_factor(rate, life), 6)
        terms.append(f"{numbers.money(sum(amounts))} × {factor}")
        if len(by_life) == 1:
            yield by_category(_("Capital cost"), result, "capital", numbers)
        else:
            yield _part_of_capital(life, lines, amounts, numbers)
        yield _recovery_step(rate, life, factor, numbers)
    if terms:
        rule = _("Annualised capital = capital cost × recovery factor")
        yield Step(rule, f"{' + '.join(terms)} = {numbers.money(result.annuity.capital)}")


def _part_of_capital(life: int, lines: list[Line], amounts: list[float], numbers: Numbers) -> Step:
    label = _("Capital spread over %(years)s") % {"years": labels.years(life)}
    names = [Truncator(line.item.name).chars(NAME_LENGTH) for line in lines[:MOST_NAMED]]
    terms = [numbers.money(amount) for amount in amounts[:MOST_NAMED]]
    if rest := amounts[MOST_NAMED:]:
        names.append(_("the other items"))
        terms.append(numbers.money(sum(rest)))
    total = numbers.money(sum(amounts))
    return Step(f"{label} = {' + '.join(names)}", added_up(terms, total), inputs_on("costs"))


def _recovery_step(rate: float, life: int, factor: str, numbers: Numbers) -> Step:
    if rate == 0:
        rule, formula = _("Recovery factor for %(years)s = 1 ÷ years"), f"1 ÷ {life}"
    else:
        rule = _("Recovery factor for %(years)s = rate ÷ (1 − 1 ÷ (1 + rate)^years)")
        growth = numbers.exact(round(1 + rate, 6))
        formula = f"{numbers.exact(round(rate, 6))} ÷ (1 − 1 ÷ {growth}^{life})"
    return Step(rule % {"years": labels.years(life)}, f"{formula} = {factor}", inputs_on("basics"))


def _river_steps(result: Result, numbers: Numbers) -> Iterator[Step]:
    scheme, full = result.scheme, result.ledger.in_full_years().supply
    available = numbers.fixed(result.energy.available_kwh)
    generated = numbers.fixed(scheme.generated_kwh)
    rule = _("Energy available = the power that the river allows × hours × availability")
    yield Step(rule, f"{available} kWh", inputs_on("river"))
    if scheme.demand:
        rule = _(
            "Energy generated = energy available − what the village does not use, hour by hour, "
            "in operating year %(year)s"
        ) % {"year": full_year(scheme)}
        unused = numbers.fixed(result.energy.available_kwh - scheme.generated_kwh)
        yield Step(rule, f"{available} − {unused} = {generated} kWh", inputs_on("village"))
    rule = _("Energy delivered = energy generated × (1 − losses)")
    if backup := float(full.backup_kwh[0, -1]):
        rule = _("Energy delivered = (energy generated + back-up diesel) × (1 − losses)")
        generated = f"({generated} + {numbers.fixed(backup)})"
    yield _delivered_step(rule, generated, result, numbers)


def _stated_steps(result: Result, numbers: Numbers) -> Iterator[Step]:
    scheme = result.scheme
    if scheme.energy.plant_factor is None:
        rule = _("Energy delivered = energy generated × (1 − losses)")
        generated = numbers.fixed(scheme.generated_kwh)
    else:
        rule = _("Energy delivered = capacity × hours in a year × plant factor × (1 − losses)")
        capacity, hours = numbers.exact(scheme.capacity_kw), numbers.fixed(HOURS_A_YEAR)
        generated = f"{capacity} × {hours} × {numbers.rate(scheme.plant_factor)}"
    yield _delivered_step(rule, generated, result, numbers)


def _delivered_step(rule: str, generated: str, result: Result, numbers: Numbers) -> Step:
    losses = numbers.rate(result.scheme.energy.losses)
    delivered = numbers.fixed(result.annuity.energy_kwh)
    return Step(rule, f"{generated} × (1 − {losses}) = {delivered} kWh", inputs_on("energy"))
