"""Whether a recommendation still stands beside the figures that it was written for."""

import zlib

from appraisal.result import Result


def stamp(result: Result) -> str:
    """A checksum of the figures behind the four answers. A new name or note leaves it alone."""
    books = result.books
    figures = (
        result.capital.total,
        result.annuity.running,
        result.annuity.unit_cost,
        result.project.npv,
        *(each.pv_costs for each in result.alternatives),
        books.funding.grants.sum(),
        books.debt_service.sum(),
        books.cash_balance.min(),
        books.cash_balance[0, -1],
        books.finance.community_cash,
        books.finance.affordable_bill,
        result.scheme.households,
        result.economy.npv if result.economy else None,
    )
    # Rounded, so that the binary noise of another computer is no change.
    text = " ".join("" if each is None else f"{round(each, 6) + 0.0:.6g}" for each in figures)
    return f"{zlib.crc32(f'{result.currency} {text}'.encode()):08x}"


def is_stale(result: Result) -> bool:
    """One from a file with no stamp is taken to be for that file's figures."""
    scheme = result.scheme
    return bool(scheme.recommendation) and scheme.recommended_for not in ("", stamp(result))
