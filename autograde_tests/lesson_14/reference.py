"""Lesson 14's reference functions, with switches for the known mistakes, and their inputs."""

from typing import Any

import numpy as np
from scipy import special

from course_lib import reduced_variate


def pooled(
    ratios: np.ndarray, years: np.ndarray, *, weighted: bool = True, total: Any = np.sum
) -> float:
    weights = years**weighted
    return weights @ ratios / total(weights)


def gev_growth(
    period: float,
    l_cv: float,
    t3: float,
    *,
    sign: int = 1,
    in_gamma: int = 1,
    variate: Any = reduced_variate,
    mean: int = 1,
) -> float:
    c = 2 / (3 + t3) - np.log(2) / np.log(3)
    xi = -sign * (7.8590 * c + 2.9554 * c**2)
    return mean + l_cv / (2**xi - 1) * (
        np.exp(xi * variate(period)) / special.gamma(1 - in_gamma * xi) - 1
    )


def spread_of_l_cv(
    l_cvs: np.ndarray,
    years: np.ndarray,
    *,
    centre: bool = True,
    squares: bool = True,
    gives: Any = np.sqrt,
) -> float:
    """`centre` and `squares` say whether each of the two averages is weighted."""
    return gives(
        pooled((l_cvs - pooled(l_cvs, years, weighted=centre)) ** 2, years, weighted=squares)
    )


def mean_from_area(
    area: float,
    areas: np.ndarray,
    means: np.ndarray,
    *,
    order: int = 1,
    undo: Any = lambda u: 10**u,
) -> float:
    slope, intercept = np.polyfit(np.log10(areas), np.log10(means), 1)[::order]
    return undo(intercept + slope * np.log10(area))


def regions(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    return [
        (np.sort(rng.uniform(0.15, 0.4, n)).round(3), np.sort(rng.integers(8, 90, n)))
        for n in (4, 9)
    ]


def catchments(rng: np.random.Generator) -> list[tuple[int, np.ndarray, np.ndarray]]:
    gauged = [(10 ** rng.uniform(1.3, 3.2, n)).round() for n in (6, 12)]
    return [
        (int(rng.integers(60, 400)), a, (2 * a**0.7 * rng.lognormal(0, 0.25, a.size)).round(1))
        for a in gauged
    ]
