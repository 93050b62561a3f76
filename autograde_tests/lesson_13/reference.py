"""Lesson 13's reference functions, with switches for the known mistakes."""

from typing import Any

import numpy as np
from scipy import stats

from course_lib import bulletin_17c, load_region

FRENCH_BROAD = load_region("usgs")["03451500"].loc[1950:2020]


def historic_periods(
    k: int,
    n: int,
    *,
    gaps: int = 1,
    order: int = 1,
    gives: Any = np.reciprocal,
    scaled: bool = True,
) -> np.ndarray:
    return gives((k / n if scaled else 1) * np.arange(1, k + 1)[::order] / (k + gaps))


def expected_below(
    mu: float,
    sigma: float,
    limit: float,
    *,
    tail: Any = stats.norm.cdf,
    sign: int = 1,
    power: int = 2,
) -> tuple[float, float]:
    z = (limit - mu) / sigma
    r = stats.norm.pdf(z) / tail(z)
    return mu - sign * sigma * r, sigma**power * (1 - z * r)


def expected_moments(
    logs: np.ndarray,
    hidden: int,
    limit: float,
    *,
    rounds: int = 200,
    counted: int = 1,
    at_limit: bool = False,
    gives: Any = float,
) -> tuple[float, float]:
    n, mu, sigma = len(logs) + counted * hidden, logs.mean(), logs.std()
    for _ in range(rounds):
        first, second = (limit, (limit - mu) ** 2) if at_limit else expected_below(mu, sigma, limit)
        sigma = np.sqrt((((logs - mu) ** 2).sum() + counted * hidden * second) / n)
        mu = (logs.sum() + counted * hidden * first) / n
    return mu, gives(sigma)


def outlier_score(
    flows: np.ndarray,
    r: int,
    *,
    ddof: int = 1,
    log: Any = np.log10,
    shift: int = 0,
    others: Any = lambda logs, r: logs[r:],
    order: Any = np.sort,
) -> float:
    logs, r = order(log(flows)), r + shift
    return (logs[r - 1] - others(logs, r).mean()) / others(logs, r).std(ddof=ddof)


def flood(size: Any = 110_000, first: int = 1896, threshold: float = 50_000) -> float:
    return bulletin_17c(FRENCH_BROAD, {1916: size}, [(first, 1949, threshold)]).return_level(100)
