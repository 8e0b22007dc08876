"""A list of candidate sites, one a row, as schemes like those of the first form."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

import appraisal
from appraisal.messages import Message
from appraisal.scheme.problems import BOUNDS, InputError, Problem, validated
from appraisal.scheme.scheme import FORMAT
from projects.imports.lists import Column, Record, Table, is_total
from projects.imports.reader import Ambiguous, Mark, Percent, fold_header, to_number
from projects.presentation.labels import STATUSES, translated
from projects.presentation.spellings import in_every_language

MAX_SITES = 200

_MONTHLY = "month|monthly|mois|mensuel|mes|mensual|bulan|bulanan"
_PER_SIZE = "kwh?|kwp|household|hh"
_PARTS = (
    "civils?|civiles|sipil|equip\\w*|peralatan|electr\\w*|elektr\\w*|me[ck]h?ani\\w*|e (and )?m"
    "|turbin\\w*|penstock|distribu\\w*|transmis\\w*|lines?|network|reseau|red|jaringan"
    "|transport\\w*|labou?r|land|terrain|survey|design|install\\w*|contingenc\\w*|others?|autres?"
    "|otros?|lain"
)
_MONEY = "costs?|couts?|costos?|biaya|capital|capex|invest\\w*|inversion"
COLUMNS = {
    "discount_rate": Column(
        gettext_lazy("Discount rate"), "discount|actualisation|descuento|diskonto"
    ),
    "plant_factor": Column(
        gettext_lazy("Plant factor"), "(plant|capacity|load) factor|plf|facteur|factor de|faktor"
    ),
    "running": Column(
        gettext_lazy("Running cost"),
        "running|operating costs?|o (and )?m|opex|maintenance|exploitation|fonctionnement|entretien"
        "|operacion|mantenimiento|operasi(onal)?|pemeliharaan"
        "|(annual|yearly) costs?|costs? (a|per) year|couts? annuels?|costos? anual|biaya tahunan",
        _PER_SIZE,
        units=((_MONTHLY, 12),),
    ),
    "tariff": Column(
        gettext_lazy("Tariff"),
        "tariff?|tarifa|price|prix|precio|harga",
        f"{_MONTHLY}|mwh|kw",
        units=(("mwh", 0.001),),
    ),
    "capital": Column(
        gettext_lazy("Capital cost"),
        f"{_MONEY}|modal",
        f"{_MONTHLY}|{_PER_SIZE}|unit\\w*|energ\\w*",
        parts=_PARTS,
    ),
    "annual_kwh": Column(
        gettext_lazy("Energy a year"),
        "energy|energie|energia|energi|[kmg]wh|generation|production|produccion|produksi",
        f"{_MONEY}|day|daily|jour|dia|hari|month|monthly|mois|mes|bulan",
        units=(("gwh", 1e6), ("mwh", 1e3)),
        usual="kwh",
    ),
    "capacity_kw": Column(
        gettext_lazy("Capacity"),
        "[km]w|capacity|power|puissance|capacite|potencia|capacidad|kapasitas|daya",
        _MONEY,
        units=(("mw", 1e3), ("w|watts?", 0.001)),
        usual="kw",
    ),
    "households": Column(
        gettext_lazy("Households"),
        "households?|hhs?|menages?|foyers?|hogares|familias|viviendas|rumah( tangga)?|kk",
        _MONEY,
    ),
    "life_years": Column(
        gettext_lazy("Life"),
        "life|lifetime|lifespan|duree|vida|umur|masa pakai",
        usual="years?|yrs?|ans|años|tahun",
    ),
    "currency": Column(gettext_lazy("Currency"), "currency|devise|monnaie|moneda|mata uang"),
    "status": Column(gettext_lazy("Status"), "status|statut|etat|estado"),
    "place": Column(
        gettext_lazy("Place"),
        "place|location|district|village|lieu|localite|commune|lugar|ubicacion|distrito|localidad"
        "|lokasi|tempat|desa|kabupaten",
        "^(name|nom|nombre|nama)",
    ),
    "name": Column(
        gettext_lazy("Name"),
        "name|site|scheme|project|nom|projet|nombre|sitio|proyecto|nama|proyek",
        "no|id|code|number",
    ),
}
_STATUSES = {
    word: status
    for status, words in {
        "idea": "idee ide gagasan",
        "surveyed": "releve etudie prospecte levantado estudiado disurvei",
        "appraised": "evalue evaluado dinilai",
        "approved": "approuve aprobado disetujui",
        "built": "construit construido dibangun terbangun",
        "dropped": "abandonne abandonado descartado dibatalkan",
    }.items()
    for word in words.split()
}
FIGURES = ("capacity_kw", "households", "capital", "running", "annual_kwh", "tariff", "life_years")
# Above these, a bare figure of 1 or less is as likely a percentage as a fraction.
_PLAINLY_FRACTIONS = {"plant_factor": 0.99, "discount_rate": 0.3}
SHARES = tuple(_PLAINLY_FRACTIONS)
_MONEY_ROLES = ("capital", "running", "tariff")


@dataclass(frozen=True)
class Site:
    """`values` are by role, and `assumed` names those that are defaults."""

    record: Record
    values: dict[str, Any]
    assumed: frozenset[str]
    scheme: appraisal.Scheme | None

    @property
    def is_a_total(self) -> bool:
        return is_total(self.values.get("name", ""))

    def takes_default(self, role: str) -> bool:
        """Whether a default for this role is used, or would be if one were set."""
        if self.is_a_total or role in self.record.cells:
            return False
        if role == "plant_factor" and "annual_kwh" in self.record.cells:
            return False
        return role in self.assumed or role not in self.values


def read_sites(
    table: Table,
    records: list[Record],
    mark: Mark,
    defaults: Mapping[str, Any],
    answers: Mapping[str, str | None],
) -> list[Site]:
    """`defaults` are by role, but with `capital` per kW and `running` as a share of capital.
    Raises `Ambiguous` for a column of `SHARES` that needs an answer."""
    fractions = {role: _are_fractions(table, records, role, mark, answers) for role in SHARES}
    currency = defaults.get("currency", "")
    return [
        _site(table, each, _values(table, each, mark, fractions, currency), defaults)
        for each in records
    ]


def _are_fractions(
    table: Table, records: list[Record], role: str, mark: Mark, answers: Mapping[str, str | None]
) -> bool:
    """Whether the column's bare figures of 1 or less are fractions. Larger ones never are."""
    if answers.get(role) in ("fraction", "percent"):
        return answers[role] == "fraction"
    read = ((to_number(each.cells.get(role), mark), each.text(role)) for each in records)
    bare = [(value, text) for value, text in read if value and not isinstance(value, Percent)]
    if not (small := [each for each in bare if 0 < each[0] <= 1]):
        return False
    if max(bare)[0] <= _PLAINLY_FRACTIONS[role] and "%" not in table.headings[role]:
        return True
    value, text = max(small)
    question = _("In the column “%(column)s”, what does “%(cell)s” mean?")
    raise Ambiguous(
        question % {"column": table.headings[role] or COLUMNS[role].label, "cell": text},
        role,
        [("fraction", f"{value * 100:.10g}%"), ("percent", f"{value:.10g}%")],
    )


