import math
import re
from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from appraisal import Scheme, appraise
from appraisal.choice import ranking, selection
from appraisal.choice.ranking import Profile, Standing
from appraisal.scheme.fields import MAX_MONEY
from projects.choice.terms import LEAST_EXCHANGE, MOST_EXCHANGE
from projects.exports import text
from projects.management.files import add_number_format, as_json, read_scheme
from projects.numbers.reading import NotANumber, read_number
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Column, Row, Table


class Command(BaseCommand):
    help = "Choose among scheme files: the set with the largest total NPV."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("files", nargs="+", metavar="FILE", help="a scheme file, or - for standard input")
        add("--budget", metavar="N", help="the most to spend on initial capital")
        add("--exclusive", action="store_true", help="they are designs for one site: take one")
        add("--economic", action="store_true", help="use the economic view, not the financial")
        add(
            "--rate",
            type=float,
            help="one discount rate for all, such as 0.1, with each valued at its first "
            "construction year",
        )
        add("--currency", type=str.upper, metavar="CODE", help="of the budget and the results")
        add(
            "--exchange",
            action="append",
            default=[],
            metavar="CODE=N",
            help="with --currency NPR, USD=133 says that 1 USD = 133 NPR; give one a currency",
        )
        add("--json", action="store_true", help="print the answer as JSON")
        add_number_format(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        options["budget"] = _amount(options["budget"], Numbers(options["number_format"]))
        _check(options)
        schemes = [read_scheme(name) for name in options["files"]]
        answer = _answer(schemes, options)
        for warning in answer["warnings"]:
            self.stderr.write(f"Warning: {warning['message']}")
        if options["json"]:
            self.stdout.write(as_json(answer))
        else:
            self.stdout.write(text.render((_table(answer, Numbers(options["number_format"])),)))


def _amount(typed: str | float | None, numbers: Numbers) -> float | None:
    if not isinstance(typed, str):
        return typed
    try:
        read = read_number(typed, numbers)
    except NotANumber as error:
        raise CommandError(f"--budget: {error}") from error
    if read.other_unit or read.percent_sign:
        raise CommandError("--budget must be a plain amount. Its currency is set by --currency.")
    return float(read.value)


def _check(options: dict[str, Any]) -> None:
    if options["budget"] is not None and not 0 <= options["budget"] <= MAX_MONEY:
        raise CommandError(f"--budget must be an amount from 0 to {MAX_MONEY:.0e}.")
    if options["rate"] is not None and not -0.5 <= options["rate"] <= 1:
        raise CommandError("--rate must be a fraction from -0.5 to 1: 12% is 0.12.")
    if options["currency"] and not re.fullmatch("[A-Z]{3}", options["currency"]):
        raise CommandError("--currency must be a three-letter code, such as USD or NPR.")
    if options["exchange"] and not options["currency"]:
        raise CommandError("--exchange needs --currency, the currency that the rates are into.")
    if options["files"].count("-") > 1:
        raise CommandError("Standard input can give only one scheme.")


def _exchange(schemes: list[Scheme], options: dict[str, Any]) -> tuple[str, dict[str, float]]:
    """The common currency, and what 1 of each is worth in it."""
    into = options["currency"] or ranking.commonest(each.currency for each in schemes)
    worth = {into: 1.0}
    for given in options["exchange"]:
        code, _, number = given.upper().partition("=")
        try:
            rate = float(number)
        except ValueError:
            rate = math.nan
        if not re.fullmatch("[A-Z]{3}", code) or not LEAST_EXCHANGE <= rate <= MOST_EXCHANGE:
            raise CommandError(f"--exchange {given} must be a code and a rate, such as USD=133.")
        if worth.setdefault(code, rate) != rate:
            raise CommandError(f"--exchange {given} contradicts 1 {code} = {worth[code]:g} {into}.")
    if missing := ranking.missing_rates([each.currency for each in schemes], into, worth):
        wanted = " ".join(f"--exchange {code}=N" for code in missing)
        raise CommandError(
            f"{', '.join(missing)} cannot be compared with {into} without an exchange rate. "
            f"Add --currency {into} {wanted}, where 1 {missing[0]} = N {into}."
        )
    return into, worth


def _standing(profile: Profile, exchange: float, options: dict[str, Any]) -> Standing | None:
    account = profile.economic if options["economic"] else profile.financial
    if account is None:
        return None
    if options["rate"] is None:
        return ranking.standing(profile, account, account.rate, profile.first_year, exchange)
    return ranking.standing(profile, account, options["rate"], 0, exchange)


def _answer(schemes: list[Scheme], options: dict[str, Any]) -> dict[str, Any]:
    currency, worth = _exchange(schemes, options)
    profiles = [Profile.of(appraise(each)) for each in schemes]
    standings = [_standing(each, worth[each.currency], options) for each in profiles]
    problem = selection.Problem(
        capital=[each.financial.capital * worth[each.currency] for each in profiles],
        values=[each.npv if each else 0.0 for each in standings],
        budget=options["budget"],
        sites=[range(len(schemes))] if options["exclusive"] else (),
    )
    best = selection.best(problem)
    spent = problem.spent(best.taken)
    warnings = [*_unlike(profiles, options), *_doubts(schemes, best, options)]
    warnings += _assumptions(schemes, standings)
    return {
        "chosen": [schemes[each].name for each in sorted(best.taken)],
        "npv": problem.value(best.taken),
        "capital": float(spent),
        "unspent": None
        if problem.budget is None
        else float(selection.exact(problem.budget) - spent),
        "currency": currency,
        "proven": best.proven,
        "schemes": [
            {
                "name": scheme.name,
                "chosen": place in best.taken,
                "capital": problem.capital[place],
                **{key: getattr(standing, key, None) for key in ("npv", "benefit_cost", "irr")},
            }
            for place, (scheme, standing) in enumerate(zip(schemes, standings, strict=True))
        ],
        "warnings": [{"code": code, "message": message} for code, message in warnings],
    }


def _unlike(profiles: list[Profile], options: dict[str, Any]) -> Iterator[tuple[str, str]]:
    accounts = [each.economic if options["economic"] else each.financial for each in profiles]
    advice = "so their NPVs are not like for like. --rate puts them on one footing."
    if options["rate"] is None:
        if len({each.rate for each in accounts if each}) > 1:
            yield "rates_differ", f"The schemes have different discount rates, {advice}"
        if len({each.first_year for each in profiles}) > 1:
            yield "valuation_years_differ", f"The schemes are valued at different years, {advice}"
    if len({each.price_year for each in profiles if each.price_year}) > 1:
        yield "price_years_differ", "The schemes are priced in different years."


def _doubts(
    schemes: list[Scheme], best: selection.Selection, options: dict[str, Any]
) -> Iterator[tuple[str, str]]:
    for place, scheme in enumerate(schemes):
        if options["economic"] and scheme.economy is None:
            yield "no_economy", f"{scheme.name} is left out: it has no economic view."
        if place in best.taken and scheme.status in ("built", "dropped"):
            yield "not_open", f"{scheme.name} is chosen, but its status is {scheme.status}."
        if place in best.taken and not scheme.capital:
            yield "no_capital", f"{scheme.name} is chosen, but it has no capital cost."
    if not best.proven:
        yield "unproven", "The search ran out of time, so a better set may exist."


def _assumptions(
    schemes: list[Scheme], standings: list[Standing | None]
) -> Iterator[tuple[str, str]]:
    for scheme, standing in zip(schemes, standings, strict=True):
        if standing and standing.leans_on_assumption:
            without = Numbers().money(standing.npv - standing.pv_assumed)
            cause = "the assumed worth of electricity beyond today's use"
            yield "assumed_surplus", f"{scheme.name} has an NPV of {without} without {cause}."


def _table(answer: dict[str, Any], numbers: Numbers) -> Table:
    money = numbers.money
    rows = [
        Row(
            (
                each["name"],
                "yes" if each["chosen"] else "no",
                money(each["capital"]),
                money(each["npv"]),
                numbers.fixed(each["benefit_cost"], 2),
                numbers.percent(each["irr"]),
            )
        )
        for each in answer["schemes"]
    ]
    totals = (str(len(answer["chosen"])), money(answer["capital"]), money(answer["npv"]))
    rows.append(Row(("All chosen", *totals, "", ""), "total"))
    if answer["unspent"] is not None:
        rows.append(Row(("Left unspent", "", money(answer["unspent"]), "", "", "")))
    headings = ("Chosen", "Capital cost", "NPV", "Benefit-cost ratio", "IRR")
    columns = (Column("Scheme", numeric=False), *map(Column, headings))
    return Table("rank", f"The choice, in {answer['currency']}", columns, tuple(rows))
