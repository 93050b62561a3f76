"""The multiple Grubbs-Beck test (Cohn and others, 2013)."""

import numpy as np
from scipy.special import betaincinv, gammaln, nctdtr, ndtr, ndtri

from ...inputs import Floats
from ..bulletin import outlier_factor
from .pearson import FAR, partial_moments

OUTWARD, INWARD = 0.005, 0.10
SCORES = np.linspace(-6, 6, 61)
FOR_ZERO = 1e-8


def p_values(flows: Floats) -> Floats:
    """For each of the smaller half: the chance that a normal sample's would lie so far out."""
    logs, n = np.sort(np.log10(np.maximum(flows, FOR_ZERO))), len(flows)
    rank = np.arange(1, n // 2 + 1)[:, None]
    with np.errstate(all="ignore"):
        seen = np.array(
            [[(logs[r - 1] - logs[r:].mean()) / logs[r:].std(ddof=1)] for r in rank[:, 0]]
        )
    # Given that order statistic, the larger values are a sample of a truncated normal.
    z, larger = ndtri(betaincinv(rank, n + 1 - rank, ndtr(SCORES))), n - rank
    chance, *raw = partial_moments(z, np.full_like(z, FAR), 0, 4)
    m1, m2, m3, m4 = raw / chance
    c2, c3 = m2 - m1**2, m3 - 3 * m1 * m2 + 2 * m1**3
    c4 = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    # Their variance is taken as a gamma variate, and their mean as normal given their deviation.
    shape = c2**2 / ((c4 - c2**2) / larger + 2 * c2**2 / (larger * (larger - 1)))
    deviation = np.sqrt(c2 / shape) * np.exp(gammaln(shape + 0.5) - gammaln(shape))
    covariance = c3 / np.sqrt(larger * (larger - 1)) / (2 * deviation)
    slope = covariance / (c2 - deviation**2)
    scatter = np.sqrt(np.maximum(c2 / larger - slope * covariance, 1e-12))
    t, centre = -np.sqrt(c2) * (seen + slope) / scatter, (m1 - slope * deviation - z) / scatter
    freedom = 2 * shape
    # PeakFQ approximates above 20 degrees of freedom, and the published counts depend on that.
    below = ndtr((t * (1 - 0.25 / freedom) - centre) / np.sqrt(1 + t * t / (2 * freedom)))
    few = freedom <= 20
    exact = nctdtr(freedom[few], centre[few], t[few])
    below[few] = np.where(np.isfinite(exact), exact, below[few])
    weights = np.exp(-(SCORES**2) / 2)
    return (1 - below) @ weights / weights.sum()


def smallest_kept(flows: Floats) -> float:
    """The low-outlier threshold; 0 if there is no low outlier."""
    ordered, zeros = np.sort(flows), int((flows == 0).sum())
    if 2 * zeros >= len(flows):  # the test cannot see past the middle
        logs = np.log10(ordered[zeros:])
        count = zeros + (logs < logs.mean() - outlier_factor(len(logs)) * logs.std(ddof=1)).sum()
    else:
        p = p_values(ordered)
        outward = np.flatnonzero(p < OUTWARD).max(initial=-1) + 1
        count = max(zeros, outward, np.cumprod(p < INWARD).sum())
    return float(ordered[count]) if count else 0.0
