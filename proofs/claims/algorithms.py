"""Algorithm 1, and the algorithm for k = 2 (Sections 5.2 and 5.3)."""

from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, permutations
from typing import Any

import exactembed
from exactembed import paper
from exactembed.certificate import derive_upper_path
from exactembed.certificate.explain.citations import Citations, path_table
from exactembed.certificate.explain.phrases import count
from exactembed.errors import InternalError
from proofs import oracles, printed, spaces
from proofs.checks import Check, Claim, Failure
from proofs.oracles import Rows, notation, positive, satisfiable, value
from proofs.spaces import as_matrix


def repaired_table(rows: Rows) -> printed.Table:
    return paper.bound_generation(as_matrix(rows)).ubw


@lru_cache(maxsize=1)
def last_table(rows: Rows) -> paper.BoundTable:
    """For a space in which the cases of one matrix follow each other."""
    return paper.bound_generation(as_matrix(rows))


def _decides(generate: Any, rows: Rows) -> Failure | None:
    table = generate(rows)
    cycles = oracles.minimal(bound for v in range(1, len(rows) + 1) for bound in table[v, v])
    if (verdict := satisfiable(rows[0][0], positive(cycles))) == oracles.embeds(rows):
        return None
    return Failure(
        f"For {notation(rows)} the table's cycles say {'yes' if verdict else 'no'}; Z3 disagrees.",
        exactembed.solve(as_matrix(rows)).document(),
    )


def _lists_minimal_paths(generate: Any, rows: Rows) -> Failure | None:
    table, matrix = generate(rows), as_matrix(rows)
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
    matrix = as_matrix(rows)
    return {
        ends: paper.minimal_upper_bound_paths(matrix, *ends)
        for ends in permutations(matrix.items, 2)
    }


def _holds_tightest_paths(generate: Any, case: Any) -> Failure | None:
    rows, d = case
    table = generate(rows)
    for (u, v), least in oracles.tightest(rows, d).items():
        if min((value(bound, d) for bound in table[u, v]), default=None) != least:
            return Failure(f"In {notation(rows)}, UBW({u},{v}) has no tightest path for d = {d}.")
    return None


def _single_steps(rows: Rows) -> printed.Table:
    cells = repaired_table(rows).items()
    return {ends: {b: w for b, w in cell.items() if w == ends} for ends, cell in cells}


def _lists_minimal_cycles(find: Any, rows: Rows) -> Failure | None:
    cycles, found = oracles.brute_cycles(rows), oracles.minimal(find(rows))
    best = oracles.minimal(cycles.values())
    for cycle, bound in cycles.items():
        if bound in best - found:
            return Failure(f"For {notation(rows)} it lacks the minimal bound {bound} of {cycle}.")
    return None if found == best else Failure(f"For {notation(rows)} it has a bound of no cycle.")


def _searched_cycles(rows: Rows) -> list[oracles.Vector]:
    paths = (path for cell in _searched(rows).values() for path in cell.values())
    return [bound for path in paths if (bound := oracles.upper_bound(rows, (*path, path[0])))]


_LOST_CYCLE = "33000/33221/02321/02233/01133"
_LOSES_A_CYCLE = spaces.listed(_LOST_CYCLE, oracles.rows_of(_LOST_CYCLE))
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
            "For each d that works, the repaired table holds a tightest path for each pair",
            spaces.GOOD_THRESHOLDS,
            _holds_tightest_paths,
            lambda rows: last_table(rows).ubw,
            wrong=("single steps are tightest", _single_steps),
        ),
        Check(
            "The table holds the minimal paths that brute force finds, and no others",
            spaces.TINY,
            _lists_minimal_paths,
            printed.algorithm_1,
            repaired=_SEARCH,
        ),
        Check(
            "The table holds all minimal paths once its sweep is repaired",
            spaces.matrices({1: 4, 2: 4}, {1: 5, 2: 5}),
            _lists_minimal_paths,
            repaired_table,
            repaired=_SEARCH,
            about="remark",
        ),
        Check(
            "The repaired table holds all minimal cycles, which step 1 of Section 5.3 extracts",
            _LOSES_A_CYCLE,
            _lists_minimal_cycles,
            lambda rows: paper.bound_generation(as_matrix(rows)).cycles(),
            repaired=("close each minimal path that the search finds", _searched_cycles),
            about="remark",
        ),
        Check(
            "The cycles that it keeps there still give Z3's verdict",
            _LOSES_A_CYCLE,
            _decides,
            repaired_table,
            wrong=("an empty diagonal does", _single_steps),
            about="remark",
        ),
    ),
    "β⁺ is undefined for ⟨i, i⟩ and for some stored reverses; we skip those walks. As the stated "
    "output asks, a cell drops a bound once a smaller one arrives, and keeps one walk for each.",
)


