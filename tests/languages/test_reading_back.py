"""What is shown or stored in one language is understood again, and gives the same figures."""

import io
import re
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from django.template import Context, Template
from django.urls import reverse
from django.utils import translation
from django.utils.dates import MONTHS, MONTHS_3
from django.utils.translation import get_language_info, gettext

from appraisal import Scheme
from appraisal.review.names import topics
from projects import checklist, schemes
from projects.exports import workbook
from projects.forms.village.periods import HoursField, MonthsField
from projects.imports.flows.choices import periods
from projects.numbers.writing import FORMATS, Numbers
from projects.presentation.labels import STATUSES
from projects.presentation.village import groups
from projects.presentation.village.presets import PRESETS
from tests.data import example
from tests.views.forms import form_in, keys
from tests.views.importing import filled_blank, save, send

HOURS_HELP = (
    "Such as “18 to 22”, “6pm-10pm” or “all day”. Without pm, “6 to 10” is the morning. Add a "
    "share for hours at less than full power: “5 to 7 at 60%, 18 to 22, otherwise 10%”.",
    "Type hours from 0 to 24, like “18 to 22” or “5 to 7 at 60%, 6pm to 10pm”.",
    "“%(typed)s” is not a whole hour. Round it, or give that hour a share, like "
    "“18 to 19 at 50%%”.",
    "Such as “9 to 16”.",
)
MONTHS_HELP = (
    "Such as “all year”, “March to May” or “Sep to Feb, otherwise 50%”.",
    "Type months like “all year” or “Sep to Feb, otherwise 50%”.",
    "Such as “Sep to Feb”.",
)


def field(kind, number_format=None):
    made = kind()
    made.numbers = Numbers(number_format) if number_format else Numbers()
    return made


def test_django_writes_numbers_for_machines(language):
    page = Template("{{ share }} {{ id }}").render(Context({"share": 1234.5, "id": 1234567}))
    assert page == "1234.5 1234567"


@pytest.mark.parametrize("number_format", FORMATS)
@pytest.mark.parametrize("kind", [HoursField, MonthsField])
def test_hours_and_months_read_back(language, kind, number_format):
    periods, size = field(kind, number_format), kind.places
    patterns = [[share] * size for share in (0.0, 0.5, 1.0)]
    for start in range(size):
        for length, share, rest in ((1, 1.0, 0.0), (1, 0.12, 0.0), (5, 0.625, 0.1)):
            patterns.append([share if (n - start) % size < length else rest for n in range(size)])
    patterns.append([(n % 4) / 4 for n in range(size)])
    for shares in patterns:
        assert periods.clean(periods.show(shares)) == shares, periods.show(shares)


def test_each_name_of_a_month_is_that_month(language):
    for month in range(1, 13):
        for name in (MONTHS[month], MONTHS_3[month]):
            assert field(MonthsField).clean(str(name)).index(1) == month - 1


@pytest.mark.parametrize(("kind", "texts"), [(HoursField, HOURS_HELP), (MonthsField, MONTHS_HELP)])
def test_the_examples_in_the_help_mean_what_the_english_ones_do(language, kind, texts):
    def meanings(text):
        quoted = re.findall(r"[“«]\s*(.*?)\s*[”»]", text.replace("%%", "%"))
        # A word such as "pm" may be quoted alone.
        examples = [each for each in quoted if each not in ("%(typed)s", "du soir")]
        return [field(kind).clean(each) for each in examples]

    for text in texts:
        assert gettext(text) != text
        with translation.override("en"):
            expected = meanings(text)
        assert meanings(gettext(text)) == expected


def test_nepali_may_close_a_span_as_it_is_spoken():
    with translation.override("ne"):
        assert field(MonthsField).clean("मार्चदेखि मईसम्म") == [0, 0, 1, 1, 1] + [0] * 7
        assert field(HoursField).clean("१८ देखि २२ बजेसम्म") == [0] * 18 + [1] * 4 + [0] * 2


