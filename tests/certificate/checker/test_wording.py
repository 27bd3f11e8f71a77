import pytest

from exactembed import read
from exactembed.certificate.checker.wording import levels_of
from tests.certificate.checker.handmade import STEPS, dense

DISTANCES = [[0, 10, 30], [10, 0, 20], [30, 20, 0]]


def test_a_table_of_levels_has_only_levels():
    assert levels_of(dense(STEPS), (1, 2), (1, 3)) == ["1", "0"]


@pytest.mark.parametrize(
    ("rows", "options", "words"),
    [
        (DISTANCES, {"dissimilarity": True}, "2 (distance 10)"),
        ([[99, 10, 30], [10, 99, 20], [30, 20, 99]], {"cuts": [15]}, "0 (value 10)"),
        ([[9, "1/3"], ["1/3", 9]], {"cuts": [1]}, "0 (value 1/3)"),
        ([[1, 2], [1, 6]], {"counts": True, "cuts": [1]}, "1 (rounded value 161.9)"),
    ],
)
def test_a_level_comes_with_its_value(rows, options, words):
    assert levels_of(read(rows, **options), (1, 2)) == [words]
