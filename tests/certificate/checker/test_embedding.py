import itertools
from fractions import Fraction

import pytest

from exactembed import read
from exactembed.certificate.checker.embedding import embedding_fault, on_one_scale
from exactembed.model.points import Points
from proofs.oracles import levels_of, rows_of
from tests.certificate.checker.handmade import (
    CHAIN,
    SPREAD,
    STEPS,
    dense,
    exact,
    progress,
    stairs,
    yes,
)

stored = pytest.mark.parametrize("make", [dense, stairs])


def reason(u, v, level, rest):
    return f"items {u} and {v} are at level {level}, so their distance must be {rest}"


@stored
@pytest.mark.parametrize(
    ("x", "strict", "fault"),
    [
        ((0, 3, 6), True, None),
        ((6, 3, 0), True, None),
        ((1, 5, 9), False, None),
        ((1, 5, 8), True, reason(1, 2, 1, "less than d1 = 4, but it is 4")),
        ((1, 4, "17/2"), False, reason(2, 3, 1, "at most d1 = 4, but it is 4.5")),
        ((1, 2, 6), False, reason(1, 2, 1, "more than d2 = 1, but it is 1")),
        ((5, 3, 1), False, reason(1, 3, 0, "more than d1 = 4, but it is 4")),
        ((0, 3, 0), True, "two items share a position"),
        ((0, 3, 0), False, reason(1, 3, 0, "more than d1 = 4, but it is 0")),
        ((0, 3), False, "there are 2 positions for 3 items"),
        ((0, 3, 6, 9), False, "there are 4 positions for 3 items"),
    ],
)
def test_positions(make, x, strict, fault):
    assert embedding_fault(yes(make(STEPS), (4, 1), x), strict) == fault


@pytest.mark.parametrize(
    ("d", "fault"),
    [
        ((4,), "the matrix has k = 2, so it takes 2 thresholds, not 1"),
        ((4, 4), "d1 = 4 is not greater than d2 = 4"),
        ((4, 0), "d2 = 0 is not positive"),
    ],
)
def test_thresholds(d, fault):
    assert embedding_fault(yes(dense(STEPS), d, (0, 3, 6)), False) == fault


@stored
@pytest.mark.parametrize("notation", [STEPS, CHAIN, SPREAD, "222/222/222", "200/020/002"])
def test_it_accepts_what_definition_1_does(make, notation):
    matrix, rows = make(notation), rows_of(notation)
    for x in itertools.product((-1, 0, 1, 2, 4), repeat=3):
        accepted = embedding_fault(yes(matrix, (2, 1), x), False) is None
        assert accepted == (levels_of(x, (2, 1)) == rows), x


def test_the_reason_uses_labels_and_distances():
    table = read([[0, 10], [10, 0]], dissimilarity=True, cuts=[20], labels="ab")
    assert embedding_fault(yes(table, [1], (0, 2)), False) == (
        'items "a" and "b" are at level 1 (distance 10), '
        "so their distance on the line must be at most d1 = 1, but it is 2"
    )


def test_only_staircases_along_the_line_are_spared_the_pass_over_every_pair():
    def reports(matrix, x):
        return progress(embedding_fault, yes(matrix, (4, 1), x), False)

    assert reports(stairs(STEPS), (0, 3, 6)) == reports(stairs(STEPS), (6, 3, 0)) == []
    every_pair = [("Checking every pair", 1, 3), ("Checking every pair", 2, 3)]
    assert reports(dense(STEPS), (0, 3, 6)) == reports(stairs(SPREAD), (0, 4, 2)) == every_pair


def test_one_scale_is_in_integers():
    assert on_one_scale(exact(["3/2"]), exact(["1/3", -1])) == ([9], [2, -6])
    assert on_one_scale(exact(["3/2"]), Points([-1, 3], -3)) == ([9], [-2, 6])


def test_too_many_denominators_stay_fractions():
    d, x = exact([1]), [Fraction(1, q) for q in range(1, 1002)]
    assert on_one_scale(d, x) == (list(d), x)
    assert {type(value) for value in on_one_scale(d, x[:-1])[1]} == {int}
