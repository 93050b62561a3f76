"""Bulletin 17B's outlier test and conditional-probability adjustment, for rows of records."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.stats import pearson3

from ..errors import DataError
from ..inputs import Floats, as_record
from .distributions import lp3_level
from .estimators import lp3_moments
from .model import Fit

MOST_SET_ASIDE = 0.25


def outlier_factor(n: Any) -> Any:
    """K_N of the one-sided 10% Grubbs-Beck test: a close fit to the bulletin's table."""
    return -0.9043 + 3.345 * np.sqrt(np.log10(n)) - 0.4046 * np.log10(n)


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


def flows_kept(record: Floats) -> Floats:
    """The record without zeros and low outliers, refused if too little of it is left."""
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
    return kept


def notes_on(record: Floats, kept: Floats) -> tuple[str, ...]:
    mean, std, _ = lp3_moments(kept[None, :])[0]
    counts = {
        "Years without flow, adjusted for": (record == 0).sum(),
        "Low outliers, set aside and adjusted for": (record > 0).sum() - kept.size,
        "High outliers, kept": (kept > 10 ** (mean + outlier_factor(kept.size) * std)).sum(),
    }
    return tuple(f"{what}: {count}." for what, count in counts.items() if count)
