"""The real settings, kept away from the user's own data.

The tests run on SQLite unless TEST_DATABASE_URL names a PostgreSQL server.
"""

import atexit
import os
import shutil
import tempfile

# Removed from the environment itself, so that no process started by a test inherits them.
for _name in [name for name in os.environ if name.startswith("HEADRACE_")]:
    del os.environ[_name]
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
os.environ["HEADRACE_DATA"] = tempfile.mkdtemp(prefix="headrace-tests-")
atexit.register(shutil.rmtree, os.environ["HEADRACE_DATA"], ignore_errors=True)

from projects.config.settings import *  # noqa: E402, F403

del os.environ["DATABASE_URL"]

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
