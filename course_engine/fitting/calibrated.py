"""Floods of the rivers that could have given a record, whose percentiles keep their confidence.

Each set of standard variates stands for the luck of one record. For each, we solve for the
parameters with which that luck gives this record's statistics. Without a shape, that is exact.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import ndtri

from ..inputs import Floats

HALVINGS = 11
Statistics = Callable[[Floats], tuple[Floats, Floats, Floats]]


def sorted_l_moments(rows: Floats) -> tuple[Floats, Floats, Floats]:
    n = rows.shape[1]
    first = np.arange(n) / (n - 1)
    second = first * (np.arange(n) - 1) / (n - 2)
    l2 = rows @ (2 * first - 1) / n
    return rows.mean(axis=1), l2, rows @ (6 * second - 6 * first + 1) / n / l2


def moments(rows: Floats) -> tuple[Floats, Floats, Floats]:
    mean = rows.mean(axis=1)
    deviations = rows - mean[:, None]
    squares = deviations * deviations
    spread = np.sqrt(squares.mean(axis=1))
    return mean, spread, (squares * deviations).mean(axis=1) / spread**3


def gev_bend(variates: Floats, shape: Floats) -> Floats:
    return np.expm1(shape * variates) / shape


def pearson_bend(variates: Floats, skew: Floats) -> Floats:
    """Wilson and Hilferty's cube: SciPy's exact quantiles would take seconds."""
    root = variates * (skew / 6) + (1 - skew**2 / 36)
    return (root * root * root - 1) * (2 / skew)


def with_shape(
    record: Floats,
    variates: Floats,
    wanted: Floats,
    bend: Callable[[Floats, Floats], Floats],
    statistics: Statistics,
    widest: float,
) -> Floats:
    """A larger shape makes any record more lopsided, so halving finds the one that matches."""
    centre, spread, lopsidedness = statistics(np.sort(record)[None, :])
    # Just off zero, since both bends divide by the shape.
    shape, step = np.full((len(variates), 1), 1e-6), widest
    for _ in range(HALVINGS):
        step /= 2
        is_less = statistics(bend(variates, shape))[2] < lopsidedness
        shape += np.where(is_less, step, -step)[:, None]
    its_centre, its_spread, _ = statistics(bend(variates, shape))
    return centre + spread * (bend(wanted, shape) - its_centre[:, None]) / its_spread[:, None]


def possible_floods(
    distribution: str,
    record: Floats,
    estimator: Callable[[Floats], Floats],
    periods: Floats,
    count: int,
    seed: int | None,
) -> Floats:
    """A row for each set of variates, and a column for each return period."""
    rng, size = np.random.default_rng(seed), (count, record.size)
    y, z = -np.log(-np.log1p(-1 / periods)), -ndtri(1 / periods)
    if distribution == "gumbel":
        loc, scale = estimator(record[None, :])[0]
        its_loc, its_scale = estimator(rng.gumbel(size=size)).T[:, :, None]
        return loc + scale * (y - its_loc) / its_scale
    if distribution == "gev":
        return with_shape(record, np.sort(rng.gumbel(size=size)), y, gev_bend, sorted_l_moments, 2)
    logs, normal = np.log(record), rng.normal(size=size)
    if distribution == "lp3":
        return np.exp(with_shape(logs, normal, z, pearson_bend, moments, 4))
    its_mean, its_spread, _ = moments(normal)
    return np.exp(logs.mean() + logs.std() * (z - its_mean[:, None]) / its_spread[:, None])
