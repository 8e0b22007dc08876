"""Text with the differences taken out that a searcher would not type.

It is done here because SQLite folds only ASCII, and PostgreSQL folds by its server's locale.
"""

import re
import unicodedata

# Accents, Hebrew and Arabic vowel points, the nukta, joiners and apostrophes. Other marks stay:
# in Devanagari they are the vowels.
_OPTIONAL = re.compile("[\u0300-\u036f\u05b0-\u05bd\u064b-\u0652\u093c\u200c\u200d'‘’ʻʼ]")
# Letters that Unicode does not take apart.
_PLAIN = str.maketrans(
    {"æ": "ae", "œ": "oe", "þ": "th", **dict(zip("øłđðħıɓɗƙɛɔŋ", "olddhibdkeon", strict=True))}
)


def fold(text: str) -> str:
    if text.isascii():
        return text.lower().replace("'", "")
    return _OPTIONAL.sub("", unicodedata.normalize("NFKD", text).casefold()).translate(_PLAIN)


def natural(text: str) -> str:
    """A key for sorting, by which "Site 2" comes before "Site 10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), fold(text))
