import pytest

from exactembed import read
from exactembed.certificate.checker.order import in_order
from tests.certificate.checker.handmade import CHAIN, dense


def test_a_robinson_order_gives_the_ordered_matrix():
    assert in_order(dense("202/022/222"), (1, 3, 2)).notation() == CHAIN


@pytest.mark.parametrize("order", [(1, 2), (1, 2, 2), (0, 1, 2), (1, 2, 3, 3), (1, 2, 4)])
def test_an_order_lists_each_item_once(order):
    assert in_order(dense(CHAIN), order) == "the order does not list each of the items 1 to 3 once"


def test_levels_must_not_rise():
    assert in_order(dense(CHAIN), (1, 3, 2)) == (
        "the order is not a Robinson order: "
        '"3" lies between "1" and "2", yet a("1","2") = 2 is greater than a("1","3") = 0'
    )


def test_the_reason_cites_the_tables_values():
    table = read([[0, 10, 30], [10, 0, 20], [30, 20, 0]], dissimilarity=True)
    assert in_order(table, (1, 3, 2)) == (
        "the order is not a Robinson order: "
        '"3" lies between "1" and "2", yet a("1","2") = 2 is greater than a("1","3") = 0. '
        "In the table, those are 2 (distance 10) and 0 (distance 30)"
    )
