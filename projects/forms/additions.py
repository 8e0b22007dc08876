"""The guided forms that add a back-up diesel or a second unit, as ordinary cost items."""

import math
from copy import deepcopy
from typing import Any, ClassVar

import numpy as np
from django.utils.dates import MONTHS
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from appraisal import additions
from appraisal.energy.supply import full_year
from appraisal.energy.turbines import rated_kw
from appraisal.ledger import build_ledger
from appraisal.scheme.problems import InputError, Path
from appraisal.sizing import fuel_per_kwh
from projects import drafts, schemes
from projects.drafts import KEY, Draft, Node
from projects.forms.base import DraftForm
from projects.forms.design import check_range
from projects.forms.economy.worth import PositiveField
from projects.forms.fields import NumberField
from projects.forms.supplies.base import Typed, life, price
from projects.forms.supplies.guides import DieselGuide
from projects.models import Scheme, User
from projects.presentation.design import options


def _as_for_diesel(name: str) -> Any:
    return deepcopy(DieselGuide.base_fields[name])


class AdditionForm(DraftForm):
    # Where it is kept in a scheme, and which cost items go with it.
    PLACE: ClassVar[tuple[str, str]]
    belongs: ClassVar["staticmethod[..., bool]"]
    title: ClassVar[object]
    introduction: ClassVar[object]

    def setting(self) -> Any:
        raise NotImplementedError

    def items(self) -> dict[str, list[Node]]:
        raise NotImplementedError

    def node(self, draft: Draft) -> None:
        return None

    def add(self, row: Scheme, author: User | None) -> bool:
        """Call it on a valid form. Sent twice, it adds one."""
        self._sources: dict[Path, str] = {}
        try:
            with schemes.editing(row, author) as draft:
                self._write(draft)
        except InputError as error:
            self._show_problems(error.problems, draft, beside_fields_only=False)
        return not self.errors

    def _write(self, draft: Draft) -> None:
        setting = self._filled(self.setting(), self.PLACE)
        if present := drafts.get(draft.data, self.PLACE):
            if present != setting:
                text = gettext("The scheme has one already. Remove that first, to add another.")
                self.add_error(None, text)
            return
        drafts.put(draft.data, self.PLACE, setting)
        for section, items in self.items().items():
            for item in items:
                filled = self._filled(item, (section, len(draft.entries(section))))
                draft.insert(section, {**filled, KEY: drafts.new_key()})

    def _filled(self, value: Any, path: Path) -> Any:
        if isinstance(value, Typed):
            self._sources[path] = value.field
            return self.cleaned_data[value.field]
        if not isinstance(value, dict):
            return value
        filled = {key: self._filled(each, (*path, key)) for key, each in value.items()}
        return {key: each for key, each in filled.items() if each is not None}

    def field_for(self, path: Path) -> str | None:
        return self._sources.get(path)

    @classmethod
    def remove(cls, draft: Draft) -> list[str]:
        """The names of the items that went with it."""
        scheme, gone = draft.scheme(), []
        for section in ("capital", "running"):
            pairs = list(zip(draft.entries(section), getattr(scheme, section), strict=True))
            for entry, item in pairs:
                if cls.belongs(item, scheme):
                    draft.delete(section, entry[KEY])
                    gone.append(item.name)
        draft.data[cls.PLACE[0]].pop(cls.PLACE[1])
        return gone


