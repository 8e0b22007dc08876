"""What the tests of invitations, resets and read-only links share."""

import re
from urllib.parse import urlsplit

from django.apps import apps
from django.contrib.sessions.models import Session

from projects.records import activity

PASSWORD = "falling water 60"


def shown(response):
    """The address of the new link on this page."""
    return re.search(r'id="new-link"[^>]*>([^<]+)<', response.text)[1]


def shown_path(response):
    return urlsplit(shown(response)).path


def said(response):
    return " ".join(str(message) for message in response.context["messages"])


def roles(project):
    return {each.user.username: each.get_role_display() for each in project.memberships.all()}


def recorded(project):
    return [(a.author_name, activity.sentence(a)) for a in project.activities.order_by("pk")]


def is_kept(response):
    """Whether the new link's token is in any table, session or cookie."""
    token = shown_path(response).split("/")[2]
    assert len(token) == 43
    tables = [list(model.objects.values()) for model in apps.get_models()]
    sessions = [session.get_decoded() for session in Session.objects.all()]
    unread = response.client.get("/").text
    return token in repr((tables, sessions, response.client.cookies.output(), unread))
