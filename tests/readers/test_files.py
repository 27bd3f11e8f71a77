"""Each form of a file gives the result of the clean one."""

import io
import itertools
import json

import numpy as np
import pandas as pd
import pytest

import exactembed
from exactembed import InputError, ReadingWarning
from proofs.oracles import rows_of
from tests.support import A

INTEGERS = [list(map(str, row)) for row in rows_of(A)]
DECIMALS = [[{"2": "1", "1": "0.55", "0": "-0.1"}[v] for v in row] for row in INTEGERS]
DECIMALS[0][1] = DECIMALS[1][0] = "0.875"
NAMES = ["Köln", "Ur 2", "x-3", "IV", "d"]
NUMBERS = ["1995", "1990", "7", "12", "300"]


def text(rows, delimiter=",", end="\n"):
    return "".join(delimiter.join(row) + end for row in rows)


def quoted(labels):
    return [f'"{label}"' for label in labels]


def beside(labels, rows):
    return [[label, *row] for label, row in zip(labels, rows, strict=True)]


def both(rows, labels, corner=""):
    return [[corner, *labels], *beside(labels, rows)]


def lower(rows, skip=0):
    return [row[: i + 1 - skip] for i, row in enumerate(rows)]


def upper(rows, skip=0, pad=()):
    return [[*pad] * (i + skip) + row[i + skip :] for i, row in enumerate(rows)]


def commas(rows):
    return [[value.replace(".", ",") for value in row] for row in rows]


def savetxt(rows, **options):
    np.savetxt(file := io.StringIO(), np.array(rows, float), **options)
    return file.getvalue()


def frame(rows, labels=None):
    return pd.DataFrame(np.array(rows, float), labels, labels)


def workbook(rows, engine="openpyxl", **options):
    def cell(value):
        return float(value) if value.lstrip("-")[:1].isdigit() else value or None

    file = io.BytesIO()
    table = pd.DataFrame([list(map(cell, row)) for row in rows], dtype=object)
    table.to_excel(file, engine=engine, header=False, index=False, **options)
    return file.getvalue()


def pairs(rows, labels, choose=itertools.combinations_with_replacement):
    return [[labels[i], labels[j], rows[i][j]] for i, j in choose(range(len(rows)), 2)]


