"""Lesson 01's reference functions, and the inputs that its function exercises are tried on."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from course_lib import water_year

from ..samples import synthetic_peaks

Labeller = Callable[[pd.Series, int], Any]


def year_labels(flows: pd.Series, year_start: int) -> np.ndarray:
    return water_year(flows.index, year_start)


def calendar_year(flows: pd.Series, year_start: int) -> pd.Index:
    return flows.index.year


def starting_year(flows: pd.Series, year_start: int) -> pd.Index:
    return flows.index.year - (flows.index.month < year_start)


def ending_year(flows: pd.Series, year_start: int) -> pd.Index:
    return flows.index.year + (flows.index.month >= year_start)


def a_month_late(flows: pd.Series, year_start: int) -> np.ndarray:
    return year_labels(flows, year_start) - (flows.index.month == year_start)


def always_october(flows: pd.Series, year_start: int) -> np.ndarray:
    return year_labels(flows, 10)


def complete_maxima(
    flows: pd.Series,
    year_start: int,
    min_days: int,
    label: Labeller = year_labels,
    days: str = "count",
) -> pd.Series:
    groups = flows.groupby(label(flows, year_start))
    return groups.max()[groups.agg(days) >= min_days]


def flows_and_days(flows: pd.Series, year_start: int, min_days: int) -> pd.DataFrame:
    table = flows.groupby(year_labels(flows, year_start)).agg(flow="max", days="count")
    return table[table["days"] >= min_days]


def synthetic_daily(rng: np.random.Generator, year_start: int, years: int) -> pd.Series:
    """Whole water years of daily flows, with the largest flood in the second one's first month."""
    first = pd.Timestamp(int(rng.integers(1960, 2015)), year_start, 1)
    days = pd.date_range(first, first + pd.DateOffset(years=years), inclusive="left", name="date")
    flows = pd.Series(rng.lognormal(4, 1, len(days)).round(1), index=days)
    flows.iloc[370 + int(rng.integers(15))] = round(1.5 * flows.max(), 1)
    return flows


def flood_dates(flows: pd.Series, label: Labeller = year_labels) -> pd.Series:
    return flows.groupby(label(flows, 10)).idxmax()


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


def flood_statistics(peaks: np.ndarray, ddof: int = 1) -> np.ndarray:
    mean, s = np.mean(peaks), np.std(peaks, ddof=ddof)
    return np.array([mean, s, s / mean])


def cubes(peaks: np.ndarray, ddof: int = 1) -> np.ndarray:
    return ((peaks - np.mean(peaks)) / np.std(peaks, ddof=ddof)) ** 3


def sample_skew(peaks: np.ndarray, ddof: int = 1) -> float:
    n = len(peaks)
    return n / ((n - 1) * (n - 2)) * cubes(peaks, ddof).sum()
