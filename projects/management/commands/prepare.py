from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand
from django.urls import reverse

from projects import installation


class Command(BaseCommand):
    help = "Set up or upgrade the database without serving, as gunicorn needs."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        installation.prepare()
        self.stdout.write("The database is ready.")
        if token := installation.setup_token():
            link = (settings.PUBLIC_URL or "http://localhost:8000") + reverse("setup", args=[token])
            self.stdout.write(f"\nOpen this link to create the first account:\n\n  {link}\n")