def _few_cycles_refute(most: Any, rows: Rows) -> Failure | None:
    k, answer = rows[0][0], exactembed.solve(as_matrix(rows))
    if not isinstance(answer, exactembed.Refutation):
        return None
    cycles = oracles.brute_cycles(rows)
    found = [cycles[cycle.walk] for cycle in answer.cycles]
    choices = [found] if len(found) <= most(k) else combinations(set(cycles.values()), most(k))
    if all(satisfiable(k, positive(bounds)) for bounds in choices):
        return Failure(f"It takes more than {count(most(k), 'cycle')} to refute {notation(rows)}.")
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
    return Failure(
        f"{where}, which is not the set that works.", exactembed.solve(as_matrix(rows)).document()
    )


def _in_window(rows: Rows) -> tuple[Fraction | None, Fraction | None]:
    return printed.ratio_interval([*_cycles(rows), (0, 1), (1, -1)])


def _repaired_interval(rows: Rows) -> tuple[Fraction, Fraction]:
    ratio = paper.ratio_bounds(as_matrix(rows))
    return ratio.low, ratio.high


def _runs_to_the_end(embed: Any, rows: Rows) -> Failure | None:
    where, embeds = f"For {notation(rows)}", oracles.embeds(rows)
    try:
        run = embed(as_matrix(rows))
    except (InternalError, ValueError, ArithmeticError) as error:
        return Failure(f"{where} it stops: {error}")
    if not bool(run.answer) == bool(run.ratio) == embeds:
        return Failure(f"{where} Z3 gives the other verdict.")
    if not embeds:
        cycles = [oracles.upper_bound(rows, cycle.walk) or () for cycle in run.answer.cycles]
        refutes = len(cycles) <= 2 and all(cycles) and not satisfiable(2, positive(cycles))
        return None if refutes else Failure(f"{where} it returns no two cycles that refute.")
    d, x = run.answer.thresholds, list(run.answer.points)
    if not run.ratio.low < d[1] / d[0] < run.ratio.high:
        return Failure(f"{where} it takes d₂/d₁ = {d[1] / d[0]}, which is outside the interval.")
    if x != oracles.midpoints(rows, d) or not oracles.is_strict_embedding(rows, d, x):
        return Failure(f"{where} Π is not the embedding of equations 4.2 and 4.3.")
    return None


def _with_one_ratio(matrix: Any) -> paper.Run:
    return replace(paper.uniform_embedding(matrix, (2, 1)), ratio=paper.ratio_bounds(matrix))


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
            "Repaired, steps 1 to 5 give Z3's verdict, with two cycles or the midpoint embedding",
            spaces.TWO_LEVELS,
            _runs_to_the_end,
            paper.uniform_embedding,
            wrong=("d = (2, 1) always serves", _with_one_ratio),
        ),
        Check(
            "The cycles alone keep the interval within 0 < d₂/d₁ < 1",
            spaces.only(spaces.TWO_LEVELS, "with a cycle", lambda rows: bool(_cycles(rows))),
            _is_the_interval,
            lambda rows: printed.ratio_interval(_cycles(rows)),
            repaired=("start from the window", _repaired_interval),
            about="remark",
        ),
    ),
    "The printed steps 2 to 4 are given the true minimal cycles, so that Algorithm 1's faults play "
    "no part. The window is the paper's standing assumption d₁ > d₂ > 0.",
)
