import itertools
import random
from fractions import Fraction

import pytest

from exactembed import InputError, paper
from proofs.oracles import levels_of


def is_strict_embedding(rows, d, x):
    gaps = [q - p for p, q in itertools.combinations(x, 2)]
    return levels_of(x, d) == rows and all(gap > 0 and gap not in d for gap in gaps)


@pytest.mark.parametrize("unit", [1, Fraction(1, 7)])
def test_ties_and_repeated_rows_are_pulled_apart(unit):
    rng = random.Random(0)
    for _ in range(12):
        x = sorted(unit * rng.randrange(-3, 12) for _ in range(7))
        d = [unit * t for t in sorted(rng.sample(range(1, 8), 2), reverse=True)]
        rows = levels_of(x, d)
        assert is_strict_embedding(rows, d, paper.strictly_increasing_embedding(rows, d, x).points)


def test_every_embedding_on_a_small_grid_is_made_monotone():
    for x in itertools.permutations((0, 1, 3, 4)):
        for d in ((5, 1), (3, 2)):
            rows = levels_of(x, d)
            if rows == levels_of(sorted(x), d):
                y = paper.make_monotone(rows, d, x)
                assert (levels_of(y, d), list(y)) == (rows, sorted(y))


@pytest.mark.parametrize("x", [(9,), (9, 5), (9, 5, 4), (20, 19, 15, 11, 10), (10, 14, 15, 19, 24)])
def test_a_monotone_embedding_is_made_strict_and_increasing(x):
    rows = levels_of(x, (4, 1))
    assert is_strict_embedding(rows, (4, 1), paper.make_strict(rows, (4, 1), x))


@pytest.mark.parametrize(
    ("notation", "x", "placed"),
    [
        ("1100/1111/0111/0111", (10, 17, 24), (10, 17, 24, Fraction(49, 2))),
        ("1110/1110/1111/0011", (10, 15, 20), (10, 11, 15, 20)),
        ("1000/0111/0111/0111", (10, 19), (10, 19, 21, 23)),
    ],
)
def test_copies_take_half_of_the_room(notation, x, placed):
    assert paper.place_repeated_rows(notation, [8], x) == placed


@pytest.mark.parametrize(
    ("step", "notation", "x", "message"),
    [
        (paper.make_strict, "11/11", (0, 0), "they are not strictly monotone. Use make_monotone"),
        (paper.make_monotone, "11/11", (0, 9), "items 1 and 2 .* Start from an embedding"),
        (paper.make_monotone, "11/11", (0, "x"), ""),
        (paper.place_repeated_rows, "10/01", (9, 0), "they do not increase. Use make_monotone"),
        (paper.place_repeated_rows, "110/111/011", (0, 4, 7), "must be less than d1"),
    ],
)
def test_each_step_needs_what_the_last_one_gives(step, notation, x, message):
    with pytest.raises(InputError, match=f"^positions.*{message}"):
        step(notation, [4], x)
