"""Addresses, an area to a module. Each may list routes of the `SITE`, a `PROJECT` or a `SCHEME`."""

from django.urls import URLPattern, URLResolver, register_converter
from django.urls.converters import IntConverter, StringConverter

from projects.drafts import KEY_PATTERN

Routes = list[URLPattern | URLResolver]


class _Id(IntConverter):
    regex = "[0-9]{1,15}"


class _Key(StringConverter):
    regex = KEY_PATTERN


register_converter(_Id, "id")
register_converter(_Key, "key")
