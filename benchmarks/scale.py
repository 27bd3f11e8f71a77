"""Large matrices, and shapes that could hide a cliff."""

import json
from pathlib import Path

from benchmarks import families
from benchmarks.compare import COLUMNS, LIMIT, SEEDS, Case, ours, verdicts
from benchmarks.measure import heading, python, row, seconds

SHAPES = (
    families.planted,
    families.drifting,
    families.lattice,
    families.regular,
    families.clusters,
    families.components,
    families.sliver,
    families.late,
    families.rivals,
)
_SIZES = ((10_000, 2, 100), (100_000, 2, 100), (10_000, 5, 100), (1000, 20, 100))


def million(scratch: Path) -> None:
    heading("Planted, k = 2, width 100, as one process", "n", "command", "answer", "time", "memory")
    path, saved = scratch / "reach.json", scratch / "answer.json"
    for n in (100_000, 1_000_000):
        path.write_text(json.dumps({"reach": families.planted(n, 2, 100, 0).tolist()}))
        for words, output in (
            (("solve", path, "--json"), saved),
            (("solve", path), None),
            (("check", path, saved), None),
        ):
            command = " ".join(word for word in words if isinstance(word, str))
            row(
                f"{n:,}", f"`{command}`", *python("-m", "exactembed", *words, output=output).cells()
            )


def shapes(_: Path) -> None:
    sizes = (f"n = {n:,}, k = {k}" for n, k, _ in _SIZES)
    heading(f"The slowest of {SEEDS} seeds, at width 100", COLUMNS[0], *sizes)
    for family in SHAPES:
        row(family.__name__, *(_slowest(Case(family, *size)) for size in _SIZES))


def slow(_: Path) -> None:
    heading(f"Many items and many levels, with a limit of {LIMIT:g} s", *COLUMNS, "answer", "time")
    for case in (
        Case(families.planted, 3000, 200, 100),
        Case(families.planted, 10_000, 50, 100),
        Case(families.rounded, 1000, 10_000, 999),
        Case(families.swapped, 300, 44_850, 299),
    ):
        result = ours(case.reach(0))
        row(*case.cells(), verdicts([result]), seconds(result.seconds))


def _slowest(case: Case) -> str:
    if case.family is families.sliver and case.k != 2:
        return ""
    results = [ours(case.reach(seed)) for seed in range(SEEDS)]
    return f"{seconds(max(result.seconds for result in results))} ({verdicts(results)})"
