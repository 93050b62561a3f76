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
    h: int,
    limit: float,
    *,
    rounds: int = 200,
    counted: int = 1,
    at_limit: bool = False,
    root: Any = np.sqrt,
    gives: Any = float,
) -> tuple[float, float]:
    n, mu, sigma = len(logs) + counted * h, logs.mean(), logs.std()
    for _ in range(rounds):
        first, second = (limit, (limit - mu) ** 2) if at_limit else expected_below(mu, sigma, limit)
        sigma = root((((logs - mu) ** 2).sum() + counted * h * second) / n)
        mu = (logs.sum() + counted * h * first) / n
    return mu, gives(sigma)


def outlier_score(
    flows: np.ndarray,
    j: int,
    *,
    ddof: int = 1,
    log: Any = np.log10,
    shift: int = 0,
    others: Any = lambda logs, j: logs[j:],
    order: Any = np.sort,
) -> float:
    logs, j = order(log(flows)), j + shift
    return (logs[j - 1] - others(logs, j).mean()) / others(logs, j).std(ddof=ddof)


def flood(size: Any = 110_000, first: int = 1896, threshold: float = 50_000) -> float:
    return bulletin_17c(FRENCH_BROAD, {1916: size}, [(first, 1949, threshold)]).return_level(100)
