"""The web application, made ready before its first request."""

import gc

from django.core.handlers.wsgi import WSGIHandler
from django.core.wsgi import get_wsgi_application
from django.urls import reverse


def ready() -> WSGIHandler:
    application = get_wsgi_application()
    # This imports every view.
    reverse("home")
    # Otherwise the collector looks through all the loaded code every few requests, and the request
    # that it falls in takes twice as long.
    gc.collect()
    gc.freeze()
    return application
