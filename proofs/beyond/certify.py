"""A proof's own cycles and embeddings, as a certificate for the checker."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from exactembed import Cycle, Embedding, Obstruction, Refutation, read
from exactembed.certificate.checker.obstruction import obstruction_fault
from exactembed.model.walks import Walk
from proofs.checks import Failure

__all__ = ["Placement", "certificate", "rejection"]

Placement = tuple[tuple[Fraction, Fraction], Sequence[Fraction]]
"""Thresholds and positions."""


def certificate(
    notation: str, walks: Iterable[Walk], deletions: Iterable[Placement]
) -> Obstruction:
    """The claim, unchecked, that the matrix is a minimal obstruction."""
    matrix = read(notation)
    items = tuple(matrix.items)
    proof = Refutation(matrix, items, tuple(map(Cycle, walks)))
    embeddings = (
        Embedding(matrix.submatrix(v for v in items if v != u), d, tuple(points))
        for u, (d, points) in zip(items, deletions, strict=True)
    )
    return Obstruction(proof, items, proof, tuple(embeddings))


def rejection(name: str, claim: Obstruction) -> Failure | None:
    """Why the checker rejects the claim, if it does."""
    fault = obstruction_fault(claim.answer.matrix, claim.items, claim.answer, claim.deletions)
    return Failure(f"For {name}, the checker says: {fault}.") if fault else None
