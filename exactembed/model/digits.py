"""Text for numbers of any length, whatever Python's limit on the digits of an integer is."""

from dataclasses import fields
from decimal import Decimal
from fractions import Fraction
from typing import Any

__all__ = ["ratio_text", "represent"]


def ratio_text(value: Fraction | int) -> str:
    """Like `str`, which refuses an integer of thousands of digits. A Decimal has no such limit.

    >>> ratio_text(Fraction(-2, 6)), len(ratio_text(10**5000))
    ('-1/3', 5001)
    """
    try:
        return str(value)
    except ValueError:
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")


def represent(value: Any) -> str:
    """Like `repr`, for a Fraction of any length and for a tuple or dataclass that holds some."""
    if isinstance(value, Fraction):
        return f"Fraction({ratio_text(value.numerator)}, {ratio_text(value.denominator)})"
    if isinstance(value, tuple):
        return f"({', '.join(map(_part, value))}{',' * (len(value) == 1)})"
    shown = (f"{f.name}={_part(getattr(value, f.name))}" for f in fields(value) if f.repr)
    return f"{type(value).__qualname__}({', '.join(shown)})"


def _part(value: object) -> str:
    return represent(value) if isinstance(value, Fraction | tuple) else repr(value)
