"""Walks, paths and cycles, and Theorem 2 (Sections 3, 4 and 5.1)."""

from itertools import product
from operator import add, sub
from typing import Any

import sympy

from exactembed import paper
from proofs import oracles, spaces
from proofs.checks import Check, Claim, Failure
from proofs.oracles import (
    Rows,
    Vector,
    brute_cycles,
    every,
    implies,
    lower_bound,
    notation,
    path_gaps,
    positive,
    term,
    upper_bound,
)
from proofs.spaces import as_matrix


def _follows(rows: Rows, premise: str, conclusion: str) -> Failure | None:
    if implies(rows[0][0], premise, conclusion):
        return None
    return Failure(f"For {notation(rows)}, Z3 meets the premise and not the conclusion.")


def _gaps(inequalities: list[Any], k: int) -> set[Vector]:
    """Each of the library's strict inequalities in d, as the vector that must be positive."""
    names = sympy.symbols(f"d1:{k + 1}")
    sides = ((i.gts.as_coefficients_dict(), i.lts.as_coefficients_dict()) for i in inequalities)
    return {tuple(int(high[name] - low[name]) for name in names) for high, low in sides}


def _listed_by(system: Any, minimal: bool = False) -> Any:
    return lambda rows: _gaps(system(as_matrix(rows), minimal=minimal), rows[0][0])


def _equals_path_system(system: Any, rows: Rows) -> Failure | None:
    return _follows(rows, "true", f"(= {positive(system(rows))} {positive(path_gaps(rows))})")


def _walks_bound_distances(beta_plus: Any, rows: Rows) -> Failure | None:
    matrix, claims = as_matrix(rows), set()
    for walk in spaces.walks(rows, 3):
        u, v = walk[0], walk[-1]
        claims.add(f"(< (- x{v} x{u}) {term(beta_plus(matrix, walk))})")
        claims.add(f"(> (- x{u} x{v}) {term(paper.beta_minus(matrix, walk[::-1]))})")
    return _follows(rows, oracles.system_2_2(rows), every(sorted(claims)))


LEMMA_1 = Claim(
    "lemma-1",
    "holds",
    "β⁺ of an upper-bound-walk is an upper bound, and β⁻ of a lower-bound-walk a lower bound.",
    (
        Check(
            "By Z3, system 2.2 implies the bound of each walk of up to 3 steps, for all d and Π",
            spaces.TINY,
            _walks_bound_distances,
            paper.beta_plus,
            wrong=("the last step does not count", lambda a, walk: paper.beta_plus(a, walk[:-1])),
        ),
    ),
    "A walk has at least one step, as in the proof; with none, the bound 0 would not be strict.",
)


def _decides(system: Any, rows: Rows) -> Failure | None:
    if oracles.satisfiable(rows[0][0], positive(system(rows))) != oracles.embeds(rows):
        return Failure(f"For {notation(rows)} only one of the two systems has a solution.")
    return None


def _short_cycles(rows: Rows) -> set[Vector]:
    return {bound for cycle, bound in brute_cycles(rows).items() if len(cycle) <= 4}


def _same_solutions(name: str, system: Any, minimal: bool = False) -> Check:
    return Check(
        f"By Z3, the library's {name} has the solutions of system 4.1, listed by brute force",
        spaces.TINY,
        _equals_path_system,
        _listed_by(system, minimal),
        wrong=("cycles on three items are enough", _short_cycles),
    )


_EXTREME_PATHS = _same_solutions(
    "system of ⪯-maximal lower and ⪯-minimal upper bounds", paper.path_system, minimal=True
)

THEOREM_2 = Claim(
    "theorem-2",
    "holds",
    "A matrix embeds exactly if some d puts each lower-bound-path below each upper-bound-path "
    "with the same ends.",
    (
        *(
            Check(
                "By Z3, the system of all paths, listed by brute force, is solvable exactly if "
                "Definition 1 is",
                space,
                _decides,
                path_gaps,
                wrong=("paths on three items are enough", _short_cycles),
            )
            for space in (spaces.SMALL, spaces.random_matrices(6, 3, 60, 1000))
        ),
        _same_solutions("system of all paths", paper.path_system),
        _EXTREME_PATHS,
    ),
)


def _cycles_exceed(floor: Any, rows: Rows) -> Failure | None:
    claims = (f"(> {term(bound)} {floor})" for bound in sorted(set(brute_cycles(rows).values())))
    return _follows(rows, positive(path_gaps(rows)), every(claims))


LEMMA_2 = Claim(
    "lemma-2",
    "holds",
    "If d meets system 4.1, every upper-bound-cycle has β⁺·d > 0.",
    (
        Check(
            "By Z3, for all d and every cycle",
            spaces.SMALL,
            _cycles_exceed,
            "0",
            wrong=("β⁺·d > d₁", "d1"),
        ),
    ),
)


def _shortens(shorten: Any, rows: Rows) -> Failure | None:
    claims = set()
    for walk, bound in spaces.walks(rows, 4).items():
        path = shorten(walk)
        shorter = upper_bound(rows, path)
        if (
            shorter is None
            or len(set(path)) < len(path)
            or (path[0], path[-1]) != (walk[0], walk[-1])
        ):
            return Failure(f"In {notation(rows)}, {walk} becomes {path}, which is no such path.")
        claims.add(f"(<= {term(shorter)} {term(bound)})")
    return _follows(rows, positive(path_gaps(rows)), every(sorted(claims)))


