"""Sentences for users, kept as template and values so that a caller can translate them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import compress

_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


def gettext_noop(template: str) -> str:
    """Mark a template for translation. Django's `makemessages` looks for this name."""
    return template


@dataclass(frozen=True)
class Message:
    template: str
    values: Mapping[str, object] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.template % self.values


@dataclass(frozen=True)
class Months:
    """A value in a message. Each of its English names can be translated by itself."""

    names: tuple[str, ...]

    @classmethod
    def where(cls, chosen: Iterable[object]) -> "Months":
        return cls(tuple(compress(_MONTHS, chosen)))

    def __str__(self) -> str:
        return ", ".join(self.names)
