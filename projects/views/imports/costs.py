"""A cost sheet or a bill of quantities becomes a scheme's items."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from appraisal import appraise
from appraisal.scheme.problems import InputError
from projects import schemes
from projects.access import Access, in_scheme
from projects.drafts import Draft
from projects.forms.imports.costs import LISTS, Arrival, Placements, as_corrections
from projects.forms.imports.layout import LayoutFields, corrections
from projects.imports.costs import COLUMN_ROLES, ROW_ROLES, Line, Reading, read_costs, words
from projects.imports.errors import listed
from projects.imports.reader import fold_header, shown, to_number
from projects.imports.signs import currency_codes, may_be
from projects.models import Role, Scheme
from projects.numbers.writing import Numbers
from projects.presentation.labels import CATEGORIES, SECTIONS, translated
from projects.views.imports import undoing
from projects.views.imports.frame import Page, Upload, run

ROWS_A_PAGE = 100
_WARNINGS_ON_TOP = 8


@dataclass(frozen=True)
class Shown:
    line: Line
    name: str
    working: str
    amount: str

    @property
    def role(self) -> str:
        refused = any(each.code == "negative" for each in self.line.warnings) and not self.line.item
        return "left_out" if refused else self.line.role

    @property
    def categories(self) -> object:
        return CATEGORIES[LISTS.get(self.line.role, "capital")]


@in_scheme(Role.EDITOR)
def import_costs(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    lead = _(
        "A bill of quantities or any list of costs, as you have it. Sections, sub-totals, "
        "contingency and VAT are recognised."
    )
    back, blank = access.url("costs", row.pk), access.url("blank-costs")
    page = Page(_("Import a cost sheet"), lead, back, blank, row)
    return run(request, access, page, lambda upload: _preview(access, row, page, upload))


def _preview(access: Access, row: Scheme, page: Page, upload: Upload) -> HttpResponse:
    request, sent, numbers = upload.request, upload.sent, access.numbers
    reading, placed = _read(upload, numbers)
    layout = _layout(upload, reading)
    ticked = None if sent is None else sent.getlist("drop_rough")
    arrival = Arrival(reading, request.POST.get("present") == "replace", ticked)
    refusals, draft = layout.refusals(), schemes.draft(row)
    after: tuple[float | None, ...] = (None, None)
    try:
        if "save" in request.POST and not refusals:
            if arrival.items():
                return _save(request, access, row, arrival)
            refusals = [_("Nothing was imported, because no row is an item with a price.")]
        arrival.apply(changed := draft.copy())
        after = _costs(changed)
    except InputError as error:
        reason = translated(error.problems[0].message, access.numbers)
        refusals = [_("It cannot be imported like this. %(reason)s") % {"reason": reason}]
    lines = Paginator(reading.lines, ROWS_A_PAGE).get_page(request.POST.get("page"))
    warnings = [*_other_currency(reading, row.currency), *(w.message for w in reading.warnings)]
    return page.render(
        request,
        access,
        "imports/costs.html",
        refusals=refusals,
        layout=layout,
        arrival=arrival,
        placed=placed,
        lines=lines,
        rows=[_shown(line, reading, numbers) for line in lines],
        roles=ROW_ROLES,
        warnings=warnings[:_WARNINGS_ON_TOP],
        more_warnings=warnings[_WARNINGS_ON_TOP:],
        totals=list(_totals(reading, numbers)),
        counts=[(SECTIONS[section], len(items)) for section, items in arrival.items().items()],
        present=len(arrival.present(draft)),
        rough=arrival.rough(draft),
        before=list(map(numbers.money, _costs(draft))),
        after=list(map(numbers.money, after)),
    )


def _read(upload: Upload, numbers: Numbers) -> tuple[Reading, Placements]:
    grids, sent = upload.grids, upload.sent
    asked = corrections(grids, sent, upload.decimal_mark)
    same_sheet = sent is not None and sent.get("shown", "").startswith(f"{asked.sheet}:")
    placed = Placements.sent(sent) if sent and same_sheet else Placements({}, {})
    chosen = as_corrections(grids, asked, placed, upload.request.GET.get("sheet"))
    reading = read_costs(grids, chosen, numbers)
    if sent is None and upload.option("list") == "running":
        # The cells were pasted among the running costs.
        placed.roles = {line.row: "running" for line in reading.lines if line.role == "capital"}
        reading = read_costs(grids, replace(chosen, roles=placed.roles), numbers)
    return reading, placed


def _layout(upload: Upload, reading: Reading) -> LayoutFields:
    return LayoutFields(
        upload.grids,
        next(place for place, grid in enumerate(upload.grids) if grid is reading.grid),
        max(reading.layout.header_rows, default=0),
        reading.layout.columns,
        {role: label for role, label in COLUMN_ROLES.items() if role != "ignored"},
        upload.decimal_mark,
        upload.sent,
        headings=reading.layout.headings,
        may_repeat=COLUMN_ROLES,
    )


def _save(request: HttpRequest, access: Access, row: Scheme, arrival: Arrival) -> HttpResponse:
    undo = undoing.save_import(request, access, row, arrival.apply)
    count = sum(map(len, arrival.items().values()))
    text = ngettext("%(count)s item was imported.", "%(count)s items were imported.", count)
    undoing.announce(request, text % {"count": count}, undo)
    return redirect("costs", row.pk)


def _costs(draft: Draft) -> tuple[float, float]:
    result = appraise(draft.scheme())
    return result.capital.total, result.annuity.running


def _other_currency(reading: Reading, currency: str) -> Iterator[str]:
    if others := currency_codes(" ".join(reading.layout.headings)) - {currency}:
        text = _("The headings say %(others)s, but the scheme is in %(own)s. Nothing is converted.")
        yield text % {"others": ", ".join(sorted(others)), "own": currency}
    for other, rows in reading.currencies.items():
        if other not in others and not may_be(other, currency) and not reading.mixes_currencies:
            text = _(
                "The prices are in %(other)s (rows: %(rows)s), but the scheme is in %(own)s. "
                "Nothing is converted."
            )
            yield text % {"other": other, "rows": listed(rows), "own": currency}


def _totals(reading: Reading, numbers: Numbers) -> Iterator[tuple[str, str]]:
    if reading.mixes_currencies:
        yield _("Unreliable: capital items in mixed currencies"), numbers.money(reading.total)
    else:
        yield _("Capital items, added up here"), numbers.money(reading.total)
    if shares := [line.amount or 0 for line in reading.lines if line.role == "percentage"]:
        yield _("With the percentage items"), numbers.money(reading.total + sum(shares))
    own = [line for line in reading.lines if line.is_total and _stated(line, reading) is not None]
    whole = [line for line in own if not words.PARTIAL.search(fold_header(line.name))]
    for line in whole[-2:] or own[-1:]:
        label = _("The sheet’s own “%(name)s”, row %(row)s")
        name = line.name[:40] or _("Total")
        yield label % {"name": name, "row": line.row}, numbers.money(_stated(line, reading))


def _stated(line: Line, reading: Reading) -> float | None:
    """A total's figure, which is usually under the amounts, or else the row's last."""
    figures = {n: to_number(cell, reading.decimal_mark) for n, cell in enumerate(line.cells)}
    found = {place: figure for place, figure in figures.items() if figure is not None}
    amounts = [found[n] for n in found if reading.layout.columns.get(n) == "amount"]
    return sum(amounts) if amounts else next(reversed(found.values()), None)


def _shown(line: Line, reading: Reading, numbers: Numbers) -> Shown:
    item, working = line.item or {}, ""
    if "unit_price" in item:
        quantity, rate = numbers.exact(item["quantity"]), numbers.exact(item["unit_price"])
        working = f"{quantity} {item.get('unit', '')} × {rate}"
    elif "share" in item:
        working = numbers.rate(item["share"])
    elif "per_kw" in item:
        working = _("%(rate)s per kW") % {"rate": numbers.exact(item["per_kw"])}
    elif "per_kwh" in item:
        working = _("%(rate)s per kWh") % {"rate": numbers.exact(item["per_kwh"])}
    amount = _stated(line, reading) if line.is_total else line.amount
    name = line.name or " · ".join(filter(None, map(shown, line.cells)))
    return Shown(line, name, working, "" if amount is None else numbers.money(amount))
