"""What the headings and notes of a record say, in English, French, Spanish, Indonesian and
Portuguese."""

import re
from typing import Literal

from django.utils.translation import gettext_lazy as _

from projects.imports.dates import plain

Role = Literal["date", "year", "month", "day", "time", "flow", "value", "station", "other", ""]

UNITS = {
    "m3s": _("Cubic metres a second (m³/s)"),
    "ls": _("Litres a second (L/s)"),
    "cfs": _("Cubic feet a second (cfs)"),
    "mld": _("Megalitres a day (ML/day)"),
    "m3h": _("Cubic metres an hour (m³/h)"),
    "m3d": _("Cubic metres a day (m³/day)"),
    "lmin": _("Litres a minute (L/min)"),
    "m3min": _("Cubic metres a minute (m³/min)"),
    "mcmd": _("Million m³ a day (MCM/day)"),
    "mcm": _("Million m³ in the month or day (MCM, hm³)"),
}
# Its flow depends on the length of the period. `M3S_IN` has it for one day.
VOLUME = "mcm"
M3S_IN = {
    "m3s": 1.0,
    "ls": 1e-3,
    "cfs": 0.3048**3,
    "mld": 1000 / 86_400,
    "m3h": 1 / 3600,
    "m3d": 1 / 86_400,
    "lmin": 1e-3 / 60,
    "m3min": 1 / 60,
    "mcmd": 1e6 / 86_400,
    "mcm": 1e6 / 86_400,
}

_PER = r"[ ._]?(?:/|(?:per|par|por|p)(?=[ _sd]))?[ ._]?"
_SECOND = r"(?:s|se[cg]|sec?g?[ou]nd[eo]?s?|dt|dtk|det|detik)"
_DAY = r"(?:d|day|j|jour|dia|hari)"
# The ³ is often lost or garbled on the way through a code page.
_CUBIC_METRE = (
    r"(?:m ?(?:\^|\*\*|a)?3|m[?\ufffd]+|cu(?:bic|\.)?[ _]?m(?:et(?:er|re)s?)?"
    r"|met(?:re|ro|er)s?[ _](?:cubes?|cubicos?|kubik))"
)
_CUBIC_FOOT = r"(?:(?:ft|pies?|pi)\^?3|cu(?:bic|\.)?[ _]?f(?:ee|oo)?t)"
_LITRE = r"(?:l|lt|lts|ltr|lit|lit(?:re|er|ro)s?)"
_MILLION_M3 = rf"(?:mcm|[hm]m\^?3|(?:(?:million|millones|juta)s?(?: de)?|10\^?6) ?{_CUBIC_METRE})"
_MONTH = r"(?:month|mois|mes|bulan)"
_UNIT_PATTERNS = {
    unit: re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z]|-?1? ?[/.]? ?(?:km|ha\b))")
    for unit, pattern in {
        "m3s": rf"{_CUBIC_METRE}{_PER}{_SECOND}|cumecs?|cms|mcs",
        "ls": rf"{_LITRE}{_PER}{_SECOND}",
        "cfs": rf"cfs|cusecs?|{_CUBIC_FOOT}{_PER}{_SECOND}",
        "mld": rf"(?:ml|megalit(?:re|er)s?){_PER}{_DAY}",
        "m3h": rf"{_CUBIC_METRE}{_PER}(?:h|hr|hour|heure|hora|jam)",
        "m3d": rf"{_CUBIC_METRE}{_PER}{_DAY}",
        "lmin": rf"{_LITRE}{_PER}(?:min|minute|minuto|menit)|lpm",
        "m3min": rf"{_CUBIC_METRE}{_PER}(?:min|minute|minuto|menit)",
        "mcmd": rf"(?:mcm|[hm]m\^?3){_PER}{_DAY}",
        "mcm": rf"{_MILLION_M3}(?:{_PER}{_MONTH}|(?! ?/| p[eao]r | {_DAY}\b| {_SECOND}\b))",
    }.items()
}
GALLONS = re.compile(r"(?:us|i)?gp[mdhs]|mgd|gal(?:lon)?s?(?: ?/ ?[a-z]+)?")
DEPTH = re.compile(
    r"mm(?![-/:.;, ]?(?:dd|yy|ss|\^?3))(?:/[a-z]+)?|inches|[a-z3/]+ ?[/.] ?(?:km\^?2|ha)"
)
_OTHER_UNIT = re.compile(
    rf"(?<![a-z:/-])(?:{GALLONS.pattern}|{DEPTH.pattern}|ac(?:re)?[ -]?f(?:ee|oo)?t|tmc|[km]cfs|cfm"
    rf"|(?:{_MILLION_M3}|{_CUBIC_METRE}|{_CUBIC_FOOT}|{_LITRE}|[kmg]l)"
    r"(?: ?/ ?| per )[a-z]+)(?![a-z])"
)


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{'|'.join(words.split())})(?![a-z])")


