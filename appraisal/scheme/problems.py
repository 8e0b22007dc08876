"""What is wrong with an input, in plain words and with the place where it is."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails, PydanticCustomError

from appraisal.messages import Message, gettext_noop

Path = tuple[str | int, ...]
M = TypeVar("M", bound=BaseModel)

_NUMBER = gettext_noop("Must be a number.")
_WHOLE = gettext_noop("Must be a whole number.")
_TRUTH = gettext_noop("Must be true or false.")
_PLAIN_WORDS = {
    "missing": gettext_noop("This is required."),
    "extra_forbidden": gettext_noop("This key is not known. Check its spelling."),
    "greater_than": gettext_noop("Must be more than %(gt)s."),
    "greater_than_equal": gettext_noop("Must be at least %(ge)s."),
    "less_than": gettext_noop("Must be less than %(lt)s."),
    "less_than_equal": gettext_noop("Must be at most %(le)s."),
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "finite_number": _NUMBER,
    "int_type": _WHOLE,
    "int_parsing": _WHOLE,
    "int_from_float": _WHOLE,
    "int_parsing_size": gettext_noop("This number is too large."),
    "bool_type": _TRUTH,
    "bool_parsing": _TRUTH,
    "string_type": gettext_noop("Must be text."),
    "string_unicode": gettext_noop("This text holds a damaged character. Type it again."),
    "string_too_short": gettext_noop("This is required."),
    "string_too_long": gettext_noop("Must be at most %(max_length)s characters long."),
    "literal_error": gettext_noop("Must be %(expected)s."),
    "tuple_type": gettext_noop("Must be a list, in [ ]."),
    "model_type": gettext_noop("Must be a group of keys, in { }."),
    "too_long": gettext_noop("May have at most %(max_length)s entries."),
    "too_short": gettext_noop("Must not be empty."),
}
BOUNDS = ("gt", "ge", "lt", "le")


@dataclass(frozen=True)
class Problem:
    path: Path
    message: Message

    @property
    def place(self) -> str:
        """The path as it is written in JSON tools: `capital[2].amount`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{step[:60]}" for step in self.path)
        return "".join(steps).removeprefix(".")

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.path else str(self.message)


class InputError(ValueError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))

    @classmethod
    def of(cls, template: str, at: Path = (), **values: object) -> "InputError":
        return cls([Problem(at, Message(template, values))])


def refusal(template: str, at: Path = (), **values: object) -> PydanticCustomError:
    """An error for a validator to raise. `at` leads from the checked part to the faulty key."""
    message = Message(template, values)
    return PydanticCustomError(
        "refused", "{text}", {"text": str(message), "at": at, "message": message}
    )


def validated(model: type[M], data: Any) -> M:
    """`data` as a `model`, or an `InputError` that lists its problems."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False, include_input=False)
        raise InputError(map(_problem, _without_echoes(details))) from None


def _without_echoes(errors: list[ErrorDetails]) -> list[ErrorDetails]:
    """Leave out that a list is "empty" when that is only because its entries were refused."""
    parents = {each["loc"][:-1] for each in errors}
    return [each for each in errors if each["type"] != "too_short" or each["loc"] not in parents]


def _problem(error: ErrorDetails) -> Problem:
    values = dict(error.get("ctx", {}))
    if error["type"] == "refused":
        return Problem((*error["loc"], *values["at"]), values["message"])
    for bound in values.keys() & BOUNDS:
        if values[bound] == int(values[bound]):
            values[bound] = int(values[bound])
    template = _PLAIN_WORDS.get(error["type"], error["msg"].replace("%", "%%"))
    if error["type"] == "too_short" and values["min_length"] > 1:
        template = gettext_noop("Needs %(min_length)s entries, but has %(actual_length)s.")
    return Problem(error["loc"], Message(template, values))
