"""Sentences for users, kept as template and values so that a caller can translate them."""

from collections.abc import Mapping
from dataclasses import dataclass, field


def gettext_noop(template: str) -> str:
    """Mark a template for translation. Django's `makemessages` looks for this name."""
    return template


@dataclass(frozen=True)
class Message:
    template: str
    values: Mapping[str, object] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.template % self.values
