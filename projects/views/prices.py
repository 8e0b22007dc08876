"""A project's price list, and editing it an entry at a time."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from appraisal.scheme.problems import InputError, validated
from projects import price_list
from projects.access import Access, in_project
from projects.drafts import new_key
from projects.forms.imports.lists import PriceForm
from projects.listing.folding import natural
from projects.models import Project, Role
from projects.presentation.labels import translated
from projects.price_list import Price
from projects.records import activity
from projects.views.pages import posted, project_page


@contextmanager
def editing(project: Project) -> Iterator[list[Price]]:
    """Lock the list and yield it. What the block leaves is saved, or raises `ValidationError`."""
    with transaction.atomic():
        rows = Project.objects.filter(pk=project.pk)
        prices = price_list.read(rows.select_for_update(no_key=True).get().prices)
        yield prices
        data = price_list.as_data(prices)
        price_list.validate(data)
        rows.update(prices=data)


@in_project(Role.VIEWER)
def prices(request: HttpRequest, access: Access) -> HttpResponse:
    listed = price_list.read(access.project.prices)
    currencies = {price.currency for price in listed}
    current = {each.key for code in currencies for each in price_list.newest(listed, code)}
    listed.sort(key=lambda price: (natural(price.item), price.key not in current))
    rows = [(each, access.numbers.exact(each.rate), each.key not in current) for each in listed]
    return project_page(request, access, "imports/price_list.html", rows=rows, fresh=new_key())


@in_project(Role.EDITOR)
def suggestions(request: HttpRequest, access: Access) -> HttpResponse:
    """For the cost editor. A long list would take its page past the budget for a weak link."""
    currency, offered = request.GET.get("currency", ""), []
    for price in price_list.newest(price_list.read(access.project.prices), currency):
        rate = access.numbers.exact(price.rate)
        each = f"{rate} {currency} / {price.unit}" if price.unit else f"{rate} {currency}"
        day = date_format(price.date, "j M Y") if price.date else _("no date")
        offered.append(
            {"name": price.item, "unit": price.unit, "price": rate, "about": f"{each} · {day}"}
        )
    return JsonResponse({"prices": offered})


@in_project(Role.EDITOR)
def price(request: HttpRequest, access: Access, key: str) -> HttpResponse:
    """A key that the list lacks is a new entry, so a form sent twice adds one."""
    if "delete" in request.POST:
        return _delete(request, access, key)
    stored = next((p for p in price_list.read(access.project.prices) if p.key == key), None)
    initial = {**vars(stored), "rate": access.numbers.exact(stored.rate)} if stored else {}
    form = PriceForm(access.project, posted(request), **initial)
    if form.is_valid():
        try:
            _save(access, validated(Price, {**form.cleaned_data, "key": key}))
        except InputError as error:
            for problem in error.problems:
                form.add_error(str(problem.path[0]), translated(problem.message))
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("Saved."))
            return redirect("prices", access.project.pk)
    return project_page(request, access, "imports/price.html", form=form, stored=stored)


def _save(access: Access, entry: Price) -> None:
    with editing(access.project) as listed:
        keys = [each.key for each in listed]
        if entry.key not in keys:
            listed.append(entry)
            activity.record(access.project, access.user, "price_added", name=entry.item)
        elif entry != listed[place := keys.index(entry.key)].model_copy(update={"batch": ""}):
            listed[place] = entry
            activity.record(access.project, access.user, "price_changed", name=entry.item)


def _delete(request: HttpRequest, access: Access, key: str) -> HttpResponse:
    with editing(access.project) as listed:
        if gone := next((each for each in listed if each.key == key), None):
            listed.remove(gone)
            activity.record(access.project, access.user, "price_deleted", name=gone.item)
            messages.success(request, _("“%(name)s” was deleted.") % {"name": gone.item})
    return redirect("prices", access.project.pk)
