"""Run the stages of an appraisal."""

import numpy as np

from appraisal.alternatives import compare
from appraisal.annuity import typical_year
from appraisal.arrays import only, only_row
from appraisal.economy import economy_view
from appraisal.finance import parties
from appraisal.finance.books import Books
from appraisal.ledger import Ledger, build_ledger
from appraisal.result import Annuity, Capital, Energy, ProjectView, Result
from appraisal.review import reviewed
from appraisal.scheme import Scheme
from appraisal.views import levelised_cost, project_flows


def appraise(scheme: Scheme) -> Result:
    """Costs, unit costs, NPV, IRR and payback of a scheme. `to_dict()` gives them as JSON."""
    return appraise_ledger(build_ledger(scheme))


def appraise_ledger(ledger: Ledger) -> Result:
    """The result of a batch of one."""
    scheme = ledger.scheme
    capital = ledger.initial_capital
    year = typical_year(ledger)
    flows = project_flows(ledger)
    project = ProjectView(**vars(flows.view()), levelised_cost=only(levelised_cost(ledger, flows)))
    books, funded = Books(ledger), scheme.finance is not None
    wacc = parties.wacc(books) if funded else None
    result = Result(
        name=scheme.name,
        currency=scheme.currency,
        years=tuple(ledger.years),
        capital=Capital(total=capital, per_kw=capital / scheme.finished_kw),
        energy=_energy(ledger),
        annuity=Annuity(
            capital=year.capital.item(),
            running=year.running.item(),
            total=year.total.item(),
            energy_kwh=year.energy_kwh.item(),
            unit_cost=only(year.unit_cost),
        ),
        project=project,
        alternatives=tuple(compare(ledger, each) for each in scheme.alternatives),
        owner=parties.owner_view(books) if funded else None,
        lender=parties.lender(books, wacc) if wacc else None,
        government=parties.government_view(books) if funded else None,
        wacc=wacc,
        economy=economy_view(ledger) if scheme.economy else None,
        warnings=(),
        ledger=ledger,
        books=books,
    )
    return reviewed(result)


def _energy(ledger: Ledger) -> Energy:
    each_year = np.zeros(ledger.delivered_kwh.shape)
    return Energy(
        delivered_kwh=only_row(ledger.delivered_kwh),
        available_kwh=float(ledger.full_supply().available_kwh[0, -1]),
        unmet_kwh=only_row(each_year + ledger.supply.unmet_kwh),
        backup_kwh=only_row(each_year + ledger.supply.backup_kwh),
    )
