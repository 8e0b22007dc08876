"""What a comparison rests on: its terms, its ties, its cautions and the schemes left out."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from projects.presentation.blocks import Column, Facts, Note, Notes, Row, Table
from projects.presentation.choice.words import (
    ABSENCES,
    AIMS,
    VALUATIONS,
    VIEWS,
    Wording,
    scheme_name,
)


def terms(words: Wording) -> Facts:
    plan, given, numbers = words.plan, words.plan.terms, words.numbers
    rate = numbers.rate(plan.rate)
    if given.rate is None:
        rate = _("%(rate)s, the commonest among the schemes") % {"rate": rate}
    pairs = [
        (_("Budget"), _("No limit") if given.budget is None else words.money(given.budget)),
        (_("Chosen for"), str(AIMS[given.aim])),
        (_("View"), str(VIEWS[given.view])),
        *([(_("Discount rate for all schemes"), rate)] if plan.standings else []),
        (_("Each scheme is valued at"), str(VALUATIONS[given.first_year])),
        (_("Currency"), plan.currency),
    ]
    if len(used := {*plan.currencies, plan.currency}) > 1:
        rates = (
            f"1 {code} = {numbers.exact(given.exchange[code])} {given.exchange_into}"
            for code in sorted(used - {given.exchange_into})
        )
        pairs.append((_("Exchange rates"), "\n".join(rates)))
    return Facts(_("Terms of the comparison"), tuple(pairs))


def cautions(words: Wording) -> Iterator[Notes]:
    if found := (*_unsustained(words), *_assumed(words), *_unlike(words), *_tangles(words)):
        yield Notes(_("Before you rely on this"), tuple(map(Note, found)))


def _unsustained(words: Wording) -> Iterator[str]:
    plan = words.plan
    if short := [place for place in plan.best.taken if plan.running[place].profile.runs_at_a_loss]:
        yield _(
            "Chosen, but with too little income to pay the running costs, even if a grant pays "
            "for the building: %(names)s."
        ) % {"names": words.listed(short)}


def _assumed(words: Wording) -> Iterator[str]:
    standings = words.plan.standings
    if leaning := [place for place, each in standings.items() if each.leans_on_assumption]:
        yield _(
            "The economic NPV of these rests on an assumption, not on money saved: %(names)s. It "
            "values all the energy beyond today's use at halfway between the tariff and today's "
            "price. The ranking gives each NPV without it."
        ) % {"names": words.listed(leaning)}


def _unlike(words: Wording) -> Iterator[str]:
    plan = words.plan
    profiles = [each.profile for each in plan.running]
    years = sorted({each.price_year for each in profiles if each.price_year})
    if len(years) > 1:
        yield _(
            "The schemes are priced in different years, from %(first)s to %(last)s, and nothing "
            "here adjusts for that. Older prices make a scheme look cheaper."
        ) % {"first": years[0], "last": years[-1]}
    elif years and not all(each.price_year for each in profiles):
        yield _("Some schemes give no price year. Check that their prices are of %(year)s too.") % {
            "year": years[0]
        }
    accounts = enumerate(each.account(plan.terms.view) for each in profiles)
    if others := [place for place, each in accounts if each and each.rate != plan.rate]:
        yield _(
            "Discounted at %(rate)s here, but at another rate on their own pages, so the figures "
            "differ: %(names)s."
        ) % {"rate": words.numbers.rate(plan.rate), "names": words.listed(others)}
    if moved := [i for i in plan.standings if profiles[i].first_year != plan.terms.first_year]:
        yield _("Valued at another year than on their own pages, so NPV differs: %(names)s.") % {
            "names": words.listed(moved)
        }


def _tangles(words: Wording) -> Iterator[str]:
    packages = words.plan.problem.packages
    circles = (
        frozenset(other for other in package if place in packages[other])
        for place, package in enumerate(packages)
    )
    for circle in dict.fromkeys(each for each in circles if len(each) > 1):
        text = _("These need each other, so all are chosen or none: %(names)s.")
        yield text % {"names": words.listed(circle)}


def left_out(words: Wording) -> Iterator[Table]:
    plan, ranked = words.plan, set(words.plan.ranked(words.plan.terms.ranking))
    rows = []
    for each in plan.candidates:
        if each.key in plan.absent:
            reason = str(ABSENCES[plan.absent[each.key]])
        else:
            place = plan.places[each.key]
            reason = " ".join(_reasons(words, place, is_ranked=place in ranked))
        if reason:
            rows.append(Row((words.by_key[each.key], reason)))
    if rows:
        columns = (Column(_("Scheme"), numeric=False), Column(_("Why"), numeric=False))
        yield Table("left-out", _("Left out"), columns, tuple(rows))


def _reasons(words: Wording, place: int, *, is_ranked: bool) -> Iterator[str]:
    plan, package = words.plan, words.plan.problem.packages[place]
    if not is_ranked:
        yield _unranked(words, place)
    if unmet := [plan.unmet[each] for each in sorted(package) if each in plan.unmet]:
        key, absence = unmet[0]
        if absence == "binned":
            yield _("Cannot be chosen: it needs a scheme that is in the bin.")
        else:
            yield _("Cannot be chosen: it needs %(name)s, which is left out. %(reason)s") % {
                "name": words.by_key[key],
                "reason": ABSENCES[absence],
            }
    elif len(package) > 1 and plan.problem.forbids(package):
        yield _("Cannot be chosen: with what it needs, it would take two designs for one site.")
    elif place not in plan.best.taken:
        if plan.terms.aim == "households" and not plan.problem.values[place]:
            yield _("Not chosen: it gives no number of households.")
        elif plan.problem.values[place] > 0 >= plan.problem.value(package):
            yield _("Not chosen: it gains less than is lost on what it needs (%(names)s).") % {
                "names": words.listed(package - {place})
            }


def _unranked(words: Wording, place: int) -> str:
    plan, measure = words.plan, words.plan.terms.ranking
    if place not in plan.standings:
        return str(ABSENCES["no_economy"])
    if measure == "per_household":
        return _("Not ranked: it gives no number of households.")
    if measure == "unit_cost":
        return _("Not ranked: it delivers no energy yet.")
    if not plan.standings[place].pv_benefits:
        return _("Not ranked: it has no income or other benefit yet.")
    if measure == "irr":
        return _("Not ranked: it has no IRR, as at no rate does its NPV turn from gain to loss.")
    return _("Not ranked: it has no costs in this view.")


def ties(words: Wording) -> Iterator[Table]:
    plan, names = words.plan, words.by_key
    rows = [
        Row(("; ".join(scheme_name(names, key) for key in site), _("Designs for one site")))
        for site in plan.terms.sites
    ]
    for one, needed in plan.terms.needs:
        built = plan.absent.get(needed) == "built"
        text = _("Needs %(name)s, which is already built") if built else _("Needs %(name)s")
        if one in names:
            rows.append(Row((names[one], text % {"name": scheme_name(names, needed)})))
    if rows:
        columns = (Column(_("Schemes"), numeric=False), Column(_("Tie"), numeric=False))
        caption = _(
            "Of the designs for one site, at most one is chosen. A scheme that needs another is "
            "chosen only together with it."
        )
        yield Table("ties", _("Ties between schemes"), columns, tuple(rows), caption)
