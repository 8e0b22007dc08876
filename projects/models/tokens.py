"""Secrets that travel in links. Only their hashes are stored, so a stolen database opens none."""

import hashlib
import secrets
from typing import Any, Self

from django.db import models
from django.utils import timezone


def _digest(token: str) -> str:
    # A token is 256 random bits, so it needs neither salt nor a slow hash.
    return hashlib.sha256(token.encode()).hexdigest()


class TokenHolder(models.Model):
    token_hash = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(default=timezone.now)
    expires = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True

    @classmethod
    def issue(cls, **fields: Any) -> str:
        """Store a new one and return its token, which cannot be had again."""
        token = secrets.token_urlsafe(32)
        cls._default_manager.create(token_hash=_digest(token), **fields)
        return token

    @classmethod
    def live(cls) -> models.QuerySet[Self]:
        return cls._default_manager.exclude(expires__lte=timezone.now())

    @classmethod
    def opened_by(cls, token: str) -> models.QuerySet[Self]:
        return cls.live().filter(token_hash=_digest(token))
