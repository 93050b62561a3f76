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
    """The mean square error of a station skew from n years, by the bulletin's formula."""
    if np.any(np.asarray(n) < 3):
        raise DataError(f"The record is too short: a skew needs at least 3 years, not {n}.")
    size = np.abs(skew)
    a = np.where(size <= 0.9, -0.33 + 0.08 * size, -0.52 + 0.30 * size)
    b = np.where(size <= 1.5, 0.94 - 0.26 * size, 0.55)
    return scalar_or_array(10 ** (a - b * np.log10(np.divide(n, 10))))


def weighted_skew(
    station_skew: Any, n: Any, regional_skew: float, regional_mse: float = SKEW_MAP_MSE
) -> Any:
    """The mean of the station and regional skews, each weighted by the other's error."""
    regional_skew = as_number(regional_skew, "The regional skew")
    regional_mse = as_number(regional_mse, "The regional skew's mean square error", above=0)
    station_mse = skew_mse(station_skew, n)
    return (regional_mse * station_skew + station_mse * regional_skew) / (
        regional_mse + station_mse
    )


def grubbs_beck(peaks: ArrayLike) -> tuple[float, float]:
    """The flows below and above which a peak is an outlier: 10^(mean ∓ K_N s) of log10 flow."""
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

    High outliers are kept, as the bulletin directs where nothing is known of earlier floods.
    `round_skew` rounds each skew to a tenth before K is found, as its worked examples do.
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
    """Bulletin 17B's confidence limits (low, high). Its 5% and 95% limits are `level=0.9`.

    They treat the skew as known, so they are too narrow. Prefer `model.interval`.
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
