"""Lesson 07's reference code. Its switches make the known mistakes."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from course_engine.fitting.distributions import gev_level
from course_lib import fit, gev_l_moment_ratios, load_record

from ..samples import synthetic_peaks

FIVE_YEARS = load_record("five_years").to_numpy()
NIDD = np.sort(load_record("nidd_annual"))
BIG_SANDY = load_record("big_sandy")


def largest_first(flows: ArrayLike) -> np.ndarray:
    return np.sort(flows)[::-1]


def l_scale_from_pairs(
    *,
    flows: ArrayLike = FIVE_YEARS,
    share: float = 0.5,
    total: Callable[..., Any] = np.mean,
    with_itself: bool = False,
) -> float:
    gaps = np.abs(np.subtract.outer(np.asarray(flows), np.asarray(flows)))
    return share * total(gaps if with_itself else gaps[np.triu_indices_from(gaps, 1)])


def weighted_moment(
    flows: ArrayLike,
    order: int,
    *,
    arrange: Callable[..., Any] = np.sort,
    first_rank: int = 1,
    total: Callable[..., Any] = np.mean,
    years: int | None = None,
    powers: bool = False,
    brackets: bool = True,
) -> float:
    """The unbiased probability-weighted moment b0, b1, b2 or b3."""
    x = arrange(flows)
    n, j = years or len(x), np.arange(len(x)) + first_rank
    steps = [1] * order if powers else list(range(1, order + 1))
    weight = np.prod([(j - step) / (n - step) for step in steps], axis=0)
    if not brackets:  # all but the first factor of the denominator end up on top
        weight = weight * np.prod([n - step for step in steps[1:]]) ** 2
    return float(total(weight * x) if order else np.mean(x))


def sample_l_moments(
    flows: ArrayLike, *, over: tuple[int, int] | None = (2, 2), l_cv: bool = False, **weighting: Any
) -> tuple[float, float, float, float]:
    """(l1, l2, t3, t4). `over` gives the orders of the L-moments that divide l3 and l4."""
    b0, b1, b2, b3 = (weighted_moment(flows, order, **weighting) for order in range(4))
    ell = {1: b0, 2: 2 * b1 - b0, 3: 6 * b2 - 6 * b1 + b0, 4: 20 * b3 - 30 * b2 + 12 * b1 - b0}
    t3, t4 = (ell[3] / ell[over[0]], ell[4] / ell[over[1]]) if over else (ell[3], ell[4])
    return b0, ell[2] / b0 if l_cv else ell[2], t3, t4


def l_cv(
    *, flows: ArrayLike = NIDD, ordinary: bool = False, powers: tuple[int, int] = (1, 1)
) -> float:
    l1, l2, _, _ = sample_l_moments(flows)
    return (np.std(np.asarray(flows), ddof=1) if ordinary else l2) ** powers[0] / l1 ** powers[1]


def l_ratio(
    order: int, *, flows: ArrayLike = NIDD, swapped: bool = False, divisions: int = 1
) -> float:
    """t3 or t4. `divisions` counts how often the L-moment is divided by l2."""
    _, l2, t3, t4 = sample_l_moments(flows)
    return (t3 if (order == 3) != swapped else t4) * l2 ** (1 - divisions)


def l_skewness(flows: ArrayLike, first_ranks: tuple[int, int] = (1, 1)) -> float:
    """`first_ranks` is the smallest flood's rank in the weights of b1 and of b2."""
    b0 = weighted_moment(flows, 0)
    b1, b2 = (weighted_moment(flows, r, first_rank=first_ranks[r - 1]) for r in (1, 2))
    return (6 * b2 - 6 * b1 + b0) / (2 * b1 - b0)


def with_positions_shifted(flows: np.ndarray) -> float:
    """The faulty loop, with `x[j - 1]` for `x[j]` and nothing else changed."""
    return sample_l_moments(np.roll(np.sort(flows), 1), arrange=np.asarray, first_rank=0)[2]


def outlier_pull(
    flows: np.ndarray,
    factor: float,
    *,
    position: int | None = None,
    fixed_factor: float | None = None,
    item: int = 1,
    power: int = 1,
) -> tuple[float, float]:
    changed = flows.copy()
    changed[flows.argmax() if position is None else position] *= fixed_factor or factor
    second = sample_l_moments(changed)[item] / sample_l_moments(flows)[item]
    return (changed.std() / flows.std()) ** power, second**power


def gumbel_parameters(
    l1: float, l2: float, *, divisor: float = np.log(2), sign: int = -1, from_l2: bool = False
) -> tuple[float, float]:
    scale = l2 / divisor
    return l1 + sign * np.euler_gamma * (l2 if from_l2 else scale), scale


def hosking_shape(t3: float) -> float:
    """ξ by the approximation of Hosking, Wallis and Wood (1985), whose k is -ξ."""
    z = 2 / (3 + t3) - np.log(2) / np.log(3)
    return -(7.8590 * z + 2.9554 * z**2)


def exact_shape(t3: float) -> float:
    return optimize.brentq(lambda shape: gev_l_moment_ratios(shape)[0] - t3, -3, 0.99)


def gev_parameters(
    l1: float,
    l2: float,
    t3: float,
    solve: Callable[[float], float] = hosking_shape,
    *,
    signs: tuple[int, int] = (1, 1),
    gamma_sign: int = -1,
    gamma_power: int = -1,
    shape_first: bool = False,
) -> tuple[float, float, float]:
    """`signs` multiply ξ where the formulas use it, and where it is returned."""
    used, returned = (sign * solve(t3) for sign in signs)
    gamma = special.gamma(1 + gamma_sign * used)
    scale = l2 * used / (2**used - 1) * gamma**gamma_power
    loc = l1 - scale / used * (gamma - 1)
    return (returned, loc, scale) if shape_first else (loc, scale, returned)


def flood_100(
    wanted: str,
    kept: slice,
    *,
    flows: ArrayLike = NIDD,
    rows: slice | None = None,
    distribution: str | None = None,
    method: str = "lmoments",
    sign: int = 1,
) -> float:
    """The flood of the distribution `wanted`, fitted to the part `kept` of the sorted flows."""
    params = fit(np.sort(flows)[rows or kept], distribution or wanted, method).params
    return float(gev_level(1 / 100, params["loc"], params["scale"], sign * params.get("shape", 0)))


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
