"""What a heading or a note says the figures are measured in."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from projects.imports.dates import plain
from projects.imports.flows import words

_FACTORS = {
    r"1[,. ]?000[,. ]?000|10\^?6|millions?|millones|juta": 1e6,
    r"1[,. ]?000s?|['’]?000s?|10\^?3|1e3|thousands?|milliers|miles(?= de)|ribu": 1e3,
    r"10[,. ]?000|10\^?4": 1e4,
    r"100|10\^2|hundreds?": 100.0,
    r"10": 10.0,
    r"10\^?-3|0[.,]001": 1e-3,
}
_FACTOR = rf"(?<![\d.,^])(?P<factor>{'|'.join(_FACTORS)})(?: (?:of|de))? ?"
_LEAD = r"(?:^|[(\[]|\b(?:in|en|em|dalam|x)|[×*]|\b(?:uni[td][a-z]*|satuan) ?[:=]?) ?"
_MULTIPLIER = re.compile(rf"{_LEAD}{_FACTOR}$")
_BARE_MULTIPLIER = re.compile(rf"{_FACTOR}$")
# As in "Flow (thousands)". A bare "(100)" may be a station's number.
_ALONE = re.compile(rf"[(\[](?:in |[x×*] ?|(?!100?[)\]])){_FACTOR}[)\]]")
_SCALED = re.compile(
    r"(?:(?<![a-z])x|[×*/]) ?10+(?!\d)|(?<![a-z])(?:thousand|million|lakh)"
    r"|[(\[]\d[\d.,^e-]* ?(?:m\^?3|l/|cfs|cu[sm]ec)"
)
_BARE_VOLUME = re.compile(r"[(\[](?:[\d,^]+ ?)?(?:m\^?3|ml|litres|liters)[)\]]")
_FIGURE_BEFORE = re.compile(r"\d[ -]?$")
_FIGURE_AFTER = re.compile(r"(?:-1)?[ :=,)\]]+(?:is |of )?(?!(?:19|20)\d\d(?![\d.]))\d")
_ONE_QUANTITY = re.compile(
    r"design|releas|residual|environment|ecolog|reserv(?!oir)|capacit|rated|turbine|demand|diseno"
)
_OF_FLOW = re.compile(r"run.?off|\buni[td]|satuan|volum")


class Statement(NamedTuple):
    """`unit` is a key of `UNITS`, or empty for one that cannot be converted."""

    unit: str
    written: str
    factor: float = 1.0


def in_headings(texts: Iterable[str]) -> set[Statement]:
    return {each for text in texts for each in _statements(_plain(text), heading=True)}


def in_notes(texts: Iterable[str]) -> set[Statement]:
    """A note that quotes a quantity, as "Minimum release 50 l/s" does, states no unit."""
    found: set[Statement] = set()
    for text in map(_plain, texts):
        if _ONE_QUANTITY.search(text) and re.search(r"(?<![a-z^])\d", text):
            continue
        # Millimetres may be the rain's, and a volume a reservoir's.
        of_flow = words.speaks_of_flow(text) or _OF_FLOW.search(text)
        found |= {
            each
            for each in _statements(text, heading=False)
            if of_flow or (each.unit != words.VOLUME and not words.DEPTH.search(each.written))
        }
    return found


def lone_factor(headings: list[str]) -> float:
    found = _ALONE.search(_plain(" ".join(headings)))
    return _factor(found["factor"]) if found else 1.0


def is_scaled(headings: list[str]) -> bool:
    return bool(_SCALED.search(_plain(" ".join(headings))))


def lacks_its_period(headings: list[str]) -> bool:
    """“Flow (m3)” may be a volume, or m³/s written carelessly."""
    return bool(_BARE_VOLUME.search(_plain(" ".join(headings))))


def _plain(text: str) -> str:
    return plain(text[:2000]).replace("−", "-")


def _factor(written: str) -> float:
    return next(factor for pattern, factor in _FACTORS.items() if re.fullmatch(pattern, written))


def _statements(text: str, *, heading: bool) -> set[Statement]:
    found = set()
    for unit, place in words.unit_places(text):
        before = text[: place.start()]
        times = _MULTIPLIER.search(before)
        if not times and (bare := _BARE_MULTIPLIER.search(before)):
            spelt = bare["factor"][0].isalpha() and not _FIGURE_BEFORE.search(
                before[: bare.start()]
            )
            times = bare if spelt or (heading and _factor(bare["factor"]) >= 1000) else None
        if times:
            written = text[times.start("factor") : place.end()]
            found.add(Statement(unit, written, _factor(times["factor"])))
        elif not _is_quantity(before, text[place.end() :], heading=heading):
            found.add(Statement(unit, place[0]))
    return found


def _is_quantity(before: str, after: str, *, heading: bool) -> bool:
    if heading:
        # A heading's own number, as in "Station 12 l/s", is not a quantity.
        return bool(_FIGURE_BEFORE.search(before) and _ONE_QUANTITY.search(before))
    return bool(_FIGURE_BEFORE.search(before) or _FIGURE_AFTER.match(after))
