"""Stands in for a DATABASE_URL that cannot be used, so that commands on files still work."""

from typing import NoReturn

from django.core.management import CommandError
from django.db.backends.dummy import base


class DatabaseWrapper(base.DatabaseWrapper):
    def _explain(self, *args: object, **options: object) -> NoReturn:
        raise CommandError(self.settings_dict["PROBLEM"])

    _cursor = ensure_connection = _explain
