import pytest
from django.conf import settings
from django.utils import translation


@pytest.fixture(params=[code for code, _name in settings.LANGUAGES if code != "en"])
def language(request, client):
    """Each language but English, both for the test's own calls and for its client's."""
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = request.param
    with translation.override(request.param):
        yield request.param
