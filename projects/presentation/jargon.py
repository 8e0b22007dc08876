"""Finds the glossary's terms in text, in the language of the moment."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from projects.presentation import blocks
from projects.presentation.glossary import TERMS, Term

# Python does not count Devanagari's vowel signs as parts of a word.
_LETTER = r"[\w\u0900-\u0963]"


@dataclass(frozen=True)
class Entry:
    """A term in the reader's language, with the spellings of it that were found."""

    key: str
    name: str
    meaning: str
    spellings: tuple[str, ...] = ()


def everything() -> list[Entry]:
    return _entries({term: set() for term in TERMS})


def in_text(text: str) -> list[Entry]:
    """In alphabetical order. Where forms overlap, the longer one counts."""
    pattern, terms = _finder(get_language())
    found = defaultdict(set)
    for match in pattern.finditer(text):
        assert match.lastindex
        found[terms[match.lastindex - 1]].add(match[0])
    return _entries(found)


def in_blocks(parts: Iterable[object]) -> list[Entry]:
    """The terms that these blocks, or sections of blocks, use."""
    return in_text("\n".join(set(_texts(tuple(parts)))))


def with_words_used(document: blocks.Document, parts: Iterable[object]) -> blocks.Document:
    """The report, closed by a section that explains the terms in these parts of it."""
    words = blocks.Words(tuple((entry.name, entry.meaning) for entry in in_blocks(parts)))
    section = blocks.Section(_("Words used"), (words,), annexed=True)
    return replace(document, sections=(*document.sections, section))


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, tuple | list):
        for each in value:
            yield from _texts(each)
    elif isinstance(value, blocks.Figures):
        # On paper a tile has no working.
        yield from _texts([replace(figure, steps=()) for figure in value.items])
    elif hasattr(value, "__dataclass_fields__") and not isinstance(value, blocks.Series):
        for name, each in vars(value).items():
            if name not in ("key", "kind", "tab", "tone", "style"):
                yield from _texts(each)


def _entries(found: dict[Term, set[str]]) -> list[Entry]:
    entries = (
        Entry(term.key, str(term.name), str(term.meaning), tuple(sorted(spellings)))
        for term, spellings in found.items()
    )
    return sorted(entries, key=lambda entry: unicodedata.normalize("NFD", entry.name.casefold()))


@cache
def _finder(language: str | None) -> tuple[re.Pattern[str], list[Term]]:
    """A pattern with a group for each form, and each group's term.

    Forms are gathered under their first letter, which spares trying each of them at every word.
    """
    forms = [(form.strip(), term) for term in TERMS for form in str(term.forms).split(";")]
    by_letter = defaultdict(list)
    for form, term in sorted(forms, key=lambda pair: -len(pair[0])):
        if form.rstrip("*"):
            by_letter[form[0].lower()].append((form, term))
    branches, terms = [], []
    for letter, group in by_letter.items():
        rests = "|".join(f"{_rest(form)}()" for form, _term in group)
        branches.append(f"[{re.escape(letter + letter.upper())}](?:{rests})")
        terms += [term for _form, term in group]
    return re.compile(f"(?<!{_LETTER})(?:{'|'.join(branches)})(?!{_LETTER})"), terms


def _rest(form: str) -> str:
    """What follows the first letter."""
    stem = form.rstrip("*")
    rest = re.sub("['’]", "['’]", re.escape(stem[1:])).replace(r"\ ", "[ \u00a0]")
    rest = f"(?<={re.escape(stem[0])}){rest}" if stem.isupper() else f"(?i:{rest})"
    return rest if stem == form else f"{rest}{_LETTER}*"
