"""Prices from a sheet. An import only adds to the list, so its undo only takes away."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects import price_list
from projects.access import Access, in_project
from projects.forms.imports.lists import PriceDefaultsForm
from projects.imports.prices import COLUMNS, Quoted, read_prices
from projects.models import Role
from projects.numbers.writing import Numbers
from projects.price_list import MAX_PRICES, Price
from projects.records import activity
from projects.views.imports import undoing
from projects.views.imports.frame import Page, Upload, run
from projects.views.imports.list_preview import Listed, Shown
from projects.views.pages import project_page
from projects.views.prices import editing


@in_project(Role.EDITOR)
def import_prices(request: HttpRequest, access: Access) -> HttpResponse:
    lead = _(
        "One price a row, with the item and its rate, and if you have them the unit, date and "
        "currency. They are added to the project's list, which holds up to 1000."
    )
    page = Page(_("Import prices"), lead, access.url("prices"), access.url("blank-prices"))
    return run(request, access, page, lambda upload: _preview(request, access, page, upload))


def _preview(request: HttpRequest, access: Access, page: Page, upload: Upload) -> HttpResponse:
    listed = Listed.of(upload, COLUMNS, ["rate"], MAX_PRICES)
    form = PriceDefaultsForm(access.project, upload.sent)
    usual = form.cleaned_data if form.is_valid() else form.initial
    defaults = usual["currency"], usual.get("date"), upload.option("date_order")
    found = read_prices(listed.table, listed.records, listed.mark, *defaults)
    refusals = listed.refusals(saving="save" in request.POST)
    if "save" in request.POST and form.is_valid() and not refusals:
        try:
            _add(request, access, [q.price for q in found if q.price and listed.keeps(q.record)])
        except ValidationError as error:
            refusals = [f"{error.messages[0]} {_('Nothing was imported.')}"]
        else:
            return redirect(page.back)
    known = {price.facts for price in price_list.read(access.project.prices)}
    for quoted in found:
        if quoted.price and quoted.price.facts in known:
            quoted.record.remarks.append(_("The list has this already. It is not added again."))
    lines = [listed.line(q.record, q.record.text("item"), _shown(q, access.numbers)) for q in found]
    more = {"listed": listed, "lines": lines, "form": form, "refusals": refusals}
    assumed = "currency" not in listed.table.headings
    return page.render(request, access, "imports/prices.html", needs_defaults=assumed, **more)


def _shown(quoted: Quoted, numbers: Numbers) -> list[Shown]:
    texts = {role: quoted.record.text(role) for role in ("unit", "rate", "currency", "date")}
    if price := quoted.price:
        day = date_format(price.date, "j M Y") if price.date else ""
        texts |= {"rate": numbers.exact(price.rate), "currency": price.currency, "date": day}
    return [Shown(COLUMNS[role].label, text or "–") for role, text in texts.items()]


def _add(request: HttpRequest, access: Access, offered: list[Price]) -> None:
    key = undoing.import_key(request)
    with editing(access.project) as listed:
        known = {price.facts for price in listed}
        new = {price.facts: price for price in offered if price.facts not in known}.values()
        if new and activity.record_once(key, access.project, access.user, "prices", count=len(new)):
            listed.extend(price.model_copy(update={"batch": key.hex}) for price in new)
    count = sum(price.batch == key.hex for price in listed)
    text = ngettext("%(count)s price was added.", "%(count)s prices were added.", count)
    address = f"{access.url('prices-undo')}?import={key}" if count else ""
    undoing.announce(request, text % {"count": count}, address)


@in_project(Role.EDITOR)
def undo(request: HttpRequest, access: Access) -> HttpResponse:
    key, back = undoing.named_import(request), access.url("prices")
    done = get_object_or_404(access.project.activities, kind="prices", key=key)
    if request.method != "POST":
        count = sum(price.batch == key.hex for price in price_list.read(access.project.prices))
        effect = ngettext(
            "%(count)s price is taken off the list. Any that have been edited since are kept.",
            "%(count)s prices are taken off the list. Any that have been edited since are kept.",
            count,
        ) % {"count": count}
        page = {"title": _("Price list"), "when": done.created, "back": back}
        return project_page(request, access, "imports/undo.html", effect=count and effect, **page)
    with editing(access.project) as listed:
        if any(price.batch == key.hex for price in listed):
            listed[:] = [price for price in listed if price.batch != key.hex]
            activity.record(access.project, access.user, "prices_undone")
    undoing.forget(request)
    messages.success(request, _("The import is undone."))
    return redirect(back)