# In order: "Flow flag" and "Discharge quality" are not flows.
_ROLES: tuple[tuple[Role, re.Pattern[str]], ...] = (
    (
        "other",
        _any_of(
            r"flags?(?!\)) cd qual quality qualit[ey] qualifiers? qualification calidad kualitas "
            r"status statut sym symbol[e]? remarks? comments? notes? keterangan grade approval"
        ),
    ),
    (
        "flow",
        _any_of(
            r"flows? streamflow discharges? disch debits? caudal(?:es)? gastos? descargas? "
            r"vazao vazoes aliran q qobs qm[jm] qd gdf (?<!\d)00060(?!\d)"
        ),
    ),
    (
        "date",
        _any_of("dates? datetime timestamp fecha tanggal tgl data yyyy.?mm(?:.?dd)? period[eo]?"),
    ),
    ("year", _any_of("years? yr yyyy yy annees? an anos? anio tahun thn")),
    ("month", _any_of("months? mon mnth mo ^mm$ mois mes bulan bln")),
    ("day", _any_of("^days?$ day.of.month dy dd ^jours?$ ^dias?$ ^hari$")),
    ("time", _any_of("time hour hr hh heure hora jam waktu")),
    ("station", _any_of("station site estacion estacao stasiun pos id gauge.?(?:id|no)")),
    (
        "other",
        _any_of(
            r"stage levels? height gauge gage depth rain rainfall precip[a-z]* prcp temp[a-z]* "
            r"hauteur niveau cote pluies? nivel altura cota lluvia tinggi tma hujan mm cm h "
            r"param[a-z]* code codigo no sn lat[a-z]* lon[a-z]* area agency storage "
            r"(?<!\d)000\d\d(?!\d)"
        ),
    ),
    ("value", _any_of("values? valeurs? valor nilai mean average moyenne media promedio resultat")),
)
_EXTREME = _any_of(r"min[a-z]* max[a-z]* maks[a-z]* peak (?<=_)0000[12]")
_SUMMARY = _any_of(
    "mean average avg moy[a-z]* media promedio prom rata rerata min[a-z]* max[a-z]* maks[a-z]* "
    "total sum jumlah annual annuel anual median"
)
_NOT_A_FLOW = _any_of(
    "stage level rainfall precipitation hauteur niveau pluie nivel lluvia hujan tinggi"
)
_MISSING = re.compile(
    r"missing|no.?data|no record|gaps?\b|manquant|lacune|faltante|sin dato|ausente|kosong|hilang"
    r"|tidak ada data"
)


def words_of(cell: object) -> str:
    """`MeanFlow` is two words."""
    if not isinstance(cell, str):
        return ""
    return plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", cell[:300])).lstrip("#/ ")


def role(heading: object) -> Role:
    text = words_of(heading)
    found: Role = next((name for name, words in _ROLES if words.search(text)), "")
    if found != "flow" and not _ROLES[0][1].search(text) and units_in(text) - {VOLUME}:
        return "flow"
    # Flow as a depth over the catchment is not a discharge, and a volume is second best.
    if found == "flow" and re.search(r"(?<![a-z])(mm|km2|e?spec(if\w+)?)(?![a-z\d])", text):
        return "other"
    if found == "flow" and units_in(text) == {VOLUME}:
        return "value"
    return found


def is_extreme(heading: object) -> bool:
    return bool(_EXTREME.search(re.sub(r"/ ?min", "", words_of(heading))))


def is_summary(cell: object) -> bool:
    return bool(_SUMMARY.search(words_of(cell)))


def names_something_else(text: str) -> bool:
    """Whether a title speaks of levels or rain, and not of flow."""
    text = words_of(text)
    return bool(_NOT_A_FLOW.search(text)) and not (_ROLES[1][1].search(text) or units_in(text))


def units_in(text: str) -> set[str]:
    text = plain(text[:2000]).replace("−", "-")
    return {unit for unit, pattern in _UNIT_PATTERNS.items() if pattern.search(text)}


def unit_places(text: str) -> list[tuple[str, re.Match[str]]]:
    """Each unit in plain text. One that cannot be converted has an empty key."""
    known = [(unit, at) for unit, each in _UNIT_PATTERNS.items() for at in each.finditer(text)]
    return known + [
        ("", other)
        for other in _OTHER_UNIT.finditer(text)
        if not any(at.start() < other.end() and other.start() < at.end() for _unit, at in known)
    ]


def speaks_of_flow(text: str) -> bool:
    return bool(_ROLES[1][1].search(words_of(text)))


def missing_codes(note: str) -> set[float]:
    """The codes in a note such as "missing values are indicated by 9999". A count of missing days
    is not a code, so only nines, eights and sevens are believed."""
    if not _MISSING.search(text := plain(note[:2000])):
        return set()
    codes = re.findall(r"(?<![\d.-])((?:9{3,}|8{3,}|7{3,})(?:[.,][09]+)?|99\.9+)(?![.,]?\d)", text)
    return {float(code.replace(",", ".")) for code in codes}
