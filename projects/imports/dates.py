"""Dates as people write them. `read_dates` reads a column, since one cell cannot tell whether
01/02/2020 is in January or February."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.imports.errors import Ambiguous, Unreadable

ORDERS = {
    "dmy": gettext_lazy("Day first (31/01/2020)"),
    "mdy": gettext_lazy("Month first (01/31/2020)"),
    "ymd": gettext_lazy("Year first (20/01/31)"),
}
FIRST_YEAR, LAST_YEAR = 1800, 2150
# English, French, Spanish, Indonesian and Portuguese, without accents.
_MONTH_NAMES = (
    "january janvier enero januari janeiro",
    "february fevrier febrero februari pebruari fevereiro",
    "march mars marzo maret marco mrt",
    "april avril abril",
    "may mai mayo mei maio",
    "june juin junio juni junho",
    "july juillet julio juli julho",
    "august aout agosto agustus agt ags agst",
    "september septembre septiembre setiembre setembro",
    "october octobre octubre oktober outubro",
    "november novembre noviembre nopember novembro",
    "december decembre diciembre desember dezembro",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, 5, len(name))
    if name[:length] != "jui"
}
_NEPALI_MONTH = re.compile(
    r"\b(bais+h?akh|vaish?akh|jesth?a?|jeth|jyeshtha|ash?a[dr]h?|sh?rawan|saun|bhad(ra|au)|ash?oj"
    r"|ash?win|kart+ik|man[g]?sir|po?ush|paush|magh|(f|ph)al?gun|chait(ra)?)\b"
    "|बैशाख|वैशाख|जेठ|असार|साउन|श्रावण|भदौ|असोज|कार्तिक|मंसिर|पुष|पौष|माघ|फागुन|चैत"
)
_TIME = re.compile(
    r"(?:(?<=\d)t|[\s,_]+)(\d\d?)(?:[:h]|(?<=\s\d\d)\.(?=\d\d(?:\.\d\d)?$))(\d\d)"
    r"(?:[:.]\d\d(?:[.,]\d+)?)? ?([ap])?(?:\.? ?m\.?)? ?(?:[a-z]{1,4})? ?(?:[+-]\d\d?:?\d{0,2})?$"
)
_NUMBERS = re.compile(r"(\d{1,4}) ?([-/. _]) ?(\d\d?) ?\2 ?(\d{1,4})\.?")
_YEAR_MONTH = re.compile(r"(\d{4}) ?[-/m] ?(\d\d?)|(\d\d?) ?[-/] ?(\d{4})")
_WORDS = re.compile(r"\d+|[a-z]+")
_FILLERS = frozenset({"de", "del", "of", "st", "nd", "rd", "th", "er", "le", "tgl"})
_WEEKDAY = re.compile(
    r"^(mon|tue|wed|thu|fri|sat|sun|lun|mardi|martes|mer|mie|jeu|jue|ven|vie|sam|sab|dim|dom"
    r"|senin|selasa|rabu|kamis|jumat|minggu)[a-z]*\.?,? "
)
_SERIAL_ZERO = date(1899, 12, 30)
# A smaller number standing alone is more likely a year than a day before 1906.
_LEAST_SERIAL, _MOST_SERIAL = 2200, 80_000


class TimedDate(date):
    """A workbook's date with a time of day. It compares and prints as the plain date."""

    minutes: int | None = None


class Spelling(NamedTuple):
    """What a cell means in each order. None is for an order in which there is no such day."""

    dmy: date | None
    mdy: date | None
    ymd: date | None
    # Since midnight, where the cell gives a time of day.
    minutes: int | None = None
    month_only: bool = False


@dataclass(frozen=True)
class Dates:
    """`days` has an entry for each cell: None where it holds no date, and the 1st where it gives
    only a month. `order` is empty if no cell depends on it."""

    days: list[date | None]
    minutes: list[int | None]
    month_only: bool = False
    order: str = ""
    # The order was taken from the dates' running in sequence, as no day is above 12.
    by_sequence: bool = False
    # A spreadsheet had exchanged day and month wherever it could, and they were put back.
    mended: bool = False


def plain(text: str) -> str:
    """Lower case, with single spaces and no accents. Superscripts become digits."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in letters if not "\u0300" <= c <= "\u036f")
    return " ".join(text.lower().split())


def month_number(cell: object) -> int | None:
    """1 to 12 for a month's name, whole or shortened."""
    return _MONTHS.get(plain(cell).rstrip(".")) if isinstance(cell, str) else None


