import argparse
import contextlib
import socket
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection
from django.urls import reverse
from waitress.server import create_server

from projects import installation
from projects.config.application import ready

EVERY_ADDRESS = ("0.0.0.0", "::")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("must be a number from 0 to 65535")
    return int(text)


def _where_data_is() -> str:
    name = connection.settings_dict["NAME"]
    return str(name.parent) if connection.vendor == "sqlite" else f"the PostgreSQL database {name}"


class Command(BaseCommand):
    help = "Set up or upgrade the database, and serve Headrace."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--host", default="127.0.0.1", help="0.0.0.0 lets in other computers on the network"
        )
        parser.add_argument("--port", type=_port, default=8000, help="0 picks a free port")

    def handle(self, *args: Any, **options: Any) -> None:
        host = options["host"]
        # Listening comes first, so that a second copy changes nothing under the one running.
        listener = self._listen(host, options["port"])
        installation.prepare()
        token = installation.setup_token()
        connection.close()

        name = f"[{host}]" if ":" in host else host
        if not settings.PUBLIC_URL:
            # Other computers may know this one by any name or address.
            settings.ALLOWED_HOSTS.append("*" if host in EVERY_ADDRESS else name)
        server = create_server(
            ready(),
            sockets=[listener],
            threads=8,
            # Behind a proxy, its headers tell Django who is calling, and whether by HTTPS.
            clear_untrusted_proxy_headers=not settings.PROXIES,
        )
        local = f"http://{'localhost' if host in EVERY_ADDRESS else name}"
        local += f":{listener.getsockname()[1]}"
        address = settings.PUBLIC_URL or local
        self.stdout.write(f"Headrace is running at {address}/ (press Ctrl+C to stop it).")
        if address != local:
            self.stdout.write(f"It is listening on {local}/")
        self.stdout.write(f"Your data is kept in {_where_data_is()}")
        if token:
            link = address + reverse("setup", args=[token])
            self.stdout.write(f"\nOpen this link to create the first account:\n\n  {link}\n")
        self.stdout.flush()
        with contextlib.suppress(KeyboardInterrupt):
            server.run()

    def _listen(self, host: str, port: int) -> socket.socket:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            return socket.create_server((host, port), family=family)
        except OSError as error:
            raise CommandError(
                f"Cannot listen on {host}, port {port}: {error.strerror}. If Headrace is running "
                "already, use that one; or choose another port with --port."
            ) from None