class BackupForm(AdditionForm):
    PLACE = ("demand", "backup_kw")
    belongs = staticmethod(additions.is_of_backup)
    title = _("A back-up diesel")
    introduction = _("It runs when the river falls short or the plant is out of service.")

    kw = PositiveField(label=_("Size of the generator"), unit="kW", required=True)
    per_kw = _as_for_diesel("per_kw")
    life_years = _as_for_diesel("life_years")
    upkeep_share = _as_for_diesel("upkeep_share")
    fuel_price = _as_for_diesel("fuel_price")
    litres_per_kwh = _as_for_diesel("litres_per_kwh")
    escalation = _as_for_diesel("escalation")

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.scheme = self.draft.scheme()
        self._suggest_size()
        self._allow_for_upkeep()

    def _suggest_size(self) -> None:
        short, field = additions.shortfall_kw(build_ledger(self.scheme)), self.fields["kw"]
        if not short.any():
            field.help_text = gettext("The river never falls short. It would cover breakdowns.")
            return
        year, month = np.unravel_index(short.argmax(), short.shape)
        early = min(full_year(self.scheme), len(short))
        field.initial = math.ceil(round(short.max(), 6))
        field.help_text = gettext(
            "The worst shortfall is %(worst)s kW, in %(month)s of operating year %(year)s. In the "
            "first full year it is %(early)s kW. A smaller set covers part of it."
        ) % {
            "worst": self.numbers.fixed(short.max(), 1),
            "month": MONTHS[int(month) + 1],
            "year": year + 1,
            "early": self.numbers.fixed(short[early - 1].max(), 1),
        }

    def _allow_for_upkeep(self) -> None:
        """A running cost that is a share of capital will be charged on the generator as well."""
        field = self.fields["upkeep_share"]
        yearly = (item for item in self.scheme.running if item.every == 1)
        charged = sum(i.share or 0 for i in yearly if not i.of or "electromechanical" in i.of)
        if charged:
            field.initial = max(round(field.initial - charged, 6), 0)
            field.help_text = gettext(
                "Of the generator's cost, each year, beyond the %(share)s that the scheme's own "
                "running costs will charge on it. Usually about 4.5%% in all."
            ) % {"share": self.numbers.rate(charged)}

    def clean(self) -> None:
        check_range(self, "upkeep_share", 0, 1, whole=False)

    def setting(self) -> Typed:
        return Typed("kw")

    def items(self) -> dict[str, list[Node]]:
        data = self.cleaned_data
        generator = {
            "name": gettext("Back-up diesel generator"),
            "category": "electromechanical",
            "quantity": Typed("kw"),
            "unit": "kW",
            "unit_price": Typed("per_kw"),
            "life_years": Typed("life_years"),
        }
        fuel = {
            "name": gettext("Back-up diesel fuel"),
            "category": "variable",
            "per_kwh": fuel_per_kwh(data["litres_per_kwh"], data["fuel_price"]),
            "litres_per_kwh": Typed("litres_per_kwh"),
            "escalation": Typed("escalation"),
        }
        running: list[Node] = [fuel]
        if (amount := round((data["upkeep_share"] or 0) * data["kw"] * data["per_kw"], 2)) > 0:
            running.append({"name": gettext("Back-up diesel upkeep"), "amount": amount})
        return {
            "capital": [{**generator, "backup": True}],
            "running": [{**item, "backup": True} for item in running],
        }


class SecondUnitForm(AdditionForm):
    PLACE = ("site", "second_unit")
    belongs = staticmethod(additions.is_of_second_unit)
    title = _("A second unit")
    introduction = _("Another turbine of the same type, with its own penstock, added later.")

    from_year = NumberField(
        label=_("It runs from operating year"),
        required=True,
        help_text=_("Usually when demand outgrows the first unit. It is paid for just before."),
    )
    flow = PositiveField(
        label=_("Its design flow"),
        required=True,
        help_text=_("On top of the first unit's. Often the same, so that they share spares."),
    )
    kw = PositiveField(
        label=_("Its capacity"),
        unit="kW",
        help_text=_("Empty means what its design flow gives at this site."),
    )
    amount = price(
        _("Its cost"),
        "%(currency)s",
        _("Turbine, generator, penstock and any wider intake, at today's prices."),
    )
    life_years = life(_("It wears out after"), None, _("Usually 15 to 25 years. Empty: never."))

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.scheme = self.draft.scheme()
        assert self.scheme.site
        self.site, flow = self.scheme.site, self.fields["flow"]
        self.per_m3s = 1000 if self.site.flow_unit == "ls" else 1
        assert isinstance(flow, NumberField)
        flow.unit = options.flow_unit(self.scheme)
        flow.initial = float(f"{self.site.design_flow_m3s * self.per_m3s:.12g}")

    def clean(self) -> None:
        check_range(self, "from_year", 2, self.scheme.timeline.life_years, whole=True)
        check_range(self, "flow", 1e-6 * self.per_m3s, 1e6, whole=False)

    def setting(self) -> Node:
        flow = float(f"{self.cleaned_data['flow'] / self.per_m3s:.12g}")
        rated = float(f"{rated_kw(self.site, flow):.3g}")
        capacity = Typed("kw") if self.cleaned_data["kw"] else rated
        return {"from_year": Typed("from_year"), "design_flow_m3s": flow, "capacity_kw": capacity}

    def items(self) -> dict[str, list[Node]]:
        unit = {
            "name": gettext("Second unit"),
            "category": "electromechanical",
            "amount": Typed("amount"),
            "life_years": Typed("life_years"),
            "needed_from_year": Typed("from_year"),
        }
        return {"capital": [unit]}


ADDITIONS: dict[str, type[AdditionForm]] = {"backup": BackupForm, "second-unit": SecondUnitForm}
