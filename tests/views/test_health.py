from unittest import mock

from django.db import DatabaseError

from projects.models import Project


def test_health_follows_the_database(client, db):
    assert client.get("/healthz").status_code == 200
    with mock.patch.object(Project.objects, "exists", side_effect=DatabaseError):
        assert client.get("/healthz").status_code == 503
