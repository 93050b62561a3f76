"""Lesson 11's reference functions, with switches for the known mistakes, and their inputs."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from ..samples import by_year, synthetic_peaks


def town_river() -> pd.Series:
    """The synthetic urbanising river, drawn as the notebook draws it."""
    draws = np.random.default_rng(1).random(60)
    flows = stats.genextreme.ppf(draws, -0.1, loc=60 + np.arange(60), scale=20)
    return by_year(flows.round(1), 1965)


def changes(values: np.ndarray) -> np.ndarray:
    """Later minus earlier, for every pair."""
    earlier, later = np.triu_indices(len(values), 1)
    return values[later] - values[earlier]


def mann_kendall_s(
    flows: np.ndarray, *, pairs: Any = changes, score: Any = np.sign, way: int = 1
) -> int:
    return int(score(way * pairs(flows)).sum())


def sen_slope(
    years: np.ndarray,
    flows: np.ndarray,
    *,
    pairs: Any = changes,
    centre: Any = np.median,
    by_position: bool = False,
) -> float:
    return float(centre(pairs(flows) / pairs(np.arange(len(years)) if by_position else years)))


def yearly_chances(
    flow: float, life: int, loc: float, slope: float, scale: float, shape: float, first: int = 1
) -> np.ndarray:
    locs = loc + slope * np.arange(first, first + life)
    return stats.genextreme.sf(flow, -shape, locs, scale)


def risk_of(chances: np.ndarray) -> float:
    return float(1 - np.prod(1 - chances))


def changing_risk(
    *arguments: Any,
    years: tuple[int, int] = (1, 0),
    sign: int = 1,
    moves: bool = True,
    combine: Callable[[np.ndarray], float] = risk_of,
) -> float:
    """`years` has the first year's number, and how many too many are counted."""
    flow, life, loc, slope, scale, shape = arguments
    first, extra = years
    return combine(
        yearly_chances(flow, life + extra, loc, moves * slope, scale, sign * shape, first)
    )


def expected_cost(
    build: float,
    damage: float,
    chances: np.ndarray,
    rate: float,
    *,
    first: int = 1,
    growth: Callable[[float], float] = lambda rate: 1 + rate,
    times_built: Callable[[int], int] = lambda life: 1,
) -> float:
    years = np.arange(first, first + len(chances))
    return float(
        build * times_built(len(chances)) + damage * np.sum(chances / growth(rate) ** years)
    )


def update_weights(
    weights: np.ndarray,
    floods: np.ndarray,
    locs: np.ndarray,
    scale: float,
    shape: float,
    *,
    measure: Callable[..., Any] = stats.genextreme.pdf,
    combine: Callable[..., Any] = np.prod,
    normalise: bool = True,
    sign: int = 1,
    weighted: bool = True,
) -> np.ndarray:
    products = weights**weighted * combine(
        measure(floods[:, None], -sign * shape, locs, scale), axis=0
    )
    return products / products.sum() if normalise else products


def rising_peaks(rng: np.random.Generator, years: np.ndarray, direction: int) -> np.ndarray:
    peaks = synthetic_peaks(rng, len(years))
    elapsed = (years - years[0]) / np.ptp(years)
    return (peaks + peaks.mean() * elapsed[::direction]).round()


def records_with_ties(rng: np.random.Generator) -> list[tuple[np.ndarray]]:
    sizes = ((9, 1), (int(rng.integers(15, 22)), -1), (int(rng.integers(22, 30)), 1))
    records = [rising_peaks(rng, np.arange(n), direction) for n, direction in sizes]
    records[1][[3, 11]] = records[1][7]
    return [(record,) for record in records]


def records_with_gaps(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    spans = [np.sort(rng.choice(np.arange(1970, 2010), n, replace=False)) for n in (9, 24)]
    return [
        (years, rising_peaks(rng, years, way)) for years, way in zip(spans, (1, -1), strict=True)
    ]


def moving_rivers(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    """(flow, L, loc, slope, scale, shape), with risks well inside 0 to 1."""
    cases: list[tuple[Any, ...]] = []
    for life, drift, shape in ((12, 0.1, 0.15), (40, 0.03, -0.1), (25, -0.03, 0.1)):
        loc = float(rng.integers(200, 900))
        scale = round(loc * rng.uniform(0.25, 0.35))
        flow = round(loc + scale * rng.uniform(4, 4.6))
        cases.append((flow, life, loc, round(drift * scale, 1), scale, shape))
    return cases


def priced_designs(rng: np.random.Generator) -> list[tuple[float, float, np.ndarray, float]]:
    return [
        (
            round(rng.uniform(2, 9), 1),
            round(rng.uniform(60, 200)),
            np.sort(rng.uniform(0.005, 0.06, life)).round(3),
            rate,
        )
        for life, rate in ((5, 0.06), (30, 0.035), (12, 0.0))
    ]


def rival_models(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    """(weights, floods, locs, scale, shape). No case has as many floods as models."""
    cases = []
    for weights, count in (([0.7, 0.3], 3), ([0.5, 0.3, 0.2], 4), ([0.25, 0.75], 1)):
        loc = float(rng.integers(200, 900))
        scale = round(0.3 * loc)
        locs = (loc + 0.4 * scale * np.arange(len(weights))).round()
        floods = (loc + scale * rng.uniform(-0.2, 2.5, count)).round()
        cases.append((np.array(weights), floods, locs, scale, round(rng.uniform(0.1, 0.25), 2)))
    return cases
