"""Gumbel's reduced variate, and Chow's frequency factors for x_T = mean + K_T * s."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from course_engine.errors import DataError
from course_engine.fitting.estimators import GUMBEL_STD
from course_engine.inputs import as_numbers, as_periods, one_of, scalar_or_array


def reduced_variate(return_period: ArrayLike) -> Any:
    """y = -ln(-ln(1 - 1/T)), for one return period T in years or for several."""
    return scalar_or_array(-np.log(-np.log1p(-1 / as_periods(return_period))))


def frequency_factor(
    return_period: ArrayLike,
    distribution: str = "gumbel",
    *,
    cv: float | None = None,
    skew: float | None = None,
) -> Any:
    """How many standard deviations the T-year flood lies above the mean.

    "gumbel": K = (y - 0.5772) / 1.2825, the factor for a long record.
    "normal": K = z, the standard normal quantile of 1 - 1/T.
    "lognormal": K = (exp(z * w - w**2 / 2) - 1) / cv with w**2 = ln(1 + cv**2), where `cv` is
    the coefficient of variation of the flows themselves.
    "pearson3": the exact factor for a given `skew`. Log-Pearson III applies it to log10 flow.
    """
    name = one_of(distribution, ("gumbel", "normal", "lognormal", "pearson3"), "distribution")
    if (skew is not None) != (name == "pearson3"):
        raise DataError("The 'pearson3' factor needs skew, and no other factor takes it.")
    if cv is not None and name != "lognormal":
        raise DataError(f"Only the lognormal factor takes cv, and you asked for {name!r}.")
    if name == "gumbel":
        return scalar_or_array((reduced_variate(return_period) - np.euler_gamma) / GUMBEL_STD)

    if skew is not None:
        from scipy.stats import pearson3

        return scalar_or_array(
            pearson3.isf(1 / as_periods(return_period), as_numbers(skew, "skew"))
        )

    from scipy.special import ndtri

    z = -ndtri(1 / as_periods(return_period))
    if name == "normal":
        return scalar_or_array(z)
    if cv is None or (as_numbers(cv, "cv") <= 0).any():
        raise DataError("The lognormal factor needs cv: standard deviation / mean, above zero.")
    variance_of_logs = np.log1p(np.square(cv))
    return scalar_or_array(np.expm1(z * np.sqrt(variance_of_logs) - variance_of_logs / 2) / cv)
