"""Algorithm 1, and the algorithm for k = 2 (Sections 5.2 and 5.3)."""

from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from typing import Any

import exactembed
from exactembed import paper
from exactembed.certificate import derive_upper_path
from exactembed.certificate.explain.citations import Citations, path_table
from proofs import oracles, printed, spaces
from proofs.checks import Check, Claim, Failure
from proofs.oracles import Rows, notation, positive, satisfiable


def repaired_table(rows: Rows) -> printed.Table:
    return paper.bound_generation(rows).ubw


def _decides(generate: Any, rows: Rows) -> Failure | None:
    table = generate(rows)
    cycles = oracles.minimal(bound for v in range(1, len(rows) + 1) for bound in table[v, v])
    if (verdict := satisfiable(rows[0][0], positive(cycles))) == oracles.embeds(rows):
        return None
    return Failure(
        f"For {notation(rows)} the table's cycles say {'yes' if verdict else 'no'}; Z3 disagrees.",
        exactembed.solve(rows).document(),
    )


def _lists_minimal_paths(generate: Any, rows: Rows) -> Failure | None:
    table, matrix = generate(rows), paper.robinson(rows)
    for u, v in permutations(matrix.items, 2):
        paths = {bound: path for path, bound in reversed(oracles.brute_paths(rows, u, v).items())}
        best = oracles.minimal(paths)
        where = f"In {notation(rows)}, UBW({u},{v})"
        for bound in sorted(best - set(table[u, v])):
            path = derive_upper_path(matrix, paths[bound])
            derivation = path_table(Citations.of_paths(matrix, [path]), path, full=True)
            lack = f"lacks the minimal bound {bound} of {paths[bound]}"
            return Failure(f"{where} {lack}.", [derivation])
        for bound in sorted(set(table[u, v]) - best):
            return Failure(f"{where} holds {table[u, v][bound]}, which is not a minimal path.")
    return None


def _searched(rows: Rows) -> Any:
    matrix = paper.robinson(rows)
    return {
        ends: paper.minimal_upper_bound_paths(matrix, *ends)
        for ends in permutations(matrix.items, 2)
    }


_SWEEP = ("sweep all ordered pairs, store no reverses, keep only paths and cycles", repaired_table)
_SEARCH = ("a search of its own, as `exactembed bounds` does", _searched)

ALGORITHM_1 = Claim(
    "algorithm-1",
    "holds-after-repair",
    "Algorithm 1 returns all minimal upper-bound-paths, and its cycles decide embeddability.",
    (
        Check(
            "The cycles on the table's diagonal give Z3's verdict",
            spaces.TWO_LEVELS,
            _decides,
            printed.algorithm_1,
            repaired=_SWEEP,
            tally=lambda rows: f"n={len(rows)}",
        ),
        Check(
            "They do for the paper's own B",
            spaces.listed("B", paper.B.rows()),
            _decides,
            printed.algorithm_1,
            repaired=_SWEEP,
        ),
        Check(
            "The repaired table gives Z3's verdict for more levels too",
            spaces.random_matrices(6, 3, 60, 1000),
            _decides,
            repaired_table,
            wrong=("the printed table does", printed.algorithm_1),
        ),
        Check(
            "The table holds the minimal paths that brute force finds, and no others",
            spaces.TINY,
            _lists_minimal_paths,
            printed.algorithm_1,
            repaired=_SEARCH,
        ),
        Check(
            "The table does so once its sweep is repaired",
            spaces.matrices({1: 4, 2: 4}, {1: 5, 2: 5}),
            _lists_minimal_paths,
            repaired_table,
            repaired=_SEARCH,
            about="remark",
        ),
    ),
    "β⁺ is undefined for ⟨i, i⟩ and for some stored reverses; we skip those walks. As the stated "
    "output asks, a cell drops a bound once a smaller one arrives, and keeps one walk for each.",
)


def _few_cycles_refute(most: Any, rows: Rows) -> Failure | None:
    k, answer = rows[0][0], exactembed.solve(rows)
    if not isinstance(answer, exactembed.Refutation):
        return None
    cycles = oracles.brute_cycles(rows)
    found = [cycles[cycle.walk] for cycle in answer.cycles]
    choices = [found] if len(found) <= most(k) else combinations(set(cycles.values()), most(k))
    if all(satisfiable(k, positive(bounds)) for bounds in choices):
        return Failure(f"No {most(k)} cycles refute {notation(rows)}.")
    return None


K_CYCLES = Claim(
    "k-cycles",
    "holds",
    "If a matrix has no embedding, k of its cycles already show that.",
    (
        Check(
            "Z3 confirms that the solver's cycles, at most k, leave no thresholds",
            spaces.matrices({2: 6, 3: 4}, {2: 7, 3: 5}),
            _few_cycles_refute,
            lambda k: k,
            wrong=("k − 1 cycles do", lambda k: k - 1),
        ),
    ),
    "At most k, together with d₁ > … > d_k > 0.",
)


@cache
def _cycles(rows: Rows) -> list[oracles.Vector]:
    return sorted(oracles.minimal(oracles.brute_cycles(rows).values()))


def _is_the_interval(find: Any, rows: Rows) -> Failure | None:
    low, high = find(rows)
    least, most = "−∞" if low is None else low, "∞" if high is None else high
    where = f"For {notation(rows)} it allows {least} < d₂/d₁ < {most}"
    if low is None or high is None or (low < high and not 0 <= low < high <= 1):
        return Failure(f"{where}, which admits ratios that are no thresholds.")
    ends = [(-low.numerator, low.denominator), (high.numerator, -high.denominator)]
    if oracles.implies(2, "true", f"(= {positive(ends)} {positive(oracles.path_gaps(rows))})"):
        return None
    return Failure(f"{where}, which is not the set that works.", exactembed.solve(rows).document())


def _in_window(rows: Rows) -> tuple[Fraction | None, Fraction | None]:
    return printed.ratio_interval([*_cycles(rows), (0, 1), (1, -1)])


def _repaired_interval(rows: Rows) -> tuple[Fraction, Fraction]:
    ratio = paper.ratio_bounds(rows)
    return ratio.low, ratio.high


K2_ALGORITHM = Claim(
    "k2-algorithm",
    "holds-after-repair",
    "For k = 2, the minimal cycles give an interval for d₂/d₁; it is empty exactly if there is no "
    "embedding, and each ratio in it works.",
    (
        Check(
            "Within the window 0 < d₂/d₁ < 1, the interval is what solves system 4.1, by Z3",
            spaces.TWO_LEVELS,
            _is_the_interval,
            _in_window,
            repaired=("a cycle with a₂ = 0 and a₁ ≤ 0 refutes alone", _repaired_interval),
        ),
        Check(
            "The cycles keep the interval within that window",
            spaces.only(spaces.TWO_LEVELS, "with a cycle", lambda rows: bool(_cycles(rows))),
            _is_the_interval,
            lambda rows: printed.ratio_interval(_cycles(rows)),
            repaired=("start from the window", _repaired_interval),
        ),
    ),
    "Steps 2 to 4 are given the true minimal cycles, so that Algorithm 1's faults play no part.",
)
