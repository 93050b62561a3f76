"""The statistics and reference functions behind lesson 05's exercises."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from course_engine.fitting.estimators import GUMBEL_STD, weibull_variates
from course_lib import frequency_factor, reduced_variate

N, MEAN, SD = 75, 176.322667, 85.783134
PERIODS = np.array([2, 5, 10, 15, 20, 25, 30, 50, 75, 100, 150, 200, 250, 500, 750, 1000, 2000])
JONDHRA_N, JONDHRA_MEAN, JONDHRA_SD = 40, 4998.527176, 2482.422654


def standardised(variate: Any) -> Any:
    return (variate - np.euler_gamma) / GUMBEL_STD


def handbook_factor(n: int, period: float) -> float:
    y = weibull_variates(n)
    return (reduced_variate(period) - y.mean()) / y.std()


def between_rows(n: int, period: float) -> float:
    """The factor that interpolation in the lesson's rounded table gives."""
    rows = [10, 20, 30, 40, 50, 75, 100]
    return float(np.interp(n, rows, [round(handbook_factor(row, period), 3) for row in rows]))


def design_table(factors: Any, mean: float = MEAN, sd: float = SD) -> pd.DataFrame:
    index = pd.Index(PERIODS, name="return_period")
    return pd.DataFrame({"K": factors, "flow": mean + factors * sd}, index=index)


def period_of_variate(variate: float) -> float:
    return -1 / np.expm1(-np.exp(-variate))


def gumbel_period(flow: float, mean: float, sd: float) -> float:
    return period_of_variate(np.euler_gamma + GUMBEL_STD * (flow - mean) / sd)


def lognormal_factor(period: Any, cv: float) -> Any:
    return frequency_factor(period, "lognormal", cv=cv)


def factor_from(z: Any, w: float, cv: float, shift: float = 0.5) -> Any:
    return np.expm1(z * w - shift * w**2) / cv


def z_of(period: Any) -> Any:
    return ndtri(1 - 1 / period)


def w_of(cv: float) -> float:
    return np.sqrt(np.log1p(cv**2))


def at_jondhra(factor: Callable[[float, float], float], sd: float = JONDHRA_SD) -> float:
    """The 10-year flood, by a factor that takes the period and the coefficient of variation."""
    return JONDHRA_MEAN + factor(10, sd / JONDHRA_MEAN) * sd


def long_record_factor(period: float, cv: float) -> float:
    return frequency_factor(period)


def log_moments_flood(
    flows: np.ndarray, period: float, ddof: int = 1, factor: Callable[[Any], Any] = z_of
) -> float:
    logs = np.log(flows)
    return np.exp(logs.mean() + factor(period) * logs.std(ddof=ddof))