LEMMA_3 = Claim(
    "lemma-3",
    "holds",
    "If d meets system 4.1, each walk can be replaced by a path with a bound no weaker.",
    (
        Check(
            "By Z3, removing the cycles of a walk of up to 4 steps does it, for all d",
            spaces.TINY,
            _shortens,
            paper.shorten_to_path,
            wrong=(
                "go straight to the end",
                lambda walk: tuple(dict.fromkeys((walk[0], walk[-1]))),
            ),
        ),
    ),
    "The half on lower-bound-walks is the same statement on the reversed walk.",
)


def _walks_compare(swapped: bool, rows: Rows) -> Failure | None:
    by_ends: dict[tuple[int, int], list[Vector]] = {}
    for walk in spaces.walks(rows, 3):
        by_ends.setdefault((walk[0], walk[-1]), []).append(walk)
    gaps = set()
    for (u, v), uppers in by_ends.items():
        lowers = [walk[::-1] for walk in by_ends.get((v, u), [])]
        small, large = (uppers, lowers) if swapped else (lowers, uppers)
        a = {lower_bound(rows, walk): walk for walk in small}
        b = {upper_bound(rows, walk): walk for walk in large}
        for sign, bounds in (("β⁻", a), ("β⁺", b)):
            if None in bounds and lowers:
                return Failure(
                    f"In {notation(rows)} it asks for {sign} of {bounds[None]}, which has none."
                )
        gaps |= {tuple(map(sub, high, low)) for low, high in product(a, b) if low and high}
    return _follows(rows, positive(path_gaps(rows)), positive(gaps))


COROLLARY_1 = Claim(
    "corollary-1",
    "holds-after-repair",
    "If d meets system 4.1, the same inequality holds between walks. As printed: β⁻(W₁)·d < "
    "β⁺(W₂)·d for an upper-bound-walk W₁ and a lower-bound-walk W₂.",
    (
        Check(
            "Both sides are defined and, by Z3, in order, for walks of up to 3 steps and all d",
            spaces.TINY,
            _walks_compare,
            True,
            repaired=("exchange W₁ and W₂, a misprint", False),
        ),
    ),
)


def _two_paths_close(allowed: Any, rows: Rows) -> Failure | None:
    matrix = as_matrix(rows)
    for u, v in product(range(1, len(rows) + 1), repeat=2):
        if u < v:
            for there, back in product(
                oracles.brute_paths(rows, u, v), oracles.brute_paths(rows, v, u)
            ):
                if not allowed(matrix, there + back[1:]):
                    return Failure(
                        f"In {notation(rows)}, {there} and {back[::-1]} give {there + back[1:]}, "
                        "which repeats an item."
                    )
    return None


CYCLE_FORM = Claim(
    "cycle-form",
    "holds",
    "d meets system 4.1 exactly if β⁺(C)·d > 0 for every upper-bound-cycle C (system 5.1).",
    (
        Check(
            "By Z3, the two systems have the same solutions",
            spaces.SMALL,
            _equals_path_system,
            lambda rows: set(brute_cycles(rows).values()),
            wrong=("cycles on three items are enough", _short_cycles),
        ),
        _same_solutions("system of all cycles", paper.cycle_system),
        Check(
            "An upper-bound-path and the reverse of a lower-bound-path form a cycle",
            spaces.TINY,
            _two_paths_close,
            paper.is_upper_bound_cycle,
            repaired=("a closed walk, which splits into cycles", paper.is_upper_bound_walk),
            about="proof",
        ),
    ),
)


def _imply_the_rest(select: Any, rows: Rows) -> Failure | None:
    bounds = set(brute_cycles(rows).values())
    return _follows(rows, positive(select(bounds)), positive(bounds))


COROLLARY_2 = Claim(
    "corollary-2",
    "holds",
    "The inequalities of the ⪯-minimal cycle bounds imply all of system 5.1.",
    (
        Check(
            "By Z3, for all d",
            spaces.SMALL,
            _imply_the_rest,
            paper.minimal_elements,
            wrong=("the maximal ones do", paper.maximal_elements),
        ),
        _same_solutions("system of ⪯-minimal cycles", paper.cycle_system, minimal=True),
        _EXTREME_PATHS,
    ),
)


def _parts_add_up(split: Any, rows: Rows) -> Failure | None:
    for walk, bound in spaces.walks(rows, 3).items():
        for s in range(len(walk)):
            first, second = (upper_bound(rows, part) for part in split(walk, s))
            if first is None or second is None or tuple(map(add, first, second)) != bound:
                return Failure(f"In {notation(rows)}, the parts of {walk} do not add up.")
    return None


LEMMA_9 = Claim(
    "lemma-9",
    "holds",
    "The two parts of an upper-bound-walk are such walks too, and their bounds add up to its own.",
    (
        Check(
            "Each walk of up to 3 steps, split at each item",
            spaces.TINY,
            _parts_add_up,
            paper.split,
            wrong=("the parts share no item", lambda walk, s: (walk[: s + 1], walk[s + 1 :])),
        ),
    ),
)
