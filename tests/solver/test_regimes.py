"""Each regime of the engine, and each fallback, forced on matrices that Z3 can decide."""

import random

import numpy as np
import pytest

import exactembed
from exactembed.solver import centre, engine, graph, highs, search
from tests.support import assert_proves, planted, random_robinson, side_by_side, z3_embeds


def assert_decides(k, rounds=12):
    rng, verdicts = random.Random(k), set()
    for _ in range(rounds):
        two = side_by_side(planted(rng, 9, k), planted(rng, 9, k))
        for rows in (planted(rng, 16, k), random_robinson(rng, 12, k), two):
            answer = exactembed.solve(rows)
            assert bool(answer) == z3_embeds(rows)
            assert_proves(rows, answer)
            verdicts.add(bool(answer))
    assert verdicts == {True, False}


def spy(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *args: calls.append(args) or original(*args))
    return calls


def test_python_integers_take_over_before_int64_overflows(monkeypatch):
    rows = planted(random.Random(0), 25, 3)
    expected = exactembed.solve(rows)
    for bits in range(40, 72):
        d = [t * 2**bits + 1 for t in expected.thresholds]
        assert_proves(rows, answer := exactembed.solve(rows, thresholds=d))
        assert answer
    monkeypatch.setattr(graph, "_INT64_LIMIT", 0)
    assert exactembed.solve(rows).to_json() == expected.to_json()


@pytest.mark.parametrize("k", [2, 4])
def test_the_chase_takes_over_from_policy_iteration(monkeypatch, k):
    monkeypatch.setattr(graph, "_PATIENCE", 0)
    calls = spy(monkeypatch, graph, "chase")
    assert_decides(k)
    assert calls


@pytest.mark.parametrize("k", [1, 2, 4])
def test_positions_for_many_items(monkeypatch, k):
    monkeypatch.setattr(graph, "_FEW_ITEMS", 0)
    rng = random.Random(k)
    for _ in range(40):
        rows = planted(rng, rng.randint(1, 25), k)
        assert_proves(rows, answer := exactembed.solve(rows))
        assert answer


@pytest.mark.parametrize("wrong", [False, True])
def test_cutting_takes_over_from_a_failed_proposal(monkeypatch, wrong):
    def propose(graph):
        d = tuple(range(10 * graph.k, 9 * graph.k, -1))
        return ([d], graph.cuts(d)[:1]) if wrong else ([], [])

    monkeypatch.setattr(search, "propose", propose)
    calls = spy(monkeypatch, centre.GuidedCone, "propose")
    assert_decides(20, rounds=3)
    assert calls


@pytest.mark.parametrize("lie", ["silence", "point", "ray"])
def test_nothing_that_highs_says_decides(monkeypatch, lie):
    rng = np.random.default_rng(0)

    def run(self):
        point = 1 + 9 * rng.random(self._highs.getNumCol())
        ray = rng.random(self._highs.getNumRow())
        return {"silence": (None, None), "point": (point, None), "ray": (None, ray)}[lie]

    monkeypatch.setattr(highs.Program, "_run", run)
    calls = spy(monkeypatch, centre.Cone, "propose")
    assert_decides(16, rounds=3)
    assert calls


def test_a_sample_refutes_a_large_ranked_table(monkeypatch):
    monkeypatch.setattr(engine, "_SAMPLE", 6)
    searches = spy(monkeypatch, engine, "search")
    rng = random.Random(1)
    rows = planted(rng, 31, 60)
    assert_proves(rows, exactembed.solve(rows))
    assert [matrix.n for (matrix,) in searches] == [7, 6, 31]
    searches.clear()
    fault = [[60, 60, 0, 0], [60, 60, 1, 1], [0, 1, 60, 1], [0, 1, 1, 60]]
    rows = side_by_side(fault, rows)
    assert_proves(rows, answer := exactembed.solve(rows))
    assert not answer
    assert max(matrix.n for (matrix,) in searches) <= 7
