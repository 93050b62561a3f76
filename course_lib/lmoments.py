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
    """The unbiased sample L-moments: l1 (mean), l2, l_cv, t3 (L-skewness) and t4 (L-kurtosis).

    l1 = b0, l2 = 2 b1 - b0, l3 = 6 b2 - 6 b1 + b0 and l4 = 20 b3 - 30 b2 + 12 b1 - b0, where
    b_r is the mean of x_j (j - 1)...(j - r) / ((n - 1)...(n - r)), and x_j is the j-th smallest
    of n flows (so b0 is their mean). The ratios are l_cv = l2 / l1, t3 = l3 / l2 and t4 = l4 / l2.

    flows  at least 4 values, in any order

    >>> from course_lib import l_moments
    >>> {name: round(value, 3) for name, value in l_moments([211, 64, 99, 122, 165]).items()}
    {'l1': 132.2, 'l2': 36.0, 'l_cv': 0.272, 't3': 0.117, 't4': 0.083}

    Taught in lesson 07.
    """
    record = as_record(flows, at_least=4, must_vary=True)
    l1, l2, t3, t4 = stats.lmoment(record).tolist()
    if l1 == 0:
        raise DataError("The record's mean is zero, so it has no L-CV. Are these flows?")
    return {"l1": l1, "l2": l2, "l_cv": l2 / l1, "t3": t3, "t4": t4}


def gev_l_moment_ratios(shape: ArrayLike) -> tuple[Any, Any]:
    """The GEV's L-skewness τ3 and L-kurtosis τ4: its curve in `l_moment_diagram`.

    τ3 = 2 (3^ξ - 1) / (2^ξ - 1) - 3 and τ4 = (5 (4^ξ - 1) - 10 (3^ξ - 1)) / (2^ξ - 1) + 6.

    shape  ξ, below 1; one or several. At ξ = 0 the ratios are Gumbel's:

    >>> from course_lib import gev_l_moment_ratios
    >>> [round(ratio, 4) for ratio in gev_l_moment_ratios(0)]
    [0.1699, 0.1504]

    Taught in lesson 07.
    """
    xi = as_numbers(shape, "The shape")
    if (xi >= 1).any():
        raise DataError("A GEV with a shape of 1 or more has no mean, and so no L-moments.")
    two, three, four = (np.log(j) * exprel(xi * np.log(j)) for j in (2, 3, 4))  # (j^ξ - 1) / ξ
    return scalar_or_array(gev_l_skewness(xi)), scalar_or_array((5 * four - 10 * three) / two + 6)
