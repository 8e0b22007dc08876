"""What a form showed when it was filled, as digests that it carries along and sends back."""

import hashlib
import json
from typing import Any


def digest(shown: Any) -> str:
    """The same for a value as it is shown and as a browser sends it back untouched."""
    if isinstance(shown, list | tuple):
        shown = sorted(map(str, shown))
    elif not isinstance(shown, bool | dict):
        shown = str(shown).replace("\r\n", "\n").strip()
    return hashlib.sha256(json.dumps(shown, sort_keys=True).encode()).hexdigest()[:10]


def fingerprint(number_format: str, texts: dict[str, Any], *, by_field: bool) -> str:
    """It covers the number format too, since 1.234 must be read as it was written."""
    parts = texts.values() if by_field else [texts]
    return ".".join(map(digest, (number_format, *parts)))


def changed_by_others_only(seen: str, current: str, typed: list[Any]) -> list[int]:
    """The places of the fields that were sent back untouched, but have been changed since."""
    (seen_format, *before), (current_format, *now) = seen.split("."), current.split(".")
    if seen_format != current_format or not len(before) == len(now) == len(typed):
        return []
    return [place for place, old in enumerate(before) if digest(typed[place]) == old != now[place]]


def patched(base: str, other: str, places: list[int]) -> str:
    """`base`, with the digests that `other` has for these fields."""
    parts, others = base.split("."), other.split(".")
    for place in places:
        parts[place + 1] = others[place + 1]
    return ".".join(parts)
