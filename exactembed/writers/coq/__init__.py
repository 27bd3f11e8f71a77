"""An answer as a Coq theorem about the matrix. The .v files hold what all theorems share."""

import json
from collections.abc import Iterable, Iterator
from fractions import Fraction
from importlib.resources import files
from itertools import pairwise
from textwrap import fill

from exactembed.certificate import Answer, AsteroidalTriple, Embedding, Refutation
from exactembed.certificate.explain.summary import summary_lines
from exactembed.model import Bound, Matrix
from exactembed.model.digits import ratio_text
from exactembed.model.walks import step_term

__all__ = ["MAX_ITEMS", "coq"]

MAX_ITEMS = 300
"""The file holds all n² entries, and Coq visits each."""

_HEAD = """\
(* Written by exactembed. Check it with coqc.

   Positions and thresholds are rationals, which keeps the proof free of axioms. That loses nothing:
   a system of linear inequalities with a real solution has a rational one. *)

From Coq Require Import Bool List ZArith QArith Qabs Lia Lqa.
From Coq Require ZifyBool String.
Import ListNotations String.StringSyntax.
Local Open Scope Q_scope.
"""


def coq(answer: Answer) -> str:
    """A file that Coq accepts only if the answer is right for the matrix in it."""
    matrix, remark = answer.matrix, "The matrix, in the order of the input."
    if isinstance(answer, Embedding):
        lemmas, theorem = "embedding", _embedding(answer)
    elif isinstance(answer, Refutation):
        lemmas, theorem, matrix = "refutation", _refutation(answer), answer.ordered
        if list(answer.order) != list(matrix.items):
            remark = (
                f"The matrix, with the input's items in the order {_listed(answer.order, ', ')}."
            )
    else:
        assert isinstance(answer, AsteroidalTriple)
        lemmas, theorem = "triple", _triple(answer)
    shared = ((files(__name__) / f"{name}.v").read_text("ascii") for name in ("common", lemmas))
    # Coq reads strings within comments too, and warns of a comment's end within those.
    reading = (
        "(* " + _string(line).replace("*", r"\u002a") + " *)" for line in summary_lines(matrix)
    )
    parts = (_HEAD, *reading, _wrapped(f"(* {remark} *)"), *_data(matrix), "", *shared, *theorem)
    return "\n".join(parts) + "\n"


def _data(matrix: Matrix) -> Iterator[str]:
    yield f"Definition n : Z := {matrix.n}."
    yield f"Definition k : Z := {matrix.k}."
    yield "Definition matrix : list (list Z) := ["
    yield ";\n".join(f"  [{_listed(row)}]" for row in matrix.rows())
    yield "]%Z."
    yield "Local Open Scope string_scope."
    yield "Definition labels := [" + "; ".join(_string(str(x)) for x in matrix.labels) + "]."
    yield "Local Close Scope string_scope."


def _string(text: str) -> str:
    """In a string, Coq gives a meaning to the double quote alone."""
    return '"' + json.dumps(text)[1:-1].replace('\\"', '""') + '"'


def _embedding(answer: Embedding) -> Iterator[str]:
    for name, values in (("Pi", answer.points), ("d", answer.thresholds)):
        yield f"Definition {name} (i : Z) : Q := nth (Z.to_nat (i - 1))"
        yield _wrapped(f"  [{_listed(map(_rational, values))}] 0.")
    yield "\n(* This is Definition 1 itself. It does not rely on Theorem 1. *)"
    yield "Theorem embeddable : embedding Pi d."
    yield "Proof. apply by_computation; vm_compute; reflexivity. Qed."
    yield "\nPrint Assumptions embeddable."


def _refutation(answer: Refutation) -> Iterator[str]:
    matrix, d = answer.ordered, answer.thresholds
    for i, (walk, bound) in enumerate(zip(answer.ordered_walks, answer.bounds, strict=True), 1):
        yield _wrapped(f"(* The upper-bound-cycle {_listed(walk, ', ')}. *)")
        yield f"Lemma cycle{i} Pi d : strict_embedding Pi d -> 0 < {_form(bound)}."
        yield "Proof.\n  intros H."
        for u, v in pairwise(walk):
            t = step_term(matrix, u, v) or 0
            step = f"upper H {u} {v} {t}" if t > 0 else f"lower H {v} {u} {-t}"
            yield f"  pose proof ({step if t else f'before H {v} {u}'} eq_refl)."
        yield "  lra.\nQed.\n"
    used = [t for t, column in enumerate(zip(*answer.bounds, strict=True), 1) if any(column)]
    name = answer.verdict.replace("-", "_")
    given = "".join(f"d {t}%Z == {_rational(value)} -> " for t, value in enumerate(d or (), 1))
    yield _wrapped(f"Theorem {name} : forall Pi d, {given}~ strict_embedding Pi d.")
    yield "Proof.\n  intros. intros Hstrict."
    for i, cycle in enumerate(answer.cycles, 1):
        yield f"  pose proof (cycle{i} Pi d Hstrict). (* multiplier {cycle.multiplier} *)"
    yield from (f"  pose proof (falling Hstrict {s} {t} eq_refl)." for s, t in pairwise(used))
    yield from (f"  pose proof (positive Hstrict {t} eq_refl)." for t in used[-1:])
    yield f"  lra.\nQed.\n\nPrint Assumptions {name}."


def _triple(answer: AsteroidalTriple) -> Iterator[str]:
    yield "(* This is about Definition 1 itself. It does not rely on Theorem 1. *)"
    yield "Theorem not_embeddable : forall Pi d, ~ embedding Pi d."
    yield "Proof.\n  intros Pi d H."
    for i, ((_, _, w), path) in enumerate(zip(answer.rotations, answer.paths, strict=True), 1):
        first, *rest = (f"(avoids H {w} {u} {v} eq_refl)" for u, v in pairwise(path))
        yield f"  pose proof {first} as path{i}."
        yield from (f"  apply (fun so_far => joined so_far {step}) in path{i}." for step in rest)
    yield "  unfold beside in *. lra.\nQed.\n\nPrint Assumptions not_embeddable."


def _form(bound: Bound) -> str:
    terms = (f"{'-' if c < 0 else '+'} {abs(c)} * d {t}%Z" for t, c in enumerate(bound, 1) if c)
    return " ".join(terms).removeprefix("+ ") or "0"


def _rational(value: Fraction) -> str:
    return "#".join(map(ratio_text, value.as_integer_ratio()))


def _listed(values: Iterable[object], separator: str = "; ") -> str:
    return separator.join(map(str, values))


def _wrapped(text: str) -> str:
    return fill(text, 100, subsequent_indent="   ", break_long_words=False, break_on_hyphens=False)
