"""Lesson 09's reference functions, their mistaken variants, and the inputs they are tried on."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from course_lib import fit, reduced_variate

from ..samples import synthetic_peaks


def percentile_interval(
    resamples: pd.DataFrame,
    period: float,
    level: float,
    *,
    ddof: int = 1,
    years: float | None = None,
    fixed_level: float | None = None,
    tails: int = 2,
    axis: int = 0,
) -> np.ndarray:
    factor = (reduced_variate(years or period) - np.euler_gamma) * np.sqrt(6) / np.pi
    floods = resamples.mean(axis=axis) + factor * resamples.std(axis=axis, ddof=ddof)
    tail = (1 - (fixed_level or level)) / tails
    return np.quantile(floods, [tail, 1 - tail])


def interval_of_other_fit(*choice: str) -> Callable[..., np.ndarray]:
    """`percentile_interval`, with another distribution or method."""

    def wrong(resamples: pd.DataFrame, period: float, level: float) -> np.ndarray:
        floods = [fit(resamples[name], *choice).return_level(period) for name in resamples]
        return np.quantile(floods, [(1 - level) / 2, (1 + level) / 2])

    return wrong


def drawn_resamples(rng: np.random.Generator) -> list[tuple[pd.DataFrame, int, float]]:
    return [
        (pd.DataFrame(rng.choice(synthetic_peaks(rng, n), (n, 30))).add_prefix("r"), period, level)
        for n, period, level in [(12, int(rng.choice([20, 50])), 0.8), (15, 200, 0.9)]
    ]


def gumbel_error(
    scale: float,
    n: int,
    period: float,
    *,
    cross: int = 2,
    variate: Any = reduced_variate,
    n_power: int = 1,
    gives: Any = float,
) -> float:
    y = variate(period)
    return gives(scale * np.sqrt((1.1087 + cross * 0.2570 * y + 0.6079 * y**2) / n**n_power))


def gev_gradient(period: float, scale: float, shape: float) -> np.ndarray:
    y = reduced_variate(period)
    growth = np.expm1(shape * y) / shape
    return np.array([1, growth, scale / shape * (y * np.exp(shape * y) - growth)])


def gev_error(
    period: float,
    scale: float,
    shape: float,
    covariance: Any,
    *,
    sign: int = 1,
    kept: Any = 1,
    gives: Any = float,
) -> float:
    gradient = gev_gradient(period, scale, sign * shape)
    return gives(np.sqrt(gradient @ (np.asarray(covariance) * kept) @ gradient))


def gev_fits(rng: np.random.Generator) -> list[tuple[int, float, float, pd.DataFrame]]:
    """Parameters and covariances such as a likelihood fit to a few decades gives."""
    names, cases = ["loc", "scale", "shape"], []
    correlation = np.array([[1, 0.5, -0.35], [0.5, 1, -0.25], [-0.35, -0.25, 1]])
    for period, sign in [(20, 1), (100, -1), (500, 1)]:
        scale = rng.uniform(30, 3000)
        errors = np.array([1.15 * scale, 0.9 * scale, 0.9]) / np.sqrt(rng.integers(30, 80))
        covariance = pd.DataFrame(correlation * np.outer(errors, errors), names, names)
        cases.append((period, scale, sign * rng.uniform(0.08, 0.3), covariance))
    return cases


def limits(model: Any, method: str, level: float = 0.95) -> tuple[float, ...]:
    """The interval of the 100-year flood."""
    return tuple(model.interval(100, method=method, level=level))


def coverage(
    lows: np.ndarray,
    highs: np.ndarray,
    truth: float,
    *,
    holds: Any = lambda lows, highs, truth: (lows <= truth) & (truth <= highs),
    too_low: Any = lambda lows, highs, truth: highs < truth,
    total: Any = lambda lows: np.isfinite(lows).sum(),
    refused: Any = np.sum,
) -> np.ndarray:
    shares = [np.sum(test(lows, highs, truth)) / total(lows) for test in (holds, too_low)]
    return np.array([*shares, refused(np.isnan(lows))])


def sets_of_intervals(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray, float]]:
    cases = []
    for refused in (int(rng.integers(3, 6)), 0):
        truth = round(rng.uniform(200, 9000), 1)
        counts = np.append(rng.integers([12, 4, 1], [20, 8, 3]), refused)
        # Intervals that hold the truth, lie below it, lie above it, and are missing.
        centres = rng.permutation(np.repeat([1, 0.6, 1.6, np.nan], counts))
        lows, highs = truth * centres * rng.uniform([0.7, 1.05], [0.95, 1.4], (centres.size, 2)).T
        cases.append((lows, highs, truth))
    return cases


def anderson_darling(
    probabilities: np.ndarray,
    order: Any = np.sort,
    step: int = -1,
    first: int = 1,
    log: Any = np.log,
) -> float:
    ordered, n = order(probabilities), len(probabilities)
    weights = 2 * np.arange(first, n + first) - 1
    return -n - weights @ (log(ordered) + log(1 - ordered[::step])) / n
