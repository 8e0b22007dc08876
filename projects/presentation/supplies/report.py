from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Figure, Section, Verdict


def answer(result: Result, numbers: Numbers) -> Verdict:
    return Verdict("", "", "open", ())


def strip(result: Result, place: int, numbers: Numbers) -> list[Figure]:
    return []


def cautions(result: Result, place: int, numbers: Numbers) -> list[str]:
    return []


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    return ()
