"""Seeded families of matrices, as staircases: `reach[t-1][i]` in a NumPy array."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]

LINE = 10**12
"""Points and thresholds are integers up to this, so that every comparison is exact."""


def points(n: int, seed: int) -> Integers:
    return np.sort(np.random.default_rng(seed).integers(0, LINE, n))


def thresholds(n: int, k: int, width: int, seed: int) -> Integers:
    """d₁ spans `width` items on average, and the others are uniform below it."""
    top = LINE * width // n
    lower = np.random.default_rng([seed, 1]).choice(top - 1, k - 1, replace=False) + 1
    return np.append(top, np.sort(lower)[::-1])


def staircases(x: Integers, d: Any) -> Integers:
    """The reach of sorted points. A threshold may be an array, with a value for each point."""
    ends = [np.maximum.accumulate(np.searchsorted(x, x + t, side="right")) for t in d]
    return np.asarray(np.array(ends) - np.arange(1, len(x) + 1))


def planted(n: int, k: int, width: int, seed: int) -> Integers:
    """Uniform random points and random thresholds."""
    return staircases(points(n, seed), thresholds(n, k, width, seed))


def drifting(n: int, k: int, width: int, seed: int) -> Integers:
    """The same, but the last threshold shrinks by a tenth along the line."""
    x, d = points(n, seed), thresholds(n, k, width, seed)
    return staircases(x, [*d[:-1], d[-1] - d[-1] // 10 * (x >> 20) // (LINE >> 20)])


def ranked(n: int, k: int, width: int, seed: int) -> Integers:
    """Every distinct distance is a level of its own, so k = n(n − 1)/2 and all pairs are edges."""
    x = points(n, seed)
    return staircases(x, np.unique(abs(x[:, None] - x))[:0:-1])


def near_miss(n: int, k: int, width: int, seed: int) -> Integers:
    """Ranked, with one pair moved some dozens of ranks. The order stays Robinson."""
    x, rng = points(n, seed), np.random.default_rng([seed, 2])
    ranks = 2 * np.unique(abs(x[:, None] - x), return_inverse=True)[1].reshape(n, n)
    while True:
        u, v = np.sort(rng.choice(np.arange(1, n - 1), 2, replace=False))
        moved = ranks[u, v] + 2 * rng.integers(24, 60) + 1
        if moved < min(ranks[u - 1, v], ranks[u, v + 1]):
            ranks[u, v] = ranks[v, u] = moved
            return of_distances(ranks)


def swapped(n: int, k: int, width: int, seed: int) -> Integers:
    """Ranked, but n/10 times two pairs a–b and b–c of neighbouring ranks have changed places.

    Any four items still embed, and mostly the whole does not.
    """
    x, (u, v) = points(n, seed), np.triu_indices(n, 1)
    order = np.argsort(x[v] - x[u], kind="stable")
    joined = np.flatnonzero(v[order[1:]] == u[order[:-1]])
    for i in np.random.default_rng([seed, 2]).permutation(joined)[: n // 10]:
        order[[i, i + 1]] = order[[i + 1, i]]
    ranks = np.zeros((n, n), np.int64)
    ranks[u[order], v[order]] = np.arange(1, len(order) + 1)
    return of_distances(ranks)


def rounded(n: int, k: int, width: int, seed: int) -> Integers:
    """The distances, rounded to k + 1 values."""
    x = points(n, seed)
    return of_distances((abs(x[:, None] - x) + LINE // (2 * k)) // (LINE // k))


def even(n: int, k: int, width: int, seed: int) -> Integers:
    """Evenly spaced points, with a level for each of the n − 1 distances."""
    return of_distances(abs(np.arange(n)[:, None] - np.arange(n)))


def of_distances(table: Integers) -> Integers:
    """The reach of a table of distances in a Robinson order, with a level for each."""
    values = np.unique(table[np.triu_indices(len(table), 1)])[::-1]
    return np.array(
        [np.searchsorted(row[u + 1 :], values, "right") for u, row in enumerate(table)]
    ).T


def dense(reach: Integers) -> Integers:
    """All n² levels."""
    n = reach.shape[1]
    gap = np.arange(n) - np.arange(n)[:, None]
    upper = sum((gap >= 0) & (gap <= counts[:, None]) for counts in reach)
    return np.asarray(np.maximum(upper, np.transpose(upper)))


def lattice(n: int, k: int, width: int, seed: int) -> Integers:
    """Regular spacing with many ties: about four items on each point of a grid."""
    step = 4 * LINE // n
    return staircases(points(n, seed) // step * step, thresholds(n, k, width, seed))


def regular(n: int, k: int, width: int, seed: int) -> Integers:
    """Equal spacing, which makes very long cycles nearly tight."""
    return staircases(np.arange(n) * (LINE // n), thresholds(n, k, width, seed))


def clusters(n: int, k: int, width: int, seed: int) -> Integers:
    """Tight groups of very different sizes."""
    rng = np.random.default_rng(seed)
    centres = points(max(2, 3 * n // width), seed)
    weights = rng.pareto(1.2, len(centres))
    x = rng.choice(centres, n, p=weights / weights.sum()) + rng.integers(
        0, LINE * width // n // 10, n
    )
    return staircases(np.sort(x), thresholds(n, k, width, seed))


def components(n: int, k: int, width: int, seed: int) -> Integers:
    """A gap wider than d₁ after every 2·width items."""
    x, d = points(n, seed), thresholds(n, k, width, seed)
    return staircases(x + np.arange(n) // (2 * width) * 2 * d[0], d)


def sliver(n: int, k: int, width: int, seed: int) -> Integers:
    """Two parts that leave only 1/(m + 1) < d₂/d₁ < 1/m, for m about n/2. Here k = 2."""
    m = (n - 3) // 2
    apart = [m - np.arange(m + 1), np.zeros(m + 1, int)]
    rest = np.arange(n - m - 1)[::-1]
    return np.concatenate([apart, [np.minimum(rest, m), np.minimum(rest, 1)]], axis=1)


def late(n: int, k: int, width: int, seed: int) -> Integers:
    """Planted, with the paper's smallest contradiction on the last four items."""
    fault = [[1, 2, 1, 0], *[[1, 0, 0, 0]] * (k - 1)]
    return np.concatenate([planted(n - 4, k, width, seed), fault], axis=1)


def rivals(n: int, k: int, width: int, seed: int) -> Integers:
    """Two planted halves whose thresholds differ by a few percent, so only a long proof refutes."""
    x, d = points(n // 2, seed), thresholds(n // 2, k, width, seed)
    bent = d + d * np.arange(k) // (12 * k)
    return np.concatenate([staircases(x, d), staircases(x, np.sort(bent)[::-1])], axis=1)
