"""Forms as a browser would send them, read from the pages themselves."""

from dataclasses import dataclass, field
from html import unescape
from html.parser import HTMLParser

from django.urls import reverse

from appraisal import Scheme
from projects import schemes
from projects.drafts import KEY

NEW = "0123456789abcdef"
FRAGMENT = {"X-Fragment": "1"}


@dataclass
class Form:
    client: object
    address: str
    data: dict = field(default_factory=dict)
    buttons: dict = field(default_factory=dict)

    def send(self, headers=None, **typed):
        return self.client.post(self.address, {**self.data, **typed}, headers=headers)


class _Reader(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.client, self.path = response.client, response.request["PATH_INFO"]
        self.forms, self.select, self.textarea = [], None, None
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, value = given.get("name"), given.get("value") or ""
        if tag == "form":
            self.forms.append(Form(self.client, given.get("action") or self.path))
        elif not self.forms:
            return
        data = self.forms[-1].data
        if tag == "input" and given.get("type") == "checkbox":
            if "checked" in given:
                data.setdefault(name, []).append(value or "on")
        elif tag == "input" and name:
            data[name] = value
        elif tag == "button" and name:
            self.forms[-1].buttons[name] = value
        elif tag == "select":
            self.select = name
        elif tag == "option" and ("selected" in given or self.select not in data):
            data[self.select] = value
        elif tag == "textarea":
            self.textarea, data[name] = name, ""

    def handle_data(self, text):
        if self.textarea:
            self.forms[-1].data[self.textarea] = text.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self.textarea = None


def forms_in(response, having):
    return [form for form in _Reader(response).forms if having in form.data]


def form_in(response, having="name"):
    return forms_in(response, having)[0]


def open_form(client, route, *args, having="name"):
    return form_in(client.get(reverse(route, args=args)), having)


def keys(row, section):
    row.refresh_from_db()
    return [entry[KEY] for entry in schemes.draft(row).entries(section)]


def row_form(client, row, section, place):
    """An item's row in the editor. The place after the last is the empty row."""
    page = client.get(reverse("energy" if section == "revenue" else "costs", args=[row.pk]))
    return [each for each in forms_in(page, "pricing") if f"/{section}/" in each.address][place]


def item_form(client, row, section, place):
    return open_form(client, "item", row.pk, section, keys(row, section)[place])


def store(project, data):
    return schemes.create(project, Scheme.model_validate(data), None)


def stored(row):
    row.refresh_from_db()
    return schemes.load(row)


def untouched(row):
    row.refresh_from_db()
    return row.revision == 1 and row.versions.count() == 1


def errors(response):
    """The form's messages by field, once each is seen to be on the page."""
    found = {name: " ".join(each) for name, each in response.context["form"].errors.items()}
    for messages in response.context["form"].errors.values():
        assert all(message in unescape(response.text) for message in messages)
    return found
