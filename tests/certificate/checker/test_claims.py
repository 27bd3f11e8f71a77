from exactembed.certificate.checker.claims import Change, FitClaim
from tests.certificate.checker.handmade import CHAIN, FOUR, claw, dense, exact, no


def test_cycles_are_renumbered_by_the_order():
    claim = no(dense("202/022/222"), (1, 3, 2, 1), order=(1, 3, 2))
    assert (claim.ordered.notation(), claim.ordered_walks) == (CHAIN, ((1, 2, 3, 1),))


def test_each_item_of_a_triple_is_avoided_once():
    assert claw().rotations == [(2, 3, 4), (3, 4, 2), (4, 2, 3)]


def test_a_fits_order_and_changed_pairs():
    changes = (Change(1, 3, 0, 1), Change(1, 4, 2, 1), Change(3, 4, None, 1))
    points = exact((5, None, 0, 2))
    fit = FitClaim(dense(FOUR), "pairs", exact((3, 1)), points, changes, (2,), 2, 0, False)
    assert (fit.order, fit.changed_pairs()) == ((3, 4, 1), {1: 2, 3: 1, 4: 1})
