"""The glossary's part in every page."""

import html
import re

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from projects.presentation import jargon

register = template.Library()

# Autoescaping leaves no angle bracket in text or attributes, and `json_script` none in its data.
_UNREAD = re.compile(r"<(script|select|textarea)\b[^<]*(?:<(?!/\1)[^<]*)*")
_WORDS = re.compile(r">[\s\d,.%−]*+([^<]+)")


@register.simple_block_tag
def explained(content: SafeString) -> str:
    """The content as it is, and then its terms, which `glossary.js` also marks in place."""
    text = "\n".join(set(_WORDS.findall(_UNREAD.sub("", content))))
    if not (entries := jargon.in_text(html.unescape(text))):
        return content
    rows = format_html_join(
        "",
        '<div data-spelt="{}"><dt>{}</dt><dd>{}</dd></div>',
        ((";".join(entry.spellings), entry.name, entry.meaning) for entry in entries),
    )
    return format_html(
        '{}<details class="fold screen-only" id="words"><summary>{}</summary>'
        '<dl class="card words">{}</dl></details>',
        content,
        _("Words used on this page"),
        rows,
    )
