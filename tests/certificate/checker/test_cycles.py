import pytest

from exactembed.certificate.checker.cycles import cycles_fault
from tests.certificate.checker.handmade import CHAIN, FOUR, SPREAD, dense, no
from tests.support import TWO_CYCLES

ZERO = (1, 2, 4, 3, 1)
OPEN = "is not a closed walk: it must leave its first item and return"


def excess(t, total):
    return (
        "the cycles do not contradict each other: in the weighted sum of their bounds, "
        f"the coefficients up to d{t} add up to {total}, not to 0 or less"
    )


@pytest.mark.parametrize(
    ("walks", "fault"),
    [
        ([ZERO], None),
        ([], "there is no cycle"),
        ([ZERO, (1, 5, 0, 1)], "cycle 2 visits item 5, but the items are 1 to 4"),
        ([()], f"cycle 1 {OPEN}"),
        ([(1,)], f"cycle 1 {OPEN}"),
        ([(1, 1)], f"cycle 1 {OPEN}"),
        ([(4, 3, 1)], f"cycle 1 {OPEN}"),
        ([(1, 2, 1)], excess(2, 1)),
        ([(2, 4, 3, 2)], excess(1, 1)),
        (
            [ZERO, (1, 1, 1)],
            "cycle 2 is not an upper-bound-walk. A walk cannot step from 1 to itself",
        ),
        (
            [ZERO[::-1]],
            "cycle 1 is not an upper-bound-walk. a(1,3) = 0 puts no upper bound on a distance, "
            "so the step between 1 and 3 goes the wrong way",
        ),
    ],
)
def test_walks(walks, fault):
    assert cycles_fault(no(dense(FOUR), *walks)) == fault


@pytest.mark.parametrize(
    ("weights", "fault"),
    [
        (("1/3", "1/3"), None),
        (("1/2", "1/3"), excess(1, "1/6")),
        ((1, 2), excess(2, 1)),
        ((1, 0), "cycle 2 has the multiplier 0, which is not positive"),
        (("-1/2", 1), "cycle 1 has the multiplier -1/2, which is not positive"),
    ],
)
def test_multipliers(weights, fault):
    claim = no(dense(TWO_CYCLES), (1, 3, 2, 1), (4, 5, 6, 4), weights=weights)
    assert cycles_fault(claim) == fault


@pytest.mark.parametrize(
    ("d", "fault"),
    [
        ((2, 1), None),
        ((3, 2), None),
        ((3, 1), "the bound is 1/2 at these thresholds, which is positive"),
        ((1, 1), "d1 = 1 is not greater than d2 = 1"),
        ((), "the matrix has k = 2, so it takes 2 thresholds, not 0"),
    ],
)
def test_given_thresholds(d, fault):
    assert cycles_fault(no(dense(SPREAD), (1, 3, 2, 1), weights=["1/2"], d=d)) == fault


def test_the_walks_are_read_in_the_order():
    assert cycles_fault(no(dense("202/022/222"), (1, 3, 2, 1), order=(1, 3, 2), d=(2, 1))) is None
    fault = cycles_fault(no(dense(CHAIN), (1, 2, 3, 1), order=(1, 2), d=(2, 1)))
    assert fault == "the order does not list each of the items 1 to 3 once"
