"""Log-Pearson III by US Bulletin 17B (1982), without its adjustment for historic floods.

Bulletin 17C has replaced it for US federal work, with the Expected Moments Algorithm and the
multiple Grubbs-Beck test. The two agree on a complete record without low outliers.
"""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri
from scipy.stats import pearson3

from course_engine.errors import DataError, FitWarning
from course_engine.fitting.bulletin import (
    BulletinFit,
    flows_kept,
    for_lookup,
    notes_on,
    outlier_factor,
    station_moments,
)
from course_engine.fitting.distributions import DISTRIBUTIONS
from course_engine.fitting.estimators import lp3_moments
from course_engine.fitting.methods import unit_of, warn_of_doubts
from course_engine.fitting.model import Fit
from course_engine.inputs import (
    Floats,
    as_number,
    as_periods,
    as_record,
    require_positive,
    scalar_or_array,
)

FEWEST_YEARS = 10
SKEW_MAP_MSE = 0.302  # of the bulletin's own map of regional skew


def skew_mse(skew: Any, n: Any) -> Any:
    """The mean square error M of a station skew, by the bulletin's formula.

    M = 10^(A - B log10(n / 10)), where
    A = -0.33 + 0.08 |g| up to |g| = 0.9, and -0.52 + 0.30 |g| beyond;
    B = 0.94 - 0.26 |g| up to |g| = 1.5, and 0.55 beyond.

    skew  g, the skew of log10 flow at the station
    n     the years of record, at least 3

    >>> from course_lib import skew_mse
    >>> round(skew_mse(-0.2, n=44), 3)
    0.13

    Taught in lesson 08.
    """
    if np.any(np.asarray(n) < 3):
        raise DataError(f"The record is too short: a skew needs at least 3 years, not {n}.")
    size = np.abs(skew)
    a = np.where(size <= 0.9, -0.33 + 0.08 * size, -0.52 + 0.30 * size)
    b = np.where(size <= 1.5, 0.94 - 0.26 * size, 0.55)
    return scalar_or_array(10 ** (a - b * np.log10(np.divide(n, 10))))


def weighted_skew(
    station_skew: Any, n: Any, regional_skew: float, regional_mse: float = SKEW_MAP_MSE
) -> Any:
    """The mean of the station and regional skews, each weighted by the other's error.

    g_w = (M_r g + M g_r) / (M_r + M), where M = skew_mse(g, n).

    station_skew   g, the skew of log10 flow at the station
    n              the years of record
    regional_skew  g_r
    regional_mse   M_r, the mean square error of g_r; 0.302 is that of the bulletin's map

    >>> from course_lib import weighted_skew
    >>> round(weighted_skew(-0.2, n=44, regional_skew=-0.5), 3)
    -0.29

    Taught in lesson 08.
    """
    regional_skew = as_number(regional_skew, "The regional skew")
    regional_mse = as_number(regional_mse, "The regional skew's mean square error", above=0)
    station_mse = skew_mse(station_skew, n)
    return (regional_mse * station_skew + station_mse * regional_skew) / (
        regional_mse + station_mse
    )


def grubbs_beck(peaks: ArrayLike) -> tuple[float, float]:
    """The flows below and above which a peak is an outlier: 10^(ū ∓ K_N s_u).

    ū and s_u are the mean and standard deviation of u = log10 flow, and for n years
    K_N = -0.9043 + 3.345 sqrt(log10 n) - 0.4046 log10 n.

    peaks  at least 10 annual maxima, all above zero

    >>> from course_lib import grubbs_beck, load_record
    >>> [round(flow) for flow in grubbs_beck(load_record("big_sandy"))]
    [921, 26151]

    Taught in lesson 08.
    """
    record = as_record(peaks, at_least=FEWEST_YEARS, must_vary=True)
    require_positive(record)
    mean, std, _ = lp3_moments(record[None, :])[0]
    reach = outlier_factor(record.size) * std
    return float(10 ** (mean - reach)), float(10 ** (mean + reach))


