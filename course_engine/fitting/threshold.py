"""Peaks over a threshold: a Poisson number each year, with generalized Pareto excesses."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from ..errors import DataError
from ..inputs import Floats, as_periods
from .distributions import gev_variate
from .likelihood import SHAPE_LIMITS, negative_log_likelihood
from .methods import NO_OPTIMUM
from .model import Fit
from .newton import minimise


def pareto_nll(theta: Floats, excesses: Floats) -> tuple[Floats, Floats, Floats]:
    """Value, gradient and Hessian for each row of (ln scale, ξ)."""
    with_location = np.column_stack([np.zeros(len(theta)), theta])
    with np.errstate(all="ignore"):
        value, gradient, hessian = negative_log_likelihood(with_location, excesses, pareto=True)
    return value, gradient[:, 1:], hessian[:, 1:, 1:]


def pareto_mle(excesses: Floats) -> Floats:
    """(scale, ξ) for each row, started from the exponential distribution."""
    mean = excesses.mean(axis=1, keepdims=True)
    scaled = excesses / mean
    theta, _ = minimise(lambda t, rows: pareto_nll(t, scaled[rows]), np.zeros((len(excesses), 2)))
    return np.column_stack([mean[:, 0] * np.exp(theta[:, 0]), theta[:, 1]])


@dataclass(frozen=True, eq=False, kw_only=True)
class ThresholdFit(Fit):
    """What `fit_threshold` returns. `params` holds scale, shape (ξ) and rate (peaks a year).

    A return period here is the mean time between peaks above a flow, 1 / (rate * P), where P is
    the chance that one peak exceeds it. Beyond ten years it is half a year less than in the annual
    series. The likelihood is the excesses' own. Besides what a `Fit` holds, it has:

    threshold  the flow u that every peak exceeds
    years      the length of the record

    >>> from course_lib import fit_threshold, load_record
    >>> round(fit_threshold(load_record("nidd_over_65"), 65, years=35).params["rate"], 1)
    4.4

    Taught in lesson 10.
    """

    threshold: float
    years: float

    def return_level(self, return_period: ArrayLike) -> Any:
        """The flood exceeded once in T years on average: x_T = u + (σ / ξ) ((λ T)^ξ - 1).

        u is the threshold. σ, ξ and λ are scale, shape and rate (peaks a year) in `params`.

        return_period  T in years, above 1 and at least 1 / λ; one or several

        >>> from course_lib import fit_threshold, load_record
        >>> model = fit_threshold(load_record("nidd_over_65"), threshold=100, years=35)
        >>> model.return_level([10, 100]).round().tolist()
        [223.0, 340.0]

        Taught in lesson 10.
        """
        if (as_periods(return_period) * self.params["rate"] < 1).any():
            raise DataError(
                f"The threshold itself is exceeded only every {1 / self.params['rate']:.3g} years, "
                "so a commoner flood lies below it. Lower the threshold."
            )
        return super().return_level(return_period)

    def level_with(self, periods: Any, *parameters: Any) -> Floats:
        scale, shape, rate = parameters
        y = np.log(rate * periods)
        return self.threshold + scale * y * exprel(shape * y)

    def _exceedance(self, flows: Floats, *parameters: Any) -> Floats:
        above = np.maximum(flows, self.threshold)
        return np.exp(-gev_variate(above, self.threshold, *parameters[:2]))

    def _density(self, flows: Floats) -> Floats:
        scale, shape, _ = self.params.values()
        survival = self._exceedance(flows, scale, shape)
        return np.where(flows >= self.threshold, survival ** (1 + shape) / scale, 0.0)

    def _exceedances_a_year(self, flows: Floats) -> Floats:
        if (flows < self.threshold).any():
            raise DataError(
                f"The fit says nothing of flows below its threshold, {self.threshold:g}."
            )
        return self.params["rate"] * super()._exceedances_a_year(flows)

    @property
    def _parameter_count(self) -> int:
        return 2

    @cached_property
    def _optimum(self) -> tuple[float, Floats]:
        scale, shape, rate = self.params.values()
        scaled = (self.record[None, :] - self.threshold) / scale
        value, _, hessian = pareto_nll(np.array([[0.0, shape]]), scaled)
        covariance = np.diag([0.0, 0.0, rate / self.years])
        covariance[:2, :2] = np.linalg.inv(hessian[0]) * np.outer([scale, 1], [scale, 1])
        return float(value[0] + self.record.size * np.log(scale)), covariance

    def _draw_records(self, rng: np.random.Generator, count: int, parametric: bool) -> Floats:
        if not parametric:
            return super()._draw_records(rng, count, parametric)
        periods = 1 / rng.uniform(1e-12, 1, (count, self.record.size))
        return self.level_with(periods, self.params["scale"], self.params["shape"], 1.0)

    def _refit(self, records: Floats, rng: np.random.Generator) -> Floats:
        """Each resample also gets a number of peaks of its own, and so a rate."""
        counts = np.maximum(1, rng.poisson(self.record.size, len(records)))
        return np.column_stack([super()._refit(records, rng), counts / self.years])

    def profile(self, period: float) -> Callable[[float], float]:
        """With the rate held fixed, as is usual: its error is small beside the shape's."""
        from scipy.optimize import minimize_scalar

        y, excesses = np.log(self.params["rate"] * period), self.record - self.threshold
        grid = np.linspace(*SHAPE_LIMITS, 201)[1:-1]

        def deviance(flood: float) -> float:
            def nll(shapes: Floats) -> Floats:
                with np.errstate(all="ignore"):
                    log_scales = np.log((flood - self.threshold) / (y * exprel(shapes * y)))
                values = pareto_nll(np.column_stack([log_scales, shapes]), excesses[None, :])[0]
                return np.where(np.isfinite(values), values, 1e30)

            near = grid[nll(grid).argmin()]
            best = minimize_scalar(
                lambda s: nll(np.array([s]))[0], bounds=(near - 0.02, near + 0.02)
            )
            return 2 * (best.fun - self.negative_log_likelihood) if best.fun < 1e30 else np.inf

        return deviance


def fitted_above(record: Floats, threshold: float, years: float, unit: str | None) -> ThresholdFit:
    def estimator(records: Floats) -> Floats:
        return pareto_mle(records - threshold)

    scale, shape = estimator(record[None, :])[0].tolist()
    if not np.isfinite(scale):
        raise DataError(f"{NO_OPTIMUM} Lower the threshold.")
    params = {"scale": scale, "shape": shape, "rate": record.size / years}
    return ThresholdFit(
        "gpd", "mle", params, record, estimator, unit, threshold=threshold, years=years
    )