def _values(
    table: Table, record: Record, mark: Mark, fractions: dict[str, bool], usual_currency: str
) -> dict[str, Any]:
    values: dict[str, Any] = {role: record.text(role) or None for role in ("name", "place")}
    if "name" not in table.headings:
        values["name"], values["place"] = values["place"], None
    for role in FIGURES:
        values[role] = table.number(record, role, mark, share=role == "running")
    running = values["running"]
    if running and "%" in table.headings["running"] and not isinstance(running, Percent):
        values["running"] = Percent(running / 100)
    for role in SHARES:
        value = table.number(record, role, mark, share=True)
        if value and not isinstance(value, Percent) and not (fractions[role] and abs(value) <= 1):
            value = round(value / 100, 14)
        values[role] = value
    if status := fold_header(record.text("status")):
        values["status"] = _status(status)
        if not values["status"]:
            text = _("“%(cell)s” is not one of the statuses, so it starts as an idea.")
            record.remarks.append(text % {"cell": record.text("status")})
    values["currency"] = table.currency(record, _MONEY_ROLES, usual_currency) or None
    return {role: value for role, value in values.items() if value is not None}


def _status(folded: str) -> str | None:
    """The interface's own words count too, in whichever language the list was written."""
    for status, label in STATUSES.items():
        if folded in map(fold_header, in_every_language(label)):
            return status
    return _STATUSES.get(folded)


