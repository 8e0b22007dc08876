"""The real settings, kept away from the user's own data."""

import atexit
import os
import shutil
import tempfile

os.environ["HEADRACE_DATA"] = tempfile.mkdtemp(prefix="headrace-tests-")
atexit.register(shutil.rmtree, os.environ["HEADRACE_DATA"], ignore_errors=True)

from projects.config.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Without this, every test client would list all the static files again.
WHITENOISE_AUTOREFRESH = True
