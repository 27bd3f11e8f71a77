"""`solve` and `check`: from any input to a checked answer, and from a claim to a judgement."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from exactembed import progress, solver
from exactembed.certificate import Answer, AsteroidalTriple, Embedding, checked, find_fault
from exactembed.certificate.judgement import Judgement
from exactembed.certificate.saved import SavedCertificate
from exactembed.errors import InputError, note, quote
from exactembed.model import Label, Matrix
from exactembed.model.bounds import read_thresholds
from exactembed.model.numbers import exact, exact_list
from exactembed.paper import uniform_embedding
from exactembed.paper.trace import describe
from exactembed.readers import read
from exactembed.readers.files import source_name
from exactembed.readers.formats.frames import is_frame
from exactembed.readers.formats.jsontext import parse_json, read_json
from exactembed.readers.formats.vectors import is_row, is_series, scalars
from exactembed.seriation import Ordering, arrange
from exactembed.typeset.report import Report

__all__ = ["check", "decide", "robinson_order", "solve"]


def solve(
    data: Any,
    thresholds: object = None,
    method: str = "fast",
    *,
    time_limit: float | None = None,
    **options: Any,
) -> Answer:
    """Find a uniform embedding, or a proof that none exists. The checker has accepted the answer.

    `data` and the options are those of `read`. With `thresholds`, only that vector is tried.
    The method is "fast", or "paper" for the paper's own algorithms.

    >>> answer = solve([[2, 2, 1], [2, 2, 2], [1, 2, 2]])
    >>> answer.verdict, answer.thresholds
    ('embeddable', (Fraction(2, 1), Fraction(1, 1)))
    >>> solve("2200/2211/0121/0112").cycles
    (Cycle(walk=(1, 2, 4, 3, 1), multiplier=Fraction(1, 1)),)
    """
    if method not in ("fast", "paper"):
        raise InputError(f"There is no method {quote(method)}. Choose fast or paper.")
    with progress.time_limit(time_limit):
        matrix = read(data, **options)
        d = None if thresholds is None else _thresholds(thresholds, matrix)
        return decide(matrix, d, method)


def decide(matrix: Matrix, d: Sequence[Fraction] | None = None, method: str = "fast") -> Answer:
    """`solve`, for input that has been read."""
    ordering = arrange(matrix)
    if isinstance(ordering, AsteroidalTriple):
        return ordering
    if method == "paper":
        run = uniform_embedding(ordering.ordered, d)
        answer = replace(run.answer, trace=partial(describe, run))
    else:
        answer = solver.solve(ordering.ordered, d)
    return checked(ordering.restore(answer))


def robinson_order(
    data: Any, *, time_limit: float | None = None, **options: Any
) -> Ordering | AsteroidalTriple:
    """A Robinson order of the items, or a triple that proves that there is none, which is false.

    >>> robinson_order("101/011/111").order
    (1, 3, 2)
    """
    with progress.time_limit(time_limit):
        return arrange(read(data, **options))


def check(
    data: Any,
    certificate: object = None,
    *,
    thresholds: object = None,
    positions: object = None,
    time_limit: float | None = None,
    **options: Any,
) -> Judgement:
    """Verify a certificate, or else a claimed embedding under Definition 1.

    The certificate is an answer, its JSON text or object, or the path of a file. It supplies the
    options for reading `data`, except those given here.

    >>> bool(check("221/222/122", thresholds=(3, 2), positions=(0, 2, 3)))
    True
    """
    with progress.time_limit(time_limit):
        if certificate is not None and thresholds is None and positions is None:
            return _judge_saved(data, _saved(certificate), options)
        if certificate is not None or thresholds is None or positions is None:
            raise InputError(
                "There must be one claim to check. Give a certificate, or else both "
                "--thresholds and --positions."
            )
        return _judge_claim(read(data, **options), thresholds, positions)


def _judge_saved(data: Any, saved: SavedCertificate, options: dict[str, Any]) -> Judgement:
    recorded = saved.options() | ({"cuts": None} if options.get("quantiles") else {})
    matrix = read(data, **(recorded | options))
    answer = saved.answer(matrix)
    for name in saved.extras():
        note(f'Only the verdict and its certificate are checked, not the field "{name}".')
    return Judgement(answer, saved.mismatch(matrix) or find_fault(answer))


def _thresholds(given: Any, matrix: Matrix) -> tuple[Fraction, ...]:
    return read_thresholds(scalars(given) if is_row(given) else given, matrix.k)


def _judge_claim(matrix: Matrix, thresholds: object, positions: Any) -> Judgement:
    if getattr(positions, "ndim", 1) > 1 or is_frame(positions):
        raise InputError("positions: they are a table. Give one column of it.")
    if hasattr(positions, "coords") and hasattr(positions, "to_series"):
        positions = positions.to_series()
    d = _thresholds(thresholds, matrix)

    def judge(values: object) -> Judgement:
        points = exact_list(values, "positions")
        if len(points) != matrix.n:
            raise InputError(
                f"positions: there are {len(points)} for {matrix.n} items. "
                "Give one for each item, in the table's order."
            )
        claim = Embedding(matrix, d, points)
        return Judgement(claim, find_fault(claim))

    if isinstance(positions, Mapping):
        return judge(_by_label(matrix, positions.items()))
    if not is_series(positions):
        return judge(scalars(positions) if is_row(positions) else positions)
    index, values = positions.index, scalars(positions)
    labels, numbers = list(map(str, index)), list(map(str, range(len(values))))
    if index.dtype.kind in "iu" and labels == numbers:
        own = list(map(str, matrix.labels))
        if own == labels or set(own) != set(labels):
            return judge(values)
        # The items are 0, 1, … in another order, so pandas' default index may be their labels.
        if hasattr(index, "step") and (by_place := judge(values)):
            note("The positions were matched by place. To match them by label, give a dict.")
            return by_place
    return judge(_by_label(matrix, zip(labels, values, strict=True)))


def _by_label(matrix: Matrix, positions: Iterable[tuple[Label, object]]) -> list[Fraction]:
    found: dict[int, Fraction] = {}
    for label, point in positions:
        if (u := matrix.item(label)) in found:
            raise InputError(f"positions: {quote(label)} is there twice. Keep one.")
        found[u] = exact(point, f"positions, {quote(label)}")
    for u in matrix.items:
        if u not in found:
            raise InputError(
                f"positions: there is none for {quote(matrix.label(u))}. Give one for each item."
            )
    return [found[u] for u in matrix.items]


def _saved(certificate: object) -> SavedCertificate:
    source = "the certificate"
    if isinstance(certificate, Report):
        certificate = certificate.to_dict()
    elif isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        certificate = parse_json(certificate, source)
    elif isinstance(certificate, str | os.PathLike):
        certificate, source = read_json(certificate), source_name(certificate)
    return SavedCertificate(certificate, source)
