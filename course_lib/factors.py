"""Gumbel's reduced variate, and Chow's frequency factors for x_T = mean + K_T * s."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from course_engine.errors import DataError
from course_engine.fitting.estimators import GUMBEL_STD
from course_engine.inputs import as_numbers, as_periods, one_of, scalar_or_array


def reduced_variate(return_period: ArrayLike) -> Any:
    """Gumbel's reduced variate: y = -ln(-ln(1 - 1/T)).

    return_period  T in years, above 1; one or several

    >>> from course_lib import reduced_variate
    >>> round(reduced_variate(100), 3)
    4.6

    Taught in lesson 03.
    """
    return scalar_or_array(-np.log(-np.log1p(-1 / as_periods(return_period))))


def frequency_factor(
    return_period: ArrayLike,
    distribution: str = "gumbel",
    *,
    cv: float | None = None,
    skew: float | None = None,
) -> Any:
    """K_T: how many standard deviations s the T-year flood x_T lies above the mean.

    x_T = mean + K_T s. With y the reduced variate and z the standard normal quantile of 1 - 1/T:

    "gumbel"     K_T = (y - 0.5772) / 1.2825, the factor for a long record
    "normal"     K_T = z
    "lognormal"  K_T = (exp(z w - w² / 2) - 1) / cv, with w² = ln(1 + cv²)
    "pearson3"   the exact factor for a given skew. Log-Pearson III applies it to log10 flow

    return_period  T in years, one or several
    distribution   one of the four names above
    cv             for "lognormal" only: s / mean of the flows themselves
    skew           for "pearson3" only

    >>> from course_lib import frequency_factor
    >>> round(frequency_factor(100), 3), round(frequency_factor(100, "pearson3", skew=0.5), 3)
    (3.137, 2.686)

    Taught in lesson 05.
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
