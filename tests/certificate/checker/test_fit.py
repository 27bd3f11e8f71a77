import pytest

from exactembed.certificate.checker.claims import Change, FitClaim
from exactembed.certificate.checker.fit import changes_of, fit_fault
from exactembed.model import MISSING, PartialMatrix
from tests.certificate.checker.handmade import FOUR, STEPS, dense, exact, progress

MOVED = (0, "2/3", 2, "10/3")
"""At the thresholds 3 and 1, they take the pair 1, 3 of FOUR from level 0 to level 1."""
CHANGE = (1, 3, 0, 1)
HOLED = PartialMatrix([[2, 1, MISSING], [1, 2, 1], [MISSING, 1, 2]], 2)
WITHOUT_1 = {"by": "items", "x": (None, 0, "3/2", 3), "changes": [], "dropped": (1,)}
UNPLACED = "the dropped items are not exactly those without a position"


def fault_of(
    matrix=None, by="pairs", d=(3, 1), x=MOVED, changes=(CHANGE,), dropped=(), says=(1, 1, True)
):
    """`says` is the distance, the lower bound and whether the fit is optimal."""
    listed = tuple(Change(*change) for change in changes)
    return fit_fault(
        FitClaim(matrix or dense(FOUR), by, exact(d), exact(x), listed, dropped, *says)
    )


def unlisted(u, v, old, new):
    return (
        f"the positions take items {u} and {v} from {old} to level {new}, "
        "and the list of changes does not say so"
    )


def surplus(u, v):
    return f"it lists the pair {u}, {v}, which is not changed or is listed twice"


@pytest.mark.parametrize(
    ("parts", "fault"),
    [
        ({}, None),
        ({"by": "rows"}, "it is neither by pairs nor by items"),
        ({"by": "items"}, "a fit by items changes no value"),
        ({"d": (1, 3)}, "d1 = 1 is not greater than d2 = 3"),
        ({"x": MOVED[1:]}, "there are 3 positions for 4 items"),
        ({"dropped": (1,)}, UNPLACED),
        (WITHOUT_1, None),
        (WITHOUT_1 | {"dropped": ()}, UNPLACED),
        (WITHOUT_1 | {"dropped": (1, 1)}, UNPLACED),
        (WITHOUT_1 | {"by": "pairs"}, "a fit by pairs drops no item"),
        (WITHOUT_1 | {"x": (None, 0, 1, 3)}, unlisted(2, 3, "level 1", 2)),
        ({"changes": [CHANGE, CHANGE]}, surplus(1, 3)),
        ({"changes": [CHANGE, (1, 2, 2, 1)]}, surplus(1, 2)),
        ({"changes": [(2, 3, 1, 2)]}, unlisted(1, 3, "level 0", 1)),
        ({"changes": [(1, 3, 0, 0)]}, unlisted(1, 3, "level 0", 1)),
        ({"changes": [(1, 3, None, 1)]}, unlisted(1, 3, "level 0", 1)),
        ({"changes": [CHANGE, (1, 3, None, 1)]}, surplus(1, 3)),
        ({"says": (2, 1, False)}, "the distance is 1, not 2"),
        ({"says": (1, 0, False)}, None),
        ({"says": (1, -1, False)}, "the lower bound -1 is not between 0 and the distance, 1"),
        ({"says": (1, 2, False)}, "the lower bound 2 is not between 0 and the distance, 1"),
        (
            {"says": (1, 0, True)},
            '"optimal" does not say whether the lower bound is the distance, 1',
        ),
    ],
)
def test_each_field(parts, fault):
    assert fault_of(**parts) == fault


def test_the_distance_adds_up_the_levels_in_any_order():
    changes = [(2, 3, 1, 2), (1, 3, 0, 2), (1, 2, 1, 2)]
    assert fault_of(dense(STEPS), x=(0, 0, 1), changes=changes, says=(4, 0, False)) is None
    assert fault_of(dense("22/22"), x=(0, 9), changes=[(1, 2, 2, 0)], says=(2, 0, False)) is None


def test_an_old_level_below_the_true_one_is_no_other_pair():
    fault = fault_of(dense("22/22"), x=(0, 9), changes=[(1, 2, 1, 0)])
    assert fault == unlisted(1, 2, "level 2", 0)


def test_a_fit_with_no_change_is_an_embedding():
    assert fault_of(dense(STEPS), x=(0, 3, 6), changes=[], says=(0, 0, True)) is None
    assert fault_of(changes=[]) == (
        "items 1 and 3 are at level 0, so their distance must be more than d1 = 3, but it is 2"
    )


def test_a_missing_value_is_listed_and_free():
    assert fault_of(HOLED, x=(0, 2, 4), changes=[(1, 3, None, 0)], says=(0, 0, True)) is None
    assert fault_of(HOLED, x=(0, 2, 4), changes=[]) == unlisted(1, 3, "a missing value", 0)


def test_a_distance_equal_to_a_threshold_is_at_its_level():
    changes = changes_of(dense("2000/0200/0020/0002"), exact((3, 1)), exact((4, None, 3, 0)))
    assert list(changes) == [(1, 3, 0, 2), (3, 4, 0, 1)]


def test_progress():
    changes = changes_of(dense(STEPS), exact((3, 1)), exact((0, None, 9)))
    assert progress(list, changes) == [("Checking every pair", 0, 2), ("Checking every pair", 1, 2)]
