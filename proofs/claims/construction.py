"""The midpoint construction (Section 4.2)."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import Any

from exactembed import paper
from proofs import oracles, printed, spaces
from proofs.checks import Check, Claim, Failure
from proofs.claims import algorithms
from proofs.oracles import Rows

_CONNECTED = spaces.only(
    spaces.GOOD_THRESHOLDS,
    "connected",
    lambda case: all(row[i + 1] for i, row in enumerate(case[0][:-1])),
)


def _repaired(rows: Rows, d: Any) -> list[Fraction]:
    return [step.position for step in paper.midpoint_construction(algorithms.last_table(rows), d)]


def _at_lb(rows: Rows, d: Any) -> list[Any]:
    return [step.lb or 0 for step in paper.midpoint_construction(rows, d)]


def _checks(what: str, holds: Callable[..., bool]) -> tuple[Check, Check]:
    def test(construct: Any, case: Any) -> Failure | None:
        rows, d = case
        where = f"For {oracles.notation(rows)} with d = ({', '.join(map(str, d))})"
        try:
            x = construct(rows, d)
        except printed.UndefinedError as error:
            return Failure(f"{where}, {error}.")
        if not holds(rows, d, x):
            return Failure(f"{where}, Π is {', '.join(map(str, x))}.")
        if x != oracles.midpoints(rows, d):
            return Failure(f"{where}, Π is not the map of equations 4.2 and 4.3.")
        return None

    return (
        Check(
            what,
            spaces.GOOD_THRESHOLDS,
            test,
            printed.midpoints,
            repaired=("where ub is infinite, take lb + d_k", _repaired),
        ),
        Check(
            "For a connected matrix it is so as printed",
            _CONNECTED,
            test,
            printed.midpoints,
            wrong=("Π(v) = lb", _at_lb),
        ),
    )


LEMMA_4 = Claim(
    "lemma-4",
    "holds-after-repair",
    "The map Π of equations 4.2 and 4.3 increases strictly.",
    _checks("Π is defined, and increases", lambda rows, d, x: all(p < q for p, q in pairwise(x))),
)

LEMMA_5 = Claim(
    "lemma-5",
    "holds-after-repair",
    "The map Π of equations 4.2 and 4.3 meets system 2.2.",
    _checks("Π is defined, and embeds the matrix strictly", oracles.is_strict_embedding),
)
