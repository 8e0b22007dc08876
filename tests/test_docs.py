"""The README and the docs say what the code does."""

import doctest
import json
import re
from io import StringIO
from pathlib import Path
from typing import get_args

import pytest
from django.core.management import call_command, get_commands
from pydantic import BaseModel

import appraisal
from appraisal import Scheme, appraise
from appraisal.break_even import break_even
from projects.numbers.reading import read_number
from projects.numbers.writing import FORMATS, Numbers
from tests.data import sixty_kw

ROOT = Path(__file__).resolve().parent.parent
README, DOCS = ROOT / "README.md", ROOT / "docs"
SCHEME_FILE, METHOD, RESULTS = DOCS / "scheme-file.md", DOCS / "method.md", DOCS / "results.md"
PAGES = [README, *sorted(DOCS.rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text(page):
    return page.read_text(encoding="utf-8")


def section(page, heading):
    return text(page).split(f"\n## {heading}\n")[1].split("\n## ")[0]


def code(markdown, language):
    return re.findall(rf"^```{language}\n(.*?)^```", markdown, re.DOTALL | re.MULTILINE)


def rows(markdown):
    lines = re.findall(r"^ *\| (.*)\|$", markdown, re.MULTILINE)
    return [[cell.strip() for cell in line.split("|")] for line in lines]


def listed(markdown):
    """The names that have a row of a table. A passing mention does not count."""
    return {name for row in rows(markdown) for name in re.findall(r"`([\w.]+)", row[0])}


def agrees(printed, value):
    """Whether a value rounds to what is printed."""
    digits = printed.replace(",", "").replace("−", "-").removesuffix("%")
    scale = 100 if printed.endswith("%") else 1
    return round(value * scale, len(digits.partition(".")[2])) == float(digits)


def input_keys(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield field.alias or name
            yield from input_keys(field.annotation)
    for argument in get_args(annotation):
        yield from input_keys(argument)


def flattened(data, prefix=""):
    for key, value in data.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.")
        elif isinstance(value, list) and value and isinstance(value[0], dict) and key != "warnings":
            yield from flattened(value[0], f"{prefix}{key}.")
        else:
            yield prefix + key, value


@pytest.fixture
def example(tmp_path, monkeypatch):
    """The documented example, also saved as scheme.json in the working folder."""
    (content,) = code(section(SCHEME_FILE, "An example"), "json")
    monkeypatch.chdir(tmp_path)
    Path("scheme.json").write_text(content, encoding="utf-8")
    return Scheme.model_validate_json(content)


def test_the_input_keys_are_the_documented_ones():
    assert set(input_keys(Scheme)) == listed(section(SCHEME_FILE, "Keys"))


def test_the_result_keys_are_the_documented_ones():
    scheme = Scheme.model_validate(sixty_kw(alternatives=[{"name": "A"}], finance={}, economy={}))
    assert {key for key, _ in flattened(appraise(scheme).to_dict())} == listed(text(RESULTS))


def test_the_library_is_the_documented_one():
    assert set(appraisal.__all__) == listed(section(SCHEME_FILE, "Python library"))


def test_every_command_is_in_the_readme():
    ours = {name for name, app in get_commands().items() if app == "projects"}
    named = {name.replace("-", "_") for name in re.findall(r"`headrace ([\w-]+)", text(README))}
    assert {name.replace("-", "_") for name in ours} <= named
    assert named <= {name.replace("-", "_") for name in get_commands()}


def test_the_example_gives_the_result_shown(example):
    output = StringIO()
    call_command("appraise", "scheme.json", "--json", stdout=output)
    printed = dict(flattened(json.loads(output.getvalue())))
    (shown,) = code(text(RESULTS), "json")
    for key, value in flattened(json.loads(shown)):
        assert printed[key] == (pytest.approx(value, rel=2e-5) if value else value), key


@pytest.mark.parametrize(
    "page", [page for page in PAGES if code(text(page), "pycon")], ids=lambda page: page.name
)
def test_python_examples_print_what_is_shown(page, example):
    source = "\n".join(code(text(page), "pycon"))
    test = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    assert attempted
    assert not failed


def test_the_worked_example(example):
    result = appraise(example)
    project, gap = result.project, break_even(result)
    table = {first: rest for first, *rest in rows(section(METHOD, "A worked example"))}
    yearly = (result.years, project.costs, project.benefits, project.net, result.ledger.factors)
    for year, cost, income, net, factor in zip(*yearly, strict=True):
        values = (cost, income, net, factor, net * factor)
        assert all(map(agrees, table[str(year)], values)), year
    for name, value in {
        "NPV": project.npv,
        "Benefit-cost ratio": project.benefit_cost,
        "IRR": project.irr,
        "Payback": project.simple_payback,
        "Unit cost": result.annuity.unit_cost,
        "Levelised cost": project.levelised_cost,
        "Break-even tariff": gap.tariff,
        "Break-even grant": gap.grant_share,
    }.items():
        assert agrees(table[name][-1], value), name


def test_the_first_five_minutes():
    steps = " ".join(section(README, "The first five minutes").split())
    assert "| 60 kW | 139,000 | 4,000 a year | 40% | 8 years | 12% |" in steps
    cost, tariff, npv, irr = re.search(
        r"kWh costs (\S+)\. .* at (\S+) per kWh.* becomes (\S+) and the IRR (\S+%)", steps
    ).groups()
    sales = [{"name": "Sales", "per_kwh": float(tariff)}]
    result = appraise(Scheme.model_validate(sixty_kw(revenue=sales)))
    assert agrees(cost, result.annuity.unit_cost)
    assert agrees(npv, result.project.npv)
    assert agrees(irr, result.project.irr)


def test_numbers_are_read_as_the_guide_says():
    _, *examples = rows(section(DOCS / "guide.md", "Type numbers"))
    assert examples
    for ways, meant in examples:
        for typed in re.findall("`(.*?)`", ways):
            read = {float(read_number(typed, Numbers(name)).value) for name in FORMATS}
            assert read == {float(meant)}, typed


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_relative_links_resolve(page):
    for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", text(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


@each_page
def test_source_files_that_are_named_exist(page):
    named = re.findall(r"`((?:appraisal|projects|scripts|tests|docs)/[\w./-]*)`", text(page))
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_the_readme_leads_to_every_page():
    for page in PAGES[1:]:
        assert f"]({page.relative_to(ROOT).as_posix()})" in text(README)
