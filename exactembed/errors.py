"""The exceptions of the package. A "no" is never one of them: it is a return value."""

import warnings
from collections.abc import Iterable

__all__ = [
    "InputError",
    "InternalError",
    "LimitError",
    "NoAnswerError",
    "ReadingWarning",
    "nearest",
    "note",
    "printable",
    "quote",
]


class InputError(ValueError):
    """Bad input. The message names the place, the cause and the way out."""


class NoAnswerError(RuntimeError):
    """The input is fine, but there is no verdict."""


class LimitError(NoAnswerError):
    """A limit on time or on the size of a search was reached."""


class InternalError(NoAnswerError):
    """The program contradicted itself, for instance when the checker rejects a solver's answer."""


class ReadingWarning(UserWarning):
    """The input was read in one of several ways. The message says which, and how to change it."""


def note(message: str) -> None:
    """Tell the user how their input was read."""
    warnings.warn(message, ReadingWarning, stacklevel=2)


def printable(text: str) -> str:
    r"""The text with control characters spelled out, so that a terminal cannot act on them.

    >>> print(printable("a\x1b[31m\n"))
    a\x1b[31m\n
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def quote(value: object) -> str:
    """A piece of the user's input, made short and safe for a message."""
    try:
        text = str(value)
    except ValueError:  # Python refuses to print integers of thousands of digits.
        return "a very long number"
    return f'"{printable(text if len(text) <= 60 else text[:57] + "...")}"'


def nearest(name: str, known: Iterable[str]) -> list[str]:
    """Up to five known names that a wrong one may be a misspelling or a part of."""
    from difflib import get_close_matches

    folded, name = {text.casefold(): text for text in known}, name.casefold()
    whole = [text for text in folded if len(name) > 2 and name in text]
    near = dict.fromkeys([*get_close_matches(name, folded, 5, 0.5), *whole])
    return [folded[text] for text in near][:5]
