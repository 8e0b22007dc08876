"""A project's criteria and their weights."""

import hashlib
import json
from collections.abc import Iterator, Sequence

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import QueryDict
from django.utils.translation import gettext as _

from appraisal.effects import MAX_WEIGHT, Criterion
from projects import criteria
from projects.forms.base import Conflict
from projects.forms.economy.scores import shown_ids
from projects.forms.fields import NumberField
from projects.models import Project, User
from projects.presentation.economy.effects import NAMES, name_of
from projects.presentation.spellings import in_every_language
from projects.records import activity

BLANK_ROWS = 2


class CriteriaForm(forms.Form):
    def __init__(self, project: Project, data: QueryDict | None = None) -> None:
        super().__init__(data, label_suffix="", use_required_attribute=False)
        self.project, self.numbers = project, project.numbers
        self.conflict: Conflict | None = None
        self.chosen: list[Criterion] = []
        present = project.effect_criteria
        if data is None:
            self.ids = [each.id for each in present] + [""] * BLANK_ROWS
            self.seen = _fingerprint(project)
        else:
            self.ids = shown_ids(data, criteria.MAX_CRITERIA + BLANK_ROWS)
            self.seen = data.get("seen", "")
        for n in range(len(self.ids)):
            self._add_row(n)
        for n, each in enumerate(present):
            self.initial[f"name-{n}"] = name_of(each)
            self.initial[f"weight-{n}"] = self.numbers.exact(each.weight)

    def _add_row(self, n: int) -> None:
        place = {"number": n + 1}
        name = forms.CharField(label=_("Criterion %(number)s") % place, required=False)
        weight = NumberField(label=_("Weight of criterion %(number)s") % place, initial="1")
        weight.numbers = self.numbers
        remove = forms.BooleanField(label=_("Remove criterion %(number)s") % place, required=False)
        if not self.ids[n]:
            name.widget.attrs["placeholder"] = _("Add a criterion")
        for part, field in {"name": name, "weight": weight, "remove": remove}.items():
            field.widget.attrs["aria-label"] = field.label
            self.fields[f"{part}-{n}"] = field

    def rows(self) -> Iterator[tuple[str, forms.BoundField, forms.BoundField, forms.BoundField]]:
        for n, id_ in enumerate(self.ids):
            yield id_, self[f"name-{n}"], self[f"weight-{n}"], self[f"remove-{n}"]

    def clean(self) -> None:
        for n, id_ in enumerate(self.ids):
            name = " ".join(self.cleaned_data.get(f"name-{n}", "").split())
            if (id_ or name) and not self.cleaned_data[f"remove-{n}"]:
                self._choose(n, id_, name)
        if self.errors:
            return
        if not self.chosen:
            raise ValidationError(_("Keep at least one criterion."))
        criteria.validate(criteria.as_data(self.chosen))

    def _choose(self, n: int, id_: str, name: str) -> None:
        weight = self.cleaned_data.get(f"weight-{n}")
        if weight is None or not 0 <= weight <= MAX_WEIGHT:
            if f"weight-{n}" not in self.errors:
                text = _("Give a weight from 0 to %(most)s.") % {"most": MAX_WEIGHT}
                self.add_error(f"weight-{n}", text)
        elif not name:
            self.add_error(f"name-{n}", _("Give a name, or tick “Remove”."))
        elif name.casefold() in (name_of(each).casefold() for each in self.chosen):
            self.add_error(f"name-{n}", _("Another criterion has this name."))
        else:
            id_ = id_ or self._new_id(name)
            own = "" if name in in_every_language(NAMES.get(id_, id_)) else name
            try:
                self.chosen.append(Criterion(id=id_, name=own, weight=weight))
            except ValueError:
                self.add_error(f"name-{n}", _("Give a name of at most 200 characters."))

    def _new_id(self, name: str) -> str:
        """A name that was used before finds its scores again, unless they are another's now."""
        usual = {str(label).casefold(): id_ for id_, label in NAMES.items()}
        kept = (i for n, i in enumerate(self.ids) if not self.cleaned_data[f"remove-{n}"])
        taken = {id_.casefold() for id_ in (*kept, *(each.id for each in self.chosen))}
        id_, count = usual.get(name.casefold(), name), 1
        while id_.casefold() in taken:
            count += 1
            id_ = f"{name[:190]} ({count})"
        return id_

    def save(self, author: User | None) -> bool:
        """Save, or else leave errors or a conflict on the form and change nothing."""
        if not self.is_valid():
            return False
        with transaction.atomic():
            project = Project.objects.select_for_update().get(pk=self.project.pk)
            theirs, current = project.effect_criteria, _fingerprint(project)
            if list(theirs) == self.chosen:
                return True
            if self.data.get("overwrite", self.seen) != current:
                difference = (_("Criteria"), self._listed(theirs), self._listed(self.chosen))
                self.conflict = Conflict(current, (difference,))
                return False
            project.criteria = criteria.as_data(self.chosen)
            project.save(update_fields=["criteria"])
            activity.record(project, author, "criteria")
        return True

    def _listed(self, listed: Sequence[Criterion]) -> str:
        return "; ".join(f"{name_of(each)} ({self.numbers.exact(each.weight)})" for each in listed)


def _fingerprint(project: Project) -> str:
    state = json.dumps([project.number_format, criteria.as_data(project.effect_criteria)])
    return hashlib.sha256(state.encode()).hexdigest()[:16]
