import uuid

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from appraisal.effects import Criterion
from projects.choice.terms import validate as validate_choice
from projects.criteria import read as read_criteria
from projects.criteria import validate as validate_criteria
from projects.numbers.writing import DEFAULT_FORMAT, FORMATS, Numbers
from projects.presentation.blocks import Letterhead
from projects.price_list import validate as validate_prices


class Project(models.Model):
    """A set of schemes, and the people who share them."""

    key = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    name = models.CharField(_("Name"), max_length=200)
    description = models.TextField(_("Description"), blank=True, max_length=2000)
    number_format = models.CharField(
        _("Number format"), max_length=10, choices=FORMATS, default=DEFAULT_FORMAT
    )
    organisation = models.CharField(_("Organisation"), max_length=200, blank=True)
    logo = models.BinaryField(default=bytes, blank=True, help_text="A small PNG, or empty.")
    criteria = models.JSONField(
        default=list, blank=True, editable=False, validators=[validate_criteria]
    )
    choice = models.JSONField(
        default=dict, blank=True, editable=False, validators=[validate_choice]
    )
    prices = models.JSONField(
        default=list, blank=True, editable=False, validators=[validate_prices]
    )
    created = models.DateTimeField(default=timezone.now, editable=False)

    def __str__(self) -> str:
        return self.name

    @property
    def numbers(self) -> Numbers:
        return Numbers(self.number_format)

    @property
    def letterhead(self) -> Letterhead:
        # PostgreSQL may give a memoryview.
        return Letterhead(self.organisation, bytes(self.logo))

    @property
    def effect_criteria(self) -> tuple[Criterion, ...]:
        return read_criteria(self.criteria)
