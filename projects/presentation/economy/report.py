from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Figure, Section, Verdict
from projects.presentation.economy import figures


def answer(result: Result, numbers: Numbers) -> Verdict:
    return Verdict("", "", "open", ())


def strip(result: Result, numbers: Numbers) -> list[Figure]:
    """The figures that stay in sight while the inputs are edited."""
    npv, irr, _ratio = figures.financial(result, numbers)
    return [figures.npv(result, numbers), figures.irr(result, numbers), npv, irr]


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    return ()
