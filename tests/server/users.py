"""People using a real server over HTTP, each keeping a note of the saves it acknowledged."""

import re
import secrets
from contextlib import closing
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPMessage
from http.cookies import SimpleCookie
from typing import Any
from urllib.parse import urlencode

PASSWORD = "a long walk uphill"


class Refused(Exception):
    pass


@dataclass(frozen=True)
class Reply:
    status: int
    headers: HTTPMessage
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode()


@dataclass(frozen=True)
class Save:
    scheme: int
    key: str
    amount: int


@dataclass
class Person:
    name: str
    port: int
    headers: dict[str, str] = field(default_factory=dict)
    cookies: SimpleCookie = field(default_factory=SimpleCookie)
    acknowledged: list[Save] = field(default_factory=list)
    seen: dict[str, str] = field(default_factory=dict)

    def request(self, path: str, form: dict[str, str] | None = None, **headers: str) -> Reply:
        """It is never tried again, so that no failure is hidden."""
        cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in self.cookies.items())
        headers = {**self.headers, **headers, "Cookie": cookies}
        body = None
        if form is not None:
            body = urlencode({**form, "csrfmiddlewaretoken": self.cookies["csrftoken"].value})
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request("POST" if body else "GET", path, body, headers)
            response = connection.getresponse()
            for cookie in response.headers.get_all("Set-Cookie", []):
                self.cookies.load(cookie)
            return Reply(response.status, response.headers, response.read())

    def read(self, path: str) -> Reply:
        if (reply := self.request(path)).status != 200:
            raise Refused(f"GET {path} gave {reply.status}")
        return reply

    def sign_in(self) -> None:
        self.read("/sign-in/")
        reply = self.request("/sign-in/", {"username": self.name, "password": PASSWORD})
        if reply.status != 302:
            raise Refused(f"Signing in gave {reply.status}")

    def save(self, scheme: int, amount: int, key: str = "") -> str:
        """Add a capital item, or change the one with this key, as the editor's script does."""
        key = key or secrets.token_hex(8)
        row = {"name": f"Item {key}", "category": "other", "pricing": "amount"}
        row |= {"price": str(amount), "seen": self.seen.get(key, "")}
        reply = self.request(f"/schemes/{scheme}/items/capital/{key}/", row, **{"X-Fragment": "1"})
        seen = re.search(rb'name="seen" value="([\w.]+)"', reply.body)
        if reply.status != 200 or not seen or b"data-refused" in reply.body:
            raise Refused(f"A save gave {reply.status} and was not accepted")
        self.seen[key] = seen[1].decode()
        self.acknowledged.append(Save(scheme, key, amount))
        return key


def lost(people: list[Person], stored: dict[str, Any]) -> list[Save]:
    """The acknowledged saves that are missing from the history, or undone in the scheme.

    People only ever raise an amount, so a higher one in the scheme is from a later save.
    """
    return [
        save
        for person in people
        for save in person.acknowledged
        if save.amount not in stored[str(save.scheme)]["history"].get(save.key, [])
        or stored[str(save.scheme)]["amounts"].get(save.key, -1) < save.amount
    ]
