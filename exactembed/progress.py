"""Time limits and progress reports, without a parameter for them on every function.

A long loop calls `tick`. A caller who cares wraps the work in `time_limit` or `reporting`.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from math import inf
from numbers import Real
from time import monotonic
from typing import Any

from exactembed.errors import InputError, LimitError, quote

__all__ = ["Reporter", "reporting", "tick", "time_limit", "unlimited"]

Reporter = Callable[[str | None, int | None, int | None], None]
"""Receives the name of the current task, the steps done and their total, where known.

A name of None means that the last task goes on.
"""

_deadline: ContextVar[tuple[float, float]] = ContextVar("deadline", default=(inf, inf))
_reporter: ContextVar[Reporter | None] = ContextVar("reporter", default=None)


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Raise LimitError from the work inside once `seconds` have passed. Limits nest."""
    if seconds is None:
        yield
        return
    seconds = _read_seconds(seconds)
    token = _deadline.set(min(_deadline.get(), (monotonic() + seconds, seconds)))
    try:
        yield
    finally:
        _deadline.reset(token)


def _read_seconds(value: Any) -> float:
    try:
        if isinstance(value, Real | Decimal) and float(value) > 0:
            return float(value)
    except OverflowError:
        if value > 0:
            return inf
    raise InputError(f"The time limit is {quote(value)}. Give a positive number of seconds.")


@contextmanager
def unlimited() -> Iterator[None]:
    """Lift every time limit, to check what a search had found when its time was up."""
    token = _deadline.set((inf, inf))
    try:
        yield
    finally:
        _deadline.reset(token)


@contextmanager
def reporting(reporter: Reporter | None) -> Iterator[None]:
    """Send the progress of the work inside to `reporter`, or nowhere."""
    token = _reporter.set(reporter)
    try:
        yield
    finally:
        _reporter.reset(token)


def tick(task: str | None = None, done: int | None = None, total: int | None = None) -> None:
    """Stop if the time is up, and report the task; without one, the last goes on."""
    deadline, seconds = _deadline.get()
    if monotonic() >= deadline:
        raise LimitError(
            f"No answer within the time limit of {seconds:g} s. Raise --time-limit, or drop it."
        )
    if (reporter := _reporter.get()) is not None:
        reporter(task, done, total)
