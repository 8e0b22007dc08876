"""A scheme to and from the bytes of its file."""

import json
from collections import Counter
from typing import Any

from appraisal.messages import gettext_noop
from appraisal.scheme.problems import InputError, validated
from appraisal.scheme.scheme import Scheme

MAX_BYTES = 5 * 1024 * 1024
MAX_DEPTH = 12
# The largest valid scheme has about a quarter of this many values.
MAX_VALUES = 1_000_000


def read(content: bytes) -> Scheme:
    """The scheme in a file, in any Unicode encoding. Raises `InputError`."""
    return validated(Scheme, parse(content, MAX_BYTES))


def write(scheme: Scheme) -> bytes:
    return (json.dumps(as_data(scheme), indent=2, ensure_ascii=False) + "\n").encode()


def as_data(part: Any) -> dict[str, Any]:
    """A scheme or one of its parts as plain JSON values, without the keys left at default."""
    data: dict[str, Any] = part.model_dump(mode="json", exclude_defaults=True)
    return data


def parse(content: bytes, max_bytes: int) -> dict[str, Any]:
    """The JSON object in a file, within limits on size and nesting."""
    if len(content) > max_bytes:
        template = gettext_noop("The file is larger than %(most)s MB.")
        raise InputError.of(template, most=max_bytes // 1024**2)
    text = _decoded(content)
    if not text.strip():
        raise InputError.of(gettext_noop("The file is empty."))
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        raise InputError.of(
            gettext_noop(
                "This is not a Headrace file, or it is damaged at line %(line)s, column "
                "%(column)s. Look there for a missing or extra comma, quote or bracket."
            ),
            line=error.lineno,
            column=error.colno,
        ) from None
    except RecursionError:
        raise _too_deep() from None
    if not isinstance(data, dict):
        raise InputError.of(gettext_noop("This is not a Headrace file: it must start with {."))
    _check_shape(data, MAX_VALUES * max_bytes // MAX_BYTES)
    return data


def _decoded(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content)).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        # Which legacy code page it is cannot be known, and a guess would garble names.
        raise InputError.of(
            gettext_noop(
                "Line %(line)s is not Unicode text. If this is a Headrace file, save it again "
                "with the encoding UTF-8."
            ),
            line=content.count(b"\n", 0, error.start) + 1,
        ) from None


def _whole_number(digits: str) -> int | float:
    # Python refuses to make an int of thousands of digits; as a float it just fails its bound.
    return int(digits) if len(digits) < 19 else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError.of(gettext_noop("The key %(key)s is given twice."), key=repr(key[:60]))
    return data


def _check_shape(data: dict[str, Any], values_left: int) -> None:
    level: list[Any] = [data]
    for _ in range(MAX_DEPTH):
        values = [v for node in level for v in (node.values() if isinstance(node, dict) else node)]
        values_left -= len(values)
        if values_left < 0:
            raise InputError.of(gettext_noop("The file holds more values than a scheme can use."))
        level = [value for value in values if isinstance(value, dict | list)]
    if level:
        raise _too_deep()


def _too_deep() -> InputError:
    template = gettext_noop("The file is nested more than %(most)s levels deep.")
    return InputError.of(template, most=MAX_DEPTH)
