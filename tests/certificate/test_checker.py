import itertools
import json
import random
from fractions import Fraction

import pytest

import exactembed
from exactembed import InputError
from exactembed.certificate import find_fault
from proofs.oracles import levels_of, rows_of
from tests.support import TWO_CYCLES, A, B, sweep

HEAD = {"format": "exactembed/1", "k": 2}
YES = HEAD | {
    "verdict": "embeddable",
    "n": 5,
    "labels": list("12345"),
    "thresholds": ["8", "6"],
    "positions": ["0", "5", "13/2", "47/4", "51/4"],
}
NO = HEAD | {
    "verdict": "not-embeddable",
    "n": 6,
    "labels": list("123456"),
    "order": [1, 2, 3, 4, 5, 6],
    "cycles": [{"walk": [1, 2, 6, 4, 1], "multiplier": "1"}],
}
NOT_AT = HEAD | {
    "verdict": "not-embeddable-at-thresholds",
    "n": 5,
    "labels": list("12345"),
    "thresholds": ["3", "1"],
    "order": [1, 2, 3, 4, 5],
    "cycles": [{"walk": [1, 2, 3, 4, 1], "multiplier": "1"}],
}


def cycles(*walks, multipliers="11"):
    pairs = zip(walks, multipliers, strict=False)
    return {"cycles": [{"walk": walk, "multiplier": m} for walk, m in pairs]}


STAR = "1111/1100/1010/1001"
TRIPLE = HEAD | {
    "verdict": "not-robinsonian",
    "n": 4,
    "k": 1,
    "labels": list("1234"),
    "triple": [2, 3, 4],
    "paths": [[2, 1, 3], [3, 1, 4], [4, 1, 2]],
}
PAIR = NO | cycles([1, 3, 2, 1], [4, 5, 6, 4])


@pytest.mark.parametrize(
    ("matrix", "certificate"),
    [
        (A, YES),
        (B, NO),
        (A, NOT_AT),
        (TWO_CYCLES, PAIR),
        (STAR, TRIPLE),
        (B, NO | cycles([1, 2, 6, 4, 1, 2, 6, 4, 1], multipliers=["1/7"])),
        (B, NO | {"order": [6, 5, 4, 3, 2, 1]} | cycles([1, 4, 6, 2, 1])),
        (A, YES | {"a field of a later release": 1}),
    ],
)
def test_true_certificates(matrix, certificate):
    assert exactembed.check(matrix, certificate).valid
    assert exactembed.check(matrix, json.dumps(certificate))


@pytest.mark.parametrize(
    ("matrix", "certificate", "reason"),
    [
        (A, YES | {"n": 4}, "n = 4"),
        (A, YES | {"k": 3}, "k = 3"),
        (A, YES | {"labels": list("12354")}, 'calls item 4 "5"'),
        (A, YES | {"labels": list("1234")}, "4 labels"),
        (A, YES | {"values": {"rule": "ranked"}}, "rule"),
        (A, YES | {"values": {"cuts": ["2", "3"]}}, "items 1 and 2"),
        (A, YES | {"thresholds": ["6", "8"]}, "d1 = 6 is not greater than d2 = 8"),
        (A, YES | {"thresholds": ["8", "8"]}, "not greater"),
        (A, YES | {"thresholds": ["8", "0"]}, "not positive"),
        (A, YES | {"thresholds": ["8"]}, "takes 2 thresholds, not 1"),
        (A, YES | {"thresholds": ["8", "5"]}, "items 3 and 4 are at level 2"),
        (A, YES | {"thresholds": ["47/4", "6"]}, "items 1 and 4 are at level 0"),
        (A, YES | {"positions": ["0", "5", "6", "47/4", "51/4"]}, "more than d2 = 6, but it is 6"),
        (A, YES | {"positions": ["0", "13/2", "5", "47/4", "51/4"]}, "items 1 and 2"),
        (A, YES | {"positions": YES["positions"][:4]}, "4 positions"),
        (A, YES | {"positions": [*YES["positions"], "99"]}, "6 positions"),
        (A, NOT_AT | {"verdict": "not-embeddable"}, "do not contradict"),
        (A, NOT_AT | {"thresholds": ["8", "6"]}, "is 10 at these thresholds"),
        (A, NOT_AT | {"thresholds": ["3", "-1"]}, "not positive"),
        (A, NOT_AT | {"thresholds": []}, "takes 2 thresholds"),
        (B, NO | {"order": [1, 2, 3, 4, 5, 5]}, "once"),
        (B, NO | {"order": [1, 2, 3, 4, 5]}, "once"),
        (B, NO | {"order": [0, 1, 2, 3, 4, 5]}, "once"),
        (B, NO | {"order": [2, 1, 3, 4, 5, 6]}, "not a Robinson order"),
        (B, NO | {"order": [6, 5, 4, 3, 2, 1]}, "not an upper-bound-walk"),
        (B, NO | cycles(), "no cycle"),
        (B, NO | cycles([]), "not a closed walk"),
        (B, NO | cycles([1]), "not a closed walk"),
        (B, NO | cycles([1, 1]), "not a closed walk"),
        (B, NO | cycles([1, 1, 1]), "from 1 to itself"),
        (B, NO | cycles([6, 4, 1]), "not a closed walk"),
        (B, NO | cycles([1, 2, 0, 4, 1]), "visits item 0"),
        (B, NO | cycles([1, 2, 7, 4, 1]), "visits item 7"),
        (B, NO | cycles([1, 4, 6, 2, 1]), "a(1,4) = 0"),
        (B, NO | cycles([1, 2, 5, 4, 1]), "do not contradict"),
        (B, NO | cycles([1, 2, 1], multipliers="0"), "not positive"),
        (B, NO | cycles([1, 2, 1], multipliers=["-1"]), "not positive"),
        (STAR, TRIPLE | {"triple": [2, 3, 3]}, "three different items"),
        (STAR, TRIPLE | {"triple": [2, 3, 4, 1]}, "three different items"),
        (STAR, TRIPLE | {"triple": [2, 3, 0]}, "names item 0"),
        (STAR, TRIPLE | {"triple": [3, 2, 4]}, "path 1 does not run"),
        (STAR, TRIPLE | {"paths": TRIPLE["paths"][:2]}, "three paths"),
        (STAR, TRIPLE | {"paths": [[], [3, 1, 4], [4, 1, 2]]}, "path 1 does not run"),
        (STAR, TRIPLE | {"paths": [[2, 1, 3], [3, 5, 4], [4, 1, 2]]}, "names item 5"),
        (STAR, TRIPLE | {"paths": [[2, 1, 3], [3, 1, 4], [4, 1, 3, 1, 2]]}, "path 3 visits 3"),
        (STAR, TRIPLE | {"paths": [[2, 3], [3, 1, 4], [4, 1, 2]]}, "does not avoid 4"),
        ("1111/1111/1111/1111", TRIPLE, "does not avoid 4"),
        (TWO_CYCLES, PAIR | cycles([1, 3, 2, 1]), "do not contradict"),
        (TWO_CYCLES, PAIR | cycles([1, 3, 2, 1], [4, 5, 6, 4], multipliers="21"), "up to d1"),
        (TWO_CYCLES, PAIR | cycles([1, 3, 2, 1], [4, 5, 6, 4], multipliers="12"), "up to d2"),
    ],
)
def test_forgeries_are_invalid_and_say_why(matrix, certificate, reason):
    judgement = exactembed.check(matrix, certificate)
    assert not judgement
    assert reason in judgement.reason


