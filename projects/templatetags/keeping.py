"""What a page tells the scripts that keep unsaved typing."""

from urllib.parse import urlencode

from django import template
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import get_language

from projects.keeping import mark

register = template.Library()
register.filter(mark)

# Those of offline.html.
_OFFLINE_FILES = ("headrace/base.css", "headrace/kept.js", "headrace/offline.js")


@register.simple_tag
def worker_address() -> str:
    """A new file or another language changes it, and so the browser stores the page afresh."""
    files = [reverse("offline"), *map(static, _OFFLINE_FILES)]
    query = urlencode({"file": files, "language": get_language()}, doseq=True, safe="/")
    return f"{static('headrace/worker.js')}?{query}"
