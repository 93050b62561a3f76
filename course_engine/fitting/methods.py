"""The estimators of each distribution, and when their result cannot be trusted."""

import warnings
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError, FitWarning
from ..inputs import Floats
from . import estimators, likelihood
from .distributions import DISTRIBUTIONS
from .model import Fit

NO_OPTIMUM = (
    "This record's likelihood has no sound optimum: it keeps rising as the distribution's bound "
    "closes in on the largest or smallest value. That happens with short records and ties."
)
NO_SUCH_GEV = (
    "All but one of the values are equal, so the record has an L-skewness of ±1, "
    "which no GEV has. Check the data, or use 'gumbel'."
)

# A distribution's first method is its default.
ESTIMATORS: dict[str, dict[str, Callable[[Floats], Floats]]] = {
    "gumbel": {
        "moments": estimators.gumbel_moments,
        "small_sample": estimators.gumbel_small_sample,
        "table": estimators.gumbel_table,
        "least_squares": estimators.gumbel_least_squares,
        "lmoments": estimators.gumbel_lmoments,
        "mle": likelihood.gumbel_mle,
    },
    "gev": {"mle": likelihood.gev_mle, "lmoments": estimators.gev_lmoments},
    "lognormal": {
        "moments": estimators.lognormal_moments,
        "log_moments": estimators.lognormal_log_moments,
    },
    "lp3": {"moments": estimators.lp3_moments},
}


def fitted(record: Floats, distribution: str, method: str, unit: str | None = None) -> Fit:
    estimator = ESTIMATORS[distribution][method]
    estimates = estimator(record[None, :])[0]
    if not np.isfinite(estimates).all():
        advice = "Use method='lmoments', or 'gumbel'."
        raise DataError(f"{NO_OPTIMUM} {advice}" if method == "mle" else NO_SUCH_GEV)
    params = dict(zip(DISTRIBUTIONS[distribution].parameters, estimates.tolist(), strict=True))
    return Fit(distribution, method, params, record, estimator, unit)


def unit_of(peaks: ArrayLike) -> str | None:
    return getattr(peaks, "attrs", {}).get("unit")


def warn_of_doubts(model: Fit) -> None:
    for doubt in doubts_about(model):
        warnings.warn(doubt, FitWarning, stacklevel=3)


def doubts_about(model: Fit) -> Iterator[str]:
    """What a careful engineer would want to be told about this fit."""
    shape = model.params.get("shape", 0.0)
    if shape > 0.7:
        yield (
            f"The fitted shape is {shape:.2f}, a far heavier tail than rivers usually have (from "
            "1 on, not even the mean exists). Rare floods from this fit may be absurdly large: "
            "check the record and compare other methods."
        )
    if abs(skew := model.params.get("skew", 0.0)) > 2:
        yield (
            f"The logarithms have a skew of {skew:.1f}, far outside what rivers usually show. "
            "One or two very small or very large flows may be ruling the fit: test for outliers."
        )
    if shape < -0.5 and model.method == "mle":
        yield (
            f"The fitted shape is {shape:.2f}. Below -0.5 the upper bound hugs the largest flood, "
            "and likelihood standard errors do not hold. Compare method='lmoments'."
        )
    bounded = min(shape, model.params.get("skew", 0.0)) < 0
    if bounded and model.method != "mle" and model.cdf(model.record.max()) == 1:
        yield (
            "The fitted upper bound lies below the largest flood on record, so this fit calls "
            "an observed flood impossible. Do not design with it."
        )
