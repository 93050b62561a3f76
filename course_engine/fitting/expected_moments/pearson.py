"""Moments of the standard Pearson III distribution within intervals."""

import numpy as np
from scipy.special import gammainc, gammaincc, gammaln, ndtr

from ...inputs import Floats

NEARLY_NORMAL = 1e-3
FAR = 1e3  # standard deviations: as good as infinite


def tails_and_edge(z: Floats, skew: float) -> tuple[Floats, Floats, Floats]:
    """The chances below and above z, and (1 + skew z / 2) times the density there."""
    if abs(skew) < NEARLY_NORMAL:
        return ndtr(z), ndtr(-z), np.exp(-z * z / 2) / np.sqrt(2 * np.pi)
    shape = 4 / skew**2
    x = np.maximum(shape + 2 * z / skew, 1e-300)
    edge = np.exp(shape * np.log(x) - x - gammaln(shape)) / np.sqrt(shape)
    tails = gammainc(shape, x), gammaincc(shape, x)
    return (*tails, edge) if skew > 0 else (tails[1], tails[0], edge)


def partial_moments(low: Floats, high: Floats, skew: float, highest: int) -> Floats:
    """Row k is the integral of z^k times the density. Integration by parts gives each from two."""
    low, high = np.clip(low, -FAR, FAR), np.clip(high, -FAR, FAR)
    (below_low, above_low, at_low), (below_high, above_high, at_high) = (
        tails_and_edge(z, skew) for z in (low, high)
    )
    rows = [np.where(low > 0, above_low - above_high, below_high - below_low), at_low - at_high]
    for k in range(1, highest):
        rows.append(low**k * at_low - high**k * at_high + k * (rows[k - 1] + skew / 2 * rows[k]))
    return np.array(rows)


def conditional_moments(low: Floats, high: Floats, skew: float) -> tuple[Floats, Floats]:
    """Each interval's chance, and rows of the means of z, z² and z³ within it.

    One that the distribution does not reach counts as its nearer end.
    """
    chance, *integrals = partial_moments(low, high, skew, 3)
    nearest = np.clip(np.where(high < 0, high, low), -FAR, FAR) ** np.array([[1], [2], [3]])
    return chance, np.where(chance > 1e-200, integrals / np.maximum(chance, 1e-200), nearest)
