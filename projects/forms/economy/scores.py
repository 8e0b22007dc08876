"""A scheme's score and note for each criterion."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from appraisal.effects import Criterion
from appraisal.scheme.fields import MAX_EFFECTS
from appraisal.scheme.problems import Path
from projects import drafts
from projects.criteria import MAX_CRITERIA
from projects.drafts import Draft, Node
from projects.forms.base import DraftForm
from projects.numbers.writing import Numbers
from projects.presentation.economy import effects


def shown_ids(data: QueryDict, most: int) -> list[str]:
    """The rows that a form's sender was shown, whatever has become of the criteria since."""
    return [data.get(f"id-{n}", "") for n in range(most) if f"id-{n}" in data]


class ScoresForm(DraftForm):
    def __init__(
        self,
        draft: Draft,
        numbers: Numbers,
        criteria: Sequence[Criterion],
        data: QueryDict | None = None,
    ) -> None:
        self.criteria = {each.id.casefold(): each for each in criteria}
        ids = [*(each.id for each in criteria), *(e["name"] for e in draft.entries("effects"))]
        first: dict[str, str] = {}
        for id_ in ids if data is None else shown_ids(data, MAX_CRITERIA + MAX_EFFECTS):
            first.setdefault(id_.casefold(), id_)
        self.ids = list(first.values())
        super().__init__(draft, numbers, data)

    def adapt_fields(self) -> None:
        choices = {"": _("Not scored")} | {str(k): text for k, text in effects.SCORES.items()}
        for n, id_ in enumerate(self.ids):
            name = self._name(id_)
            note = _("%(name)s: why") % {"name": name}
            self.fields[f"score-{n}"] = forms.ChoiceField(
                label=name, choices=choices, required=False
            )
            self.fields[f"note-{n}"] = forms.CharField(
                label=note,
                required=False,
                widget=forms.Textarea({"rows": 2, "aria-label": note, "placeholder": _("Why?")}),
            )

    def rows(self) -> Iterator[tuple[str, str, forms.BoundField, forms.BoundField]]:
        for n, id_ in enumerate(self.ids):
            weight = _("Not counted: not among this project's criteria")
            if criterion := self.criteria.get(id_.casefold()):
                weight = _("Weight %(weight)s") % {"weight": self.numbers.exact(criterion.weight)}
            yield id_, weight, self[f"score-{n}"], self[f"note-{n}"]

    def clean(self) -> None:
        for n in range(len(self.ids)):
            if self.cleaned_data.get(f"note-{n}") and self.cleaned_data.get(f"score-{n}") == "":
                self.add_error(f"score-{n}", _("Choose a score, or empty the note."))

    def values(self, node: Node) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for n, id_ in enumerate(self.ids):
            if entry := _entry(node.get("effects", []), id_):
                values |= {f"score-{n}": str(entry["score"]), f"note-{n}": entry.get("note")}
        return values

    def write(self, node: Node) -> None:
        entries = node.setdefault("effects", [])
        for n, id_ in enumerate(self.ids):
            entry = _entry(entries, id_)
            if score := self.cleaned_data.get(f"score-{n}"):
                if entry is None:
                    entries.append(entry := {"name": id_, drafts.KEY: drafts.new_key()})
                entry.update(score=int(score), note=self.cleaned_data.get(f"note-{n}", ""))
            elif entry:
                entries.remove(entry)

    def field_for(self, path: Path) -> str | None:
        name = drafts.get(self.draft.data, (*path[:2], "name"))
        places = {id_.casefold(): n for n, id_ in enumerate(self.ids)}
        found = path[-1:] == ("note",) and str(name).casefold() in places
        return f"note-{places[name.casefold()]}" if found else None

    def _name(self, id_: str) -> str:
        criterion = self.criteria.get(id_.casefold())
        return effects.name_of(criterion) if criterion else effects.usual_name(id_)


def _entry(entries: list[Node], id_: str) -> Node | None:
    return next((each for each in entries if each["name"].casefold() == id_.casefold()), None)
