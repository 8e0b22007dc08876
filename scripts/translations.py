"""Keep the catalogues in projects/locale in step with the source.

    python -m scripts.translations extract   add new messages to each .po, and drop unused ones
    python -m scripts.translations compile   write each .mo from its .po
    python -m scripts.translations --check   list every fault, and fail if there is one

It uses Babel, so gettext's own tools need not be installed.
"""

import argparse
import ast
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages import Catalog, Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation import to_locale
from django.utils.translation.template import templatize

from projects.config.settings import LANGUAGE_CODE, LANGUAGES

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("appraisal", "projects")
KEYWORDS: dict[str, Any] = {
    **DEFAULT_KEYWORDS,
    "gettext_noop": None,
    **{
        f"{name}_lazy": DEFAULT_KEYWORDS[name]
        for name in ("gettext", "ngettext", "pgettext", "npgettext")
    },
}
HEADING = "# Made by an AI model, and not yet checked by a native speaker. See docs/languages.md."

_PLACEHOLDER = re.compile(r"%\(\w+\)[sd]|%[sd]\b|\{\w*\}")
_TAG = re.compile(r"</?\w+[^>]*>")


class Undated(Catalog):
    """Without dates in its header, the same messages always make the same file.

    It starts empty, with the language and the plural rule of another catalogue.
    """

    def __init__(self, like: Catalog) -> None:
        super().__init__(like.locale, header_comment=HEADING, fuzzy=False)
        # Babel has no public way to set the rule but through the header that this class replaces.
        vars(self).update(_num_plurals=like.num_plurals, _plural_expr=like.plural_expr)

    @property  # type: ignore[misc]
    def mime_headers(self) -> list[tuple[str, str]]:
        return [
            ("Project-Id-Version", "Headrace"),
            ("Language", str(self.locale)),
            ("MIME-Version", "1.0"),
            ("Content-Type", "text/plain; charset=utf-8"),
            ("Content-Transfer-Encoding", "8bit"),
            ("Plural-Forms", self.plural_forms),
        ]


def marked(root: Path) -> Catalog:
    """Every message in the source, with the files that use it."""
    found = Catalog()
    paths = (path for package in PACKAGES for path in (root / package).rglob("*"))
    for name in sorted(path.relative_to(root).as_posix() for path in paths):
        if not name.endswith((".py", ".html")):
            continue
        source = (root / name).read_text(encoding="utf-8")
        if name.endswith(".html"):
            # The template's indentation would not pass for Python's.
            source = re.sub(r"(?m)^[ \t]+", "", templatize(source, origin=name))
        else:
            source += _inside_f_strings(source)
        calls = extract("python", io.BytesIO(source.encode()), KEYWORDS, ["Translators"])
        for _line, text, comments, context in calls:
            found.add(text, locations=[(name, 0)], auto_comments=comments, context=context)
    return found


def _inside_f_strings(source: str) -> str:
    """Before Python 3.12, Babel does not see these expressions."""
    nodes = ast.walk(ast.parse(source))
    inside = (node.value for node in nodes if isinstance(node, ast.FormattedValue))
    return "".join(f"\n({ast.unparse(each)})" for each in inside)


def read(po: Path, language: str) -> Catalog:
    if not po.exists():
        return Catalog(language)
    with po.open("rb") as opened:
        return read_po(opened, language, abort_invalid=True)


def updated(old: Catalog, source: Catalog) -> Catalog:
    """The source's messages, each with the translation that it had."""
    new = Undated(old)
    for message in _messages(source):
        entry = new.add(message.id, None, message.locations, context=message.context)
        entry.auto_comments = message.auto_comments
        # Babel would take the "% o" of "5% of" for a placeholder.
        entry.flags = {"python-format"} if _is_formatted(_forms(message.id)[0]) else set()
        kept = old.get(message.id, message.context)
        if kept and _forms(kept.id) == _forms(message.id):
            entry.string, entry.user_comments = kept.string, kept.user_comments
            entry.flags |= kept.flags & {"fuzzy"}
        else:
            entry.string = ("",) * new.num_plurals if message.pluralizable else ""
    return new


