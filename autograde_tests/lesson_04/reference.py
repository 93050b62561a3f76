"""Lesson 04's reference functions, and the inputs that its function exercises are tried on."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from course_engine.fitting.estimators import weibull_variates
from course_lib import fit, reduced_variate

from ..samples import by_year, synthetic_peaks


def periods(flows: pd.Series, ties: Any = "average", extra: int = 1, up: bool = False) -> pd.Series:
    return (len(flows) + extra) / flows.rank(ascending=up, method=ties)


def records_with_ties(rng: np.random.Generator) -> list[tuple[pd.Series]]:
    records = [synthetic_peaks(rng, n).round() for n in (9, int(rng.integers(20, 40)))]
    records[1][[3, 11]] = np.sort(records[1])[-3]
    return [(by_year(record),) for record in records]


def small_sample(
    flows: Any,
    period: float,
    ddof: tuple[int, int] = (0, 0),
    variate: Any = reduced_variate,
    n: int | None = None,
) -> float:
    y = weibull_variates(n or len(flows))
    stretch = np.std(flows, ddof=ddof[0]) / np.std(y, ddof=ddof[1])
    return np.mean(flows) + stretch * (variate(period) - y.mean())


def by_method(method: str) -> Callable[[Any, float], float]:
    return lambda flows, period: fit(flows, "gumbel", method).return_level(period)


def moments_with_divisor_n(flows: Any, period: float) -> float:
    return np.mean(flows) + np.std(flows) * (reduced_variate(period) - 0.5772) / 1.2825


def records_and_periods(rng: np.random.Generator) -> list[tuple[np.ndarray, float]]:
    sizes = (6, int(rng.integers(8, 15)), int(rng.integers(25, 45)))
    return [(synthetic_peaks(rng, n), int(rng.choice([10, 25, 100, 200]))) for n in sizes]


def positions(n: int, a: float) -> np.ndarray:
    return (np.arange(1, n + 1) - a) / (n + 1 - 2 * a)


def left_out(flows: np.ndarray, period: float, method: str = "small_sample") -> list[float]:
    return [by_method(method)(np.delete(flows, i), period) for i in range(len(flows))]


def left_out_with_average_ranks(flows: np.ndarray, period: float) -> list[float]:
    def estimate(record: pd.Series) -> float:
        y = reduced_variate(periods(record).to_numpy())
        return record.mean() + record.std() / np.std(y, ddof=1) * (
            reduced_variate(period) - np.mean(y)
        )

    return [estimate(pd.Series(np.delete(flows, i))) for i in range(len(flows))]


def short_records(rng: np.random.Generator) -> list[tuple[np.ndarray, float]]:
    """Two records. The second holds a tie, so that leaving out a value drops two years."""
    cases = records_and_periods(rng)[:2]
    cases[1][0][5] = cases[1][0][2]
    return cases
