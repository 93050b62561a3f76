"""Lesson 08's formulas. The keyword arguments exist to make its known mistakes."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats


def log_moments(flows: Any, ddof: int = 1) -> tuple[float, float, float]:
    logs = np.log10(np.asarray(flows))
    return logs.mean(), logs.std(ddof=ddof), stats.skew(logs, bias=False)


def exact_factor(period: float, skew: float) -> float:
    return stats.pearson3.ppf(1 - 1 / period, skew)


def series_terms(period: float, skew: float) -> list[float]:
    """Wilson and Hilferty's cube, multiplied out in powers of a sixth of the skew."""
    z = stats.norm.ppf(1 - 1 / period)
    coefficients = [z, z**2 - 1, (z**3 - 6 * z) / 3, 1 - z**2, z, -1 / 3]
    return [c * (skew / 6) ** power for power, c in enumerate(coefficients)]


def series_factor(
    period: float,
    skew: float,
    *,
    stretch: int = 1,
    terms: int = 6,
    cube: int = 1,
    lower_tail: bool = False,
) -> float:
    parts = series_terms(period / (period - 1) if lower_tail else period, stretch * skew)
    parts[3] *= cube
    return sum(parts[:terms])


def lp3_flood(
    flows: Any,
    period: float,
    *,
    ddof: int = 1,
    skew: Callable[[Any], float] | None = None,
    factor: Callable[[float, float], float] = exact_factor,
    years: float | None = None,
    undo: Callable[[float], float] = lambda u: 10**u,
) -> float:
    mean, sd, station_skew = log_moments(flows, ddof)
    return undo(mean + factor(years or period, skew(flows) if skew else station_skew) * sd)


def thresholds(
    flows: Any,
    *,
    ddof: int = 1,
    log_n: Callable[[int], float] = np.log10,
    undo: Callable[[float], float] = lambda u: 10**u,
    side: int = 1,
) -> tuple[float, float]:
    mean, sd, _ = log_moments(flows, ddof)
    size = log_n(len(flows))
    reach = side * (-0.9043 + 3.345 * np.sqrt(size) - 0.4046 * size) * sd
    return undo(mean - reach), undo(mean + reach)


def flood_with_zeros(flows: np.ndarray, period: float) -> float:
    return lp3_flood(flows[flows > 0], period * float(np.mean(flows > 0)))


def station_mse(
    skew: float,
    n: int,
    *,
    size_of: Callable[[float], float] = abs,
    limits: tuple[float, float] = (0.9, 1.5),
    log: Callable[[float], float] = np.log10,
    undo: Callable[[float], float] = lambda u: 10**u,
) -> float:
    size = size_of(skew)
    a = -0.33 + 0.08 * size if size <= limits[0] else -0.52 + 0.30 * size
    b = 0.94 - 0.26 * size if size <= limits[1] else 0.55
    return undo(a - b * log(n / 10))


def weighted(skew: float, mse: float, regional_skew: float, regional_mse: float) -> float:
    return (regional_mse * skew + mse * regional_skew) / (regional_mse + mse)
