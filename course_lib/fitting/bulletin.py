"""Log-Pearson III by US Bulletin 17B (1982), without its adjustment for historic floods.

Bulletin 17C has replaced it for US federal work, with the Expected Moments Algorithm and the
multiple Grubbs-Beck test. The two agree on a complete record without low outliers.
"""

import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri
from scipy.stats import pearson3

from ..errors import DataError, FitWarning
from ..inputs import (
    Floats,
    as_number,
    as_periods,
    as_record,
    require_positive,
    scalar_or_array,
)
from .distributions import DISTRIBUTIONS, lp3_level
from .estimators import lp3_moments
from .methods import unit_of, warn_of_doubts
from .model import Fit

FEWEST_YEARS = 10
MOST_SET_ASIDE = 0.25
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


def outlier_factor(n: Any) -> Any:
    """K_N of the one-sided 10% Grubbs-Beck test: a close fit to the bulletin's table."""
    return -0.9043 + 3.345 * np.sqrt(np.log10(n)) - 0.4046 * np.log10(n)


def grubbs_beck(peaks: ArrayLike) -> tuple[float, float]:
    """The flows below and above which a peak is an outlier: 10^(mean ∓ K_N s) of log10 flow."""
    record = as_record(peaks, at_least=FEWEST_YEARS, must_vary=True)
    require_positive(record)
    mean, std, _ = lp3_moments(record[None, :])[0]
    reach = outlier_factor(record.size) * std
    return float(10 ** (mean - reach)), float(10 ** (mean + reach))


def for_lookup(skew: Any, round_skew: bool) -> Any:
    """The bulletin's table of K has a column for each tenth of skew."""
    return np.round(skew, 1) if round_skew else skew


def synthetic_moments(flood_2: Any, flood_10: Any, flood_100: Any, round_skew: bool) -> Floats:
    """The moments of the Log-Pearson III curve through (nearly) these three floods."""
    log_2, log_10, log_100 = np.log10([flood_2, flood_10, flood_100])
    skew = -2.50 + 3.12 * (log_100 - log_10) / (log_10 - log_2)
    k_2, k_100 = (pearson3.isf(p, for_lookup(skew, round_skew)) for p in (0.5, 0.01))
    std = (log_100 - log_2) / (k_100 - k_2)
    return np.column_stack([log_2 - k_2 * std, std, skew])


def without_low_flows(records: Floats) -> Floats:
    """The records with NaN for zeros, and for low outliers among the rest."""
    flowing = np.where(records > 0, records, np.nan)
    mean, std, _ = lp3_moments(flowing).T
    low = 10 ** (mean - outlier_factor((records > 0).sum(axis=1)) * std)
    return np.where(flowing >= low[:, None], flowing, np.nan)


def station_moments(records: Floats, round_skew: bool) -> Floats:
    """Moments of log10 flow, adjusted by conditional probability where flows are set aside."""
    kept = without_low_flows(records)
    share = np.isfinite(kept).mean(axis=1)
    moments = lp3_moments(kept)
    # A flood's chance in any year is its chance in a kept year, times the share of such years.
    mean, std, skew = moments.T
    x_2, x_10, x_100 = (
        lp3_level(p / share, mean, std, for_lookup(skew, round_skew)) for p in (0.5, 0.1, 0.01)
    )
    return np.where(share[:, None] < 1, synthetic_moments(x_2, x_10, x_100, round_skew), moments)


@dataclass(frozen=True, eq=False, kw_only=True)
class BulletinFit(Fit):
    """What `bulletin_17b` returns. `notes` says what was done with zeros, outliers and skew."""

    notes: tuple[str, ...] = field(repr=False)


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
    if (record < 0).any():
        raise DataError(f"{(record < 0).sum()} of the flows are negative. Correct or remove them.")
    too_many = (
        f"of the {record.size} years are zeros or low outliers. Bulletin 17B's adjustment holds "
        f"for at most {MOST_SET_ASIDE:.0%}: such a river needs Bulletin 17C's method."
    )
    if (record == 0).mean() > MOST_SET_ASIDE:
        raise DataError(f"{(record == 0).sum()} {too_many}")
    as_record(record[record > 0], must_vary=True)
    kept = record[np.isfinite(without_low_flows(record[None, :])[0])]
    if kept.size < (1 - MOST_SET_ASIDE) * record.size:
        raise DataError(f"{record.size - kept.size} {too_many}")
    as_record(kept, must_vary=True)

    def estimator(records: Floats) -> Floats:
        moments = station_moments(records, round_skew)
        if regional_skew is not None:
            moments[:, 2] = weighted_skew(moments[:, 2], record.size, regional_skew, regional_mse)
        moments[:, 2] = for_lookup(moments[:, 2], round_skew)
        return moments

    mean, std, _ = lp3_moments(kept[None, :])[0]
    counts = {
        "Years without flow, adjusted for": (record == 0).sum(),
        "Low outliers, set aside and adjusted for": (record > 0).sum() - kept.size,
        "High outliers, kept": (kept > 10 ** (mean + outlier_factor(kept.size) * std)).sum(),
    }
    notes = tuple(f"{what}: {count}." for what, count in counts.items() if count)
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
