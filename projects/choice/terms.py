"""What `Project.choice` holds. Schemes are named by key, which a project file keeps."""

from typing import Annotated, Any, Literal, Self
from uuid import UUID

import pydantic
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pydantic import Field, model_validator

from appraisal.choice.ranking import Aim, Measure, ViewName
from appraisal.scheme.fields import NUMERIC, Currency, Money, Part, Rate

MOST_TIES = 5_000
LEAST_EXCHANGE, MOST_EXCHANGE = 1e-9, 1e9

Exchange = Annotated[float, Field(ge=LEAST_EXCHANGE, le=MOST_EXCHANGE), NUMERIC]
Site = Annotated[tuple[UUID, ...], Field(min_length=2, max_length=MOST_TIES)]


class Terms(Part):
    """With no `rate` or `currency`, the one that most of the schemes use applies."""

    ranking: Measure = "npv"
    view: ViewName = "financial"
    aim: Aim = "npv"
    rate: Rate | None = None
    first_year: Literal[0, 1] = 0
    currency: Currency | None = None
    budget: Money | None = None
    # What 1 of each currency is worth in `exchange_into`.
    exchange: Annotated[dict[Currency, Exchange], Field(max_length=200)] = {}
    exchange_into: Currency | None = None
    # Each site lists its designs, and each need is (a scheme, the one it needs).
    sites: Annotated[tuple[Site, ...], Field(max_length=MOST_TIES)] = ()
    needs: Annotated[tuple[tuple[UUID, UUID], ...], Field(max_length=MOST_TIES)] = ()

    @model_validator(mode="after")
    def _is_unambiguous(self) -> Self:
        designs = [key for site in self.sites for key in site]
        if len(designs) > len(set(designs)):
            raise ValueError(_("A scheme is listed twice among the designs of sites."))
        if self.budget is not None and not self.currency:
            raise ValueError(_("The budget has no currency."))
        if self.exchange and not self.exchange_into:
            raise ValueError(_("The exchange rates do not say which currency they are into."))
        return self

    @property
    def worth(self) -> dict[str, float]:
        """What 1 of each currency is worth, all in one of them."""
        return {**self.exchange, self.exchange_into: 1.0} if self.exchange_into else {}

    def stored(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)

    def with_rivals(self, one: UUID, other: UUID) -> Self:
        """The two become designs of one site, along with the other designs of each."""
        joined = [site for site in self.sites if one in site or other in site]
        site = tuple(dict.fromkeys((*(key for each in joined for key in each), one, other)))
        if site in joined:
            return self
        apart = (each for each in self.sites if each not in joined)
        return self.model_copy(update={"sites": (*apart, site)})

    def without_design(self, key: UUID) -> Self:
        sites = (tuple(each for each in site if each != key) for site in self.sites)
        return self.model_copy(update={"sites": tuple(site for site in sites if len(site) > 1)})

    def with_need(self, one: UUID, needed: UUID) -> Self:
        return self.model_copy(update={"needs": tuple(dict.fromkeys((*self.needs, (one, needed))))})

    def without_need(self, one: UUID, needed: UUID) -> Self:
        kept = tuple(need for need in self.needs if need != (one, needed))
        return self.model_copy(update={"needs": kept})


def validate(value: object) -> None:
    try:
        Terms.model_validate(value)
    except pydantic.ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))[:100]
        problem = ": ".join(filter(None, (place, first["msg"].removeprefix("Value error, "))))
        raise ValidationError(
            _("The terms for choosing among schemes are not valid. %(problem)s")
            % {"problem": problem}
        ) from None


def read(value: object) -> Terms:
    # Django runs no validator on an empty value, so a file can bring [] or "".
    return Terms.model_validate(value or {})
