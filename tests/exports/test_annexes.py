from datetime import date

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation.annexes import with_annexes
from projects.presentation.blocks import Facts, Note, Notes, Section, Table
from projects.presentation.report import report
from tests.data import sixty_kw
from tests.reports import everything

FACTS = Facts("Terms", (("Rate", "8%"),))
SHORT = Table("short", "Grants", (), ())
CASH, LOAN, BALANCE = (
    Table(name, name, (), (), annexed=True) for name in ("Cash", "Loan", "Sheet")
)


def study(data, *, scenario=False):
    scheme = Scheme.model_validate(data)
    chosen = scheme.scenarios[0] if scenario else None
    return report(appraise(scheme), Numbers(), date(2026, 1, 31), scenario=chosen)


def test_a_table_leaves_a_pointer_and_a_section_of_tables_moves_whole():
    given = (
        Section("Costs", (SHORT,)),
        Section("Accounts", (BALANCE,)),
        Section("Lender", (CASH, FACTS, LOAN)),
    )
    where = (Note("This table is in annex 2."),)
    assert with_annexes(given) == (
        Section("Costs", (SHORT,)),
        Section("Lender", (Notes("Cash", where), FACTS, Notes("Loan", where))),
        Section("Annex 1: Accounts", (BALANCE,), new_page=True),
        Section("Annex 2: Lender", (CASH, LOAN)),
    )


def test_a_simple_scheme_has_no_annex():
    sections = study(sixty_kw()).sections
    assert "Year by year" in [section.title for section in sections]
    assert not any(section.new_page or "Annex" in section.title for section in sections)


def test_an_annex_says_when_it_does_not_follow_the_scenario():
    titles = [section.title for section in study(everything(), scenario=True).sections]
    assert "Annex 1: The village (without the scenario)" in titles
    assert "Annex 2: Who pays" in titles
