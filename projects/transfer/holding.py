"""An uploaded file, kept while its sender answers a question, so that it is sent only once.

It waits in a session row of its own: any web process can reach that, and it expires.
"""

import base64

from django.contrib.sessions.backends.db import SessionStore

from projects.models import User

HOLD_SECONDS = 60 * 60


def hold(content: bytes, sender: User) -> str:
    SessionStore.clear_expired()
    store = SessionStore()
    store.update({"sender": sender.pk, "file": base64.b64encode(content).decode()})
    store.set_expiry(HOLD_SECONDS)
    store.create()
    return str(store.session_key)


def held(key: str, sender: User) -> bytes | None:
    store = SessionStore(key)
    return base64.b64decode(store["file"]) if store.get("sender") == sender.pk else None
