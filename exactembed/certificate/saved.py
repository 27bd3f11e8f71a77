"""Saved certificates: from JSON values to an answer that the checker can judge.

A certificate of the wrong shape is bad input. One of the right shape that says something false
about the matrix is merely invalid, which is the checker's to say.
"""

from fractions import Fraction
from typing import Any

from exactembed.certificate.answers import (
    FORMAT,
    Answer,
    AsteroidalTriple,
    Cycle,
    Embedding,
    Refutation,
)
from exactembed.errors import InputError, quote
from exactembed.model import Matrix, Options
from exactembed.model.numbers import MAX_SAVED_DIGITS, exact

__all__ = ["SavedCertificate"]

_KINDS = {int: "an integer", str: "a string", list: "a list", dict: "an object"}
_VERDICTS = ("embeddable", "not-embeddable", "not-embeddable-at-thresholds", "not-robinsonian")


class SavedCertificate:
    """The JSON object of a certificate. Fields that it does not know are ignored."""

    def __init__(self, data: object, source: str) -> None:
        self._source = source
        self._data = self._typed(data, dict, "the top level")
        if (version := self._field("format", str)) != FORMAT:
            raise InputError(
                f'{source}: the format is {quote(version)}, and this release reads "{FORMAT}". '
                "If a later release wrote it, upgrade exactembed."
            )
        self.verdict: str = self._field("verdict", str)
        if self.verdict not in _VERDICTS:
            raise self._error(
                f"the verdict {quote(self.verdict)} is none of {', '.join(_VERDICTS)}"
            )

    def extras(self) -> list[str]:
        """The claims that other commands add to a certificate, which the checker does not judge."""
        return [name for name in ("inequalities", "items", "largest") if name in self._data]

    def options(self) -> dict[str, Any]:
        """The recorded options for reading the matrix."""
        options = {name: value for name, value in self._values().items() if name != "rule"}
        try:
            Options.of(options)
        except InputError as error:
            raise InputError(f'{self._source}, "values": {error}') from None
        return options

    def mismatch(self, matrix: Matrix) -> str | None:
        """How the certificate's own account of the matrix differs from the matrix, if it does."""
        n, k, labels = self._field("n", int), self._field("k", int), self._list("labels", str)
        rule = self._values().get("rule", matrix.scale.rule)
        if (n, k) != (matrix.n, matrix.k):
            return f"it has n = {n}, k = {k}, but the matrix has n = {matrix.n}, k = {matrix.k}"
        if len(labels) != n:
            return f"it has {len(labels)} labels for {n} items"
        for u, (saved, label) in enumerate(zip(labels, matrix.labels, strict=True), 1):
            if saved != str(label):
                return f"it calls item {u} {quote(saved)}, but the matrix calls it {quote(label)}"
        if rule != matrix.scale.rule:
            return f'it gives the rule for levels as {quote(rule)}, but it is "{matrix.scale.rule}"'
        return None

    def answer(self, matrix: Matrix) -> Answer:
        """What the certificate claims about the matrix, not yet checked."""
        if self.verdict == "embeddable":
            return Embedding(matrix, self._rationals("thresholds"), self._rationals("positions"))
        if self.verdict == "not-robinsonian":
            listed = enumerate(self._list("paths", list), 1)
            paths = tuple(self._entries(path, int, f"path {i}") for i, path in listed)
            return AsteroidalTriple(matrix, self._list("triple", int), paths)
        d = None if self.verdict == "not-embeddable" else self._rationals("thresholds")
        cycles = [self._cycle(cycle, i) for i, cycle in enumerate(self._list("cycles", dict), 1)]
        return Refutation(matrix, self._list("order", int), tuple(cycles), d)

    def _cycle(self, cycle: dict[str, Any], number: int) -> Cycle:
        for name in ("walk", "multiplier"):
            if name not in cycle:
                raise self._error(f'cycle {number} has no "{name}"')
        walk = self._entries(cycle["walk"], int, f"the walk of cycle {number}")
        place = f"the multiplier of cycle {number}"
        return Cycle(walk, self._rational(self._typed(cycle["multiplier"], str, place), place))

    def _values(self) -> dict[str, Any]:
        return self._field("values", dict) if "values" in self._data else {}

    def _rationals(self, name: str) -> tuple[Fraction, ...]:
        texts = enumerate(self._list(name, str), 1)
        return tuple(self._rational(text, f'entry {i} of "{name}"') for i, text in texts)

    def _rational(self, text: str, place: str) -> Fraction:
        return exact(text, f"{self._source}, {place}", MAX_SAVED_DIGITS)

    def _list(self, name: str, kind: type) -> tuple[Any, ...]:
        return self._entries(self._field(name, list), kind, f'"{name}"')

    def _entries(self, values: object, kind: type, place: str) -> tuple[Any, ...]:
        entries = tuple(self._typed(values, list, place))
        for i, entry in enumerate(entries, 1):
            if type(entry) is not kind:
                self._typed(entry, kind, f"entry {i} of {place}")
        return entries

    def _field(self, name: str, kind: type) -> Any:
        if name not in self._data:
            raise self._error(f'the field "{name}" is missing')
        return self._typed(self._data[name], kind, f'"{name}"')

    def _typed(self, value: object, kind: type, place: str) -> Any:
        if type(value) is not kind:
            raise self._error(f"{place} must be {_KINDS[kind]}")
        return value

    def _error(self, cause: str) -> InputError:
        return InputError(f"{self._source}: {cause}. Save a certificate with `solve FILE --json`.")
