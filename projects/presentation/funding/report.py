from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Section, Verdict


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    return ()


def answer(result: Result, numbers: Numbers) -> Verdict:
    return Verdict("", "", "open", ())
