"""When two spellings are one name, and when names are only a numbering."""

import re
import unicodedata
from collections.abc import Sequence

from exactembed.model import Label

__all__ = ["is_numbering", "key"]


def key(label: Label) -> str:
    """What is left of a label after R or a spreadsheet has rewritten it: 10-P-1 as X10.P.1."""
    text = re.sub(r"(?<=\d)\.0+$", "", unicodedata.normalize("NFC", str(label)))
    return re.sub(r"^x(?=\d)|[\W_]", "", text.casefold())


def is_numbering(labels: Sequence[Label]) -> bool:
    """Whether these are what a program numbers rows with: 0, 1, … or 1, 2, … or V1, V2, …"""
    keys = [
        key(label).removeprefix("v")
        for label in labels
        if not re.search(r"-|\.\d*[1-9]", str(label))
    ]
    return any(keys == [str(start + i) for i in range(len(labels))] for start in (0, 1))
