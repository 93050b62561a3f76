"""Lesson 04's reference functions, and the inputs that its function exercises are tried on."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from course_engine.fitting.estimators import weibull_variates
from course_lib import fit, load_record, plotting_positions, reduced_variate

from ..samples import by_year, synthetic_peaks

FIVE_YEARS = load_record("five_years")


def ranks(flows: pd.Series = FIVE_YEARS, up: bool = False, first: int = 1) -> pd.Series:
    return flows.rank(ascending=up) + (first - 1)


def ranked_table(
    flows: pd.Series = FIVE_YEARS,
    up: bool = False,
    divisor: int | None = None,
    variate_from: str = "non_exceedance",
    log: Any = np.log,
    period_from: str = "exceedance",
) -> pd.DataFrame:
    table = plotting_positions(flows).assign(rank=ranks(flows, up))
    table["exceedance"] = table["rank"] / (divisor or len(flows) + 1)
    table["non_exceedance"] = 1 - table["exceedance"]
    table["reduced_variate"] = -log(-log(table[variate_from]))
    table["return_period"] = 1 / table[period_from]
    return table


def periods(
    flows: pd.Series, ties: Any = "average", extra: int = 1, up: bool = False, power: int = 1
) -> pd.Series:
    return ((len(flows) + extra) / flows.rank(ascending=up, method=ties)) ** power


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
    endless: bool = False,
    centred: bool = True,
    power: int = 1,
    years: float | None = None,
    record: Any = None,
) -> float:
    flows = flows if record is None else record
    y = weibull_variates(n or len(flows))
    mean, spread = (0.5772, 1.2825) if endless else (y.mean(), y.std(ddof=ddof[1]))
    stretch = (np.std(flows, ddof=ddof[0]) / spread) ** power
    return np.mean(flows) + stretch * (variate(years or period) - centred * mean)


def by_method(method: str) -> Callable[[Any, float], float]:
    return lambda flows, period: fit(flows, "gumbel", method).return_level(period)


def records_and_periods(rng: np.random.Generator) -> list[tuple[np.ndarray, float]]:
    sizes = (6, int(rng.integers(8, 15)), int(rng.integers(25, 45)))
    return [(synthetic_peaks(rng, n), int(rng.choice([10, 25, 100, 200]))) for n in sizes]


def positions(
    n: int,
    a: float,
    first: int = 1,
    stop: int | None = None,
    times: int = 2,
    brackets: bool = True,
    gives: Any = np.asarray,
) -> np.ndarray:
    above = np.arange(first, n + first)[:stop] - a
    return gives(above / (n + 1 - times * a) if brackets else above / n + 1 - times * a)


def left_out(
    flows: np.ndarray,
    period: float,
    method: str = "small_sample",
    without: Any = np.delete,
    arrange: Any = np.asarray,
    stop: int | None = None,
    years: float | None = None,
) -> list[float]:
    records = [without(arrange(flows), i) for i in range(len(flows))[:stop]]
    return [by_method(method)(record, years or period) for record in records]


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
