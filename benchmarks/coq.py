"""How long `coqc` takes over an export."""

import subprocess
from functools import partial
from pathlib import Path

import numpy as np

import exactembed
from benchmarks import families
from benchmarks.measure import heading, row, seconds, timed


def run(scratch: Path) -> None:
    heading("`coqc` on an export, with k = 3", "items", "answer", "time")
    for n in (10, 300, 1000):
        for family in (families.planted, families.late):
            order = np.random.default_rng(0).permutation(n)
            levels = families.dense(family(n, 3, n // 4, 0))[np.ix_(order, order)]
            (scratch / "Answer.v").write_text(text := exactembed.export(levels, "coq"))
            command = ["coqc", "Answer.v"]
            _, elapsed = timed(
                partial(subprocess.run, command, cwd=scratch, check=True, capture_output=True)
            )
            row(f"{n:,}", "no" if "no_embedding" in text else "yes", seconds(elapsed))
