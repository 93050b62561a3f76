"""The iteration: give each interval the moments that the last fit expects of it, and fit again."""

import numpy as np

from ...errors import DataError
from ...inputs import Floats
from .pearson import conditional_moments

LOWEST_SKEW = -1.41
MOST_ROUNDS = 5000


def expected_moments(
    low: Floats, high: Floats, regional_skew: float = 0, weight: float = 1
) -> Floats:
    """Mean, deviation and skew of logarithms known by their bounds. `weight` is the station's."""
    exact, n = low[low == high], len(low)
    bounds, counts = np.unique(np.array([low, high])[:, low != high], axis=1, return_counts=True)
    m = len(exact)
    found = np.array([exact.mean(), exact.std(), 0])
    for _ in range(MOST_ROUNDS):
        centre, spread, skew = found
        lowest, highest = (bounds - centre) / spread
        z1, z2, z3 = conditional_moments(lowest, highest, skew)[1] @ counts
        mean = (exact.sum() + (n - m) * centre + spread * z1) / n
        shift = (centre - mean) / spread
        squares = spread**2 * (z2 + 2 * shift * z1 + (n - m) * shift**2)
        cubes = spread**3 * (z3 + 3 * shift * z2 + 3 * shift**2 * z1 + (n - m) * shift**3)
        # Only the exact floods get the corrections for a small sample.
        variance = (m / (m - 1) * ((exact - mean) ** 2).sum() + squares) / n
        third = (m * m / ((m - 1) * (m - 2)) * ((exact - mean) ** 3).sum() + cubes) / n
        skew = weight * third / variance**1.5 + (1 - weight) * regional_skew
        last, found = found, np.array([mean, np.sqrt(variance), max(skew, LOWEST_SKEW)])
        if np.abs(found - last).max() < 1e-8:
            return found
        if not np.isfinite(found).all():
            break
    raise DataError(
        "The expected moments did not converge, so there is no fit. Too few floods are known "
        "exactly, or they contradict a threshold: check the thresholds, or give a regional skew."
    )
