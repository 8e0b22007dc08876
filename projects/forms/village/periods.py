"""Fields that take hours and months as people say them, and hold a share for each."""

import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import translation
from django.utils.dates import MONTHS, MONTHS_3, MONTHS_AP
from django.utils.translation import gettext as _

from projects.forms.fields import MAX_ROW_LENGTH, NumberField
from projects.presentation.village import periods

_DASHES = str.maketrans("−–—‐~’\n", "-----',")


def _plain(text: object) -> str:
    folded = unicodedata.normalize("NFKC", str(text)).translate(_DASHES).casefold()
    return " ".join(folded.split())


def _spellings(*texts: object) -> set[str]:
    """In the reader's language and in English."""
    own = {_plain(text) for text in texts}
    with translation.override(None):
        both = own | {_plain(text) for text in texts}
    return {word for text in both for word in text.split("|")}


def _any_of(words: set[str]) -> str:
    return "(?:" + "|".join(map(re.escape, sorted(words, key=len, reverse=True))) + ")"


def _word(key: str) -> str:
    return _any_of(_spellings(periods.WORDS[key]))


class PeriodField(NumberField):
    """A list of spans, each with a share if that is not 100%, and a share for the rest."""

    places: int
    whole: str
    most: int

    def __init__(self, **options: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": 1, "class": "row-of-numbers"}), **options)

    def point(self) -> str:
        """The pattern of one hour or month."""
        raise NotImplementedError

    def closing(self) -> str:
        """The pattern of what may follow a span's end."""
        return ""

    def span(self, start: str, end: str | None) -> list[int]:
        raise NotImplementedError

    def advice(self) -> str:
        raise NotImplementedError

    def to_python(self, value: Any) -> Any:
        text = _plain(value or "").strip(" ,;")
        if not text:
            return None
        if re.fullmatch(_word("never"), text):
            return [0.0] * self.places
        given: dict[int | None, float] = {}
        for part in self._parts(text):
            places = self.span(part["start"], part["end"]) if part["start"] else [None]
            if given.keys() & set(places):
                message = _("“%(typed)s” overlaps an earlier part. Give each time only once.")
                raise ValidationError(message % {"typed": part["part"]})
            given |= dict.fromkeys(places, self._share(part["share"]))
        return [given.get(place, given.get(None, 0.0)) for place in range(self.places)]

    def _parts(self, text: str) -> Iterator[re.Match[str]]:
        point, joint = self.point(), _word("and")
        span = (
            rf"(?:{_word('from')} )?(?P<start>{point})"
            rf"(?: ?(?:-|{_word('to')}) ?(?P<end>{point}){self.closing()})?"
        )
        share = rf"(?: ?(?:{_word('at')}|@|\() ?| )(?P<share>\d+(?:[.,]\d+)?) ?%\)?"
        pattern = re.compile(
            rf"(?P<part>(?:{_word(self.whole)}|(?P<rest>{_word('otherwise')})|{span})(?:{share})?)"
            rf"(?:\.?$| ?[,;&+] ?(?:{joint} )?| {joint} | (?={_word('otherwise')}))"
        )
        position = 0
        while position < len(text):
            part = pattern.match(text, position) if len(text) <= MAX_ROW_LENGTH else None
            if not part or (part["rest"] and not part["share"]):
                raise self.unreadable(re.split(", |;", text[position:])[0])
            yield part
            position = part.end()

    def _share(self, typed: str | None) -> float:
        if typed is None:
            return 1.0
        grouped = re.fullmatch(r"[1-9]\d*([.,])\d{3}", typed)
        if grouped and grouped[1] != self.numbers.decimal_mark:
            raise self.unreadable(f"{typed}%")
        percent = Decimal(typed.replace(",", "."))
        if percent > self.most:
            message = _("A share here can be at most %(most)s%%, but one is %(typed)s%%.")
            raise ValidationError(message % {"most": self.most, "typed": typed[:60]})
        return float(percent.scaleb(-2))

    def unreadable(self, typed: str) -> ValidationError:
        message = _("“%(typed)s” cannot be read.") % {"typed": typed[:60]}
        return ValidationError(f"{message} {self.advice()}")


class HoursField(PeriodField):
    """A span ends as its last hour begins: 18 to 22 is four hours."""

    places, whole, most = 24, "all day", 100

    def show(self, value: Any) -> str:
        return periods.hours_text(value, self.numbers)

    def advice(self) -> str:
        return _("Type hours from 0 to 24, like “18 to 22” or “5 to 7 at 60%, 6pm to 10pm”.")

    def point(self) -> str:
        suffix = "|".join(map(_word, ("am", "pm", "h")))
        return rf"\d\d?(?:[:.h]\d\d)?(?: ?(?:{suffix}))?|{_word('noon')}|{_word('midnight')}"

    def span(self, start: str, end: str | None) -> list[int]:
        if end is None:
            raise self.unreadable(start)
        (first, first_half), (last, last_half) = self._hour(start), self._hour(end)
        # In "6 to 10pm", the bare hour is the nearest one that a clock shows as 6.
        if last_half and not first_half and 1 <= first <= 12:
            first = last - ((last - first) % 12 or 12)
        elif first_half and not last_half and 1 <= last <= 12:
            last = first + ((last - first) % 12 or 12)
        length = 24 if (first, last) == (0, 24) else (last - first) % 24
        if not length:
            message = _("A span starts and ends at %(hour)s. For 24 hours, type “%(all_day)s”.")
            raise ValidationError(message % {"hour": start, "all_day": periods.word("all day")})
        return [(first + step) % 24 for step in range(length)]

    def _hour(self, typed: str) -> tuple[int, bool]:
        """The hour from 0 to 24, and whether it was typed with am or pm."""
        if not (found := re.fullmatch(r"(\d+)(?:[:.h](\d\d))? ?(.*)", typed)):
            return (12 if re.fullmatch(_word("noon"), typed) else 0), False
        hour, minutes = int(found[1]), int(found[2] or 0)
        am, pm = (bool(re.fullmatch(_word(half), found[3])) for half in ("am", "pm"))
        if hour > (12 if am or pm else 24):
            raise self.unreadable(typed)
        if minutes:
            message = _(
                "“%(typed)s” is not a whole hour. Round it, or give that hour a share, like "
                "“18 to 19 at 50%%”."
            )
            raise ValidationError(message % {"typed": typed})
        return (hour % 12 + 12 * pm, True) if am or pm else (hour, False)


class MonthsField(PeriodField):
    """A span includes its last month: March to May is three months."""

    places, whole, most = 12, "all year", 1000

    def show(self, value: Any) -> str:
        return periods.months_text(value, self.numbers)

    def advice(self) -> str:
        return _("Type months like “all year” or “Sep to Feb, otherwise 50%”.")

    def point(self) -> str:
        return _any_of(set(self._names()))

    def closing(self) -> str:
        return f"(?: ?{_word('inclusive')})?"

    def span(self, start: str, end: str | None) -> list[int]:
        names = self._names()
        first, last = names[start], names[end or start]
        return [(first + step) % 12 for step in range((last - first) % 12 + 1)]

    def _names(self) -> dict[str, int]:
        return {
            spelling: month - 1
            for month in MONTHS
            for name in _spellings(MONTHS[month], MONTHS_3[month], MONTHS_AP[month], month)
            for spelling in (name, name.rstrip("."))
        }
