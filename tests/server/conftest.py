import os

import pytest

from tests.server import servers


@pytest.fixture(params=["serve", "gunicorn"], ids=["serve-sqlite", "gunicorn-postgres"])
def installed(request, tmp_path):
    """A program, and the environment of an installation that it has not opened yet."""
    if request.param == "gunicorn" and os.name == "nt":
        pytest.skip("gunicorn does not run on Windows")
    url = request.getfixturevalue("postgres_url") if request.param == "gunicorn" else ""
    return request.param, servers.installation(request.param, tmp_path, url)
