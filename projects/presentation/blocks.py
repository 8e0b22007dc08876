"""What a page or a PDF can draw.

Every string here is final: translated, formatted and plain text. A renderer escapes it and lays
it out, and never calculates or formats a number, so the screen and the PDF cannot disagree.
"""

from dataclasses import dataclass, field
from typing import Literal

# One palette for every chart (Okabe and Ito's colour-blind-safe set, darkened where it is pale).
# Series i takes colour i and dash i, wrapping round, so that colour is never the only signal.
PALETTE = ("#0b6a8f", "#c8590a", "#0a8060", "#a8508a", "#8a6d00", "#4a5560", "#3f97cf")
DASHES = ("solid", "dash", "dot", "dashdot")

Tone = Literal["good", "gap", "open"]
RowStyle = Literal["plain", "heading", "subtotal", "total"]


@dataclass(frozen=True)
class Note:
    """A sentence, with the tab where an editor can act on it, or where any reader finds more."""

    text: str
    tab: str = ""
    action: str = ""
    for_readers: bool = False


@dataclass(frozen=True)
class Verdict:
    """A question, its short answer and the sentences behind it."""

    question: str
    answer: str
    tone: Tone
    sentences: tuple[Note, ...]
    kind: Literal["verdict"] = field(default="verdict", init=False)


@dataclass(frozen=True)
class Answers:
    """Short verdicts side by side."""

    items: tuple[Verdict, ...]
    kind: Literal["answers"] = field(default="answers", init=False)


@dataclass(frozen=True)
class Notes:
    """A titled list of things to check."""

    title: str
    items: tuple[Note, ...]
    kind: Literal["notes"] = field(default="notes", init=False)


@dataclass(frozen=True)
class Point:
    """What is odd, why it matters and, if someone has dismissed it, their reason."""

    odd: str
    why: Note
    dismissal: str = ""


@dataclass(frozen=True)
class Opinion:
    """Points of advice. It has no title where its section has one."""

    title: str
    lead: str
    points: tuple[Point, ...]
    kind: Literal["opinion"] = field(default="opinion", init=False)


@dataclass(frozen=True)
class Link:
    tab: str
    label: str


@dataclass(frozen=True)
class Step:
    """One line of working: the rule in words, then the same with this scheme's numbers.

    On screen, it leads to the tab that has its `inputs`.
    """

    rule: str
    numbers: str
    inputs: Link | None = None


@dataclass(frozen=True)
class Figure:
    """A headline figure. If it is undefined, `value` is a dash and `meaning` says why."""

    key: str
    label: str
    value: str
    unit: str
    meaning: str
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True)
class Figures:
    """Headline figures as a grid of tiles."""

    items: tuple[Figure, ...]
    kind: Literal["figures"] = field(default="figures", init=False)


@dataclass(frozen=True)
class Workings:
    """Headline figures written out in full: meaning and steps."""

    items: tuple[Figure, ...]
    kind: Literal["workings"] = field(default="workings", init=False)


@dataclass(frozen=True)
class Column:
    """On a narrow screen, the cells of an `aside` column go under the row's first cell."""

    heading: str
    numeric: bool = True
    aside: bool = False


@dataclass(frozen=True)
class Row:
    """A heading row has one cell, which spans the table. `note` goes under the first cell.

    On screen, the first cell leads to the `scheme` with that id, if there is one.
    """

    cells: tuple[str, ...]
    style: RowStyle = "plain"
    note: str = ""
    scheme: int | None = None


@dataclass(frozen=True)
class Table:
    """A `folded` table is a long one, which a tab shows only on request. The full study prints an
    `annexed` one after its text."""

    key: str
    title: str
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    caption: str = ""
    folded: bool = False
    annexed: bool = False
    kind: Literal["table"] = field(default="table", init=False)


@dataclass(frozen=True)
class Facts:
    """Labels and values. A value may be long, with line breaks."""

    title: str
    pairs: tuple[tuple[str, str], ...]
    kind: Literal["facts"] = field(default="facts", init=False)


@dataclass(frozen=True)
class Words:
    """Terms and their meanings."""

    pairs: tuple[tuple[str, str], ...]
    kind: Literal["words"] = field(default="words", init=False)


@dataclass(frozen=True)
class Axis:
    """A linear axis from `low` to `high`. Data beyond them is clipped."""

    title: str
    low: float
    high: float
    ticks: tuple[float, ...]
    labels: tuple[str, ...]


@dataclass(frozen=True)
class Series:
    """Points with a line of text each, for a tooltip.

    `bar` rises from y = 0 at each x. `hbar` runs from x = 0 at each y, and its text is printed
    at its end. Bars stand one axis unit apart. `points` are dots with no line.
    """

    name: str
    shape: Literal["line", "bar", "hbar", "points"]
    x: tuple[float, ...]
    y: tuple[float, ...]
    texts: tuple[str, ...]


@dataclass(frozen=True)
class Marker:
    """A labelled dot."""

    x: float
    y: float
    label: str


@dataclass(frozen=True)
class Chart:
    """A chart, with a sentence on how to read it and its figures as a table.

    It has a legend when there is more than one series.
    """

    key: str
    title: str
    caption: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    markers: tuple[Marker, ...]
    table: Table
    kind: Literal["chart"] = field(default="chart", init=False)


@dataclass(frozen=True)
class Recommendation:
    """An author's own words, with line breaks. A `warning` is to be read before them."""

    title: str
    text: str
    warning: str = ""
    kind: Literal["recommendation"] = field(default="recommendation", init=False)


Block = (
    Verdict
    | Answers
    | Notes
    | Opinion
    | Figures
    | Workings
    | Table
    | Facts
    | Words
    | Chart
    | Recommendation
)


@dataclass(frozen=True)
class Letterhead:
    """Either part may be empty. The logo is a PNG."""

    organisation: str = ""
    logo: bytes = field(default=b"", repr=False)


@dataclass(frozen=True)
class Section:
    """An `annexed` one is for reference, and is printed among the annexes if there are any."""

    title: str
    blocks: tuple[Block, ...]
    annexed: bool = False


@dataclass(frozen=True)
class Document:
    """A report. `front` is page one, which stands alone; the sections follow it."""

    kicker: str
    title: str
    subtitle: str
    front: tuple[Block, ...]
    sections: tuple[Section, ...]
    footer: str
    language: str
    contents: str = ""
    """The heading of a list of the sections, for a report long enough to need one."""
    letterhead: Letterhead = Letterhead()
    byline: tuple[str, ...] = ()
    scenario: str = ""
    notice: str = ""
    """A second line for the footer."""
    shorter: tuple[tuple[Block, ...], ...] | None = None
    """Only for a one-page sheet in large type: what to try in turn, if `front` does not fit."""
