"""`fit`: choose an estimator, check the record, and say when the result cannot be trusted."""

import warnings
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError, FitWarning
from ..inputs import Floats, as_record, one_of, require_positive
from . import estimators, likelihood
from .distributions import DISTRIBUTIONS
from .model import Fit

# A distribution's first method is its default.
ESTIMATORS: dict[str, dict[str, Callable[[Floats], Floats]]] = {
    "gumbel": {
        "moments": estimators.gumbel_moments,
        "small_sample": estimators.gumbel_small_sample,
        "least_squares": estimators.gumbel_least_squares,
        "lmoments": estimators.gumbel_lmoments,
        "mle": likelihood.gumbel_mle,
    },
    "gev": {"mle": likelihood.gev_mle, "lmoments": estimators.gev_lmoments},
    "lognormal": {
        "moments": estimators.lognormal_moments,
        "log_moments": estimators.lognormal_log_moments,
    },
}


def fit(peaks: ArrayLike, distribution: str = "gev", method: str | None = None) -> Fit:
    """Fit a distribution to annual maxima: `fit(peaks, "gev").return_level(100)`.

    "gumbel":    "moments" (default), "small_sample", "least_squares", "lmoments", "mle"
    "gev":       "mle" (default), "lmoments"
    "lognormal": "moments" (default; of the flows), "log_moments" (of their logarithms)

    Raises DataError for a record that cannot be fitted, and warns of a doubtful fit.
    """
    distribution = one_of(distribution, ESTIMATORS, "distribution")
    methods, family = ESTIMATORS[distribution], DISTRIBUTIONS[distribution]
    method = one_of(method or next(iter(methods)), methods, f"{distribution} method")
    record = as_record(peaks, at_least=len(family.parameters) + 1, must_vary=True)
    if family.takes_logarithms:
        require_positive(record)
    estimates = methods[method](record[None, :])[0]
    if not np.isfinite(estimates).all():
        raise DataError(why_no_fit(method, record))
    params = dict(zip(family.parameters, estimates.tolist(), strict=True))
    model = Fit(distribution, method, params, record, getattr(peaks, "attrs", {}).get("unit"))
    for doubt in doubts_about(model):
        warnings.warn(doubt, FitWarning, stacklevel=2)
    return model


def why_no_fit(method: str, record: Floats) -> str:
    if method == "mle":
        return (
            f"The likelihood of these {record.size} values has no sound optimum: it keeps rising "
            "as the distribution's bound closes in on the largest or smallest of them. That "
            "happens with short records and repeated values. Use method='lmoments', or 'gumbel'."
        )
    return (
        "All but one of the values are equal, so the record has an L-skewness of ±1, "
        "which no GEV has. Check the data, or use 'gumbel'."
    )


def doubts_about(model: Fit) -> Iterator[str]:
    """What a careful engineer would want to be told about this fit."""
    shape = model.params.get("shape", 0.0)
    if shape > 0.7:
        yield (
            f"The fitted shape is {shape:.2f}, a far heavier tail than rivers usually have (from "
            "1 on, not even the mean exists). Rare floods from this fit may be absurdly large: "
            "check the record and compare other methods."
        )
    if shape < -0.5 and model.method == "mle":
        yield (
            f"The fitted shape is {shape:.2f}. Below -0.5 the upper bound hugs the largest flood, "
            "and likelihood standard errors do not hold. Compare method='lmoments'."
        )
    if shape < 0 and model.cdf(model.record.max()) == 1:
        yield (
            "The fitted upper bound lies below the largest flood on record, so this fit calls "
            "an observed flood impossible. Do not design with it."
        )
