"""Text that one reader's language put into a scheme must be known again in another's."""

from django.conf import settings
from django.utils import translation


def in_every_language(lazy: object) -> set[str]:
    found = set()
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            found.add(str(lazy))
    return found
