"""The other solvers, each on the same linear system. Only their solving is timed."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from pathlib import Path

import highspy
import numpy as np
import z3

from benchmarks.families import Integers, dense
from benchmarks.measure import timed


@dataclass(frozen=True)
class System:
    """Rows Σ coefficient·variable ≥ 1, over the non-negative variables Π and d."""

    variables: int
    rows: list[list[tuple[int, int]]]


@dataclass(frozen=True)
class Result:
    """A verdict and its time. The verdict is None after a time-out."""

    embeds: bool | None
    seconds: float
    items: int = 0
    """The items in a refutation, if it is known."""


def corner_system(reach: Integers) -> System:
    """The O(nk) formulation: the corners of each staircase, less those that the next implies."""
    k, n = reach.shape
    rows, items = _orderings(n, k), np.arange(n)
    padded = np.r_[[n - items], reach, [0 * items]]
    for t, (outer, counts, inner) in enumerate(zip(padded, reach, padded[2:], strict=False)):
        ends = counts + items
        for u in np.flatnonzero((counts > inner) & (np.diff(ends, prepend=-1) > 0)).tolist():
            rows.append([(n + t, 1), (u, 1), (int(ends[u]), -1)])
        for u in np.flatnonzero((counts < outer)[:-1] & (np.diff(ends) > 0)).tolist():
            rows.append([(int(ends[u]) + 1, 1), (u, -1), (n + t, -1)])
    return System(n + k, rows)


def all_pairs_system(reach: Integers) -> System:
    """The paper's system 2.2."""
    k, n = reach.shape
    levels, rows = dense(reach).tolist(), _orderings(n, k)
    for u, v in combinations(range(n), 2):
        t = levels[u][v]
        rows.append([(v, 1), (u, -1), *([(n + t, -1)] if t < k else [])])
        if t:
            rows.append([(n + t - 1, 1), (u, 1), (v, -1)])
    return System(n + k, rows)


def _orderings(n: int, k: int) -> list[list[tuple[int, int]]]:
    rising = [[(u + 1, 1), (u, -1)] for u in range(n - 1)]
    return [*rising, *([(n + t, 1), (n + t + 1, -1)] for t in range(k - 1)), [(n + k - 1, 1)]]


def highs(system: System, limit: float, _: Path) -> Result:
    """HiGHS with its default settings."""
    solver, size = highspy.Highs(), len(system.rows)
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("time_limit", limit)
    solver.addVars(system.variables, np.zeros(system.variables), np.full(system.variables, np.inf))
    entries = np.array([entry for row in system.rows for entry in row])
    starts = np.cumsum([0, *map(len, system.rows[:-1])])
    solver.addRows(size, np.ones(size), np.full(size, np.inf), len(entries), starts, *entries.T)
    seconds = timed(solver.run)[1]
    verdicts = {"kOptimal": True, "kInfeasible": False}
    return Result(verdicts.get(solver.getModelStatus().name), seconds)


def smt(system: System, limit: float, _: Path) -> Result:
    """Z3's solver for linear real arithmetic."""
    solver = z3.SolverFor("QF_LRA", ctx=z3.Context())
    solver.set("timeout", round(1000 * limit))
    lines = [f"(declare-const v{i} Real)" for i in range(system.variables)]
    for row in system.rows:
        terms = (f"v{i}" if c > 0 else f"(- v{i})" for i, c in row)
        lines.append(f"(assert (>= (+ 0 {' '.join(terms)}) 1))")
    solver.from_string("\n".join(lines))
    result, seconds = timed(solver.check)
    return Result({"sat": True, "unsat": False}.get(str(result)), seconds)


def qsopt(system: System, limit: float, scratch: Path) -> Result | None:
    """QSopt_ex; None if `esolver` is not installed.

    Its own clock always reads 0 in Debian's build. So its time is that of the process, less that
    of a run on the same rows with 0 on the right, which reads as much and has nothing to solve.
    """
    if shutil.which("esolver") is None:
        return None
    reading = _esolver(system, 0, limit, scratch).seconds
    result = _esolver(system, 1, limit + reading, scratch)
    return Result(result.embeds, max(0, result.seconds - reading))


def _esolver(system: System, least: int, limit: float, scratch: Path) -> Result:
    rows = (" ".join(f"{'+' if c > 0 else '-'} v{i}" for i, c in row) for row in system.rows)
    constraints = "".join(f" c{number}: {row} >= {least}\n" for number, row in enumerate(rows))
    path = scratch / "system.lp"
    path.write_text(f"Minimize\n obj: 0 v0\nSubject To\n{constraints}End\n")
    run = partial(subprocess.run, capture_output=True, text=True, timeout=limit, check=True)
    try:
        done, seconds = timed(lambda: run(["esolver", "-L", path]))
    except subprocess.TimeoutExpired:
        return Result(None, limit)
    log = done.stdout + done.stderr
    if (verdict := re.search(r"Problem (Solved Exactly|Is Infeasible)", log)) is None:
        raise RuntimeError(f"esolver's output is not understood:\n{log[-500:]}")
    return Result(verdict[1] == "Solved Exactly", seconds)
