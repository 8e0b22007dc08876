"""Bytes to text, by a byte-order mark if there is one, and otherwise by the look of the bytes."""

import codecs
import re

from django.utils.translation import gettext as _

from projects.imports.errors import Unreadable

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" write in Western languages.
_WESTERN = ("cp1252", "cp850", "mac_roman")
_WESTERN_SIGNS = frozenset("áàâãçéèêëíîïñóôõúùûüäöœÁÀÇÉÈÍÑÓÚ°º²³€£×–—’“”\xa0")
_OTHERS = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp1258"]
_OTHERS += ["cp874", "cp932", "cp949", "cp950", "gb18030"]
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
_SAMPLE = 100_000


def decode(content: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the name of the code page if that had to be guessed."""
    known = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    known = known or encoding or _wide(content) or _utf8(content)
    name = known or _code_page(content)
    try:
        # Old programs end a file with Ctrl-Z, or pad it with zeros.
        text = content.decode(name, "strict" if known else "replace").rstrip("\x00\x1a")
    except LookupError:
        message = _("“%(name)s” is not an encoding. Examples are utf-8 and cp1252.")
        raise Unreadable(message % {"name": name}) from None
    except ValueError:
        message = _("The file is damaged, or is not %(name)s text. Save it again as CSV UTF-8.")
        raise Unreadable(message % {"name": name}) from None
    if len(_BINARY.findall(text, 0, _SAMPLE)) > min(len(text), _SAMPLE) / 100:
        raise Unreadable(_("This is not a spreadsheet. Use a CSV, xlsx, xls or ods file."))
    return text.lstrip("\ufeff"), "" if known else name


def _wide(content: bytes) -> str | None:
    """Digits and delimiters leave zero bytes at fixed places in UTF-16 and UTF-32."""
    start = content[:_SAMPLE]
    zeros = [start[place::4].count(0) / max(len(start) / 4, 1) for place in range(4)]
    if min(zeros[2:]) > 0.9 and zeros[0] < 0.5:
        return "utf-32-le"
    if min(zeros[:2]) > 0.9 and zeros[3] < 0.5:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if abs(even - odd) > 0.3:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _utf8(content: bytes) -> str | None:
    try:
        content.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _code_page(content: bytes) -> str:
    as_utf8 = content.decode(errors="replace")
    # A stray byte should not spoil every accent of a file that is otherwise UTF-8.
    if 3 * as_utf8.count("\ufffd") < len(as_utf8) - len(as_utf8.encode("ascii", "ignore")):
        return "utf-8"
    runs = re.findall(rb"[\x80-\xff]+", content)[:5000]
    # Accents come one or two at a time. Detectors often take so few for another alphabet.
    if sum(len(run) > 2 for run in runs) <= len(runs) / 5:
        signs = b"".join(runs)
        return max(
            _WESTERN,
            key=lambda name: sum(sign in _WESTERN_SIGNS for sign in signs.decode(name, "replace")),
        )
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[A-Za-z\x80-\xff]{2,}", content[:_SAMPLE]))
    best = from_bytes(words, cp_isolation=_OTHERS).best()
    return best.encoding if best else _WESTERN[0]