@pytest.mark.parametrize("word", ["to", "au", "a", "देखि", "-"])
def test_a_period_of_a_flow_record(word):
    assert periods(f"2020-06-01 {word} 2020-08-15") == ((date(2020, 6, 1), date(2020, 8, 15)),)


def test_households_named_in_one_language_are_counted_in_english(language):
    homes = [key for key in PRESETS if "Households" in _in_english(PRESETS[key].name)]
    listed = [{**PRESETS[key].data(), "customers": 40} for key in homes]
    listed.append({**PRESETS["shop"].data(), "customers": 55})
    scheme = Scheme.model_validate(example("river-and-village", demand={"groups": listed}))
    with translation.override("en"):
        assert groups.households(scheme) == 80


def _in_english(lazy):
    with translation.override("en"):
        return str(lazy)


def test_usual_items_are_known_again_and_reviewed_alike(language):
    for usual in (*checklist.USUAL["capital"], *checklist.USUAL["running"]):
        name, english = str(usual.name), _in_english(usual.name)
        assert topics(name) == topics(english), name
        with translation.override("en"):
            assert usual.is_among([{"name": name}])


def test_a_blank_list_of_sites_imports_with_the_statuses_as_shown(language, as_, project):
    client = as_("editor")
    rows = [
        [key, "Ilam", 20, 90, 80000, "3%", 0.4, None, 0.2, 25, "8%", "NPR", str(label)]
        for key, label in STATUSES.items()
    ]
    save(send(client, "sites-import", project.pk, filled_blank(client, project, "sites", *rows)))
    assert dict(project.schemes.values_list("name", "status")) == {key: key for key in STATUSES}


def test_a_blank_cost_sheet_imports(language, as_, project, row):
    client = as_("editor")
    sheet = filled_blank(client, project, "costs", ["Cement", 40, "bag", 12.5])
    save(send(client, "costs-import", row.pk, sheet))
    item = schemes.load(row).capital[-1]
    assert (item.name, item.quantity, item.unit_price) == ("Cement", 40, 12.5)


@pytest.mark.parametrize("route", ["basics", "river"])
def test_saving_a_form_as_shown_changes_nothing(language, as_, project, route):
    scheme = Scheme.model_validate(example("river-and-village"))
    row = schemes.create(project, scheme, None)
    answer = form_in(as_("editor").get(reverse(route, args=[row.pk])), "seen").send()
    assert answer.status_code == 302, answer.context["form"].errors
    assert schemes.load(row) == scheme


def test_saving_a_group_as_shown_changes_nothing(language, as_, project):
    scheme = Scheme.model_validate(example("river-and-village"))
    row = schemes.create(project, scheme, None)
    for key in keys(row, "demand.groups"):
        form = form_in(as_("editor").get(reverse("group", args=[row.pk, key])), "hours")
        assert form.send().status_code == 302
    assert schemes.load(row) == scheme


def test_the_manuals_examples(language):
    manual = (Path(__file__).parents[2] / "docs/languages.md").read_text("utf-8")
    name = get_language_info(language)["name"]
    for hours, months in re.findall(rf"\| {name} \| `(.+)` \| `(.+)` \|", manual):
        assert field(HoursField).clean(hours) == [0] * 5 + [0.6] * 2 + [0] * 11 + [1] * 4 + [0] * 2
        assert field(MonthsField).clean(months) == [0.5] * 2 + [1] * 3 + [0.5] * 7


def test_the_workbook_has_the_english_ones_formulas(language):
    def formulas():
        scheme = Scheme.model_validate(example("village-cooperative"))
        content = workbook.render(scheme, Numbers(), date(2030, 1, 1), None)
        book = openpyxl.load_workbook(io.BytesIO(content))
        found = [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
        text = "\n".join(f"{cell.coordinate}{cell.value}" for cell in found)
        for place, name in enumerate(book.sheetnames):
            text = text.replace(f"'{name}'!", f"{place}!")
        return re.sub(r'"(?:[^"]|"")*"', "words", text).splitlines(), set(book.defined_names)

    own = formulas()
    with translation.override("en"):
        assert own == formulas()
