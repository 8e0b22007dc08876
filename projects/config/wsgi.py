"""The entry point for gunicorn. `headrace serve` does not come this way."""

import os
import sys

from django.conf import settings

from projects.config import environment
from projects.config.application import ready

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "projects.config.settings")
if not environment.text("HEADRACE_SECRET_KEY"):
    # Each process would invent a key, and reject the sign-ins of all the others.
    sys.exit(
        "Set HEADRACE_SECRET_KEY, to the same value for every web process. "
        "To make one, run: openssl rand -hex 32"
    )
if problem := settings.DATABASES["default"].get("PROBLEM"):
    sys.exit(str(problem))
application = ready()
