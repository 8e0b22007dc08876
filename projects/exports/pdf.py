"""A document as an A4 PDF, laid out by the Typst templates beside this file."""

import json
import re
from dataclasses import fields
from pathlib import Path
from typing import Any

from projects.exports.annexes import Pointer, printed
from projects.exports.marks import markers_in_view, marks
from projects.exports.typesetter import typeset
from projects.presentation.blocks import Block, Chart, Document

TEMPLATES = Path(__file__).parent / "typst"
# Anything but Latin, Greek, Cyrillic, Devanagari and common signs. Only then are the computer's
# own fonts searched, since that is slow and makes the result depend on the computer.
_OTHER_SCRIPTS = re.compile("[^\0-\u052f\u0900-\u097f\u1e00-\u22ff\u25b2\u25bc]")


def render(document: Document) -> bytes:
    text = json.dumps(_document(document), ensure_ascii=False, default=_fields)
    # Half a surrogate pair can arrive in a JSON file, and cannot be written as UTF-8.
    data = text.encode(errors="replace").decode()
    return typeset(
        TEMPLATES / ("report.typ" if document.shorter is None else "sheet.typ"),
        data,
        system_fonts=bool(_OTHER_SCRIPTS.search(data)),
        # Tagging every cell of a study's tables makes it four times as large to download.
        tagged=not document.contents,
    )


def _fields(part: Any) -> dict[str, Any]:
    return {each.name: getattr(part, each.name) for each in fields(part)}


def _document(document: Document) -> dict[str, Any]:
    language, region = _language_and_region(document.language)
    sections = [
        {**_fields(section), "blocks": [_block(block) for block in section.blocks]}
        for section in printed(document)
    ]
    return {
        "kicker": document.kicker,
        "title": document.title,
        "subtitle": document.subtitle,
        "front": [_block(block) for block in document.front],
        "sections": sections,
        "contents": document.contents,
        "shorter": [[_block(block) for block in form] for form in document.shorter or ()],
        "organisation": document.letterhead.organisation,
        # Typst's inputs are text, and it has no decoder for base 64.
        "logo": list(document.letterhead.logo),
        "byline": document.byline,
        "scenario": document.scenario,
        "footer": document.footer,
        "notice": document.notice,
        "language": language,
        "region": region,
    }


def _block(block: Block | Pointer) -> Block | Pointer | dict[str, Any]:
    if not isinstance(block, Chart):
        return block
    return {
        "kind": block.kind,
        "title": block.title,
        "caption": block.caption,
        "x": block.x,
        "y": block.y,
        "marks": [{**_fields(mark), "place": i} for i, mark in enumerate(marks(block))],
        "markers": markers_in_view(block),
    }


def _language_and_region(tag: str) -> tuple[str, str | None]:
    """Typst takes the two apart, and refuses the other parts a tag can have ("zh-hans")."""
    match = re.match(r"([a-z]{2,3})(?:[-_]([a-z]{2}))?\b", tag.lower())
    return (match[1], match[2]) if match else ("en", None)
