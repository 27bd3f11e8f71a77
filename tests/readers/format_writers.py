"""Writers of PHYLIP, NEXUS, MEGA and Clustal files, each in a variant that `rng` chooses.

Each takes a symmetric square of texts and its names, and gives the text and the names to expect.
"""

NAMES = ["ash", "Bay_2", "cob.x", "gi|12|dew", "Élm", "fir-tree10", "g", "H7", "ivy", "Jacaranda1"]


def random_table(rng, diagonal="0"):
    n = rng.randint(3, len(NAMES))
    form = rng.choice(["{:.0f}", "{:.4f}", "{:.2e}"]).format
    rows = [[diagonal] * n for _ in range(n)]
    for i in range(n):
        for j in range(i):
            rows[i][j] = rows[j][i] = form(rng.uniform(1, 90))
    numbers = [str(number) for number in rng.sample(range(101, 999), n)]
    return rows, rng.choice([rng.sample(NAMES, n)] * 3 + [numbers])


def columns(half, diagonal, i, n):
    sides = {"lower": range(i + 1), "upper": range(i, n), "both": range(n)}
    return [j for j in sides[half] if diagonal or j != i]


def half_rows(rows, half, diagonal):
    return [[row[j] for j in columns(half, diagonal, i, len(rows))] for i, row in enumerate(rows)]


def wrapped(values, width):
    return "\n  ".join(" ".join(values[at : at + width]) for at in range(0, len(values), width))


def joined(rng, lines):
    text = "\n".join(lines) + rng.choice(["", "\n", "\n\n"])
    return text.replace("\n", rng.choice(["\n", "\n", "\r\n", "\r"]))


def phylip(rng, rows, names):
    n, half = len(rows), rng.choice(["lower", "upper", "both"])
    style = rng.choice(["strict", "relaxed", "tabbed"])
    if not names[0].isdecimal():
        odd = {"strict": "oak 12", "relaxed": "Quercus_robur_1753", "tabbed": "old oak no 12"}
        names = names.copy()
        names[rng.randrange(n)] = odd[style]
    start = {"strict": "{:10}", "relaxed": "{} ", "tabbed": "{}\t"}[style].format
    width = rng.choice([2, 7, 99])
    lines = [rng.choice([f"{n}", f"{n:5}", f"{n} {n}", f"\t{n}"])]
    for name, row in zip(
        names, half_rows(rows, half, half == "both" or rng.random() < 0.5), strict=True
    ):
        lines.append(start(name) + wrapped(row, width))
    return joined(rng, lines), names


def nexus(rng, rows, names):
    n, half = len(rows), rng.choice(["lower", "upper", "both"])
    diagonal, labels, taxa = (rng.random() < 0.7 for _ in range(3))
    interleave = rng.random() < 0.4 and (labels or half != "upper")
    names = [*names[:-1], "Jo's [old]; oak"]
    words = [
        "'" + name.replace("'", "''") + "'" if " " in name or rng.random() < 0.3 else name
        for name in names
    ]
    lines = [rng.choice(["#NEXUS", "#nexus"]), "[a remark; [within] one that isn't", "short]"]
    if taxa:
        lines += [f"begin taxa; dimensions ntax={n};", f"TaxLabels {' '.join(words)};", "end;"]
    lines += ["BEGIN TREES; tree 'end;' = (a,b); END;", "Begin Distances;"]
    if not taxa or rng.random() < 0.5:
        lines.append(f"dimensions {'' if taxa else 'newtaxa'} ntax = {n} nchar=9;")
    settings = [
        rng.choice(["", "triangle=LOWER"]) if half == "lower" else f"TRIANGLE = {half}",
        rng.choice(["", "diagonal"] if diagonal else ["nodiagonal", "no diagonal"]),
        rng.choice(["", "labels", "labels=left"] if labels else ["NoLabels", "labels=no"]),
        "interleave" if interleave else rng.choice(["", "interleave=no"]),
    ]
    lines += [f"format {' '.join(rng.sample(settings, 4))};", "matrix"]
    step, width = rng.randint(2, 4) if interleave else n, 99 if interleave else rng.choice([3, 99])
    body = []
    for first in range(0, n, step):
        for i, row in enumerate(rows):
            values = [row[j] for j in columns(half, diagonal, i, n) if first <= j < first + step]
            if values or first <= i < first + step:
                body.append(f"[{i + 1}] {words[i] if labels else ''} {wrapped(values, width)}")
    if not interleave and rng.random() < 0.2:
        body = [" ".join(body).replace("\n", "")]
    return joined(rng, [*lines, *body, ";", "end;"]), names if labels or taxa else None


def mega(rng, rows, names):
    n, half = len(rows), rng.choice(["lower", "upper"])
    errors = rng.choice(["none", "none", "brackets", "other half"])
    width = rng.choice([3, 99])
    settings = ["DataType=Distance", rng.choice(["", f"NTaxa={n}"])]
    if errors == "other half" or width < n or rng.random() < 0.5:
        settings.append(f"DataFormat={'LowerLeft' if half == 'lower' else 'upperright'}")
    lines = ["#mega", "!Title: Jo's trees;", f"!Format {' '.join(settings)};"]
    lines += rng.choice([[], ["!Description", "  No. of Taxa : 20 [all", ";"]])
    for i, name in enumerate(names):
        lines.append(f"[{i + 1}] #{name}{rng.choice(['', '_{wild}', ' {tame}'])}")
    lines.append(f"[ {' '.join(map(str, range(1, n + 1)))} [nested] ]")
    for i, row in enumerate(half_rows(rows, half, False)):
        values = [f"{value} [0.01]" for value in row] if errors == "brackets" else row
        if errors == "other half":
            rest = ["0.01"] * (n - 1 - len(row))
            values = row + rest if half == "lower" else rest + row
        lines.append(f"[{i + 1}] {wrapped(values, width)}")
    return joined(rng, lines), names


def clustal(rng, rows, names):
    title = ["#", "#  Percent Identity  Matrix - created by Clustal2.1 ", "#", ""]
    lines = [
        f"{i + 1:6}: {name:12}" + "".join(f" {value:>7}" for value in row)
        for i, (name, row) in enumerate(zip(names, rows, strict=True))
    ]
    return joined(rng, rng.choice([title, []]) + lines), names


WRITERS = {"phylip": phylip, "nexus": nexus, "mega": mega, "clustal": clustal}