UNLABELLED = {
    "csv": text,
    "tsv": lambda r: text(r, "\t"),
    "spaces": lambda r: "  " + text(r, "   ", " \n  "),
    "comma and space": lambda r: text(r, ", "),
    "trailing commas": lambda r: text(r, ",", ",\n"),
    "quoted": lambda r: text(map(quoted, r)),
    "crlf": lambda r: text(r, ",", "\r\n"),
    "cr": lambda r: text(r, ",", "\r"),
    "bom": lambda r: text(r).encode("utf-8-sig"),
    "utf-16": lambda r: text(r, "\t", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda r: text(r).encode("utf-16-be"),
    "semicolons": lambda r: text(commas(r), ";"),
    "sep line": lambda r: "sep=;\n" + text(commas(r), ";"),
    "quoted decimal commas": lambda r: text(map(quoted, commas(r))),
    "spaces and decimal commas": lambda r: text(commas(r), " "),
    "title": lambda r: "Table 1: similarity; all sites\n\n" + text(r),
    "title over spaces": lambda r: "Table 1\n" + text(r, " "),
    "note below": lambda r: text(r) + "\nSource: field notes\n",
    "empty rows and columns": lambda r: (
        ",,,,,,\n" + text([["", row[0], "", *row[1:]] for row in r], ",", "\n,,\n")
    ),
    "savetxt": savetxt,
    "savetxt with a comment": lambda r: savetxt(r, delimiter=",", header="made by a script"),
    "lower": lambda r: text(lower(r)),
    "lower with spaces": lambda r: text(lower(r), " "),
    "upper": lambda r: text(upper(r, pad=[""])),
    "upper with spaces": lambda r: text(upper(r, pad=[" "]), " "),
    "upper with NA": lambda r: text(upper(r, pad=["NA"])),
    "json": lambda r: json.dumps(r).replace('"', ""),
    "json strings": lambda r: json.dumps({"matrix": r}),
    "bmatrix": lambda r: (
        "$$A = \\begin{bmatrix} % levels\n" + text(r, " & ", " \\\\\n") + "\\end{bmatrix}$$"
    ),
    "array": lambda r: (
        "\\left[\\begin{array}{cc|ccc}\\hline" + text(r, "& ", "\\\\[2pt] ") + "\\end{array}"
    ),
    "bare latex": lambda r: text(r, " & ", " \\\\\n"),
    "xlsx": lambda r: workbook(r, startrow=2, startcol=1),
    "ods": lambda r: workbook(r, "odf"),
}

LABELLED = {
    "write.csv": lambda r, n: text(both(r, quoted(n), '""')),
    "write.csv2": lambda r, n: text(both(commas(r), quoted(n), '""'), ";"),
    "write.table": lambda r, n: text([quoted(n), *beside(quoted(n), r)], " "),
    "write.table with tabs": lambda r, n: text([n, *beside(n, r)], "\t"),
    "pandas": lambda r, n: frame(r, n).to_csv(),
    "pandas without index": lambda r, n: frame(r, n).to_csv(index=False),
    "pandas without header": lambda r, n: frame(r, n).to_csv(header=False),
    "pandas with an index name": lambda r, n: frame(r, n).rename_axis("site").to_csv(),
    "pandas json": lambda r, n: frame(r, n).to_json(),
    "pandas split json": lambda r, n: frame(r, n).to_json(orient="split"),
    "pandas records": lambda r, n: frame(r, n).to_json(orient="records"),
    "columns reversed": lambda r, n: frame(r, n)[n[::-1]].to_csv(),
    "cp1252": lambda r, n: text(both(r, n)).encode("cp1252"),
    "title": lambda r, n: "Similarity,,,,,\nExported 2024\n,,,,,\n" + text(both(r, n, "site")),
    "markdown": lambda r, n: text(
        [["", *row, ""] for row in [["", *n], ["---"] * 6, *beside(n, r)]], "|"
    ),
    "lower": lambda r, n: text(both(lower(r), n)),
    "lower, labels left": lambda r, n: text(beside(n, lower(r))),
    "lower, labels on top": lambda r, n: text([n, *lower(r)]),
    "upper": lambda r, n: text(both(upper(r, pad=[""]), n)),
    "upper with spaces": lambda r, n: text([quoted(n), *beside(quoted(n), upper(r))], " "),
    "pairs": lambda r, n: text([["from", "to", "similarity"], *pairs(r, n)]),
    "pairs, value first": lambda r, n: text(
        [["weight", "a", "b"], *([v, a, b] for a, b, v in pairs(r, n))]
    ),
    "pairs from pandas": lambda r, n: frame(r, n).stack().reset_index(name="value").to_csv(),
    "pairs as records": lambda r, n: json.dumps(
        [{"a": a, "b": b, "value": v} for a, b, v in pairs(r, n)]
    ),
    "json": lambda r, n: json.dumps({"labels": n, "matrix": r}),
    "tabular": lambda r, n: (
        "\\begin{tabular}{l*{5}{r}}"
        + text(both([[f"${v}$" for v in row] for row in r], n), "&", "\\\\")
        + "\\end{tabular}"
    ),
    "xlsx": lambda r, n: workbook([["Sites", *[""] * 5], [""] * 6, *both(r, n)]),
    "ods": lambda r, n: workbook(both(r, n), "odf"),
}

NAMED_ONLY = {
    "mangled by R": lambda r, n: text([["", "Köln", "Ur.2", "x.3", "IV", "d"], *beside(n, r)]),
    "columns V1 to V5": lambda r, n: text([["", *(f"V{i}" for i in range(1, 6))], *beside(n, r)]),
    "rows numbered": lambda r, n: text([["", *n], *beside("12345", r)]),
    "row numbers and names": lambda r, n: text(beside(["", *"12345"], both(r, n, "site"))),
    "labels on the right": lambda r, n: text([row[::-1] for row in both(r, n)]),
    "remarks": lambda r, n: text([[*row, "checked"] for row in both(r, n, "site")]),
    "savetxt header": lambda r, n: savetxt(r, delimiter=",", header=",".join(n)),
}

WITHOUT_DIAGONAL = {
    "pairs": lambda r, n: text([["a", "b", "value"], *pairs(r, n, itertools.combinations)]),
    "lower": lambda r, n: text(both(lower(r, 1), n)),
    "lower with spaces": lambda r, n: text([quoted(n), *beside(quoted(n), lower(r, 1))], " "),
    "upper with spaces": lambda r, n: text([quoted(n), *beside(quoted(n), upper(r, 1))], " "),
    "upper": lambda r, n: text(both(upper(r, 1, [""]), n)),
    "as R prints it": lambda r, n: text([quoted(n[:-1]), *beside(quoted(n), lower(r, 1))[1:]], " "),
    "labels left": lambda r, n: text(beside(n, lower(r, 1))),
    "labels on top": lambda r, n: text([n, *upper(r, 1, [""])]),
    "dashes": lambda r, n: text(
        both([[*row[:i], "-", *row[i + 1 :]] for i, row in enumerate(r)], n)
    ),
}


def read(content, **options):
    return exactembed.read(content if isinstance(content, bytes) else content.encode(), **options)


def assert_same(content, rows, labels, **options):
    matrix, clean = read(content, **options), exactembed.read(rows, **options)
    assert list(map(str, matrix.labels)) == list(labels)
    assert matrix.rows() == clean.rows()
    assert list(map(float, matrix.scale.values)) == list(map(float, clean.scale.values))


samples = pytest.mark.parametrize("rows", [INTEGERS, DECIMALS], ids=["integers", "decimals"])


@samples
@pytest.mark.parametrize("form", UNLABELLED)
def test_unlabelled(form, rows):
    assert_same(UNLABELLED[form](rows), rows, "12345")


@samples
@pytest.mark.parametrize("labels", [NAMES, NUMBERS, list("01234")], ids=["names", "years", "0..4"])
@pytest.mark.parametrize("form", LABELLED)
def test_labelled(form, labels, rows):
    assert_same(LABELLED[form](rows, labels), rows, labels)


@samples
@pytest.mark.parametrize("form", NAMED_ONLY)
def test_names_beside_other_labels(form, rows):
    assert_same(NAMED_ONLY[form](rows, NAMES), rows, NAMES)


@pytest.mark.parametrize("labels", [NAMES, list("12345")], ids=["names", "1..5"])
@pytest.mark.parametrize("form", WITHOUT_DIAGONAL)
def test_without_a_diagonal(form, labels):
    content, options = WITHOUT_DIAGONAL[form](DECIMALS, labels), {}
    if form.startswith("labels") and labels != NAMES:
        with pytest.raises(InputError, match="--headers"):
            read(content, similarity=True)
        options = {"headers": form.split()[-1]}
    matrix = read(content, similarity=True, **options)
    assert (list(matrix.labels), matrix) == (labels, exactembed.read(DECIMALS))
    with pytest.raises(InputError, match=r"--dissimilarity.*--similarity"):
        read(content, **options)


def test_a_bare_triangle_says_how_it_was_read_or_asks():
    with pytest.warns(ReadingWarning, match="5 items, without its diagonal"):
        assert_same(text(lower(DECIMALS, 1)), DECIMALS, "12345", similarity=True)
    assert read("0\n1 0\n3 2 0", dissimilarity=True).n == read("1\n3 2", dissimilarity=True).n == 3
    strict = text(lower(INTEGERS, 1))
    with pytest.raises(InputError, match="--layout strict-triangle"):
        read(strict, similarity=True)
    assert read(strict, similarity=True, layout="strict-triangle").notation() == A
    assert read(strict, similarity=True, layout="triangle").n == 4


@pytest.mark.parametrize(
    ("content", "labels", "notation"),
    [
        ("2", "1", "2"),
        (",a\na,2", "a", "2"),
        ("a,2", "a", "2"),
        ("a\n2", "a", "2"),
        ("2 1\n1 2", "12", "21/12"),
        ("2\n2 2", "12", "22/22"),
        ("a,b\n2,1\n1,2", "ab", "21/12"),
        ("a,2,1\nb,1,2", "ab", "21/12"),
        ("id,a,b\na,2,1\nb,1,2", "ab", "21/12"),
        ("id,1,2\n1,2,1\n2,1,2", "12", "21/12"),
        ("a b\na 2 1\nb 1 2", "ab", "21/12"),
        ("a,b,c\n2,1,0\n1,2,1\n0,1,2", "abc", "210/121/012"),
        (",NA,EU,AS\nNA,2,1,0\nEU,1,2,1\nAS,0,1,2", ["NA", "EU", "AS"], "210/121/012"),
        ("210/121/012\n", "123", "210/121/012"),
        ("210\n121\n012\n", "123", "210/121/012"),
        ("1 1/2\n1/2 1", "12", "11/11"),
        (
            "\\begin{pmatrix}1&\\frac12&0\\\\\\tfrac{1}{2}&1&0{.}5\\\\0&.5&1\\end{pmatrix}",
            "123",
            "110/111/011",
        ),
        ('{"reach": [[1, 1, 0]], "labels": ["a", "b", "c"]}', "abc", "110/111/011"),
    ],
)
def test_small_tables(content, labels, notation):
    matrix = read(content)
    assert (list(map(str, matrix.labels)), matrix.notation()) == (list(labels), notation)


@pytest.mark.parametrize(
    ("content", "option", "settled"),
    [
        ("9.000;1.234\n1.234;9.000", "--decimal", {"decimal": "comma"}),
        ("9,000\t1,234\n1,234\t9,000", "--decimal", {"decimal": "point"}),
        (
            ",Киев,Омск\nКиев,2000,1234\nОмск,1234,2000".encode("cp1251"),
            "--encoding",
            {"encoding": "cp1251"},
        ),
        (",1234,7\n1234,,8\n7,8,", "--headers", {"headers": "none", "similarity": True}),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(content, option, settled):
    with pytest.raises(InputError, match=option):
        read(content)
    assert read(content, cuts=[1234, 1235], **settled).level(1, 2) == 1


@pytest.mark.parametrize(
    "value", ["1,234.5", "1.234,5", "1 234,5", "1'234.5", "123450%", "+1.2345E3", "１２３４.５"]
)
def test_spellings_of_a_number(value):
    assert read(f"9999\t{value}\n{value}\t9999", cuts=[1234.5, 1234.51]).level(1, 2) == 1


def test_a_choice_of_sheets():
    with pd.ExcelWriter(file := io.BytesIO(), engine="openpyxl") as book:
        pd.DataFrame([["About this file"]]).to_excel(
            book, sheet_name="notes", index=False, header=False
        )
        frame(INTEGERS, NAMES).to_excel(book, sheet_name="early")
        frame([[2]], ["a"]).to_excel(book, sheet_name="late")
    with pytest.raises(InputError, match=r'"early", "late" hold numbers.*--sheet'):
        read(file.getvalue())
    with pytest.raises(InputError, match='no sheet "other"'):
        read(file.getvalue(), sheet="other")
    answer = exactembed.solve(file.getvalue(), sheet="early")
    assert answer.matrix.notation() == A
    assert exactembed.check(file.getvalue(), answer.to_json())


COUNTS = [["9", "1", "0"], ["5", "5", "0"], ["5", "3", "12"], ["0", "1", "7"]]
SITES, TYPES = ["a", "b", "c", "d"], ["bowl", "jar", "cup"]
WITH_SUMS = [[*row, str(sum(map(int, row)))] for row in [*COUNTS, ["19", "10", "19"]]]


@pytest.mark.parametrize(
    ("rows", "labels"),
    [
        (COUNTS, "1234"),
        ([TYPES, *COUNTS], "1234"),
        (beside(SITES, COUNTS), SITES),
        ([TYPES, *beside(SITES, COUNTS)], SITES),
        ([["", *TYPES], *beside("0123", COUNTS)], "0123"),
        ([["", *"012"], *beside(SITES, COUNTS)], SITES),
        ([["Pottery"], ["site", *TYPES], *beside(SITES, COUNTS), ["Counted in 1951"]], SITES),
        ([["site", *"579"], *beside(SITES, COUNTS)], SITES),
        ([["layer", *TYPES], *beside("9731", COUNTS)], "9731"),
        ([["x", *TYPES], *beside("4321", COUNTS)], "4321"),
        ([["", *TYPES, "Total"], *beside([*SITES, "Sum"], WITH_SUMS)], SITES),
    ],
)
def test_tables_of_counts(rows, labels):
    assert_same(text(rows), COUNTS, labels, counts=True)


@pytest.mark.parametrize(
    "rows", [[["x", *TYPES], *beside("9731", COUNTS)], [["x", *"123"], *beside(SITES, COUNTS)]]
)
def test_counts_whose_labels_look_like_counts(rows):
    with pytest.raises(InputError, match="--headers"):
        read(text(rows), counts=True)
    assert read(text(rows), counts=True, headers="both") == exactembed.read(COUNTS, counts=True)
