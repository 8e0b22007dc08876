"""Headings reduced to their words, so that they can be compared."""

import re

from projects.imports.grid import Cell, shown
from projects.listing.folding import fold


def fold_header(cell: Cell) -> str:
    """Lower case, no accents, and one space for any punctuation: "Débit (m³/s)" is "debit m3 s"."""
    return " ".join(re.findall(r"[^\W_]+", fold(re.sub("['’]", " ", shown(cell)))))
