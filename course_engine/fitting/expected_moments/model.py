"""A Bulletin 17C fit."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...errors import DataError
from ...inputs import Floats, as_number, as_periods, scalar_or_array
from ..distributions import DISTRIBUTIONS
from ..intervals import Interval
from ..model import Fit
from .algorithm import expected_moments
from .errors import Errors
from .low_outliers import smallest_kept
from .years import Years

FEWEST_EXACT = 5
NO_RESAMPLING = "A Bulletin 17C fit has only the bulletin's own limits: leave `method` out."
# Limits are kept in order across these, so that none depends on which others are asked for.
STANDARD_PERIODS = np.array([1.11, 1.25, 2, 5, 10, 25, 50, 100, 200, 500])


def refuse_to_resample(records: Floats) -> Floats:
    raise DataError(NO_RESAMPLING)


@dataclass(frozen=True, eq=False, kw_only=True)
class ExpectedMomentsFit(Fit):
    """What `bulletin_17c` returns. Its help says what this holds beyond a `Fit`."""

    low_outliers: int
    low_outlier_threshold: float
    station_skew: float
    station_skew_mse: float
    notes: tuple[str, ...] = field(repr=False)
    years: Years = field(repr=False)
    errors: Errors = field(repr=False)

    @property
    def plotting_positions(self) -> pd.DataFrame:
        return self.years.plotting_positions()

    def interval(
        self,
        return_period: ArrayLike,
        method: str = "bulletin",
        level: float = 0.95,
        resamples: int = 1000,
        seed: int | None = 0,
        *,
        parametric: bool = False,
    ) -> Interval:
        """The bulletin's confidence limits (low, high). level=0.9 gives its 5% and 95% limits."""
        if method != "bulletin" or parametric:
            raise DataError(NO_RESAMPLING)
        periods = as_periods(return_period)
        level = as_number(level, "The confidence level", above=0, below=1)
        every = np.union1d(periods, STANDARD_PERIODS)
        low, high = self.errors.limits(np.array([*self.params.values()]), 1 / every, level)
        middle = int(np.searchsorted(every, 2))  # from the median outward
        low[middle::-1], high[middle::-1] = np.minimum.accumulate(
            [low[middle::-1], high[middle::-1]], axis=1
        )
        low[middle:], high[middle:] = np.maximum.accumulate([low[middle:], high[middle:]], axis=1)
        places = np.searchsorted(every, periods)
        return Interval((scalar_or_array(10 ** low[places]), scalar_or_array(10 ** high[places])))

    def _draw_records(self, rng: np.random.Generator, count: int, parametric: bool) -> Floats:
        raise DataError(NO_RESAMPLING)


def fitted_by_expected_moments(
    years: Years,
    regional: tuple[float, float] | None,
    threshold: float | None,
    skew_mse: Callable[[float, int], Any],
    unit: str | None,
    notes: list[str],
) -> ExpectedMomentsFit:
    """`regional` is a skew and its mean square error. Without a `threshold`, the test finds one."""

    def refuse_too_few(above: float) -> None:
        if (
            len(
                np.unique(
                    years.low[(years.low == years.high) & (years.low >= above) & (years.low > 0)]
                )
            )
            < FEWEST_EXACT
        ):
            raise DataError(
                f"A fit needs {FEWEST_EXACT} different floods, known exactly, above zero and the "
                "low outliers."
            )

    refuse_too_few(0)
    sample = years.sample_for_outliers()
    threshold = smallest_kept(sample) if threshold is None else threshold
    if not threshold and sample.min() == 0:
        threshold = float(sample[sample > 0].min())
    refuse_too_few(threshold)
    low_outliers = int((years.high < threshold).sum())
    low, high, *seen = years.censored_below(threshold).logs()
    (floors, ceilings), counts = np.unique(seen, axis=1, return_counts=True)
    errors = Errors(
        floors,
        ceilings,
        counts.astype(float),
        skew_mse,
        bool(low_outliers),
        regional[1] if regional else None,
    )
    moments = station = expected_moments(low, high)
    mse = errors.skew_mse(station ** [1, 2, 1])
    if regional:
        moments = expected_moments(low, high, regional[0], errors.weight(mse))
        notes.append(
            f"The station skew, {station[2]:.2f}, was weighted with a regional {regional[0]:g}."
        )
    if low_outliers:
        notes.append(f"Low outliers, counted only as lying below {threshold:g}: {low_outliers}.")
    if unseen := int((~years.is_listed).sum()):
        notes.append(f"Years counted as lying below a perception threshold: {unseen}.")
    return ExpectedMomentsFit(
        "lp3",
        "bulletin_17c",
        dict(zip(DISTRIBUTIONS["lp3"].parameters, moments.tolist(), strict=True)),
        years.low[years.low == years.high],
        refuse_to_resample,
        unit,
        low_outliers=low_outliers,
        low_outlier_threshold=threshold,
        station_skew=float(station[2]),
        station_skew_mse=float(mse),
        notes=tuple(notes),
        years=years,
        errors=errors,
    )
