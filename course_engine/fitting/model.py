"""A fitted distribution, and the questions that an engineer asks of it."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError, FitWarning
from ..inputs import Floats, as_numbers, as_periods, scalar_or_array
from .distributions import DISTRIBUTIONS
from .intervals import Interval, confidence_interval
from .likelihood import value_and_covariance
from .profile import gev_profile

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Fit:
    """What `fit` returns. For the GEV, `params["shape"]` is ξ: positive means a heavy tail."""

    distribution: str
    method: str
    params: dict[str, float]
    record: Floats = field(repr=False)
    # From records, as rows, to rows of parameters: how this fit was made, for resampling.
    estimator: Callable[[Floats], Floats] = field(repr=False)
    unit: str | None = field(default=None, repr=False)

    def return_level(self, return_period: ArrayLike) -> Any:
        """The flow exceeded with probability 1/T in a year, for one T or several."""
        levels = self.level_with(as_periods(return_period), *self.params.values())
        if (levels < 0).any() and self.record.min() >= 0:
            warnings.warn(
                f"The fitted {self.distribution} distribution gives a negative flow at so short "
                "a return period. It does not describe this river's smallest floods.",
                FitWarning,
                stacklevel=2,
            )
        return scalar_or_array(levels)

    def return_period(self, flow: ArrayLike) -> Any:
        """The mean number of years between exceedances of a flow, or of several."""
        each_year = self._exceedances_a_year(as_numbers(flow, "The flows"))
        if (each_year == 0).any():
            warnings.warn(
                "The flow lies beyond the upper end of the fitted distribution, so its return "
                "period is infinite. That is a limit of the model, not of the river.",
                FitWarning,
                stacklevel=2,
            )
        with np.errstate(divide="ignore", over="ignore"):
            return scalar_or_array(1 / each_year)

    def interval(
        self,
        return_period: ArrayLike,
        method: str = "bootstrap",
        level: float = 0.95,
        resamples: int = 1000,
        seed: int | None = 0,
        *,
        parametric: bool = False,
    ) -> Interval:
        """A confidence interval (low, high) for the T-year flood, for one T or several.

        "bootstrap": refit resamples of the record, or with `parametric` records drawn from the
                     fit, and take percentiles of their floods. It suits every fit.
        "delta":     the estimate plus and minus z standard errors. Likelihood fits only.
        "profile":   the floods that a likelihood-ratio test accepts. Likelihood fits only.

        It covers sampling error, given that the distribution is the right one.
        """
        return confidence_interval(self, return_period, method, level, resamples, seed, parametric)

    def cdf(self, flow: ArrayLike) -> Any:
        """The probability F that one value of the fitted series does not exceed the flow."""
        flows = as_numbers(flow, "The flows")
        return scalar_or_array(1 - self._exceedance(flows, *self.params.values()))

    def pdf(self, flow: ArrayLike) -> Any:
        """The probability density, per unit of flow."""
        return scalar_or_array(self._density(as_numbers(flow, "The flows")))

    @property
    def negative_log_likelihood(self) -> float:
        return self._optimum[0]

    @property
    def covariance(self) -> "pd.DataFrame":
        """The covariance of the estimates: the inverse of the observed information."""
        import pandas as pd

        return pd.DataFrame(self._optimum[1], index=list(self.params), columns=list(self.params))

    @property
    def standard_errors(self) -> dict[str, float]:
        return dict(zip(self.params, np.sqrt(np.diag(self._optimum[1])).tolist(), strict=True))

    @property
    def aic(self) -> float:
        """2 NLL + 2p for p parameters. Of two fits to one record, the lower is preferred."""
        return 2 * self.negative_log_likelihood + 2 * self._parameter_count

    @property
    def bic(self) -> float:
        """2 NLL + p ln n, which charges more than AIC for a parameter once n > 7."""
        price = float(np.log(self.record.size))
        return 2 * self.negative_log_likelihood + price * self._parameter_count

    # For intervals (see `intervals.Model`) and tests of fit.

    def level_with(self, periods: Any, *parameters: Any) -> Floats:
        """The T-year floods that other parameters would give."""
        return DISTRIBUTIONS[self.distribution].level(1 / periods, *parameters)

    def resample(
        self, rng: np.random.Generator, count: int, parametric: bool
    ) -> tuple[Floats, Floats]:
        """Drawn records, as rows, and the parameters of each."""
        records = self._draw_records(rng, count, parametric)
        return records, self._refit(records, rng)

    def profile(self, period: float) -> Callable[[float], float]:
        """A function from a T-year flood to its deviance: twice the rise in the best NLL."""
        return gev_profile(np.array(list(self.params.values())), self.record, self._times, period)

    def exceedances_in(self, records: Floats, *parameters: Any) -> Floats:
        """Each flood's probability of being exceeded, for rows of records and their parameters."""
        return self._exceedance(records, *parameters)

    # What other models override.

    @property
    def _parameter_count(self) -> int:
        return len(self.params)

    @cached_property
    def _optimum(self) -> tuple[float, Floats]:
        if self.method != "mle":
            raise DataError(
                "Standard errors, the likelihood, AIC and BIC belong to a likelihood fit, and "
                f"this one used {self.method!r}. Fit 'gev' or 'gumbel' with method='mle'."
            )
        return value_and_covariance(np.array(list(self.params.values())), self.record, self._times)

    @property
    def _times(self) -> Floats | None:
        return None

    def _exceedance(self, flows: Floats, *parameters: Any) -> Floats:
        return DISTRIBUTIONS[self.distribution].exceedance(flows, *parameters)

    def _density(self, flows: Floats) -> Floats:
        return DISTRIBUTIONS[self.distribution].density(flows, *self.params.values())

    def _exceedances_a_year(self, flows: Floats) -> Floats:
        return self._exceedance(flows, *self.params.values())

    def _draw_records(self, rng: np.random.Generator, count: int, parametric: bool) -> Floats:
        size = (count, self.record.size)
        if parametric:
            return self.level_with(1 / rng.uniform(1e-12, 1, size), *self.params.values())
        return rng.choice(self.record, size)

    def _refit(self, records: Floats, rng: np.random.Generator) -> Floats:
        """Rows of parameters; NaN for a record that is constant or has no sound fit."""
        with np.errstate(all="ignore"):
            return np.where(
                np.ptp(records, axis=1, keepdims=True) > 0, self.estimator(records), np.nan
            )
