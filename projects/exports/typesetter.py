"""Runs Typst, one document at a time, and makes it give up its memory after each."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import typst

FONTS = Path(__file__).parent.parent / "static" / "vendor" / "fonts"
# Typst keeps all that it has laid out, about 180 MB for a long study, until this many more
# documents have not used it (`comemo::evict` in the package's compiler.rs).
_REMEMBERED = 10

# Typst uses every core for a long document, so a second thread would add only memory.
_worker = ThreadPoolExecutor(1, "typst")


def typeset(template: Path, data: str, *, system_fonts: bool, tagged: bool) -> bytes:
    """The template finds the data in `sys.inputs.document`."""

    def pdf() -> bytes:
        return typst.compile(
            str(template),
            root=str(template.parent),
            font_paths=typst.Fonts(font_paths=[FONTS]) if system_fonts else _own_fonts(),
            pdf_tags=tagged,
            sys_inputs={"document": data},
        )

    job = _worker.submit(pdf)
    _worker.submit(_forget)
    return job.result()


@cache
def _own_fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[FONTS])


def _forget() -> None:
    for _ in range(_REMEMBERED + 1):
        typst.compile(b"", font_paths=_own_fonts(), format="svg")