@pytest.mark.parametrize(
    ("matrix", "certificate"), [(A, YES), (B, NO), (A, NOT_AT), (STAR, TRIPLE)]
)
def test_every_field_is_required_and_typed(matrix, certificate):
    for field in certificate:
        with pytest.raises(InputError, match=field):
            exactembed.check(matrix, {k: v for k, v in certificate.items() if k != field})
        for junk in (None, True, 1.5, "junk", {}, [None], [[None]], [True], [1.0]):
            with pytest.raises(InputError):
                exactembed.check(matrix, certificate | {field: junk})


@pytest.mark.parametrize(
    "forgery",
    [
        {"cycles": [{"walk": [1, 2, 6, 4, 1]}]},
        {"cycles": [{"multiplier": "1"}]},
        cycles([1, 2, "6", 4, 1]),
        cycles("12641"),
        cycles([1, 2, 6, 4, 1], multipliers=["1/0"]),
        cycles([1, 2, 6, 4, 1], multipliers=["nan"]),
        cycles([1, 2, 6, 4, 1], multipliers=["1e999999999"]),
        cycles([1, 2, 6, 4, 1], multipliers=[1.0]),
        {"values": []},
        {"values": {"labels": ["a"]}},
        {"values": {"cuts": 3}},
        {"format": "exactembed/2"},
    ],
)
def test_malformed_parts_are_bad_input(forgery):
    with pytest.raises(InputError, match="the certificate"):
        exactembed.check(B, NO | forgery)


def test_claims_are_judged_by_definition_1_as_written():
    """Closed upper bounds, shared points and any order, against the definition itself."""
    rng, outcomes = random.Random(0), set()
    for _ in sweep(range(1500), 400):
        points = [rng.randrange(7) for _ in range(4)]
        if rng.random() < 0.7:
            points.sort(reverse=rng.random() < 0.5)
        rows = levels_of(points, (3, 1))
        points[rng.randrange(4)] += rng.choice([-1, 0, Fraction(1, 2), 1])
        judgement = exactembed.check(rows, thresholds=(3, 1), positions=points)
        assert judgement.valid == (levels_of(points, (3, 1)) == rows)
        outcomes.add(judgement.valid)
    assert outcomes == {True, False}


def test_an_embedding_need_not_be_monotone():
    assert exactembed.check("211/121/112", thresholds=(3, 0.5), positions={1: 0, 3: 1, 2: 2})


@pytest.mark.parametrize(("points", "reason"), [((0, 1), "less than d1"), ((0, 0), "share")])
def test_solvers_are_held_to_the_strict_form(points, reason):
    claim = exactembed.check("11/11", thresholds=[1], positions=points).claim
    assert find_fault(claim) is None
    assert reason in find_fault(claim, strict=True)


def test_no_single_cycle_refutes_a():
    for size in range(2, 6):
        for items in itertools.permutations(range(1, 6), size):
            forged = NOT_AT | {"verdict": "not-embeddable"} | cycles([*items, items[0]])
            assert not exactembed.check(rows_of(A), forged)
