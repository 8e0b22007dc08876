"""A document as an A4 PDF, laid out by the Typst templates beside this file."""

import json
import re
from dataclasses import asdict
from pathlib import Path
from typing import Any

import typst

from projects.exports.marks import markers_in_view, marks
from projects.presentation.blocks import Block, Chart, Document

TEMPLATES = Path(__file__).parent / "typst"
FONTS = Path(__file__).parent.parent / "static" / "vendor" / "fonts"
# Anything but Latin, Greek, Cyrillic, Devanagari and common signs. Only then are the computer's
# own fonts searched, since that is slow and makes the result depend on the computer.
_OTHER_SCRIPTS = re.compile("[^\0-\u052f\u0900-\u097f\u1e00-\u22ff\u25b2\u25bc]")


def render(document: Document) -> bytes:
    """Each call has a compiler of its own, so threads share nothing."""
    # Half a surrogate pair can arrive in a JSON file, and cannot be written as UTF-8.
    data = json.dumps(_document(document), ensure_ascii=False).encode(errors="replace").decode()
    return typst.compile(
        str(TEMPLATES / ("report.typ" if document.shorter is None else "sheet.typ")),
        root=str(TEMPLATES),
        font_paths=[str(FONTS)],
        ignore_system_fonts=not _OTHER_SCRIPTS.search(data),
        # Tagging every cell of a study's tables makes it four times as large to download.
        pdf_tags=not document.contents,
        sys_inputs={"document": data},
    )


def _document(document: Document) -> dict[str, Any]:
    language, region = _language_and_region(document.language)
    return {
        "kicker": document.kicker,
        "title": document.title,
        "subtitle": document.subtitle,
        "front": [_block(block) for block in document.front],
        "sections": [
            {"title": section.title, "blocks": [_block(block) for block in section.blocks]}
            for section in document.sections
        ],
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


def _block(block: Block) -> dict[str, Any]:
    if not isinstance(block, Chart):
        return asdict(block)
    return {
        "kind": block.kind,
        "title": block.title,
        "caption": block.caption,
        "x": asdict(block.x),
        "y": asdict(block.y),
        "marks": [{**asdict(mark), "place": i} for i, mark in enumerate(marks(block))],
        "markers": [asdict(marker) for marker in markers_in_view(block)],
    }


def _language_and_region(tag: str) -> tuple[str, str | None]:
    """Typst takes the two apart, and refuses the other parts a tag can have ("zh-hans")."""
    match = re.match(r"([a-z]{2,3})(?:[-_]([a-z]{2}))?\b", tag.lower())
    return (match[1], match[2]) if match else ("en", None)
