from appraisal.result import Result
from projects.numbers.writing import Numbers
from projects.presentation.blocks import Section


def sections(result: Result, numbers: Numbers) -> tuple[Section, ...]:
    return ()