def bulletin_17b(
    peaks: ArrayLike,
    regional_skew: float | None = None,
    regional_mse: float = SKEW_MAP_MSE,
    round_skew: bool = False,
) -> BulletinFit:
    """Log-Pearson III with zeros and low outliers adjusted for, and the skew weighted if asked.

    x_T = 10^(ū + K_T s_u) is the T-year flood: ū and s_u are the mean and standard deviation of
    u = log10 flow, after any adjustment, and K_T is Pearson III's factor for the skew. High
    outliers are kept, as the bulletin directs where nothing is known of earlier floods.

    peaks          at least 10 annual maxima; the result's `.notes` counts zeros and outliers
    regional_skew  if given, it is weighted with the station's skew: see `weighted_skew`
    regional_mse   the regional skew's mean square error
    round_skew     round each skew to a tenth before K is found, as the bulletin's examples do

    >>> from course_lib import bulletin_17b, load_record
    >>> round(bulletin_17b(load_record("big_sandy"), regional_skew=-0.5).return_level(100), -2)
    18100.0

    Taught in lesson 08.
    """
    record = as_record(peaks, at_least=FEWEST_YEARS, must_vary=True)
    kept = flows_kept(record)

    def estimator(records: Floats) -> Floats:
        moments = station_moments(records, round_skew)
        if regional_skew is not None:
            moments[:, 2] = weighted_skew(moments[:, 2], record.size, regional_skew, regional_mse)
        moments[:, 2] = for_lookup(moments[:, 2], round_skew)
        return moments

    notes = notes_on(record, kept)
    found = estimator(record[None, :])[0].tolist()
    params = dict(zip(DISTRIBUTIONS["lp3"].parameters, found, strict=True))
    model = BulletinFit(
        "lp3", "bulletin_17b", params, record, estimator, unit_of(peaks), notes=notes
    )
    if kept.size < record.size and not -2 <= found[2] <= 2.5:
        message = "The synthetic skew lies outside -2 to 2.5, where the bulletin's formula holds."
        warnings.warn(message, FitWarning, stacklevel=2)
    warn_of_doubts(model)
    return model


def bulletin_limits(model: Fit, return_period: ArrayLike, level: float = 0.9) -> tuple[Any, Any]:
    """Bulletin 17B's confidence limits (low, high) for the T-year flood.

    They are 10^(ū + K s_u), with K = (K_T ∓ sqrt(K_T² - a b)) / a, a = 1 - z² / (2 (n - 1)) and
    b = K_T² - z² / n. ū, s_u and K_T are as in `bulletin_17b`, n is the years of record, and z is
    the standard normal quantile of (1 + level) / 2. They treat the skew as known, so they are too
    narrow. Prefer `model.interval`: the lesson teaches confidence limits with that, not these.

    model          a Log-Pearson III fit
    return_period  T in years, one or several
    level          the confidence level: 0.9 gives the bulletin's 5% and 95% limits

    >>> from course_lib import bulletin_17b, bulletin_limits, load_record
    >>> [round(x, -2) for x in bulletin_limits(bulletin_17b(load_record("big_sandy")), 100)]
    [14700.0, 26400.0]

    Taught in lesson 09.
    """
    if getattr(model, "distribution", None) != "lp3":
        raise DataError("Bulletin 17B's limits apply only to a Log-Pearson III fit.")
    mean, std, skew = model.params.values()
    n, z = model.record.size, ndtri((1 + as_number(level, "The level", above=0, below=1)) / 2)
    k = pearson3.isf(1 / as_periods(return_period), skew)
    a, b = 1 - z**2 / (2 * (n - 1)), k**2 - z**2 / n
    if a <= 0:
        raise DataError(f"The record is too short for limits at a level of {level:g}.")
    low, high = (10 ** (mean + std * (k + side * np.sqrt(k**2 - a * b)) / a) for side in (-1, 1))
    return scalar_or_array(low), scalar_or_array(high)
