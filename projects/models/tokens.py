"""Secrets that travel in links. Only their hashes are stored, so a stolen database opens none."""

import base64
import hashlib
import secrets
import uuid
from typing import Any, Self

from django.db import models
from django.utils import timezone
from django.utils.crypto import salted_hmac


def _digest(token: str) -> str:
    # A token is 256 bits that nobody can guess, so it needs neither salt nor a slow hash.
    return hashlib.sha256(token.encode()).hexdigest()


def token_for(key: uuid.UUID) -> str:
    """The token for a form's random key, so that sending the form twice gives one link.

    The key must never be stored: with the secret key, it would give the token again.
    """
    signed = salted_hmac("link token", key.bytes, algorithm="sha256").digest()
    return base64.urlsafe_b64encode(signed).decode().rstrip("=")


class TokenHolder(models.Model):
    token_hash = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(default=timezone.now)
    expires = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def expired(self) -> bool:
        return self.expires is not None and self.expires <= timezone.now()

    @classmethod
    def issue(cls, token: str = "", **fields: Any) -> str:
        """Store a new one and return its token, which cannot be had again."""
        token = token or secrets.token_urlsafe(32)
        cls._default_manager.create(token_hash=_digest(token), **fields)
        return token

    @classmethod
    def live(cls) -> models.QuerySet[Self]:
        return cls._default_manager.exclude(expires__lte=timezone.now())

    @classmethod
    def opened_by(cls, token: str) -> models.QuerySet[Self]:
        return cls.live().filter(token_hash=_digest(token))
