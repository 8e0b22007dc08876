"""In a made-up language that has no Latin letters, any Latin word was not marked."""

import io
import json
import re
import string
from html.parser import HTMLParser

import openpyxl
import pytest
from babel.messages import Catalog
from django.test import override_settings
from django.urls import reverse
from pypdf import PdfReader

from appraisal import Scheme
from projects import schemes
from projects.models import Project, User
from projects.presentation.editions import KINDS
from scripts import translations as script
from tests.data import example
from tests.routes.test_walk import OWN, address, undone  # noqa: F401
from tests.test_everything_together import SCENARIOS, pages

_CYRILLIC = "абцдефгхийклмнопщрстувшжыз"
_LETTERS = str.maketrans(string.ascii_letters, _CYRILLIC + _CYRILLIC.upper())
_KEPT = re.compile(r"(%\(\w+\)[sd]|%[sd]\b|<[^>]+>|&\w+;|\{\w*\})")
# Names, units and symbols, which are the same in every language.
SAME = re.compile(
    r"Headrace|English|Français|Español|[A-Z]{3}|kWh?|MWh|kWp|Alt|Ctrl|Delete|Enter|Esc|Tab|Shift"
    r"|owner|editor|viewer|outsider|https?|testserver"
)


def disguised(text):
    parts = _KEPT.split(text)
    return "".join(part if n % 2 else part.translate(_LETTERS) for n, part in enumerate(parts))


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    made_up = script.updated(Catalog("ne"), script.marked(script.ROOT))
    for message in list(made_up)[1:]:
        forms = message.id
        message.string = tuple(map(disguised, forms)) if message.pluralizable else disguised(forms)
    (folder / "ne/LC_MESSAGES").mkdir(parents=True)
    (folder / "ne/LC_MESSAGES/django.mo").write_bytes(script.as_mo(made_up))
    with override_settings(LOCALE_PATHS=[folder]):
        yield


@pytest.fixture
def reader(catalogue, as_):
    User.objects.update(language="ne", is_superuser=True)
    Project.objects.update(name=disguised("Hill district"))
    return as_("owner")


@pytest.fixture
def row(project, people):
    data = in_disguise(example("village-cooperative"))
    return schemes.create(project, Scheme.model_validate(data), people["owner"])


def in_disguise(data, key=""):
    """The scheme with its author's own words in the made-up language too."""
    if isinstance(data, dict):
        return {name: in_disguise(value, name) for name, value in data.items()}
    if isinstance(data, list):
        return [in_disguise(each, key) for each in data]
    free = (
        "name",
        "place",
        "note",
        "notes",
        "unit",
        "description",
        "source",
        "mitigation",
        "reason",
    )
    return disguised(data) if key in free and isinstance(data, str) else data


class Words(HTMLParser):
    """All that a page shows, reads aloud, or hands to its scripts and charts to show."""

    def __init__(self, page):
        super().__init__()
        self.found, self.tag = [], ""
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.tag = tag
        for name, value in attributes:
            sentence = name.startswith("data-") and re.match("[A-Z][a-z]+ ", value or "")
            if value and (sentence or name in ("aria-label", "title", "placeholder", "alt")):
                self.found.append(value)

    def handle_endtag(self, tag):
        self.tag = ""

    def handle_data(self, text):
        if self.tag == "script":
            self.found += labels(json.loads(text))
        elif self.tag != "code":
            self.found.append(text)


def labels(data, key=""):
    if isinstance(data, dict):
        return [text for name, value in data.items() for text in labels(value, name)]
    if isinstance(data, list):
        return [text for each in data for text in labels(each, key)]
    shown = key in ("name", "text", "ticktext", "hovertext", "customdata")
    return [re.sub(r"<[^>]+>|&#?\w+;", " ", data)] if shown and isinstance(data, str) else []


def english(texts):
    return {
        " ".join(text.split())[:120]
        for text in texts
        if any(not SAME.fullmatch(word) for word in re.findall(r"[A-Za-zçñ]{3,}", text))
    }


def words_in(response):
    kind = response["Content-Type"]
    if "html" in kind:
        return Words(response.text).found
    if "pdf" in kind:
        pdf = PdfReader(io.BytesIO(response.content))
        return [line for page in pdf.pages for line in page.extract_text().splitlines()]
    book = openpyxl.load_workbook(io.BytesIO(response.content), data_only=True)
    cells = [cell for sheet in book for line in sheet.values for cell in line]
    return [*book.sheetnames, *(cell for cell in cells if isinstance(cell, str))]


@pytest.mark.parametrize("name", ["village-cooperative", "private-concession"])
def test_a_schemes_pages_pdf_and_workbook(reader, project, name):
    data = example(name)
    data["scenarios"] = [*data.get("scenarios", []), *SCENARIOS[:3]]
    stored = schemes.create(project, Scheme.model_validate(in_disguise(data)), None)
    answers = dict(pages(reader, reverse("summary", args=[stored.pk])))
    for kind in KINDS:
        answers[kind] = reader.get(reverse("report-pdf", args=[stored.pk]), {"kind": kind})
    answers["workbook"] = reader.get(reverse("workbook", args=[stored.pk]))
    answers["project-pdf"] = reader.get(reverse("project-pdf", args=[project.pk]))
    assert len(answers) > 15
    assert not (found := left_over(answers)), found


def test_every_route_and_the_complaints_about_an_empty_form(reader, address):  # noqa: F811
    answers = {}
    for name in sorted(set(OWN) - {"sign-out"}):
        page = answers[name] = reader.get(address(name))
        if page.status_code == 200 and "html" in page["Content-Type"]:
            with undone():
                answers[f"{name} sent"] = reader.post(address(name))
    pages = {name: each for name, each in answers.items() if "html" in each["Content-Type"]}
    assert not (found := left_over(pages)), found


def left_over(answers):
    """Each English text, with one place where it is."""
    found = {text: place for place, each in answers.items() for text in english(words_in(each))}
    return "\n".join(f"{place}: {text}" for text, place in found.items())
