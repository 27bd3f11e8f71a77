import pytest

from exactembed import read
from exactembed.certificate.checker.triple import triple_fault
from proofs.oracles import rows_of
from tests.certificate.checker.handmade import claw, dense
from tests.support import CLAW

REST = ((3, 1, 4), (4, 1, 2))


@pytest.mark.parametrize(
    ("path", "fault"),
    [
        ((2, 1, 3), None),
        ((2, 5, 0, 3), "it names item 5, but the items are 1 to 4"),
        ((), "path 1 does not run from item 2 to item 3"),
        ((1, 3), "path 1 does not run from item 2 to item 3"),
        ((2, 1), "path 1 does not run from item 2 to item 3"),
        ((2, 4, 3), "path 1 visits 4, which it must avoid"),
        ((2, 3), "the step of path 1 from 2 to 3 does not avoid 4: 0 is not above 0 or 0"),
    ],
)
def test_the_first_path(path, fault):
    assert triple_fault(claw(paths=(path, *REST))) == fault


def test_the_last_path_is_checked_too():
    fault = triple_fault(claw(paths=((2, 1, 3), (3, 1, 4), (4, 2))))
    assert fault == "the step of path 3 from 4 to 2 does not avoid 3: 0 is not above 0 or 0"


@pytest.mark.parametrize(
    "part", [{"triple": (2, 3)}, {"triple": (2, 3, 3)}, {"triple": (2, 3, 4, 4)}, {"paths": REST}]
)
def test_there_are_three_of_each(part):
    assert triple_fault(claw(**part)) == "there must be three different items, and three paths"


def test_the_avoided_item_must_exist():
    assert triple_fault(claw(triple=(2, 3, 9))) == "it names item 9, but the items are 1 to 4"


def test_the_reason_cites_each_level():
    direct = ((1, 2), (2, 3), (3, 1))
    assert triple_fault(claw(dense("301/032/123", "abc"), (1, 2, 3), direct)) == (
        'the step of path 1 from "a" to "b" does not avoid "c": 0 is not above 1 or 2'
    )
    table = read([[7 * level for level in row] for row in rows_of(CLAW)], cuts=[5])
    assert triple_fault(claw(table, paths=((2, 3), *REST))) == (
        "the step of path 1 from 2 to 3 does not avoid 4: "
        "level 0 (value 0) is not above 0 (value 0) or 0 (value 0)"
    )
