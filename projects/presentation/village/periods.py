"""Hours of the day and months of the year as people say them: "5 to 7 at 60%, 18 to 22".

The text keeps every digit, so that a form reads back exactly the shares that it showed.
"""

from collections.abc import Callable, Sequence
from itertools import groupby

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from projects.numbers.writing import Numbers, exact_decimal

# Translators: each is a list of the words that may be typed, with | between. The first is shown.
WORDS = {
    "to": pgettext_lazy("18 to 22", "to|until|till|through"),
    "inclusive": pgettext_lazy("March to May inclusive", "inclusive"),
    "from": pgettext_lazy("from 18 to 22", "from"),
    "at": pgettext_lazy("18 to 22 at 60 percent", "at"),
    "and": pgettext_lazy("5 to 7 and 18 to 22", "and"),
    "otherwise": pgettext_lazy("18 to 22, otherwise 10 percent", "otherwise|else"),
    "all day": pgettext_lazy("hours of use", "all day|always|24 hours|24h"),
    "all year": pgettext_lazy("months of use", "all year|always|every month"),
    "never": pgettext_lazy("hours or months of use", "never|none"),
    "am": pgettext_lazy("6am", "am|a.m.|a.m"),
    "pm": pgettext_lazy("6pm", "pm|p.m.|p.m"),
    "h": pgettext_lazy("18h", "h|hrs|o'clock"),
    "noon": pgettext_lazy("hours of use", "noon|midday"),
    "midnight": pgettext_lazy("hours of use", "midnight"),
}


def word(key: str) -> str:
    return str(WORDS[key]).split("|")[0]


def month_name(month: int) -> str:
    """January is 0."""
    return str(MONTHS[month + 1])


def hours_text(shares: Sequence[float], numbers: Numbers) -> str:
    def span(first: int, last: int) -> str:
        return f"{first} {word('to')} {last + 1}"

    return _text(shares, span, word("all day"), numbers)


def months_text(shares: Sequence[float], numbers: Numbers) -> str:
    def span(first: int, last: int) -> str:
        return f" {word('to')} ".join(map(month_name, dict.fromkeys((first, last))))

    return _text(shares, span, word("all year"), numbers)


def hours_sentence(shares: Sequence[float], numbers: Numbers) -> str:
    """With the total, which shows up a slip such as "9 to 5" for "9 to 17"."""
    values = {"hours": hours_text(shares, numbers), "total": numbers.exact(round(sum(shares), 1))}
    if in_the_morning(shares):
        return _("%(hours)s (%(total)s h a day at full power, in the morning)") % values
    return _("%(hours)s (%(total)s h a day at full power)") % values


def in_the_morning(shares: Sequence[float]) -> bool:
    """Whether all but the background use ends by noon, as when "6 to 10" lacks its pm."""
    return max(shares[:12]) > max(shares[12:]) == min(shares)


def _text(
    shares: Sequence[float], span: Callable[[int, int], str], whole: str, numbers: Numbers
) -> str:
    def at(share: float) -> str:
        return "" if share == 1 else f" {word('at')} {_percent(share, numbers)}"

    least = min(shares)
    if least == max(shares):
        return whole + at(least) if least else word("never")
    parts = [span(first, last) + at(share) for first, last, share in _runs(shares) if share > least]
    if least:
        parts.append(f"{word('otherwise')} {_percent(least, numbers)}")
    return ", ".join(parts)


def _runs(shares: Sequence[float]) -> list[tuple[int, int, float]]:
    """The first and last place of each run of equal shares. One may go round the end."""
    runs = []
    for share, run in groupby(range(len(shares)), key=lambda place: shares[place]):
        places = list(run)
        runs.append((places[0], places[-1], share))
    if shares[0] == shares[-1]:
        runs[-1] = (runs[-1][0], runs[0][1], shares[0])
        del runs[0]
    return runs


def _percent(share: float, numbers: Numbers) -> str:
    return f"{exact_decimal(share).scaleb(2).normalize():f}%".replace(".", numbers.decimal_mark)
