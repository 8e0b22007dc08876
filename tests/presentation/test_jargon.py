"""Finding the glossary's terms in text and in blocks."""

import re
from datetime import date

import pytest

from appraisal import Scheme, appraise
from projects.numbers.writing import Numbers
from projects.presentation import jargon
from projects.presentation.blocks import Column, Note, Row, Section, Table, Verdict
from projects.presentation.glossary import TERMS, Term
from projects.presentation.report import report
from projects.presentation.short_report import short_report
from projects.presentation.subject import Subject
from tests.data import sixty_kw


def found(text):
    return {entry.key: entry.spellings for entry in jargon.in_text(text)}


@pytest.fixture
def forms(monkeypatch):
    """`forms("VAN")` makes those the forms of the only term, as a translator would."""

    def translate(text):
        monkeypatch.setattr(jargon, "TERMS", (Term("term", "Name", "Meaning.", text),))
        jargon._finder.cache_clear()

    yield translate
    jargon._finder.cache_clear()


def test_each_term_is_one_sentence_and_each_form_leads_to_it():
    assert len({term.key for term in TERMS}) == len(TERMS)
    for term in TERMS:
        assert re.fullmatch(r"[A-Z](?:[^.]|\.\d)+\.", str(term.meaning)), term.key
        for form in str(term.forms).split(";"):
            assert list(found(form.strip(" *"))) == [term.key]


def test_the_longer_form_counts():
    assert found("Net present value (NPV), less head loss") == {
        "npv": ("NPV", "Net present value"),
        "head-loss": ("head loss",),
    }


def test_only_whole_words_match():
    assert found("Headrace is ahead with its headings and irrigation, said Grace") == {}


@pytest.mark.parametrize(
    ("written", "text", "spellings"),
    [
        ("TRI; VAN", "Le tri des sites, Van, le TRI.", ("TRI",)),
        ("taux d'actualisation", "Taux d’actualisation\u00a0: 8 %", ("Taux d’actualisation",)),
        ("énergie garantie", "Énergie\u00a0garantie", ("Énergie\u00a0garantie",)),
        ("छुट दर*", "छुट दरमा १०%", ("छुट दरमा",)),
        ("दर", "दरिलो आदर दर।", ("दर",)),
        ("; coût (net); *;", "Le coût (net) est bas", ("coût (net)",)),
    ],
)
def test_translated_forms(forms, written, text, spellings):
    forms(written)
    assert found(text) == {"term": spellings}


def test_blocks_give_their_terms_in_order_but_not_their_keys():
    verdict = Verdict("Does it pay?", "Yes", "good", (Note("Its payback is short."),))
    table = Table("royalty", "Cover", (Column("DSCR"),), (Row(("Given in kind",)),))
    entries = jargon.in_blocks([verdict, Section("More", (table,))])
    assert [entry.name for entry in entries] == ["Debt cover (DSCR)", "In kind", "Payback"]


def test_the_summary_and_the_study_end_with_their_own_words():
    result, day = appraise(Scheme.model_validate(sixty_kw())), date(2026, 1, 31)
    for made in (report(result, Numbers(), day), short_report(Subject.of(result), Numbers(), day)):
        last = made.sections[-1]
        names = dict(last.blocks[0].pairs)
        assert last.title == "Words used"
        assert "Plant factor" in names
        assert "Royalty" not in names
