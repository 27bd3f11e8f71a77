"""`region`, `obstruction`, `cuts` and `ranges`, each as one process."""

import json
import os
from pathlib import Path

from benchmarks import families
from benchmarks.compare import Case
from benchmarks.measure import heading, python, row

_MATRICES = (
    ("region", Case(families.planted, 10_000, 2, 100)),
    ("region", Case(families.sliver, 10_000, 2, 100)),
    ("region", Case(families.planted, 200, 4, 50)),
    ("region", Case(families.regular, 200, 4, 150)),
    ("region", Case(families.planted, 200, 6, 50)),
    ("region", Case(families.planted, 20, 9, 12)),
    ("obstruction", Case(families.late, 10_000, 2, 100)),
    ("obstruction", Case(families.rivals, 10_000, 2, 100)),
)
_PUBLIC = {
    "merzbach-similarity.csv": [],
    "supreme-court-disagreement.csv": ["--dissimilarity", "--symmetrize", "max"],
    "mississippi-counts.txt": ["--counts"],
}
"""These are timed if EXACTEMBED_DATA names a folder that holds them."""


def run(scratch: Path) -> None:
    heading("As one process", "command", "input", "result", "time", "memory")
    path, saved = scratch / "reach.json", scratch / "answer.json"

    def measure(command: str, name: str, *words: str | Path) -> None:
        usage = python("-m", "exactembed", command, *words, "--json", output=saved)
        answer = json.loads(saved.read_text())
        field = {"region": "inequalities", "obstruction": "items", "cuts": "cuts"}[command]
        result = f"{len(answer[field])} {field}"
        if command == "cuts":
            result += f" of {answer['candidates']}, {'' if answer['largest'] else 'not '}proved"
        row(f"`{command}`", name, result, *usage.cells()[1:])

    for command, case in _MATRICES:
        path.write_text(json.dumps({"reach": case.reach(0).tolist()}))
        measure(command, "{}, n = {}, k = {}".format(*case.cells()), path)
    ranks = Path(__file__).parent.parent / "examples" / "merzbach-ranks.csv"
    measure("cuts", ranks.name, ranks)
    for name, options in _PUBLIC.items():
        if (public := Path(os.environ.get("EXACTEMBED_DATA", ""), name)).exists():
            measure("cuts", name, public, *options)


def ranges(scratch: Path) -> None:
    heading("Planted, as one process", "n", "k", "command", "answer", "time", "memory")
    path, saved = scratch / "reach.json", scratch / "answer.json"
    for n, k, width in (
        (100_000, 2, 100),
        (200, 2, 30),
        (200, 5, 30),
        (1000, 5, 50),
        (200, 10, 50),
    ):
        path.write_text(json.dumps({"reach": families.planted(n, k, width, 0).tolist()}))
        d = ",".join(map(str, families.thresholds(n, k, width, 0)))
        large = [("solve", path), ("ranges", path, "--thresholds", d)]
        for words in large if n > 1000 else [("ranges", path)]:
            usage = python("-m", "exactembed", *words, "--json", output=saved)
            command = " ".join(word for word in words[:3] if isinstance(word, str))
            row(f"{n:,}", k, f"`{command}`", *usage.cells())
