"""The frame of every import page: take a file or cells, hold them, and ask what is unclear.

    @in_scheme(Role.EDITOR)
    def import_things(request, access, row):
        page = Page(_("Import things"), _("What to send."), back=..., blank=..., scheme=row)

        def preview(upload: Upload) -> HttpResponse:
            things = read_things(upload.grids, unit=upload.option("unit"))
            if "save" in request.POST:
                undo = save_import(request, access, row, lambda draft: ...)  # or `InputError`
                announce(request, _("They are imported."), undo)
                return redirect(page.back)
            return page.render(request, access, "imports/things.html", things=things)

        return run(request, access, page, preview)

`preview` may raise `Unreadable`, which is shown, or `Ambiguous`, which is asked; the answer is then
an `option`. Its template extends imports/preview.html. `save_import` and `announce` are in
`projects.views.imports.undoing`, with the undo that they lead to.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from projects.access import Access, user_of
from projects.forms.imports.source import SourceForm
from projects.imports import reader
from projects.imports.reader import Ambiguous, Grid, Mark, Unreadable
from projects.models import Scheme
from projects.transfer import holding
from projects.views.imports.undoing import last_undo
from projects.views.pages import posted, project_page

_NOT_CORRECTIONS = ("csrfmiddlewaretoken", "save")


@dataclass(frozen=True)
class Page:
    """`back` is where Cancel leads, and `blank` is the address of a template, if there is one."""

    title: str
    lead: str
    back: str
    blank: str = ""
    scheme: Scheme | None = None

    def render(
        self, request: HttpRequest, access: Access, template: str, **more: Any
    ) -> HttpResponse:
        return project_page(request, access, template, **{**vars(self), **more})


@dataclass
class Upload:
    request: HttpRequest
    content: bytes

    @cached_property
    def grids(self) -> list[Grid]:
        return reader.read(self.content)

    @property
    def sent(self) -> QueryDict | None:
        """What the preview's form sent, or None when the preview is first shown."""
        return self.request.POST if "key" in self.request.POST else None

    def option(self, name: str) -> str | None:
        """From the preview's field of that name, or else the answer to a question. Unchecked."""
        return self.request.POST.get(name) or self.request.GET.get(name) or None

    @property
    def decimal_mark(self) -> Mark | None:
        marks: dict[str | None, Mark] = {".": ".", ",": ","}
        return marks.get(self.option("decimal_mark"))


def run(
    request: HttpRequest, access: Access, page: Page, preview: Callable[[Upload], HttpResponse]
) -> HttpResponse:
    key = request.GET.get("held", "")
    if not key:
        return _take(request, access, page)
    content = holding.held(key, user_of(request)) if key.isascii() and key.isalnum() else None
    if content is None:
        gone = _("A file is kept for an hour, and nothing was imported. Send it again.")
        return _source(request, access, page, SourceForm(), refusal=gone)
    try:
        return preview(Upload(request, content))
    except Ambiguous as doubt:
        return _ask(request, access, page, doubt)
    except Unreadable as error:
        cells = content.decode("utf-8-sig", "replace") if "pasted" in request.GET else ""
        form = SourceForm(initial={"cells": cells})
        retry = request.get_full_path() if "key" in request.POST else ""
        return _source(request, access, page, form, refusal=str(error), retry=retry)


def _take(request: HttpRequest, access: Access, page: Page) -> HttpResponse:
    form = SourceForm(posted(request), request.FILES or None)
    if not form.is_valid():
        return _source(request, access, page, form)
    if len(form.content) > reader.MAX_BYTES:
        refusal = _("That is more than 5 MB. Copy just the table into a new file.")
        return _source(request, access, page, form, refusal=refusal)
    query = request.GET.copy()
    query["held"] = holding.hold(form.content, user_of(request))
    if form.is_pasted:
        query["pasted"] = "1"
    return redirect(f"{request.path}?{query.urlencode()}")


def _source(
    request: HttpRequest, access: Access, page: Page, form: SourceForm, **more: str
) -> HttpResponse:
    undo = last_undo(request)
    return page.render(request, access, "imports/source.html", form=form, undo=undo, **more)


def _ask(request: HttpRequest, access: Access, page: Page, doubt: Ambiguous) -> HttpResponse:
    """Each answer is the same address with one more option. Corrections made so far go along."""
    answers = []
    for value, label in doubt.choices:
        query = request.GET.copy()
        query[doubt.option] = value
        answers.append((f"?{query.urlencode()}", label))
    kept = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name not in (*_NOT_CORRECTIONS, doubt.option)
    ]
    question = {"question": doubt.question, "answers": answers, "kept": kept}
    return page.render(request, access, "imports/question.html", **question)
