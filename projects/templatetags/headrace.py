"""Tags and filters that every template has."""

import html
import uuid
from datetime import datetime
from typing import Any

from django import template
from django.template import Context
from django.templatetags.static import static
from django.utils.formats import date_format
from django.utils.html import format_html, json_script
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from projects.drafts import new_key
from projects.exports import plotly
from projects.presentation.blocks import Chart, Column, Row, Table
from projects.views import tables
from projects.views.pages import wants_fragment

# In characters: a label, and two figures together.
_SHORT_LABEL, _TWO_SHORT = 12, 13

register = template.Library()
register.simple_tag(static, name="static")
register.simple_tag(new_key)
register.simple_tag(uuid.uuid4, name="new_uuid")


@register.simple_tag(takes_context=True)
def link(context: Context, name: str, *args: object) -> str:
    """Like `url`, but it stays inside the read-only link by which the reader came."""
    return str(context["access"].url(name, *args))


@register.simple_tag(takes_context=True)
def tab(context: Context, name: str, label: str, *args: object, count: int = 0) -> str:
    """It is the current one on its own page, and on any page whose context has it as `tab`.
    The current one leaves its label in the context, as `tab_label`."""
    if _is_here(context, "tab", name):
        context["tab_label"] = label
    badge = format_html(' <span class="badge">{}</span>', count) if count else ""
    return _place(context, "tab", name, format_html("{}{}", label, badge), args)


@register.simple_tag(takes_context=True)
def subtab(context: Context, name: str, label: str, *args: object) -> str:
    """The same for a part of a tab, which a page's context may name as `subtab`."""
    return _place(context, "subtab", name, label, args)


@register.simple_block_tag
def set_aside(content: str) -> str:
    """`{% set_aside as name %}` draws a part of a template now, to be placed further down."""
    return content


def _is_here(context: Context, level: str, name: str) -> bool:
    return name == str(context.get(level) or context["request"].resolver_match.url_name)


def _place(context: Context, level: str, name: str, label: str, args: tuple[object, ...]) -> str:
    current = mark_safe(' aria-current="page"') if _is_here(context, level, name) else ""
    return format_html('<a href="{}"{}>{}</a>', link(context, name, *args), current, label)


@register.simple_tag(takes_context=True)
def csv_link(context: Context, table: Table) -> str:
    """A page that answers a form has no address at which its tables could be had again."""
    request = context.get("request")
    if not request or not (request.method == "GET" or wants_fragment(request)):
        return ""
    return format_html(
        '<a class="csv screen-only" href="{}" download>{}<span class="unseen">: {}</span></a>',
        tables.offer(request, table),
        _("Download as CSV"),
        table.title,
    )


@register.simple_tag
def plot(chart: Chart) -> str:
    return format_html(
        '<div class="plot" data-plot="plot-{}" role="img" aria-label="{}"></div>{}',
        chart.key,
        chart.title,
        json_script(plotly.figure(chart), f"plot-{chart.key}"),
    )


@register.filter
def cells(row: Row, table: Table) -> list[tuple[str, Column]]:
    """The cells after the first, each with its column."""
    return list(zip(row.cells, table.columns, strict=False))[1:]


@register.simple_tag(takes_context=True)
def rows(context: Context, table: Table) -> str:
    """A table's body. A loop in the template would take a third of a page's time."""
    return mark_safe("\n".join(_row(context, row, table) for row in table.rows))


def _row(context: Context, row: Row, table: Table) -> str:
    label = _text(row.cells[0]) if row.cells else ""
    if row.scheme:
        label = f'<a href="{_text(link(context, "summary", row.scheme))}">{label}</a>'
    rest = cells(row, table)
    if rest and table.columns[1].aside and row.cells[1]:
        label += f'<small class="aside">{_text(row.cells[1])}</small>'
    if row.note:
        label += f"<small>{_text(row.note)}</small>"
    span = f' colspan="{len(table.columns)}"' if row.style == "heading" else ""
    tags = [f'<tr class="{row.style}"><th scope="row"{span}>{label}</th>']
    for cell, column in rest:
        style = ' class="n"' if column.numeric else ' class="aside"' if column.aside else ""
        tags.append(f"<td{style}>{_text(cell)}</td>")
    return "".join(tags) + "</tr>"


def _text(value: object) -> str:
    return html.escape(str(value))


@register.filter
def on_a_phone(table: Table) -> str:
    """A class that gives each row's label a line of its own, where its figures then all fit."""
    rest = [column for column in table.columns[1:] if not column.aside]
    if len(rest) not in (2, 3, 4) or not all(column.numeric for column in rest):
        return ""
    wordy = any(len(row.cells[0]) > _SHORT_LABEL or row.scheme for row in table.rows)
    crowded = len(rest) > 2 or any(len("".join(row.cells[-2:])) > _TWO_SHORT for row in table.rows)
    return f"stacked of-{len(rest)}" if wordy and crowded else ""


@register.filter
def moment(value: datetime) -> str:
    """In UTC, which the page's script turns into the reader's own time."""
    text = date_format(value, "j M Y, H:i")
    return format_html('<time datetime="{}">{} UTC</time>', value.isoformat(), text)


@register.filter
def lookup(mapping: Any, key: Any) -> Any:
    return mapping.get(key, "")
