"""The dashboard's address. A value that makes no sense is ignored, and the others still hold."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, Self
from urllib.parse import urlencode

from django.http import QueryDict

from projects.presentation.labels import STATUSES
from projects.presentation.portfolio.table import HEADINGS

LONGEST_SEARCH = 200


@dataclass(frozen=True)
class Query:
    search: str = ""
    status: str = ""
    currency: str = ""
    sort: str = "name"
    page: int = 1
    picks: tuple[int, ...] = ()

    @classmethod
    def read(cls, given: QueryDict, currencies: Collection[str], ids: Collection[int]) -> Self:
        search = " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", given.get("q", "")).split())
        status, currency = given.get("status", "").lower(), given.get("currency", "").upper()
        sort = given.get("sort", "")
        picks = dict.fromkeys(map(_whole, given.getlist("pick")))
        return cls(
            search=search[:LONGEST_SEARCH],
            status=status if status in STATUSES else "",
            currency=currency if currency in currencies else "",
            sort=sort if sort.removeprefix("-") in HEADINGS else cls.sort,
            page=_whole(given.get("page", "")) or 1,
            picks=tuple(pick for pick in picks if pick in ids),
        )

    @property
    def column(self) -> str:
        return self.sort.removeprefix("-")

    @property
    def descending(self) -> bool:
        return self.sort.startswith("-")

    @property
    def is_filtered(self) -> bool:
        return bool(self.search or self.status or self.currency)

    def pairs(self, **changes: Any) -> list[tuple[str, str | int]]:
        """The parameters, less those at their defaults. A change leads to the first page."""
        to = replace(self, **{"page": 1, **changes})
        pairs: list[tuple[str, str | int]] = [
            ("q", to.search),
            ("status", to.status),
            ("currency", to.currency),
            ("sort", "" if to.sort == Query.sort else to.sort),
            ("page", "" if to.page == 1 else to.page),
            *(("pick", pick) for pick in to.picks),
        ]
        return [(name, value) for name, value in pairs if value]

    def address(self, **changes: Any) -> str:
        """What follows the path."""
        pairs = self.pairs(**changes)
        return f"?{urlencode(pairs)}" if pairs else ""


def _whole(text: str) -> int:
    return int(text) if re.fullmatch("[0-9]{1,18}", text) else 0
