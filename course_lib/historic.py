"""Bulletin 17C: Log-Pearson III with historic floods, ranges and low outliers."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from course_engine.errors import DataError
from course_engine.fitting.expected_moments.model import (
    ExpectedMomentsFit,
    fitted_by_expected_moments,
)
from course_engine.fitting.expected_moments.years import years_known
from course_engine.fitting.methods import unit_of, warn_of_doubts
from course_engine.inputs import as_number, as_record, years_of

from .bulletin import FEWEST_YEARS, SKEW_MAP_MSE, skew_mse


def bulletin_17c(
    peaks: ArrayLike,
    historic: Mapping[int, Any] | None = None,
    thresholds: Sequence[Sequence[Any]] = (),
    regional_skew: float | None = None,
    regional_mse: float = SKEW_MAP_MSE,
    *,
    intervals: Mapping[int, Any] | None = None,
    low_outlier_threshold: float | None = None,
) -> ExpectedMomentsFit:
    """Log-Pearson III by expected moments, with the multiple Grubbs-Beck test for low outliers.

    A year whose flood is known only to lie in a range adds the moments that the fit expects of
    such a flood, and the fit is repeated until it settles. The result is a `Fit` whose `interval`
    gives the bulletin's limits. It also has `low_outliers` (how many), `low_outlier_threshold`,
    `station_skew`, `station_skew_mse`, `plotting_positions` and `notes`.

    peaks                  the gauged annual maxima, zeros included, as a Series indexed by year
    historic               floods from outside those years: {year: flow} or {year: (low, high)}
    thresholds             (first year, last year, flow): in those years any flood above that flow
                           would have been recorded. A later entry overrides an earlier one
    regional_skew          if given, it is weighted with the station's skew
    regional_mse           the regional skew's mean square error
    intervals              gauged years known only as {year: (low, high)}; None is no upper bound.
                           A USGS file's "less than" and "greater than" codes are applied unasked
    low_outlier_threshold  a flow to use in place of the test's; 0 censors only zeros

    >>> from course_lib import bulletin_17c, load_record
    >>> old = {1897: 25_000, 1919: 21_000, 1927: 18_500}
    >>> model = bulletin_17c(load_record("big_sandy"), old, [(1890, 1929, 18_000)], -0.5)
    >>> round(model.return_level(100), -3)
    23000.0

    Taught in lesson 13.
    """
    record, attrs = (
        as_record(peaks, at_least=FEWEST_YEARS, must_vary=True),
        getattr(peaks, "attrs", {}),
    )
    if record.min() < 0:
        raise DataError("The record holds negative values, which cannot be flows.")
    coded = attrs.get("less_than", []) + attrs.get("greater_than", [])
    try:
        years = years_of(peaks, None, record.size).astype(int).tolist()
    except DataError:
        if historic or thresholds or intervals or coded:
            raise
        years = list(range(record.size))
    gauged = dict(zip(years, record.tolist(), strict=True))
    ranges = {y: (0, gauged[y]) for y in attrs.get("less_than", []) if gauged.get(y)}
    ranges |= {y: (gauged[y], np.inf) for y in attrs.get("greater_than", []) if gauged.get(y)}
    known = years_known(gauged, dict(historic or {}), ranges | dict(intervals or {}), thresholds)

    regional, notes = None, []
    if regional_skew is not None:
        regional = (
            as_number(regional_skew, "The regional skew", above=-3, below=3),
            as_number(regional_mse, "Its mean square error", above=0),
        )
    if low_outlier_threshold is not None:
        low_outlier_threshold = as_number(low_outlier_threshold, "The low-outlier threshold")
    if attrs.get("historic") and not historic:
        notes.append('The floods in .attrs["historic"] were not used. Pass them, with thresholds.')
    model = fitted_by_expected_moments(
        known, regional, low_outlier_threshold, skew_mse, unit_of(peaks), notes
    )
    warn_of_doubts(model)
    return model
