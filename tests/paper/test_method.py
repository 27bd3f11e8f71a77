"""The paper's method on cases that are small enough to work out on paper."""

import itertools
from fractions import Fraction

import pytest

from exactembed import InputError, paper
from exactembed.paper.generation import _Packing
from proofs.oracles import brute_paths, rows_of, value
from tests.support import TWO_CYCLES, A, B, assert_proves

CHAIN, SPREAD = "220/222/022", "211/121/112"
UNEQUAL = (
    "333321110/333321111/333332222/333332222/223332222/112223322/112223322/112222233/012222233"
)
"""Its cycles refute it only with unequal multipliers."""


@pytest.mark.parametrize(
    ("notation", "d", "embeds"),
    [
        (CHAIN, None, True),
        (CHAIN, (3, 2), True),
        (CHAIN, (2, 1), False),
        (SPREAD, None, True),
        (SPREAD, (3, 2), False),
        (TWO_CYCLES, None, False),
        (B, None, False),
        (B, (3, 1), False),
        ("110/111/011", None, True),
        ("3210/2321/1232/0123", None, True),
        ("3300/3311/0131/0113", None, False),
        (UNEQUAL, None, False),
    ],
)
def test_a_run_proves_its_verdict(notation, d, embeds):
    run = paper.uniform_embedding(notation, d)
    assert (bool(run), bool(run.midpoints), run.table.matrix.notation()) == (
        embeds,
        embeds,
        notation,
    )
    assert (run.ratio is not None) == (d is None and notation[0] == "2")
    assert d is None or run.answer.thresholds == d
    assert_proves(rows_of(notation), run.answer)


def test_a_refutation_takes_a_shortest_cycle():
    (cycle,) = paper.uniform_embedding(TWO_CYCLES, (2, 1)).answer.cycles
    assert len(cycle.walk) == 4


@pytest.mark.parametrize(
    ("notation", "low", "high", "cycles"),
    [
        (CHAIN, Fraction(1, 2), 1, (True, False)),
        (SPREAD, 0, Fraction(1, 2), (False, True)),
        ("21/12", 0, 1, (False, False)),
        (B, 0, 0, (False, True)),
    ],
)
def test_the_ends_of_the_ratio(notation, low, high, cycles):
    ratio = paper.ratio_bounds(notation)
    assert (ratio.low, ratio.high, bool(ratio)) == (low, high, low < high)
    assert (bool(ratio.low_cycle), bool(ratio.high_cycle)) == cycles


def test_midpoints():
    first, second, third = paper.midpoint_construction("220/220/002", (8, 6))
    assert (first.item, first.position, first.lb, first.ub) == (1, 0, None, None)
    assert (second.lb, second.lb_path, second.ub, second.ub_path) == (0, (1, 2), 6, (1, 2))
    assert (third.lb, third.lb_path, third.ub, third.position) == (11, (2, 3), None, 17)
    assert second.compared == 2
    assert paper.midpoint_construction("30/03", (8, 6, 1))[1].position == 8 + 1
    with pytest.raises(InputError, match="rules them out"):
        paper.midpoint_construction(CHAIN, (2, 1))


@pytest.mark.parametrize("notation", [A, B, TWO_CYCLES, "33210/33321/23332/12333/01233"])
def test_the_tables_cycles_allow_the_thresholds_that_all_cycles_do(notation):
    rows, kept = rows_of(notation), paper.bound_generation(notation).cycles()
    bounds = {b for u in range(1, len(rows) + 1) for b in brute_paths(rows, u, u).values()}
    assert set(kept) <= bounds
    for d in ((9, 2, 1), (9, 3, 2), (9, 4, 1), (9, 5, 4), (9, 6, 3), (9, 8, 2), (9, 8, 7)):
        d = d[: rows[0][0]]
        assert all(value(b, d) > 0 for b in kept) == all(value(b, d) > 0 for b in bounds)


@pytest.mark.parametrize(("n", "k"), [(3, 1), (4, 2), (3, 3), (4, 3)])
def test_packed_bounds_compare_as_bounds_do_up_to_the_longest_cycle(n, k):
    packing = _Packing(n, k)
    ball = itertools.product((-n, -1, 0, n - 1, n), repeat=k)
    for a, b in itertools.combinations([b for b in ball if sum(map(abs, b)) <= n], 2):
        kept = packing.merge([(packing.pack(a), 0, a)], [(packing.pack(b), 0, b, ())])
        assert [bound for *_, bound in kept] == paper.minimal_elements([a, b])
