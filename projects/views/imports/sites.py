"""A list of candidate sites becomes schemes of a project."""

import uuid
from collections.abc import Iterator
from dataclasses import replace

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from appraisal import Scheme
from projects import schemes
from projects.access import Access, in_project
from projects.forms.imports.lists import SiteDefaultsForm
from projects.imports import sites
from projects.imports.reader import Percent
from projects.models import Project, Role
from projects.numbers.writing import Numbers
from projects.presentation.labels import STATUSES
from projects.records import activity
from projects.views.imports import undoing
from projects.views.imports.frame import Page, Upload, run
from projects.views.imports.list_preview import Listed, Shown
from projects.views.pages import project_page

_SHOWN = (
    *("capacity_kw", "households", "capital", "running", "plant_factor", "annual_kwh"),
    *("tariff", "life_years", "discount_rate", "currency", "status"),
)


@in_project(Role.EDITOR)
def import_sites(request: HttpRequest, access: Access) -> HttpResponse:
    lead = _(
        "One site a row, up to %(most)s, with a name and the kW at least. Each becomes a scheme, "
        "so that you can compare them. You can set defaults for whatever the list leaves out."
    ) % {"most": sites.MAX_SITES}
    page = Page(
        _("Import a list of sites"), lead, access.url("dashboard"), access.url("blank-sites")
    )
    return run(request, access, page, lambda upload: _preview(request, access, page, upload))


def _preview(request: HttpRequest, access: Access, page: Page, upload: Upload) -> HttpResponse:
    listed = Listed.of(upload, sites.COLUMNS, (*sites.FIGURES, *sites.SHARES), sites.MAX_SITES)
    form = SiteDefaultsForm(access.project, upload.sent)
    answers = {role: request.GET.get(role) for role in sites.SHARES}
    found = sites.read_sites(listed.table, listed.records, listed.mark, form.defaults(), answers)
    refusals = listed.refusals(saving="save" in request.POST)
    if "save" in request.POST and form.is_valid() and not refusals:
        _create(request, access, [s.scheme for s in found if s.scheme and listed.keeps(s.record)])
        return redirect(page.back)
    repeats = _note_repeats(access.project, found)
    if not upload.sent:
        unwanted = (*repeats, *(site for site in found if site.is_a_total))
        listed = replace(listed, omitted=frozenset(str(site.record.number) for site in unwanted))
    roles = [role for role in _SHOWN if any(role in site.values for site in found)]
    lines = [
        listed.line(site.record, _title(site), list(_shown(site, roles, access.numbers)))
        for site in sorted(found, key=lambda site: not site.record.faults)
    ]
    more = {"listed": listed, "lines": lines, "form": form, "refusals": refusals}
    needed = [role for role in form.fields if any(site.takes_default(role) for site in found)]
    return page.render(request, access, "imports/sites.html", needs_defaults=needed, **more)


def _title(site: sites.Site) -> str:
    return ", ".join(site.values[role] for role in ("name", "place") if role in site.values)


def _shown(site: sites.Site, roles: list[str], numbers: Numbers) -> Iterator[Shown]:
    units = {"capacity_kw": " kW", "annual_kwh": " kWh"}
    for role in roles:
        value = site.values.get(role, "–")
        if isinstance(value, str):
            text = str(STATUSES.get(value, value))
        elif role in sites.SHARES or isinstance(value, Percent):
            text = numbers.rate(value)
        else:
            text = numbers.exact(round(value, 6)) + units.get(role, "")
        yield Shown(sites.COLUMNS[role].label, text, role in site.assumed)


def _note_repeats(project: Project, found: list[sites.Site]) -> list[sites.Site]:
    """Gives those that the project has. Twice in one list, they may be two designs."""
    stored = project.schemes.filter(deleted=None).values_list("name", "place")
    present = {(name.casefold(), place.casefold()) for name, place in stored}
    seen, repeats = set(present), []
    for site in found:
        if site.scheme:
            if (own := (site.scheme.name.casefold(), site.scheme.place.casefold())) in seen:
                site.record.remarks.append(_("The project or the list has this site already."))
            if own in present:
                repeats.append(site)
            seen.add(own)
    return repeats


def _keys(key: uuid.UUID) -> list[uuid.UUID]:
    """An import's schemes take their keys from its own, by which an undo finds them."""
    return [uuid.uuid5(key, str(place)) for place in range(sites.MAX_SITES)]


def _create(request: HttpRequest, access: Access, found: list[Scheme]) -> None:
    key, count = undoing.import_key(request), len(found)
    with transaction.atomic():
        Project.objects.select_for_update(no_key=True).get(pk=access.project.pk)
        if activity.record_once(key, access.project, access.user, "sites", count=count):
            for own, scheme in zip(_keys(key), found, strict=False):
                schemes.create(access.project, scheme, access.user, own)
    text = ngettext("%(count)s scheme was added.", "%(count)s schemes were added.", count)
    undoing.announce(request, text % {"count": count}, f"{access.url('sites-undo')}?import={key}")


@in_project(Role.EDITOR)
def undo(request: HttpRequest, access: Access) -> HttpResponse:
    done = get_object_or_404(
        access.project.activities, kind="sites", key=undoing.named_import(request)
    )
    rows = list(access.project.schemes.filter(key__in=_keys(done.key), deleted=None))
    back = access.url("dashboard")
    if request.method != "POST":
        effect = ngettext(
            "Its %(count)s scheme moves to the bin, from which it can be brought back.",
            "Its %(count)s schemes move to the bin, from which they can be brought back.",
            len(rows),
        ) % {"count": len(rows)}
        if edited := ", ".join(row.name for row in rows if row.revision > 1):
            effect += " " + _("These have been edited since: %(names)s.") % {"names": edited}
        page = {"title": _("A list of sites"), "when": done.created, "back": back}
        return project_page(request, access, "imports/undo.html", effect=rows and effect, **page)
    with transaction.atomic():
        for row in rows:
            schemes.set_binned(row, access.user, binned=True)
        if rows:
            activity.record(access.project, access.user, "sites_undone")
    undoing.forget(request)
    messages.success(request, _("The import is undone. Its schemes are in the bin."))
    return redirect(back)
