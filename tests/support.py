"""Independent oracles and generators. Nothing here uses exactembed's own algorithms."""

import itertools
import os
import random
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from fractions import Fraction
from pathlib import Path

import pytest
import z3

from proofs.oracles import levels_of, upper_bound

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
_ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}

A = "22100/22211/12221/01222/01122"
B = "221000/222111/122211/012221/011222/011122"
CLAW = "1111/1100/1010/1001"
TWO_CYCLES = "211000/121000/112000/000220/000222/000022"


HOSTILE = [
    r"\input{x} $a_b^c$ & 50% #1 ~",
    '*) Admitted. (* "quoted',
    "|)\n(assert false) ;",
    "<script>&amp;</script>",
    "[bold]Köln–Łódź, θ 中文 😀",
    "*\x1b[31m`` -- !` }{",
]
"""Six labels that mean something in some output format."""


WIDE = False
"""Whether pytest was given --wide."""


def sweep(cases, usually):
    """All the cases under --wide. Else `usually` of them, in order and the same on every run."""
    cases = list(cases)
    if WIDE or len(cases) <= usually:
        return cases
    return [cases[at] for at in sorted(random.Random(0).sample(range(len(cases)), usually))]


def needs(program):
    """Skip without the program, except where EXACTEMBED_ALL_TOOLS says that it must be there."""
    absent = shutil.which(program) is None and not os.environ.get("EXACTEMBED_ALL_TOOLS")
    return pytest.mark.skipif(absent, reason=f"{program} is not installed")


def random_symmetric(rng, n, k):
    rows = [[k] * n for _ in range(n)]
    for u, v in itertools.combinations(range(n), 2):
        rows[u][v] = rows[v][u] = rng.randint(0, k)
    return rows


def among(rows, items):
    return [[rows[u - 1][v - 1] for v in items] for u in items]


def public_data(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the public data set {name} is not beside this checkout")
    return path


def all_robinson(n, k):
    """Every Robinson matrix, by filling in the entries from the diagonal outward."""
    cells = [(i, i + gap) for gap in range(1, n) for i in range(n - gap)]
    rows = [[k] * n for _ in range(n)]

    def fill(at):
        if at == len(cells):
            yield [row[:] for row in rows]
            return
        i, j = cells[at]
        for level in range(min(rows[i][j - 1], rows[i + 1][j]) + 1):
            rows[i][j] = rows[j][i] = level
            yield from fill(at + 1)

    return fill(0)


def random_robinson(rng, n, k):
    """Levels that fall by random steps away from the diagonal. Some embed and some do not."""
    rows = [[k] * n for _ in range(n)]
    chance, drop = rng.uniform(0.05, 0.6), max(1, k // 4)
    for gap in range(1, n):
        for i in range(n - gap):
            j = i + gap
            level = min(rows[i][j - 1], rows[i + 1][j])
            if rng.random() < chance:
                level = max(0, level - rng.randint(1, drop))
            rows[i][j] = rows[j][i] = level
    return rows


def planted(rng, n, k):
    points = sorted(rng.randrange(10**6) for _ in range(n))
    return levels_of(points, rng.sample(range(1, 600_000), k))


def side_by_side(*blocks):
    n, rows = sum(map(len, blocks)), []
    for block in blocks:
        before = len(rows)
        rows += [[0] * before + row + [0] * (n - before - len(row)) for row in block]
    return rows


def z3_system(rows):
    """Theorem 1's strict system on all pairs: the solver, and the threshold variables."""
    n, k = len(rows), rows[0][0]
    x, d = z3.RealVector("x", n), z3.RealVector("d", k)
    solver = z3.SolverFor("QF_LRA")
    solver.add([a > b for a, b in itertools.pairwise([*d, 0])])
    for u, v in itertools.combinations(range(n), 2):
        t = rows[u][v]
        solver.add(x[v] - x[u] > (d[t] if t < k else 0))
        if t:
            solver.add(x[v] - x[u] < d[t - 1])
    return solver, d


def z3_embeds(rows, thresholds=None):
    solver, d = z3_system(rows)
    if thresholds is not None:
        solver.add([v == z3.RealVal(str(t)) for v, t in zip(d, thresholds, strict=True)])
    return solver.check() == z3.sat


def z3_admits(bounds, k):
    """Whether some threshold vector makes every bound positive."""
    d = z3.RealVector("d", k)
    solver = z3.SolverFor("QF_LRA")
    solver.add([a > b for a, b in itertools.pairwise([*d, 0])])
    solver.add([z3.Sum([c * v for c, v in zip(b, d, strict=True)]) > 0 for b in bounds])
    return solver.check() == z3.sat


def assert_proves(rows, answer):
    """The answer is right for these Robinson rows, and has the promised form."""
    k = rows[0][0]
    if answer:
        x, d = answer.points, answer.thresholds
        assert all(type(value) is Fraction for value in (*x, *d))
        assert all(a > b for a, b in itertools.pairwise([*d, 0]))
        assert all(a < b for a, b in itertools.pairwise(x))
        assert levels_of(x, d) == rows
        assert not {b - a for a, b in itertools.combinations(x, 2)} & set(d)
        return
    assert 1 <= len(answer.cycles) <= k
    total = [0] * k
    for cycle in answer.cycles:
        assert cycle.walk[0] == cycle.walk[-1]
        assert len(set(cycle.walk)) == len(cycle.walk) - 1
        assert cycle.multiplier > 0
        for t, c in enumerate(upper_bound(rows, cycle.walk)):
            total[t] += cycle.multiplier * c
    if answer.thresholds is None:
        assert max(itertools.accumulate(total)) <= 0
    else:
        assert len(answer.cycles) == 1
        assert sum(c * t for c, t in zip(total, answer.thresholds, strict=True)) <= 0


def run_program(*words, module="exactembed", env=None, **options):
    """The real program, in a process of its own."""
    command = [sys.executable, "-m", module, *map(str, words)]
    environment = _ENVIRONMENT | (env or {})
    return subprocess.run(command, capture_output=True, env=environment, check=False, **options)


@contextmanager
def running(*words, module="exactembed", env=None, **streams):
    """The same, left running in a process group of its own, which ends with the block."""
    process = subprocess.Popen(
        [sys.executable, "-m", module, *map(str, words)],
        env=_ENVIRONMENT | {"TERM": "xterm"} | (env or {}),
        start_new_session=True,
        # A shell's background jobs inherit a Ctrl-C that is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
    )
    with process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def shuffled(rng, rows):
    order = rng.sample(range(len(rows)), len(rows))
    return [[rows[u][v] for v in order] for u in order]
