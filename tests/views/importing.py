"""The steps of an import, as a browser takes them."""

import io
import re
from html import unescape

import openpyxl
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.views.forms import form_in


def send(client, route, pk, content):
    """Text is pasted, and bytes are a file."""
    pasted = isinstance(content, str)
    data = {"cells": content} if pasted else {"file": SimpleUploadedFile("sheet", content)}
    return client.post(reverse(route, args=[pk]), data, follow=True)


def preview_form(page):
    form = form_in(page, "shown")
    form.address = page.wsgi_request.get_full_path()
    return form


def save(page, **typed):
    return preview_form(page).send(save="1", **typed)


def answer(page, label):
    address = re.search(rf'formaction="([^"]+)">{re.escape(label)}', page.text)[1]
    return page.client.post(page.wsgi_request.path + unescape(address))


def undo_address(saved):
    landing = saved.client.get(saved.url)
    return unescape(re.search(r'href="([^"]+)">Undo this import', landing.text)[1])


def filled_blank(client, project, kind, *rows):
    blank = client.get(reverse(f"blank-{kind}", args=[project.pk]))
    book, content = openpyxl.load_workbook(io.BytesIO(blank.content)), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()
