"""The statistics and reference functions behind lesson 05's exercises."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from course_engine.fitting.estimators import GUMBEL_STD, weibull_variates
from course_lib import reduced_variate

N, MEAN, SD = 75, 176.322667, 85.783134
PERIODS = np.array([2, 5, 10, 15, 20, 25, 30, 50, 75, 100, 150, 200, 250, 500, 750, 1000, 2000])
JONDHRA_N, JONDHRA_MEAN, JONDHRA_SD = 40, 4998.527176, 2482.422654


def standardised(variate: Any) -> Any:
    return (variate - np.euler_gamma) / GUMBEL_STD


def k_of(
    flow: float,
    statistics: tuple[float, float] = (MEAN, SD),
    form: Any = lambda x, mean, sd: (x - mean) / sd,
) -> float:
    return form(flow, *statistics)


def gumbel_factor(
    period: Any,
    form: Any = standardised,
    log: Any = np.log,
    exceedance: bool = False,
    years: float | None = None,
) -> Any:
    chance = 1 / (years or period)
    return form(-log(-log(chance if exceedance else 1 - chance)))


def chow(
    factor: Any,
    *arguments: Any,
    statistics: tuple[float, float] = (MEAN, SD),
    with_mean: bool = True,
    **slips: Any,
) -> Any:
    mean, sd = statistics
    return with_mean * mean + factor(*arguments, **slips) * sd


def handbook_factor(n: int, period: float) -> float:
    y = weibull_variates(n)
    return (reduced_variate(period) - y.mean()) / y.std()


def between_rows(n: int = N, period: float = 100) -> float:
    """The factor that interpolation in the lesson's rounded table gives."""
    rows = [10, 20, 30, 40, 50, 75, 100]
    return float(np.interp(n, rows, [round(handbook_factor(row, period), 3) for row in rows]))


def design_table(factors: Any, mean: float = MEAN, sd: float = SD) -> pd.DataFrame:
    index = pd.Index(PERIODS, name="return_period")
    return pd.DataFrame({"K": factors, "flow": mean + factors * sd}, index=index)


def town_table(
    statistics: tuple[float, float] = (MEAN, SD), with_mean: bool = True, **slips: Any
) -> pd.DataFrame:
    return design_table(gumbel_factor(PERIODS, **slips), with_mean * statistics[0], statistics[1])


def gumbel_period(
    flow: float,
    mean: float,
    sd: float,
    line: tuple[float, float] = (np.euler_gamma, GUMBEL_STD),
    sign: int = 1,
    gives: Any = np.reciprocal,
) -> float:
    variate = line[0] + line[1] * (flow - mean) / sd
    return gives(-np.expm1(-np.exp(-sign * variate)))


def z_of(period: Any) -> Any:
    return ndtri(1 - 1 / period)


def lognormal_factor(
    period: Any,
    cv: float,
    z: Any = z_of,
    log: Any = np.log,
    power: float = 0.5,
    shift: float = 0.5,
    cv_in_w: float | None = None,
    brackets: bool = True,
) -> Any:
    w = log(1 + (cv_in_w or cv) ** 2) ** power
    growth = np.exp(z(period) * w - shift * w**2)
    return (growth - 1) / cv if brackets else growth - 1 / cv


def at_jondhra(
    factor: Callable[..., float],
    sd: float = JONDHRA_SD,
    cv: float | None = None,
    with_mean: bool = True,
    **slips: Any,
) -> float:
    """The 10-year flood, by a factor that takes the period and the coefficient of variation."""
    return with_mean * JONDHRA_MEAN + factor(10, cv or sd / JONDHRA_MEAN, **slips) * sd


def long_record_factor(period: float, cv: float, **slips: Any) -> float:
    return gumbel_factor(period, **slips)


def log_moments_flood(
    flows: np.ndarray,
    period: float,
    ddof: int = 1,
    factor: Callable[[Any], Any] = z_of,
    undo: Any = np.exp,
    mean_first: bool = False,
    record: Any = None,
) -> float:
    flows = flows if record is None else record
    logs = np.log(flows)
    centre = np.log(flows.mean()) if mean_first else logs.mean()
    return undo(centre + factor(period) * logs.std(ddof=ddof))
