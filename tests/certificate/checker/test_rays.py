import itertools
import math
import random

import pytest

from exactembed.certificate.checker.rays import extreme_rays
from tests.certificate.checker.handmade import progress


def determinant(rows):
    if not rows:
        return 1
    return sum(
        (-1) ** i * a * determinant([row[:i] + row[i + 1 :] for row in rows[1:]])
        for i, a in enumerate(rows[0])
        if a
    )


def brute_rays(bounds, k):
    """Wherever k − 1 independent bounds are 0, and no bound is negative."""
    ordering = [tuple((s == t) - (s == t + 1) for s in range(k)) for t in range(k)]
    bounds, rays = {*bounds, *ordering}, set()
    for rows in itertools.combinations(bounds, k - 1):
        line = [(-1) ** i * determinant([r[:i] + r[i + 1 :] for r in rows]) for i in range(k)]
        for divisor in (math.gcd(*line), -math.gcd(*line)) if any(line) else ():
            ray = tuple(c // divisor for c in line)
            if all(sum(a * c for a, c in zip(b, ray, strict=True)) >= 0 for b in bounds):
                rays.add(ray)
    return sorted(rays)


@pytest.mark.parametrize(
    ("bounds", "k", "rays"),
    [
        ([], 1, [(1,)]),
        ([], 3, [(1, 0, 0), (1, 1, 0), (1, 1, 1)]),
        ([(-2, 6), (2, -3)], 2, [(3, 1), (3, 2)]),
        ([(-1, 2), (1, -2)], 2, [(2, 1)]),
        ([(-1, 0)], 2, []),
    ],
)
def test_small_cones(bounds, k, rays):
    assert sorted(extreme_rays(bounds, k)) == rays


@pytest.mark.parametrize(("k", "cones"), [(3, 20), (4, 20), (5, 6)])
def test_against_brute_force_with_repeated_and_dependent_bounds(k, cones):
    rng = random.Random(k)
    for _ in range(cones):
        bounds = [tuple(rng.randint(-2, 2) for _ in range(k)) for _ in range(3)]
        bounds = [b if sum(b[:-1]) >= 0 else tuple(-c for c in b) for b in bounds]
        bounds.insert(1, tuple(2 * c for c in bounds[0]))
        assert sorted(extreme_rays([bounds[0], *bounds], k)) == brute_rays(bounds, k), bounds


def test_a_bound_through_a_ray_makes_an_edge_there():
    rays = extreme_rays([(0, 1, -2), (-1, 2, 0)], 3)
    assert sorted(rays) == [(1, 1, 0), (2, 1, 0), (2, 2, 1), (4, 2, 1)]


def test_the_diagonal_of_a_face_is_no_edge_though_its_bound_is_repeated():
    bounds = [(0, 0, 0, 1), (-1, 3, 0, 0), (2, -3, 0, 0)]
    assert sorted(extreme_rays(bounds, 4)) == brute_rays(bounds, 4)


def test_progress():
    reports = progress(extreme_rays, [(-1, 3), (2, -3)], 2)
    assert reports == [("Checking the region", 0, 2), ("Checking the region", 1, 2)]
