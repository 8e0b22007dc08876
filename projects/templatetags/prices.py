"""The prices that the cost editor may suggest."""

from django import template
from django.utils.formats import date_format
from django.utils.html import json_script
from django.utils.translation import gettext as _

from projects import price_list
from projects.models import Project

register = template.Library()


@register.simple_tag
def suggestions(project: Project, currency: str) -> str:
    offered = []
    for price in price_list.newest(price_list.read(project.prices), currency):
        rate = project.numbers.exact(price.rate)
        each = f"{rate} {currency} / {price.unit}" if price.unit else f"{rate} {currency}"
        day = date_format(price.date, "j M Y") if price.date else _("no date")
        offered.append(
            {"name": price.item, "unit": price.unit, "price": rate, "about": f"{each} · {day}"}
        )
    return json_script(offered, "known-prices")
