"""Which blocks say who pays, on its page and in the report."""

from django.utils.translation import gettext as _

from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Block, Facts, Figures, Section, Verdict, Workings
from projects.presentation.funding import cash, figures, inputs, position, sources, verdict


def answer(result: Result, numbers: Numbers) -> Verdict:
    return verdict.verdict(result, numbers)


def prices(result: Result, numbers: Numbers) -> str:
    if not (inflation := result.books.finance.inflation):
        return _(
            "The funding is worked out at rising prices, and the Summary at constant ones. No "
            "inflation is entered, so prices are the same in both."
        )
    return _(
        "The funding is worked out at rising prices, with inflation of %(rate)s a year. The "
        "Summary is at constant prices, so its amounts differ from these."
    ) % {"rate": numbers.rate(inflation)}


def findings(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    said: tuple[Block, ...] = (
        verdict.verdict(result, numbers, linked=False),
        *verdict.cautions(result, numbers),
    )
    # With nobody paying yet, "money first runs out: never" would contradict "not known yet".
    if not position.has_funding(result.books):
        return said
    return *said, Figures(figures.headline(result, numbers))


def details(result: Result, numbers: Numbers) -> tuple[Block, ...]:
    return (
        sources.sources_and_uses(result, numbers),
        *sources.later_stages(result, numbers),
        *sources.owners_bill(result, numbers),
        *sources.with_and_without(result, numbers),
        *cash.chart(result, numbers),
        cash.table(result, numbers),
    )


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    if result.owner is None:
        return ()
    blocks = (
        *findings(result, numbers),
        Facts(_("Prices"), ((_("In this part"), prices(result, numbers)),)),
        *details(result, numbers),
        *inputs.blocks(result, numbers),
        Workings(tuple(each for each in figures.headline(result, numbers) if each.steps)),
    )
    return (Section(_("Who pays"), blocks),)