def as_po(catalogue: Catalog) -> bytes:
    content = io.BytesIO()
    write_po(content, catalogue, width=0, include_lineno=False)
    return content.getvalue().rstrip() + b"\n"


def as_mo(catalogue: Catalog) -> bytes:
    """A message with a fault is left out, so that it shows in English and breaks no page."""
    sound = Undated(catalogue)
    for message in _messages(catalogue):
        if not fault(message):
            sound.add(message.id, message.string, context=message.context)
    content = io.BytesIO()
    write_mo(content, sound)
    return content.getvalue()


def fault(message: Message) -> str | None:
    english, forms = _forms(message.id), _forms(message.string)
    if not all(form.strip() for form in forms):
        return "untranslated"
    if message.fuzzy:
        return "fuzzy"
    for place, form in enumerate(forms):
        like = english[min(place, len(english) - 1)]
        # In French the singular also serves for 0, so it may need the plural's number.
        if _placeholders(form) not in (_placeholders(like), _placeholders(english[-1])):
            return "placeholders differ"
        if sorted(_TAG.findall(form)) != sorted(_TAG.findall(like)):
            return "tags differ"
        if _is_formatted(like) and "%" in _PLACEHOLDER.sub("", form.replace("%%", "")):
            return "a per cent sign must be %%"
        if "%%" in form and not _is_formatted(like):
            return "a per cent sign must be %"
    return None


def faults(po: Path, language: str, source: Catalog) -> Iterator[str]:
    catalogue = read(po, language)
    wanted, held = ({_key(each): each for each in _messages(one)} for one in (source, catalogue))
    for key, message in (wanted | held).items():
        if key not in held:
            yield f"not extracted: {key}"
        elif key not in wanted:
            yield f"no longer used: {key}"
        elif wrong := fault(message):
            yield f"{wrong}: {key}"
        elif message.pluralizable and len(_forms(message.string)) != catalogue.num_plurals:
            yield f"needs {catalogue.num_plurals} forms: {key}"
    for message in catalogue.obsolete.values():
        yield f"no longer used: {_key(message)}"
    mo = po.with_suffix(".mo")
    if not mo.exists() or mo.read_bytes() != as_mo(catalogue):
        yield f"{mo.name} is not compiled from {po.name}"


def _messages(catalogue: Catalog) -> list[Message]:
    return [message for message in catalogue if message.id]


def _forms(text: Any) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, list | tuple) else (text or "",)


def _key(message: Message) -> str:
    return " | ".join(map(repr, filter(None, (message.context, *_forms(message.id)))))


def _placeholders(text: str) -> set[str]:
    return set(_PLACEHOLDER.findall(text.replace("%%", "")))


def _is_formatted(text: str) -> bool:
    return bool(re.search(r"%[(%]|%[sd]\b", text))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("action", nargs="?", choices=["extract", "compile"])
    task.add_argument("--check", action="store_true")
    action = parser.parse_args().action
    source = Catalog() if action == "compile" else marked(ROOT)
    wrong: list[str] = []
    for code, _name in LANGUAGES:
        if code == LANGUAGE_CODE:
            continue
        language = to_locale(code)
        po = ROOT / "projects" / "locale" / language / "LC_MESSAGES" / "django.po"
        po.parent.mkdir(parents=True, exist_ok=True)
        if action == "extract":
            po.write_bytes(as_po(updated(read(po, language), source)))
        elif action == "compile":
            po.with_suffix(".mo").write_bytes(as_mo(read(po, language)))
        else:
            wrong += (f"{code}: {each}" for each in faults(po, language, source))
    if wrong:
        sys.exit("\n".join([*wrong, f"{len(wrong)} faults. See docs/contributing.md."]))


if __name__ == "__main__":
    main()
