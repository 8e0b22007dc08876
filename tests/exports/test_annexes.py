import re
from dataclasses import replace
from datetime import date

from appraisal import Scheme, appraise
from projects.exports.annexes import Pointer, Printed, printed
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Facts, Row, Section
from projects.presentation.report import report
from tests.data import sixty_kw
from tests.exports.test_pdf import document, pages, table
from tests.reports import everything

FACTS = Facts("Terms", (("Rate", "8%"),))
SHORT = table([Row(("Grant", "1"))])
CASH, LOAN = (
    replace(table(Row((f"{name}{year}", "1")) for year in range(70)), title=name, annexed=True)
    for name in ("Cash", "Loan")
)
SECTIONS = (
    Section("Costs", (SHORT,)),
    Section("Owners", (CASH, FACTS)),
    Section("Lender", (LOAN,)),
    Section("Assumptions", (FACTS,), annexed=True),
)
STUDY = replace(document(), sections=SECTIONS, contents="Contents")


def titles(data, *, scenario=False):
    scheme = Scheme.model_validate(data)
    chosen = scheme.scenarios[0] if scenario else None
    study = report(appraise(scheme), Numbers(), date(2026, 1, 31), scenario=chosen)
    return [section.title for section in printed(study)]


def test_a_table_leaves_a_pointer_and_a_section_for_reference_moves_whole():
    assert printed(STUDY) == [
        Printed("Costs", (SHORT,)),
        Printed("Owners", (Pointer("Cash", "This table is in annex 1.", 1), FACTS)),
        Printed("Lender", (Pointer("Loan", "This table is in annex 2.", 2),)),
        Printed("Annex 1: Owners", (CASH,), 1),
        Printed("Annex 2: Lender", (LOAN,), 2),
        Printed("Annex 3: Assumptions", (FACTS,), 3),
    ]


def test_the_annexes_start_a_page_and_each_pointer_gives_its_page():
    found = pages(STUDY)
    assert found[2].startswith("Annex 1: Owners")
    pointers = re.findall(r"in annex (\d)\.[ .\n]+(\d+)", found[1])
    assert pointers == [("1", "3"), ("2", "4")]
    assert "Annex 2: Lender" in found[3]


def test_they_are_named_in_the_reports_language():
    assert printed(replace(STUDY, language="es"))[3].title == "Anexo 1: Owners"


def test_a_short_report_and_a_simple_scheme_have_none():
    assert [each.blocks for each in printed(replace(STUDY, contents=""))] == [
        each.blocks for each in SECTIONS
    ]
    assert titles(sixty_kw())[-2:] == ["Assumptions", "Words used"]


def test_an_annex_says_when_it_does_not_follow_the_scenario():
    found = titles(everything(), scenario=True)
    assert "Annex 1: The village (without the scenario)" in found
    assert "Annex 2: Who pays" in found
