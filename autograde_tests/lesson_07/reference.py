"""Lesson 07's reference code. The optional arguments make its known mistakes."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from course_lib import gev_l_moment_ratios

from ..samples import synthetic_peaks


def largest_first(flows: ArrayLike) -> np.ndarray:
    return np.sort(flows)[::-1]


def weighted_moment(
    flows: ArrayLike, order: int, arrange: Callable[[Any], Any] = np.sort, first_rank: int = 1
) -> float:
    """The unbiased probability-weighted moment b0, b1, b2 or b3."""
    x = arrange(flows)
    n = len(x)
    j = np.arange(n) + first_rank
    weight = np.prod([(j - step) / (n - step) for step in range(1, order + 1)], axis=0)
    return float(np.mean(weight * x))


def combined(b0: float, b1: float, b2: float, b3: float) -> tuple[float, float, float, float]:
    """(l1, l2, t3, t4) from the probability-weighted moments."""
    l2 = 2 * b1 - b0
    return b0, l2, (6 * b2 - 6 * b1 + b0) / l2, (20 * b3 - 30 * b2 + 12 * b1 - b0) / l2


def sample_l_moments(flows: ArrayLike, **slip: Any) -> tuple[float, float, float, float]:
    return combined(*(weighted_moment(flows, order, **slip) for order in range(4)))


def ratios_over(flows: ArrayLike, divisor: float) -> tuple[float, float, float, float]:
    """With l3 and l4 divided by something other than l2."""
    l1, l2, t3, t4 = sample_l_moments(flows)
    return l1, l2, t3 * l2 / divisor, t4 * l2 / divisor


def l_skewness(flows: ArrayLike, first_ranks: tuple[int, int] = (1, 1)) -> float:
    """`first_ranks` is the smallest flood's rank in the weights of b1 and of b2."""
    b1, b2 = (weighted_moment(flows, r, first_rank=first_ranks[r - 1]) for r in (1, 2))
    return combined(weighted_moment(flows, 0), b1, b2, 0)[2]


def spread_ratios(after: np.ndarray, before: np.ndarray) -> tuple[float, float]:
    return after.std() / before.std(), sample_l_moments(after)[1] / sample_l_moments(before)[1]


def stretched(flows: np.ndarray, factor: float, position: int | None = None) -> np.ndarray:
    """A copy with one flood multiplied: the largest, unless a position is given."""
    changed = flows.copy()
    changed[flows.argmax() if position is None else position] *= factor
    return changed


def outlier_pull(
    flows: np.ndarray, factor: float, position: int | None = None
) -> tuple[float, float]:
    return spread_ratios(stretched(flows, factor, position), flows)


def gumbel_parameters(l1: float, l2: float, divisor: float = np.log(2)) -> tuple[float, float]:
    scale = l2 / divisor
    return l1 - np.euler_gamma * scale, scale


def hosking_shape(t3: float) -> float:
    """ξ by the approximation of Hosking, Wallis and Wood (1985), whose k is -ξ."""
    z = 2 / (3 + t3) - np.log(2) / np.log(3)
    return -(7.8590 * z + 2.9554 * z**2)


def exact_shape(t3: float) -> float:
    return optimize.brentq(lambda shape: gev_l_moment_ratios(shape)[0] - t3, -3, 0.99)


def gev_with_shape(
    l1: float, l2: float, shape: float, gamma: Callable[[float], float] = special.gamma
) -> tuple[float, float, float]:
    scale = l2 * shape / ((2**shape - 1) * gamma(1 - shape))
    return l1 - scale / shape * (gamma(1 - shape) - 1), scale, shape


def gev_parameters(
    l1: float, l2: float, t3: float, solve: Callable[[float], float] = hosking_shape
) -> tuple[float, float, float]:
    return gev_with_shape(l1, l2, solve(t3))


def with_powers_of_first_weight(flows: np.ndarray) -> tuple[float, float, float, float]:
    share = np.arange(len(flows)) / (len(flows) - 1)
    return combined(*(np.mean(share**order * np.sort(flows)) for order in range(4)))


def with_k_returned(l1: float, l2: float, t3: float) -> tuple[float, float, float]:
    loc, scale, shape = gev_parameters(l1, l2, t3)
    return loc, scale, -shape


def with_gamma_of_one_plus(l1: float, l2: float, t3: float) -> tuple[float, float, float]:
    return gev_with_shape(l1, l2, hosking_shape(t3), lambda value: special.gamma(2 - value))


def with_l_cv(flows: np.ndarray) -> tuple[float, float, float, float]:
    l1, l2, t3, t4 = sample_l_moments(flows)
    return l1, l2 / l1, t3, t4


def with_t4_over_l3(flows: np.ndarray) -> tuple[float, float, float, float]:
    l1, l2, t3, t4 = sample_l_moments(flows)
    return l1, l2, t3, t4 / t3


def with_weighted_sums(flows: np.ndarray) -> tuple[float, float, float, float]:
    return combined(flows.mean(), *(len(flows) * weighted_moment(flows, r) for r in (1, 2, 3)))


def with_positions_shifted(flows: np.ndarray) -> float:
    """The faulty loop, with `x[j - 1]` for `x[j]` and nothing else changed."""
    return sample_l_moments(np.roll(np.sort(flows), 1), arrange=np.asarray, first_rank=0)[2]


def with_other_l_moment(flows: np.ndarray, factor: float, position: int) -> tuple[float, float]:
    after, before = sample_l_moments(stretched(flows, factor)), sample_l_moments(flows)
    return outlier_pull(flows, factor)[0], after[position] / before[position]


def with_gamma_on_top(l1: float, l2: float, t3: float) -> tuple[float, float, float]:
    loc, scale, shape = gev_parameters(l1, l2, t3)
    excess = special.gamma(1 - shape) ** 2
    return l1 - (l1 - loc) * excess, scale * excess, shape


def records(rng: np.random.Generator) -> list[tuple[np.ndarray]]:
    """Three records, each with its largest flood at neither end."""
    drawn = [synthetic_peaks(rng, n) for n in (7, *rng.integers((10, 25), (20, 45)))]
    return [(np.roll(flows, 2 - flows.argmax()),) for flows in drawn]


def l_moment_triples(rng: np.random.Generator) -> list[tuple[float, float, float]]:
    """(l1, l2, t3) of a heavy, a bounded and a mildly heavy tail."""
    means = rng.uniform(200, 6000, 3)
    skews = rng.uniform((0.3, 0.0, 0.21), (0.42, 0.1, 0.28))
    return [
        (round(float(l1), 1), round(float(l1 * rng.uniform(0.18, 0.33)), 1), round(float(t3), 3))
        for l1, t3 in zip(means, skews, strict=True)
    ]
