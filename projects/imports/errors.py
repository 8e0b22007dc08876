"""What reading tells the user: a doubt, and the two ways in which it stops."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Notice(NamedTuple):
    """Something to check in what was read."""

    code: str
    message: str
    # None unless it is about one row.
    row: int | None = None

    def to_dict(self) -> dict[str, str]:
        return {"code": self.code, "message": self.message}


class Unreadable(ValueError):
    """The file cannot be used, for the reason given."""


class Choice(NamedTuple):
    value: str
    label: str


class Ambiguous(Unreadable):
    """The file can be read in several ways. Read it again with `option` set to a choice's value."""

    def __init__(self, question: str, option: str, choices: Iterable[tuple[str, str]]) -> None:
        super().__init__(question)
        self.question = question
        self.option = option
        self.choices = tuple(Choice(*choice) for choice in choices)


def listed(items: Sequence[object], most: int = 20) -> str:
    """The first few, for a message."""
    return ", ".join(map(str, items[:most])) + ("…" if items[most:] else "")
