"""exactembed beside HiGHS, Z3 and QSopt_ex, on the same matrices."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import exactembed
from benchmarks import families, peers
from benchmarks.families import Integers
from benchmarks.measure import heading, python, row, seconds, timed
from benchmarks.peers import Result
from exactembed import RobinsonMatrix

SEEDS = 3
LIMIT = 20.0
"""Seconds for each run of a peer."""


@dataclass(frozen=True)
class Case:
    """A family at one size."""

    family: Callable[[int, int, int, int], Integers]
    n: int
    k: int
    width: int

    def reach(self, seed: int) -> Integers:
        return self.family(self.n, self.k, self.width, seed)

    def cells(self) -> tuple[str, ...]:
        return self.family.__name__, f"{self.n:,}", f"{self.k:,}", f"{self.width:,}"


COLUMNS = ("family", "n", "k", "width")

_MAIN = (
    Case(families.planted, 10_000, 2, 10),
    Case(families.planted, 10_000, 2, 100),
    Case(families.planted, 10_000, 2, 2500),
    Case(families.drifting, 10_000, 2, 100),
    Case(families.planted, 1000, 5, 50),
    Case(families.planted, 1000, 10, 100),
)
_MANY = (
    Case(families.ranked, 100, 4950, 99),
    Case(families.near_miss, 100, 4949, 99),
    Case(families.swapped, 100, 4950, 99),
    Case(families.rounded, 200, 100, 199),
    Case(families.rounded, 200, 1000, 199),
    Case(families.even, 200, 199, 199),
    Case(families.planted, 200, 50, 100),
    Case(families.rivals, 200, 50, 50),
    Case(families.planted, 1000, 100, 100),
)
_RANKED = """
import exactembed, numpy, sys
x = numpy.random.default_rng(0).random(1000)
sys.exit(not exactembed.solve(abs(x[:, None] - x), dissimilarity=True))
"""
_SMALL = (
    Case(families.planted, 20, 2, 5),
    Case(families.planted, 40, 2, 10),
    Case(families.planted, 10, 3, 4),
    Case(families.planted, 300, 2, 30),
    Case(families.planted, 1000, 2, 100),
)


def ours(reach: Integers, method: str = "fast") -> Result:
    """`solve` on a built matrix, with the certificate and its check."""
    matrix = RobinsonMatrix.from_reach(reach.tolist())
    try:
        answer, elapsed = timed(lambda: exactembed.solve(matrix, None, method, time_limit=LIMIT))
    except exactembed.LimitError:
        return Result(None, LIMIT)
    cycles = answer.cycles if isinstance(answer, exactembed.Refutation) else ()
    return Result(bool(answer), elapsed, len({u for cycle in cycles for u in cycle.walk}))


def against_peers(scratch: Path) -> None:
    title = f"The median of {SEEDS} seeds, and in brackets how many times faster we are"
    heading(title, *COLUMNS, "answer", "exactembed", "HiGHS", "Z3", "QSopt_ex")
    ours(families.planted(20, 2, 5, 0))  # No solver is timed while it loads.
    for case in _MAIN:
        reaches = [case.reach(seed) for seed in range(SEEDS)]
        mine = [ours(reach) for reach in reaches]
        systems = [peers.corner_system(reach) for reach in reaches]
        others = (
            beside(mine, [peer(system, LIMIT, scratch) for system in systems])
            for peer in (peers.highs, peers.smt, peers.qsopt)
        )
        row(*case.cells(), verdicts(mine), typical(mine), *others)


def many_levels(scratch: Path) -> None:
    title = f"Many levels: the median of {SEEDS} seeds"
    heading(title, *COLUMNS, "answer", "items in a proof", "exactembed", "HiGHS")
    ours(families.swapped(30, 0, 0, 0))
    for case in _MANY:
        reaches = [case.reach(seed) for seed in range(SEEDS)]
        mine = [ours(reach) for reach in reaches]
        theirs = [peers.highs(peers.corner_system(reach), LIMIT, scratch) for reach in reaches]
        sizes = ", ".join(str(result.items) for result in mine if result.items)
        row(*case.cells(), verdicts(mine), sizes, typical(mine), beside(mine, theirs))
    heading("Ranked tables", "job", "answer", "time", "memory")
    row("exactembed, 1,000 items from NumPy, as one process", *python("-c", _RANKED).cells())
    result = peers.highs(peers.corner_system(families.ranked(200, 0, 0, 0)), 3 * LIMIT, scratch)
    row("HiGHS, 200 items", verdicts([result]), seconds(result.seconds), "")


def against_the_paper(scratch: Path) -> None:
    title = f"The paper's own routes, as the median of {SEEDS} seeds"
    heading(title, *COLUMNS, "exactembed", "`--method paper`", "all pairs, in HiGHS")
    for case in _SMALL:
        reaches = [case.reach(seed) for seed in range(SEEDS)]
        mine = [ours(reach) for reach in reaches]
        paper = beside(mine, [ours(reach, "paper") for reach in reaches])
        pairs = [peers.highs(peers.all_pairs_system(reach), LIMIT, scratch) for reach in reaches]
        row(*case.cells(), typical(mine), paper, beside(mine, pairs))


def verdicts(results: list[Result]) -> str:
    words = {True: "yes", False: "no", None: "time-out"}
    return ", ".join(dict.fromkeys(words[result.embeds] for result in results))


def typical(results: list[Result]) -> str:
    return seconds(median(result.seconds for result in results))


def beside(mine: list[Result], theirs: Sequence[Result | None]) -> str:
    """A peer's time and the ratio to ours, with its time-outs and any verdict that differs."""
    ran = [result for result in theirs if result is not None]
    if not ran:
        return "absent"
    ratio = median(r.seconds for r in ran) / median(r.seconds for r in mine)
    times = f"{ratio:,.0f}×" if ratio >= 10 else f"{ratio:.1f}×"
    unanswered = sum(result.embeds is None for result in ran)
    text = f"{typical(ran)} ({times})"
    if 2 * unanswered > len(ran):
        text = f"no answer (> {times})"
    elif unanswered:
        text += f", {unanswered} unanswered"
    if wrong := sum({a.embeds, b.embeds} == {True, False} for a, b in zip(mine, ran, strict=True)):
        text += f", **{wrong} DISAGREE**"
    return text
