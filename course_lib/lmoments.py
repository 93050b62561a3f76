"""L-moments of a record, and the L-moment ratios of the GEV."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats
from scipy.special import exprel

from course_engine.errors import DataError
from course_engine.fitting.estimators import gev_l_skewness
from course_engine.inputs import as_numbers, as_record, scalar_or_array


def l_moments(flows: ArrayLike) -> dict[str, float]:
    """The unbiased sample L-moments: l1 (mean), l2, l_cv, t3 (L-skewness) and t4 (L-kurtosis)."""
    record = as_record(flows, at_least=4, must_vary=True)
    l1, l2, t3, t4 = stats.lmoment(record).tolist()
    if l1 == 0:
        raise DataError("The record's mean is zero, so it has no L-CV. Are these flows?")
    return {"l1": l1, "l2": l2, "l_cv": l2 / l1, "t3": t3, "t4": t4}


def gev_l_moment_ratios(shape: ArrayLike) -> tuple[Any, Any]:
    """(τ3, τ4) of the GEV with shape ξ < 1. At ξ = 0 they are Gumbel's, 0.1699 and 0.1504."""
    xi = as_numbers(shape, "The shape")
    if (xi >= 1).any():
        raise DataError("A GEV with a shape of 1 or more has no mean, and so no L-moments.")
    two, three, four = (np.log(j) * exprel(xi * np.log(j)) for j in (2, 3, 4))  # (j^ξ - 1) / ξ
    return scalar_or_array(gev_l_skewness(xi)), scalar_or_array((5 * four - 10 * three) / two + 6)
