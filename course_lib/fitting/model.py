"""A fitted distribution, and the questions that an engineer asks of it."""

import warnings
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import DataError, FitWarning
from ..inputs import Floats, as_numbers, as_periods, scalar_or_array
from .distributions import DISTRIBUTIONS, Distribution
from .likelihood import value_and_covariance

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Fit:
    """What `fit` returns. For the GEV, `params["shape"]` is ξ: positive means a heavy tail."""

    distribution: str
    method: str
    params: dict[str, float]
    record: Floats = field(repr=False)
    unit: str | None = field(default=None, repr=False)

    @property
    def family(self) -> Distribution:
        return DISTRIBUTIONS[self.distribution]

    def return_level(self, return_period: ArrayLike) -> Any:
        """The flow exceeded with probability 1/T in a year, for one T or several."""
        levels = self.family.level(1 / as_periods(return_period), **self.params)
        if (levels < 0).any() and self.record.min() >= 0:
            warnings.warn(
                f"The fitted {self.distribution} distribution gives a negative flow at so short "
                "a return period. It does not describe this river's smallest floods.",
                FitWarning,
                stacklevel=2,
            )
        return scalar_or_array(levels)

    def return_period(self, flow: ArrayLike) -> Any:
        """The mean number of years between annual maxima above a flow, or above several."""
        exceedance = self.family.exceedance(as_numbers(flow, "The flows"), **self.params)
        if (exceedance == 0).any():
            warnings.warn(
                "The flow lies beyond the upper end of the fitted distribution, so its return "
                "period is infinite. That is a limit of the model, not of the river.",
                FitWarning,
                stacklevel=2,
            )
        with np.errstate(divide="ignore", over="ignore"):
            return scalar_or_array(1 / exceedance)

    def cdf(self, flow: ArrayLike) -> Any:
        """The probability F that a year's maximum does not exceed the flow."""
        flows = as_numbers(flow, "The flows")
        return scalar_or_array(1 - self.family.exceedance(flows, **self.params))

    def pdf(self, flow: ArrayLike) -> Any:
        """The probability density, per unit of flow."""
        return scalar_or_array(self.family.density(as_numbers(flow, "The flows"), **self.params))

    @cached_property
    def _optimum(self) -> tuple[float, Floats]:
        if self.method != "mle":
            raise DataError(
                "Standard errors, the likelihood, AIC and BIC belong to a likelihood fit, and "
                f"this one used {self.method!r}. Fit with method='mle'."
            )
        return value_and_covariance(np.array(list(self.params.values())), self.record)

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
        """2 NLL + 2k for k parameters. Of two fits to one record, the lower is preferred."""
        return 2 * self.negative_log_likelihood + 2 * len(self.params)

    @property
    def bic(self) -> float:
        """2 NLL + k ln n, which charges more than AIC for a parameter once n > 7."""
        return 2 * self.negative_log_likelihood + len(self.params) * float(np.log(self.record.size))