def _site(table: Table, record: Record, given: dict[str, Any], defaults: Mapping[str, Any]) -> Site:
    usable = {role: value for role, value in defaults.items() if role not in record.cells}
    if "annual_kwh" in record.cells:
        usable.pop("plant_factor", None)
    if "capital" in usable:
        usable["capital"] *= given.get("capacity_kw", 0)
    if "running" in usable:
        usable["running"] = Percent(usable["running"])
    values = usable | given
    if "annual_kwh" in values and values.pop("plant_factor", None) is not None:
        record.remarks.append(_("The energy a year is used, not the plant factor."))
    _note_what_is_missing(table, record, values)
    scheme = None
    if not record.faults:
        try:
            scheme = validated(appraisal.Scheme, _as_scheme(values))
        except InputError as error:
            record.faults.extend(map(_worded, error.problems))
    return Site(record, values, frozenset(usable.keys() - given.keys()), scheme)


def _note_what_is_missing(table: Table, record: Record, values: dict[str, Any]) -> None:
    """A site with no cost or no energy would top or tail a ranking for no reason."""
    known = values.keys() | record.cells.keys()
    if is_total(values.get("name", "")):
        record.faults.append(_("This looks like a total, not a site."))
        return
    for role in ("name", "capacity_kw"):
        if role not in known:
            table.fault(record, role, _("This is required."))
    for role in ("capital", "plant_factor", "life_years", "discount_rate"):
        if role not in known and not (role == "plant_factor" and "annual_kwh" in known):
            table.fault(record, role, _("It is missing. Set a default above."))
    if values.get("capital") == 0 and "capital" in record.cells:
        table.fault(record, "capital", _("Must be more than 0."))
    if "running" not in known:
        record.remarks.append(_("With no running cost, it will look better than it is."))
    elif (running := values.get("running")) and values.get("capital"):
        share = running if isinstance(running, Percent) else running / values["capital"]
        if not 0.002 <= share <= 0.3:
            record.remarks.append(_("Check the running cost: 1.5% to 3% of the capital is usual."))
    if "tariff" not in known:
        record.remarks.append(_("With no tariff, it has no income yet."))


def _as_scheme(values: dict[str, Any]) -> dict[str, Any]:
    own = ("name", "place", "status", "currency", "capacity_kw", "households", "discount_rate")
    data = {role: values[role] for role in own if role in values}
    data["format"], data["timeline"] = FORMAT, {"life_years": values["life_years"]}
    data["energy"] = {key: values[key] for key in ("plant_factor", "annual_kwh") if key in values}
    data["capital"] = [{"name": _("Whole scheme"), "amount": values["capital"], "rough": True}]
    if running := values.get("running"):
        pricing = "share" if isinstance(running, Percent) else "amount"
        data["running"] = [
            {"name": _("Operation and maintenance"), pricing: running, "rough": True}
        ]
    if tariff := values.get("tariff"):
        data["revenue"] = [{"name": _("Electricity sales"), "per_kwh": tariff}]
    return data


def _worded(problem: Problem) -> str:
    """Under its column's name, and with a share's bounds as percentages."""
    steps = ("tariff" if step == "revenue" else str(step) for step in problem.path)
    role = next((step for step in steps if step in COLUMNS), "")
    values = dict(problem.message.values)
    if role in SHARES or "share" in problem.path:
        values |= {key: f"{float(str(values[key])):.0%}" for key in values.keys() & BOUNDS}
    text = translated(Message(problem.message.template, values))
    return f"{COLUMNS[role].label}: {text}" if role else text