def day_of(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if FIRST_YEAR <= year <= LAST_YEAR else None
    except (ValueError, OverflowError):
        return None


def spell(cell: object, *, serials: bool = False) -> Spelling | None:
    """None unless the cell is written like a date. With `serials`, a number counts the days from
    the end of 1899, as in a spreadsheet."""
    if isinstance(cell, datetime):
        return _certain(cell.date(), cell.hour * 60 + cell.minute)
    if isinstance(cell, TimedDate):
        return _certain(date(cell.year, cell.month, cell.day), cell.minutes)
    if isinstance(cell, date):
        return _certain(cell)
    if isinstance(cell, int | float):
        cell = f"{cell:.5f}".removesuffix(".00000")
    if not isinstance(cell, str) or not 3 < len(cell := cell.strip(" '\xa0")) < 60:
        return None
    text, minutes = plain(re.sub("[‐‑–—−]", "-", cell) if not cell.isascii() else cell), None
    if len(text) > 10 and (time := _TIME.search(text)):
        hour = int(time[1]) % 12 + 12 * (time[3] == "p") if time[3] else int(time[1])
        text, minutes = text[: time.start()], hour * 60 + int(time[2])
    if found := _NUMBERS.fullmatch(text):
        return _three_numbers(found[1], found[3], found[4], minutes)
    if found := _YEAR_MONTH.fullmatch(text):
        return _month(int(found[1] or found[4]), int(found[2] or found[3]))
    if re.fullmatch(r"\d+([.,]\d+)?", text):
        return _one_number(text, minutes, serials)
    return _with_month_name(text, minutes)


def read_dates(cells: Sequence[object], order: str | None = None) -> Dates:
    """Read a column known to hold dates. Raises `Ambiguous` if it needs an `order` from `ORDERS`,
    and `Unreadable` for Nepali dates."""
    spelt = [spell(cell, serials=True) for cell in cells]
    _refuse_nepali(cells, spelt)
    found = [each for each in spelt if each]
    open_to_doubt = [
        (cell, each)
        for cell, each in zip(cells, spelt, strict=True)
        if each and not each.dmy == each.mdy == each.ymd
    ]
    by_sequence = False
    if not open_to_doubt:
        order = ""
    elif not order:
        order, by_sequence = _settle(open_to_doubt, found)
    days: list[date | None] = [each and getattr(each, order or "dmy") for each in spelt]
    mended = _mended(cells, days) if order else None
    return Dates(
        mended or days,
        [each.minutes if each else None for each in spelt],
        bool(found) and all(each.month_only for each in found),
        order,
        by_sequence,
        mended is not None,
    )


def refuse_nepali_years(years: Sequence[int], example: object) -> None:
    """Bikram Sambat runs about 57 years ahead, so its dates all lie well in the future."""
    if years and date.today().year + 5 < min(years) <= LAST_YEAR:
        raise nepali(example)


def nepali(example: object) -> Unreadable:
    message = _(
        "“%(date)s” looks like a date of the Nepali calendar (Bikram Sambat), which cannot be "
        "read. Convert the dates to the Western calendar (AD) first."
    )
    return Unreadable(message % {"date": str(example).removesuffix(".0")[:40]})


def names_nepali_month(cell: object) -> bool:
    return isinstance(cell, str) and bool(_NEPALI_MONTH.search(cell.lower()))


def _certain(day: date | None, minutes: int | None = None) -> Spelling:
    return Spelling(day, day, day, minutes)


def _month(year: int, month: int) -> Spelling | None:
    first = day_of(year, month, 1)
    return Spelling(first, first, first, month_only=True) if first else None


def full_year(digits: str) -> int:
    """Two digits are the latest such year that is not beyond next year."""
    if len(digits) != 2:
        return int(digits)
    latest = date.today().year + 1
    return latest - (latest - int(digits)) % 100


def _three_numbers(first: str, second: str, third: str, minutes: int | None) -> Spelling | None:
    one, two, year = int(first), int(second), full_year(third)
    if len(first) == 4 and len(third) <= 2:
        return _certain(day_of(one, two, int(third)), minutes)
    if len(first) > 2 or len(third) == 3:
        return None
    dmy, mdy = day_of(year, two, one), day_of(year, one, two)
    if len(third) == 4:
        return Spelling(dmy, mdy, dmy if dmy == mdy else None, minutes)
    return Spelling(dmy, mdy, day_of(full_year(first), two, int(third)), minutes)


def _one_number(text: str, minutes: int | None, serials: bool) -> Spelling | None:
    if text.isdecimal() and len(text) in (8, 12, 14):
        if len(text) > 8:
            minutes = int(text[8:10]) * 60 + int(text[10:12])
        if day := day_of(int(text[:4]), int(text[4:6]), int(text[6:8])):
            return _certain(day, minutes)
        last = _three_numbers(text[:2], text[2:4], text[4:8], minutes)
        return last if serials and last and (last.dmy or last.mdy) else None
    if text.isdecimal() and len(text) == 6:
        return _month(int(text[:4]), int(text[4:]))
    number = float(text.replace(",", "."))
    if not serials or not _LEAST_SERIAL <= number <= _MOST_SERIAL:
        return None
    days, minutes = divmod(round(number * 1440), 1440)
    return _certain(_SERIAL_ZERO + timedelta(days), minutes or None)


def _with_month_name(text: str, minutes: int | None) -> Spelling | None:
    words = [word for word in _WORDS.findall(_WEEKDAY.sub("", text)) if word not in _FILLERS]
    numbers = [word for word in words if word.isdecimal()]
    names = [word for word in words if not word.isdecimal()]
    if len(names) != 1 or not (month := _MONTHS.get(names[0])):
        return None
    if len(numbers) == 2:
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        return _certain(day_of(full_year(year), month, int(day)), minutes)
    # 15-Jan is a day without its year, but Jan-15 is how spreadsheets show a month.
    if len(numbers) == 1 and (len(numbers[0]) == 4 or words[0] == names[0]):
        return _month(full_year(numbers[0]), month)
    return None


def _refuse_nepali(cells: Sequence[object], spelt: list[Spelling | None]) -> None:
    years, example = [], None
    for cell, each in zip(cells, spelt, strict=True):
        if day := each and (each.dmy or each.mdy or each.ymd):
            # A serial number far in the future is a stray figure, not a Nepali date.
            if spell(cell) if example is None else True:
                years.append(day.year)
                example = example or cell
        elif isinstance(cell, str) and re.search(r"\d\d", cell):
            # Only that calendar has a 32nd, in its second to fifth months.
            long_month = re.match(r"20\d\d\D0?[2-5]\D32|32\D0?[2-5]\D20\d\d", cell)
            if long_month or names_nepali_month(cell):
                raise nepali(cell)
    refuse_nepali_years(years, example)


def _settle(doubtful: list[tuple[object, Spelling]], column: list[Spelling]) -> tuple[str, bool]:
    """The order, and whether only the sequence told it."""
    fits = {o: sum(getattr(each, o) is not None for _cell, each in doubtful) for o in ORDERS}
    steps = {o: _steps([getattr(each, o) for each in column]) for o in ORDERS}
    usual = max(("dmy", "mdy"), key=lambda o: (fits[o], sum(steps[o])))
    other = "mdy" if usual == "dmy" else "dmy"
    if fits["ymd"] >= fits[usual] and sum(steps["ymd"]) > sum(steps[usual]) + 1:
        return "ymd", fits["ymd"] == fits[usual]
    if not fits[usual]:
        return "ymd", False
    against = [cell for cell, each in doubtful if getattr(each, other) and not getattr(each, usual)]
    if fits[usual] - fits[other] > 20 * len(against):
        return usual, False
    if against:
        message = _("The dates are written in more than one order, as “%(date)s” shows.")
        raise _which_order(message % {"date": against[0]})
    unlike = [cell for cell, each in doubtful if each.dmy != each.mdy]
    if not unlike:
        return usual, False
    if winner := _in_sequence(steps, column):
        return winner, True
    message = _("The dates could have the day or the month first, as in “%(date)s”.")
    raise _which_order(message % {"date": unlike[0]})


def _which_order(message: str) -> Ambiguous:
    return Ambiguous(message, "date_order", [(key, str(ORDERS[key])) for key in ("dmy", "mdy")])


def _steps(column: Sequence[date | None]) -> tuple[int, int]:
    """How many dates are a day from the one above, and how many a month."""
    gaps = [abs((b - a).days) for a, b in pairwise(day for day in column if day)]
    return gaps.count(1), sum(28 <= gap <= 31 for gap in gaps)


def _in_sequence(steps: dict[str, tuple[int, int]], column: list[Spelling]) -> str | None:
    """1/1, 1/2 … 1/12 of one year is as much twelve months as twelve days, so it settles nothing.
    Over more years, only the months run unbroken."""
    enough = max(2, 0.6 * (len({each[:3] for each in column}) - 1))
    for order, other in (("dmy", "mdy"), ("mdy", "dmy")):
        (days, months), others = steps[order], steps[other]
        firsts = all(day.day == 1 for each in column if (day := getattr(each, other)))
        if days >= max(enough, sum(others)) and days > others[0] and not firsts:
            return order
        if months >= max(enough, 12) and months > sum(others):
            return order
    return None


def _mended(cells: Sequence[object], days: list[date | None]) -> list[date | None] | None:
    """A spreadsheet set to the other order turns 02/01 into a wrong date, and leaves 13/01 as
    text. The sign is that exchanging day and month puts its dates back in sequence."""
    made = [isinstance(cell, date) for cell in cells]
    if not any(made) or any(isinstance(cell, date) and cell.day > 12 for cell in cells):
        return None
    back = [
        date(day.year, day.day, day.month) if day and was_made else day
        for day, was_made in zip(days, made, strict=True)
    ]
    return back if _steps(back)[0] > _steps(days)[0] + 2 else None
