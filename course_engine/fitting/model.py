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
from .calibrated import possible_floods
from .distributions import DISTRIBUTIONS
from .intervals import Interval, confidence_interval
from .likelihood import value_and_covariance
from .profile import gev_profile

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Fit:
    """A fitted distribution: what `fit` returns.

    Ask it for `return_level`, `return_period`, `interval`, `cdf` or `pdf`. A likelihood fit also
    has `standard_errors`, `covariance`, `negative_log_likelihood`, `aic` and `bic`. It holds:

    distribution  the distribution's name, as in "gumbel"
    method        how it was fitted, as in "moments"
    params        the parameters by name. "loc" is the location μ and "scale" is σ. For the GEV,
                  "shape" is ξ: positive means a heavy tail
    record        the values that it was fitted to
    estimator     the function that refits resampled records
    unit          the record's unit, or None

    >>> from course_lib import fit
    >>> model = fit([211, 64, 99, 122, 165], "gumbel")
    >>> {name: round(value, 1) for name, value in model.params.items()}
    {'loc': 106.4, 'scale': 44.7}

    Taught in lesson 03.
    """

    distribution: str
    method: str
    params: dict[str, float]
    record: Floats = field(repr=False)
    # From records, as rows, to rows of parameters: how this fit was made, for resampling.
    estimator: Callable[[Floats], Floats] = field(repr=False)
    unit: str | None = field(default=None, repr=False)

    def return_level(self, return_period: ArrayLike) -> Any:
        """The T-year flood x_T: the flow exceeded with probability 1/T in a year.

        "gumbel"     x_T = μ + σ y_T
        "gev"        x_T = μ + (σ / ξ) (exp(ξ y_T) - 1)
        "lognormal"  x_T = exp(mean_ln + z_T std_ln)
        "lp3"        x_T = 10^(mean_log10 + K_T std_log10)

        μ, σ and ξ are loc, scale and shape in `params`, which also holds the mean and standard
        deviation of the logarithms. y_T = -ln(-ln(1 - 1/T)) is the reduced variate, z_T the
        standard normal quantile of 1 - 1/T, and K_T Pearson III's factor for the fitted skew.

        return_period  T in years, above 1; one or several

        >>> from course_lib import fit
        >>> fit([211, 64, 99, 122, 165], "gumbel").return_level([10, 100]).round().tolist()
        [207.0, 312.0]

        Taught in lesson 03.
        """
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
        """The mean number of years T between exceedances of a flow x.

        T = 1 / (1 - F), where F is `cdf` at x. For λ peaks a year over a threshold,
        T = 1 / (λ (1 - F)).

        flow  x, in the record's unit; one or several

        >>> from course_lib import fit
        >>> round(fit([211, 64, 99, 122, 165], "gumbel").return_period(250), 1)
        25.4

        Taught in lesson 03.
        """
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
        """A confidence interval (low, high) for the T-year flood x_T.

        "bootstrap": refit resamples of the record, and take percentiles of their floods. It suits
                     every fit.
        "delta":     x_T ± z SE. The standard error has SE² = d' V d, where d is the gradient of
                     x_T in the parameters and V their `covariance`. Likelihood fits only.
        "profile":   the floods x that a likelihood-ratio test accepts: 2 (NLL(x) - NLL_best) < z².
                     NLL(x) is the lowest negative log-likelihood with x_T held at x, and NLL_best
                     the fit's own. Likelihood fits only.

        "calibrated": percentiles of the floods of the rivers that could have given this record.
                     It keeps its level, where the others mostly miss by being too low. For every
                     result of `fit`.

        z is the standard normal quantile of (1 + level) / 2: at 95%, z = 1.96 and z² = 3.84.
        The interval covers sampling error, given that the distribution is the right one.

        return_period  T in years, one or several
        method         one of the four above
        level          the confidence level, between 0 and 1
        resamples      how many records the bootstrap refits; "calibrated" draws twice as many
        seed           the same seed gives the same resamples; None gives new ones
        parametric     bootstrap with records drawn from the fit, not from the record

        >>> from course_lib import fit, load_record
        >>> model = fit(load_record("big_sandy"), "gumbel", "mle")
        >>> [round(flow, -2) for flow in model.interval(100, "delta")]
        [12800.0, 19000.0]

        Taught in lesson 09.
        """
        return confidence_interval(self, return_period, method, level, resamples, seed, parametric)

    def cdf(self, flow: ArrayLike) -> Any:
        """The probability F that one value of the fitted series does not exceed the flow x.

        Gumbel              F = exp(-exp(-(x - μ) / σ))
        GEV                 F = exp(-(1 + ξ (x - μ) / σ)^(-1/ξ))
        Over a threshold u  F = 1 - (1 + ξ (x - u) / σ)^(-1/ξ), for one peak, not for a year

        μ, σ and ξ are loc, scale and shape in `params`.

        flow  x, in the record's unit; one or several

        >>> from course_lib import fit
        >>> round(fit([211, 64, 99, 122, 165], "gumbel").cdf(250), 3)
        0.961

        Taught in lesson 06.
        """
        flows = as_numbers(flow, "The flows")
        return scalar_or_array(1 - self._exceedance(flows, *self.params.values()))

    def pdf(self, flow: ArrayLike) -> Any:
        """The probability density, per unit of flow: f = dF/dx, the slope of `cdf` at the flow x.

        It works like the `.pdf` of a SciPy distribution, which the lesson uses.

        flow  x, in the record's unit; one or several

        >>> from course_lib import fit
        >>> round(fit([211, 64, 99, 122, 165], "gumbel").pdf(100), 4)
        0.0081

        Taught in lesson 02.
        """
        return scalar_or_array(self._density(as_numbers(flow, "The flows")))

    @property
    def negative_log_likelihood(self) -> float:
        """NLL = -Σ ln f(x_i), for the fitted density f and the record's floods x_i.

        Maximum likelihood makes it as low as it can be. Likelihood fits only.

        >>> from course_lib import fit, load_record
        >>> round(fit(load_record("big_sandy"), "gev").negative_log_likelihood, 1)
        414.9

        Taught in lesson 06.
        """
        return self._optimum[0]

    @property
    def covariance(self) -> "pd.DataFrame":
        """The covariance matrix V of the estimates. Likelihood fits only.

        V is the inverse of the observed information: the matrix of the second derivatives of the
        negative log-likelihood with respect to the parameters, at the fit.

        >>> from course_lib import fit, load_record
        >>> covariance = fit(load_record("big_sandy"), "gev").covariance
        >>> round(float(covariance.loc["shape", "shape"]), 3)
        0.021

        Taught in lesson 06.
        """
        import pandas as pd

        return pd.DataFrame(self._optimum[1], index=list(self.params), columns=list(self.params))

    @property
    def standard_errors(self) -> dict[str, float]:
        """Each parameter's standard error: the square root of its diagonal entry in `covariance`.

        Likelihood fits only.

        >>> from course_lib import fit, load_record
        >>> round(fit(load_record("big_sandy"), "gev").standard_errors["shape"], 2)
        0.14

        Taught in lesson 06.
        """
        return dict(zip(self.params, np.sqrt(np.diag(self._optimum[1])).tolist(), strict=True))

    @property
    def aic(self) -> float:
        """Akaike's information criterion: AIC = 2 NLL + 2p. Likelihood fits only.

        NLL is the negative log-likelihood and p the number of parameters. Of two fits to one
        record, the one with the lower AIC is preferred.

        >>> from course_lib import fit, load_record
        >>> [round(fit(load_record("big_sandy"), name, "mle").aic, 1) for name in ("gumbel", "gev")]
        [835.2, 835.7]

        Taught in lesson 06.
        """
        return 2 * self.negative_log_likelihood + 2 * self._parameter_count

    @property
    def bic(self) -> float:
        """The Bayesian information criterion: BIC = 2 NLL + p ln n. Likelihood fits only.

        NLL is the negative log-likelihood, p the number of parameters and n the number of floods.
        Lower is preferred. It charges more than AIC for a parameter once n > 7.

        >>> from course_lib import fit, load_record
        >>> [round(fit(load_record("big_sandy"), name, "mle").bic, 1) for name in ("gumbel", "gev")]
        [838.8, 841.1]

        Taught in lesson 06.
        """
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

    def possible_floods(self, periods: Floats, count: int, seed: int | None) -> Floats:
        if type(self) is not Fit:
            other = "'profile'" if self.method == "mle" else "its default"
            raise DataError(f"A calibrated interval is for a result of `fit`. Here use {other}.")
        with np.errstate(all="ignore"):
            return possible_floods(
                self.distribution, self.record, self.estimator, periods, count, seed
            )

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
