"""The two ways in which reading stops. Their text is a message for the user."""

from collections.abc import Iterable
from typing import NamedTuple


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
