"""Synthetic inputs for function exercises."""

import numpy as np
import pandas as pd

from course_engine.fitting.distributions import gev_level


def synthetic_peaks(rng: np.random.Generator, n: int, shape: float = 0.1) -> np.ndarray:
    """n positive annual maxima from a GEV, in no order and without ties."""
    loc = rng.uniform(200, 4000)
    return gev_level(rng.uniform(0.002, 0.995, n), loc, loc * rng.uniform(0.25, 0.4), shape)


def by_year(peaks: np.ndarray, first_year: int = 1961) -> pd.Series:
    """The same peaks as a Series indexed by year."""
    return pd.Series(peaks, index=pd.Index(range(first_year, first_year + len(peaks)), name="year"))
