"""Numbers from what people type or paste. Whatever could mean two things is refused or settled
by the project's number format; nothing is guessed."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import pairwise

from babel.numbers import list_currencies
from django.utils.translation import gettext as _

from projects.numbers.writing import Numbers

MAX_LENGTH = 60

_LOOK_ALIKES = str.maketrans("−–—‐٫٬’‘`٪．，％－", "----.''''%.,%-")
# Local names of currencies. K, M and L are not among them: after a number they mean thousands,
# millions or lakhs.
_CURRENCY_WORDS = re.compile(
    r"(n?rs|re|rp|tk|nu|[ktu]?shs?|br|bs|birr|afs?|f? ?cfa|fbu|frw|fc|ar|s/|soles|pesos?"
    r"|rupees?|naira|dollars?|euros?|francs?|gh¢|रु|रू|नेरु|नेरू)\.?"
    # No point may follow a sign: $.50 is half a dollar, but ₹.50 is fifty rupees.
    r"|(us|r|c|a|nz|gh)?¤"
)
# After a number, ¢ means hundredths.
_PREFIX_ONLY = {"n", "k", "p", "q", "r", "¢"}
_PARTS = re.compile(
    r"(?P<sign>[-+]?) ?(?P<before>[^\d+,-]*?) ?(?P<late_sign>[-+]?) ?"
    r"(?P<digits>(?:(?<![^ +-])[.,])?\d(?:[\d.,' ]*\d)?)[.,]?(?P<exponent>e[-+]?\d{1,2})?"
    r" ?(?P<after>\D*)"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d{2})+_\d{3}|\d*")


class NotANumber(ValueError):
    """Its text is a message for the user."""


@dataclass(frozen=True)
class Typed:
    value: Decimal
    percent_sign: bool
    other_unit: bool


def read_number(text: str, numbers: Numbers, unit: str = "") -> Typed:
    """One number, with any digits, grouping and currency sign, or the `unit` of its field."""
    found = _PARTS.fullmatch(_plain(text)) if len(text) <= MAX_LENGTH else None
    if not found or (found["sign"] and found["late_sign"]):
        raise _not_a_number(text, numbers)
    before, after = found["before"].strip(), found["after"].removesuffix("/-").strip()
    # LAK is the Lao kip, but "3 lak" is three lakh.
    lakh = after == "lak" and "LAK" not in text
    known_after = after in ("", "%", _plain(unit)) or (_is_currency(after) and not lakh)
    known_before = not before or before in _PREFIX_ONLY or _is_currency(before)
    digits = _ungrouped(found["digits"], numbers)
    if digits is None or not known_before or not known_after:
        raise _not_a_number(text, numbers)
    sign = found["sign"] or found["late_sign"]
    value = Decimal(sign + digits + (found["exponent"] or ""))
    return Typed(value, after == "%", bool(before) or after not in ("", "%"))


def split_row(text: str, numbers: Numbers) -> list[str]:
    """The cells of a typed or pasted row or column. An empty cell keeps its place."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip()
    if "\t" in text and "\n" in text:
        raise NotANumber(_("Paste one row or one column, not a block of several."))
    if re.search("[\t\n;]", text):
        return re.split("\t|; *\n?|\n", text.removesuffix(";"))
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text.strip())
    if ", " in text:
        cells = text.split(", ")
        unclear = any(re.match(r"0\d", cell) for cell in cells)
    elif "," in text and " " not in text and (text.count(",") > 1 or numbers.decimal_mark == "."):
        if re.fullmatch(r"\d{1,3},\d{3}(\.\d+)?", text):
            return [text]
        cells = text.split(",")
        unclear = (
            numbers.decimal_mark == ","
            or _is_number(text, numbers)
            or any(re.match(r"0\d", cell) for cell in cells)
            or any(_could_be_one(*pair) for pair in pairwise(cells))
        )
    else:
        cells = re.split(" +", text)
        unclear = any(_spaced_as_one(*pair, numbers) for pair in pairwise(cells))
    if unclear:
        raise NotANumber(_("It is not clear where each figure ends. Put a semicolon between them."))
    return cells


def _could_be_one(one: str, following: str) -> bool:
    """Whether two cells could be the groups of one number."""
    return bool(re.search(r"(?<![\d.,])\d{1,3}$", one) and re.match(r"\d{3}\b", following))


def _spaced_as_one(one: str, following: str, numbers: Numbers) -> bool:
    """Where spaces do not group, 500 600 and 80 100 are ordinary rows, but 12 500 is in doubt."""
    ordinary = not following.startswith("0") and (len(one) == 3 or following in ("100", "100%"))
    return _could_be_one(one, following) and (numbers.groups_by_space or not ordinary)


def _plain(text: str) -> str:
    """Lower case, ASCII digits and signs, single spaces, and ¤ for any currency sign."""
    characters = []
    for character in text.translate(_LOOK_ALIKES):
        category = unicodedata.category(character)
        if category == "Nd":
            characters.append(str(unicodedata.decimal(character)))
        elif category == "Sc" and character != "¢":
            characters.append("¤")
        elif category == "No":
            # ² and ½ would otherwise be folded into ordinary digits.
            characters.append(character)
        elif category != "Cf":
            characters.append(unicodedata.normalize("NFKC", character))
    return " ".join("".join(characters).lower().split())


@cache
def _currency_codes() -> frozenset[str]:
    return frozenset(code.lower() for code in list_currencies())


def _is_currency(word: str) -> bool:
    return word in _currency_codes() or _CURRENCY_WORDS.fullmatch(word) is not None


def _ungrouped(digits: str, numbers: Numbers) -> str | None:
    """Digits with a decimal point and no grouping, or None if the grouping is irregular."""
    marks = re.findall(r"\D", digits)
    whole, fraction = digits, ""
    if marks and marks[-1] in ".," and marks.count(marks[-1]) == 1:
        # 1500,000 has more likely lost a group mark than gained a decimal comma.
        could_group = re.fullmatch(r"[1-9]\d*.\d{3}", digits) and len(marks) == 1
        if marks[-1] == numbers.decimal_mark or not could_group:
            whole, fraction = digits.split(marks.pop())
    if len(set(marks)) > 1 or not _GROUPED.fullmatch(re.sub(r"\D", "_", whole)):
        return None
    return re.sub(r"\D", "", whole) + "." + fraction


def _is_number(text: str, numbers: Numbers) -> bool:
    try:
        read_number(text, numbers)
    except NotANumber:
        return False
    return True


def _not_a_number(text: str, numbers: Numbers) -> NotANumber:
    return NotANumber(
        _("“%(typed)s” cannot be read as a number. Type one number, no words, like %(example)s.")
        % {"typed": text.strip()[:MAX_LENGTH], "example": numbers.exact(12500.5)}
    )
