"""Distributions matched to a region's L-moment ratios, and regions simulated from them."""

from collections.abc import Callable

import numpy as np
from scipy import optimize, stats
from scipy.special import eval_sh_legendre, expit, exprel

from ..errors import DataError
from ..inputs import Floats

Quantiles = Callable[[Floats], Floats]
# L-moments are integrals of the quantile function. Even steps in the log odds tame its tails.
CHANCES = expit(np.linspace(-30, 30, 301))
LEGENDRE = eval_sh_legendre(np.arange(4)[:, None], CHANCES) * CHANCES * (1 - CHANCES) * 0.2


def generalized_normal(chances: Floats, shape: float) -> Floats:
    z = stats.norm.ppf(chances)
    return z * exprel(shape * z)


# Each family's standard quantiles, and the shapes to search. A larger shape is a heavier tail.
FAMILIES: dict[str, tuple[Callable[[Floats, float], Floats], tuple[float, float]]] = {
    "glo": (lambda p, shape: stats.kappa4.ppf(p, -1, -shape), (-0.7, 0.75)),
    "gev": (lambda p, shape: stats.genextreme.ppf(p, -shape), (-2, 0.75)),
    "gno": (generalized_normal, (-2, 2)),
    "pe3": (stats.pearson3.ppf, (-5, 6)),
    "gpa": (stats.genpareto.ppf, (-5, 0.75)),
}


def ratios_of(quantiles: Quantiles) -> Floats:
    l1, l2, l3, l4 = LEGENDRE @ quantiles(CHANCES)
    return np.array([l1, l2, l3 / l2, l4 / l2])


def with_mean_one(standard: Quantiles, l_cv: float) -> Quantiles:
    l1, l2, *_ = ratios_of(standard)
    return lambda chances: 1 + l_cv * (standard(chances) - l1) / l2


def matched(family: str, l_cv: float, t3: float) -> Quantiles:
    quantiles, (low, high) = FAMILIES[family]
    try:
        shape = optimize.brentq(lambda s: ratios_of(lambda p: quantiles(p, s))[2] - t3, low, high)
    except ValueError:
        raise DataError(
            f"An L-skewness of {t3:.2f} is too extreme for {family!r}. Check the records."
        ) from None
    return with_mean_one(lambda chances: quantiles(chances, shape), l_cv)


def kappa(l_cv: float, t3: float, t4: float) -> Quantiles:
    """The four-parameter kappa or, above its reach, the generalized logistic."""
    if t4 >= (1 + 5 * t3**2) / 6:
        return matched("glo", l_cv, t3)
    found = optimize.least_squares(
        lambda hk: ratios_of(lambda p: stats.kappa4.ppf(p, *hk))[2:] - [t3, t4],
        [0.1, np.clip(0.25 - 1.5 * t3, -0.7, 0.7)],
        bounds=([-1, -0.8], [6, 6]),
    )
    if found.cost > 1e-8:
        raise DataError("No kappa distribution has this region's L-moments. Check the records.")
    return with_mean_one(lambda chances: stats.kappa4.ppf(chances, *found.x), l_cv)


def simulated_ratios(parent: Quantiles, lengths: Floats, count: int, seed: int | None) -> Floats:
    """L-CV, L-skewness and L-kurtosis, by simulated region and by site."""
    rng, sites = np.random.default_rng(seed), []
    for n in lengths.astype(int):
        flows = parent(np.sort(rng.uniform(1e-12, 1 - 1e-12, (count, n))))
        weights = np.cumprod(
            [np.ones(n), *((np.arange(n) - k) / (n - 1 - k) for k in range(3))], axis=0
        )
        b0, b1, b2, b3 = weights @ flows.T / n
        l2 = 2 * b1 - b0
        sites.append(
            [l2 / b0, (6 * b2 - 6 * b1 + b0) / l2, (20 * b3 - 30 * b2 + 12 * b1 - b0) / l2]
        )
    return np.transpose(sites, (1, 2, 0))


def dispersions(ratios: Floats, lengths: Floats) -> Floats:
    """V1, V2 and V3. The last axis of `ratios` is the site's."""
    weights = lengths / lengths.sum()
    t, t3, t4 = ratios - (ratios @ weights)[..., None]
    return np.array(
        [np.sqrt(t**2 @ weights), np.hypot(t, t3) @ weights, np.hypot(t3, t4) @ weights]
    )
