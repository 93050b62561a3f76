"""Lesson 10's reference functions, their mistaken variants, and the inputs they are tried on."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from course_lib import fit_threshold


def floods_above(
    flows: pd.Series, threshold: float, separation: int
) -> tuple[pd.Series, np.ndarray]:
    """The flows above the threshold, and the number of the flood that each belongs to."""
    above = flows[flows > threshold]
    return above, (above.index.to_series().diff().dt.days > separation).cumsum().to_numpy()


def peaks_by_number(flows: pd.Series, threshold: float, separation: int) -> pd.Series:
    above, flood = floods_above(flows, threshold, separation)
    return above.groupby(flood).max()


def first_days(flows: pd.Series, threshold: float, separation: int) -> pd.Series:
    above, flood = floods_above(flows, threshold, separation)
    return above.groupby(flood).head(1)


def days_with_a_peak_flow(flows: pd.Series, threshold: float, separation: int) -> pd.Series:
    return flows[flows.isin(peaks_by_number(flows, threshold, separation))]


def daily_record(rng: np.random.Generator, separation: int) -> tuple[pd.Series, int, int]:
    """Synthetic flows with gaps on both sides of the rule, and a lone day at the threshold."""
    threshold = int(rng.integers(20, 90)) * 10
    pieces = [np.array([0.5, 1.0]), rng.uniform(0.2, 0.9, separation + 2)]
    for low_days in rng.permutation([1, separation - 1, separation, separation + 4]):
        pieces.append(np.array([0.3, 1, 0.4]) * rng.uniform(0.5, 4) + 1)
        pieces.append(rng.uniform(0.2, 0.9, int(low_days)))
    pieces += [rng.uniform(1.2, 3, 1), rng.uniform(0.2, 0.9, 3)]
    # A last, small flood peaks at a flow that the first one passed on its way up.
    pieces += [rng.uniform(0.2, 0.9, separation), pieces[2][:1], rng.uniform(0.2, 0.9, 2)]
    flows = threshold * np.concatenate(pieces)
    days = pd.date_range(f"{rng.integers(1980, 2020)}-12-05", periods=len(flows), name="date")
    return pd.Series(flows.round(2), days), threshold, separation


def daily_records(rng: np.random.Generator) -> list[tuple[pd.Series, int, int]]:
    return [daily_record(rng, separation) for separation in (7, 3, int(rng.integers(9, 13)))]


def pareto_fit(
    peaks: np.ndarray, threshold: float, *, sign: int = 1, order: int = 1, slack: float = 0
) -> tuple[float, ...]:
    params = fit_threshold(peaks, threshold - slack, years=1).params
    return (params["scale"], sign * params["shape"])[::order]


def synthetic_floods(rng: np.random.Generator, shape: float) -> tuple[np.ndarray, int]:
    """Peaks, a few of them at or below the threshold. Even spacing keeps the fit near `shape`."""
    threshold, count = int(rng.integers(6, 30)) * 10, int(rng.integers(45, 70))
    shares = (np.arange(count) + rng.uniform(0.2, 0.8, count)) / count
    above = 1 + stats.genpareto.ppf(shares, shape, scale=rng.uniform(0.3, 0.6))
    peaks = np.concatenate([above, [1, 1], rng.uniform(0.7, 0.98, 8)])
    return threshold * rng.permutation(peaks), threshold


def peaks_and_threshold(rng: np.random.Generator) -> list[tuple[np.ndarray, int]]:
    return [synthetic_floods(rng, shape) for shape in (0.3, -0.15)]


def peaks_and_thresholds(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    (first, low), (second, other) = peaks_and_threshold(rng)
    return [(first, low * np.array([1, 1.2, 1.5, 2])), (second, other * np.array([1.4, 0.9, 1]))]


def mean_excesses(
    peaks: np.ndarray, thresholds: np.ndarray, *, subtract: bool = True, keep: Any = np.greater
) -> np.ndarray:
    return np.array([peaks[keep(peaks, level)].mean() - subtract * level for level in thresholds])


def threshold_flood(
    period: float,
    threshold: float,
    scale: float,
    shape: float,
    rate: float,
    *,
    with_rate: bool = True,
    sign: int = 1,
    with_threshold: bool = True,
) -> float:
    y, shape = np.log(period * (rate if with_rate else 1)), sign * shape
    return float(with_threshold * threshold + scale * (np.expm1(shape * y) / shape if shape else y))


def threshold_models(rng: np.random.Generator) -> list[tuple[float, ...]]:
    shapes = (round(rng.uniform(0.1, 0.4), 2), round(rng.uniform(-0.3, -0.1), 2), 0)
    return [
        (
            period,
            int(rng.integers(60, 300)),
            round(rng.uniform(30, 90), 1),
            shape,
            round(rng.uniform(1.5, 5), 2),
        )
        for period, shape in zip((100, 2, 50), shapes, strict=True)
    ]


def peak_period(annual_period: float) -> float:
    return float(-1 / np.log1p(-1 / annual_period))
