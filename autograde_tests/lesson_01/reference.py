"""Lesson 01's reference functions, and the inputs that its function exercises are tried on.

Each argument with a default is a switch: any other value makes one slip.
"""

import operator
from collections.abc import Callable, Container
from typing import Any

import numpy as np
import pandas as pd

from ..samples import synthetic_peaks


def year_labels(
    flows: pd.Series,
    year_start: int,
    first_month: Callable[[int], int] = int,
    named_by_start_until: int = 7,
    a_month_late: Container[int] = (),
) -> np.ndarray:
    month = first_month(year_start)
    started_in = flows.index.year - (flows.index.month < month + (month in a_month_late))
    return np.asarray(started_in + (month > named_by_start_until))


def calendar_year(flows: pd.Series, year_start: int) -> np.ndarray:
    """Released as the manual's example of a mistake."""
    return year_labels(flows, 1)


def complete_maxima(
    flows: pd.Series,
    year_start: int,
    min_days: int,
    gauge: pd.Series | None = None,
    pick: str = "max",
    days: str = "count",
    enough: Callable[[pd.Series, int], pd.Series] = operator.ge,
    keep: Callable[[pd.DataFrame, pd.Series], Any] = lambda table, rows: table["flow"][rows],
    **labelling: Any,
) -> Any:
    flows = flows if gauge is None else gauge
    table = flows.groupby(year_labels(flows, year_start, **labelling)).agg(flow=pick, days=days)
    return keep(table, enough(table["days"], min_days))


def synthetic_daily(rng: np.random.Generator, year_start: int, years: int) -> pd.Series:
    """Whole water years of daily flows, with the largest flood in the second one's first month."""
    first = pd.Timestamp(int(rng.integers(1960, 2015)), year_start, 1)
    days = pd.date_range(first, first + pd.DateOffset(years=years), inclusive="left", name="date")
    flows = pd.Series(rng.lognormal(4, 1, len(days)).round(1), index=days)
    flows.iloc[370 + int(rng.integers(15))] = round(1.5 * flows.max(), 1)
    return flows


def flood_dates(flows: pd.Series, pick: str = "idxmax", **labelling: Any) -> pd.Series:
    return flows.groupby(year_labels(flows, 10, **labelling)).agg(pick)


def month_ends(rng: np.random.Generator, year_start: int) -> pd.Series:
    """Flows on the first and last day of every month, where a labelling goes wrong."""
    flows = synthetic_daily(rng, year_start, 2)
    return flows[flows.index.is_month_start | flows.index.is_month_end]


def records_with_gaps(rng: np.random.Generator) -> list[tuple[pd.Series, int, int]]:
    """One record with a run of NaN, and one with absent rows that leave just enough days."""
    blanks = synthetic_daily(rng, 10, 3)
    blanks.iloc[800 : 800 + int(rng.integers(50, 90))] = np.nan
    min_days = int(rng.integers(280, 320))
    absent = synthetic_daily(rng, 6, 3)
    in_first_year = np.sum(year_labels(absent, 6) == absent.index[0].year)
    return [(blanks, 10, 330), (absent.iloc[in_first_year - min_days : -120], 6, min_days)]


def records(rng: np.random.Generator) -> list[tuple[np.ndarray]]:
    """Skewed records, and a mirrored one whose long tail is on the low side."""
    short, long = (synthetic_peaks(rng, n) for n in (8, int(rng.integers(20, 45))))
    short[int(rng.integers(8))] = 2 * short.max()
    return [(short,), (long,), (2 * short.max() - short,)]


def flood_statistics(
    peaks: np.ndarray,
    ddof: int = 1,
    ddof_in_cv: int = 1,
    spread: Callable[..., float] = np.std,
    cv_power: int = 1,
    cv_scale: int = 1,
) -> np.ndarray:
    mean = np.mean(peaks)
    cv = spread(peaks, ddof=min(ddof, ddof_in_cv)) / mean
    return np.array([mean, spread(peaks, ddof=ddof), cv_scale * cv**cv_power])


def sample_skew(
    peaks: np.ndarray,
    ddof: int = 1,
    standardised: bool = True,
    factor: Callable[[int], float] = lambda n: n / ((n - 1) * (n - 2)),
    total: Callable[[np.ndarray], Any] = np.sum,
) -> Any:
    s = np.std(peaks, ddof=ddof) if standardised else 1
    return factor(len(peaks)) * total(((peaks - np.mean(peaks)) / s) ** 3)
