"""Confidence intervals for a design flood."""

import warnings
from collections.abc import Callable, Iterator
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from ..errors import DataError, FitWarning
from ..inputs import Floats, as_number, as_periods, one_of, scalar_or_array
from .profile import profile_limit

# Resamples are fitted in batches of about this many flows, which fit in the processor's cache.
FLOWS_IN_A_BATCH = 12_000
FEWEST_RESAMPLES = 20


class Model(Protocol):
    """All that an interval needs from a fitted model."""

    @property
    def method(self) -> str: ...
    @property
    def params(self) -> dict[str, float]: ...
    @property
    def record(self) -> Floats: ...
    @property
    def covariance(self) -> Any: ...
    def return_level(self, return_period: ArrayLike) -> Any: ...
    def level_with(self, periods: Any, *parameters: Any) -> Floats: ...
    def resample(
        self, rng: np.random.Generator, count: int, parametric: bool
    ) -> tuple[Floats, Floats]: ...
    def profile(self, period: float) -> Callable[[float], float]: ...
    def possible_floods(self, periods: Floats, count: int, seed: int | None) -> Floats: ...


class Interval(tuple[Any, Any]):
    """(low, high). A bootstrap adds `estimates`, the resamples' floods, and how many `failed`."""

    estimates: Floats | None = None
    failed: int = 0


def confidence_interval(
    model: Model,
    return_period: ArrayLike,
    method: str,
    level: float,
    resamples: int,
    seed: int | None,
    parametric: bool,
) -> Interval:
    method = one_of(method, ("bootstrap", "delta", "profile", "calibrated"), "kind of interval")
    periods = as_periods(return_period)
    tail = (1 - as_number(level, "The confidence level", above=0, below=1)) / 2
    flood = np.asarray(model.return_level(periods))
    if method == "bootstrap":
        estimates, failed = bootstrap(model, periods, resamples, seed, parametric)
        interval = limits(model, *np.quantile(estimates, [tail, 1 - tail], axis=0))
        interval.estimates, interval.failed = estimates, failed
        return interval

    if parametric:
        raise DataError(f"parametric=True is an option of the bootstrap, not of {method!r}.")
    if method == "calibrated":
        floods = model.possible_floods(periods.ravel(), 2 * enough(resamples), seed)
        floods = floods.reshape(-1, *periods.shape)
        low, high = np.nanquantile(floods, [tail, 1 - tail], axis=0)
        # It may rest on other statistics than the fit did, and must still hold the fit's flood.
        interval = limits(model, np.minimum(low, flood), np.maximum(high, flood))
        interval.estimates = floods
        return interval
    if model.method != "mle":
        raise DataError(
            f"A {method} interval comes from the likelihood, and this fit used {model.method!r}. "
            "Use method='calibrated' or 'bootstrap', or fit 'gev' or 'gumbel' with method='mle'."
        )
    if (shape := model.params.get("shape", 0.0)) <= -0.5:
        raise DataError(
            f"The fitted shape is {shape:.2f}, and the theory behind a {method} interval holds "
            "only above -0.5. Use method='bootstrap' on a fit by L-moments."
        )
    z, errors = -ndtri(tail), standard_error(model, periods)
    if method == "delta":
        return limits(model, flood - z * errors, flood + z * errors)
    ends = [
        [
            profile_limit(model.profile(period), estimate, side * error, z)
            for period, estimate, error in zip(periods.flat, flood.flat, errors.flat, strict=True)
        ]
        for side in (-1, 1)
    ]
    return limits(model, *np.reshape(ends, (2, *periods.shape)))


def limits(model: Model, low: Floats, high: Floats) -> Interval:
    if np.any(low < 0) and model.record.min() >= 0:
        warnings.warn(
            "The interval's lower limit is a negative flow. The record is too short for this "
            "method and return period: take the interval only as a sign of great doubt.",
            FitWarning,
            stacklevel=4,
        )
    return Interval((scalar_or_array(low), scalar_or_array(high)))


def standard_error(model: Model, periods: Floats) -> Floats:
    """The delta method: the square root of g' C g, for the flood's gradient g and covariance C."""
    estimate, covariance = np.array(list(model.params.values())), np.asarray(model.covariance)
    steps = 1e-4 * np.sqrt(np.diag(covariance))
    gradient = np.array(
        [
            (
                model.level_with(periods, *estimate + step)
                - model.level_with(periods, *estimate - step)
            )
            / size
            for step, size in zip(np.diag(steps), 2 * steps, strict=True)
        ]
    )
    return np.asarray(np.sqrt(np.einsum("i...,ij,j...->...", gradient, covariance, gradient)))


def enough(count: int) -> int:
    if not isinstance(count, int | np.integer) or count < FEWEST_RESAMPLES:
        raise DataError(
            f"Ask for a whole number of at least {FEWEST_RESAMPLES} resamples, not {count!r}."
        )
    return count


def refitted_batches(
    model: Model, count: int, seed: int | None, parametric: bool
) -> Iterator[tuple[Floats, Floats]]:
    """Batches of drawn records and their parameters, without those that cannot be fitted."""
    rng, batch = np.random.default_rng(seed), max(1, FLOWS_IN_A_BATCH // model.record.size)
    for done in range(0, enough(count), batch):
        records, parameters = model.resample(rng, min(batch, count - done), parametric)
        fitted = np.isfinite(parameters).all(axis=1)
        yield records[fitted], parameters[fitted]


def report_failures(failed: int, count: int) -> None:
    what = f"{failed} of {count} resamples could not be fitted"
    if failed > count / 2:
        raise DataError(
            f"{what}, so the rest mean nothing. The record is too short for this method: "
            "try L-moments, or a distribution with fewer parameters."
        )
    if failed:
        warnings.warn(f"{what}. The result rests on the others.", FitWarning, stacklevel=5)


def bootstrap(
    model: Model, periods: Floats, resamples: int, seed: int | None, parametric: bool
) -> tuple[Floats, int]:
    """The floods of each resample that could be fitted, and the number that could not."""
    floods = [
        model.level_with(periods.ravel(), *parameters.T[:, :, None])
        for _, parameters in refitted_batches(model, resamples, seed, parametric)
    ]
    estimates = np.concatenate(floods).reshape(-1, *periods.shape)
    report_failures(resamples - len(estimates), resamples)
    return estimates, resamples - len(estimates)
