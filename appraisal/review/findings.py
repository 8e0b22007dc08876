"""Making a warning. A finding says what is odd, then why it matters and where to mend it."""

from appraisal.messages import Message
from appraisal.result import Caution


def caution(code: str, template: str, **values: object) -> Caution:
    """A fault, which cannot be dismissed."""
    return Caution(code, Message(template, values))


def finding(
    code: str,
    odd: str,
    why: str,
    *,
    subject: str = "",
    figure: float | None = None,
    advisory: bool = True,
    **values: object,
) -> Caution:
    """`odd` and `why` are templates. Without `advisory`, it is probably a slip in typing."""
    kept = None if figure is None else rounded(figure, 4)
    return Caution(code, Message(odd, values), Message(why, values), advisory, subject, kept)


def rounded(value: float, digits: int = 3) -> float:
    """To significant digits, and an integer if it is whole, so that it prints without ".0".

    A figure in a warning stays a number, so that a page can write it in the project's format.
    """
    short = float(f"{value:.{digits}g}")
    return int(short) if short.is_integer() and abs(short) < 1e15 else short


def mistyped(
    code: str, odd: str, why: str, share: float, *, name: str = "", advisory: bool = True
) -> Caution:
    """Typing 0.12 into a percentage field gives a rate a hundred times too small."""
    return finding(
        code,
        odd,
        why,
        subject=name,
        figure=share,
        advisory=advisory,
        name=name,
        typed=rounded(share * 100, 4),
        meant=rounded(share * 1e4, 4),
    )
