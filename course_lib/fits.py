"""Fit a distribution to floods, and test the fit."""

import pandas as pd
from numpy.typing import ArrayLike

from course_engine.errors import DataError
from course_engine.fitting.distributions import DISTRIBUTIONS
from course_engine.fitting.goodness import observed_and_simulated
from course_engine.fitting.methods import ESTIMATORS, fitted, unit_of, warn_of_doubts
from course_engine.fitting.model import Fit
from course_engine.fitting.moving_location import TrendFit, fitted_with_trend
from course_engine.fitting.threshold import ThresholdFit, fitted_above
from course_engine.inputs import as_number, as_record, one_of, require_positive, years_of

FEWEST_PEAKS = 5


def fit(peaks: ArrayLike, distribution: str = "gev", method: str | None = None) -> Fit:
    """Fit a distribution to annual maxima. `Fit?` says what to ask of the result.

    peaks         the annual maxima: a list, an array or a Series
    distribution  one of the four below; `Fit.return_level?` gives their formulas
    method        how the parameters are estimated; "mle" is maximum likelihood

    "gumbel":    "moments" (default), "small_sample", "least_squares", "lmoments", "mle",
                 "table" (tabulated ȳₙ and Sₙ, with a standard deviation that divides by n - 1)
    "gev":       "mle" (default), "lmoments"
    "lognormal": "moments" (default; of the flows), "log_moments" (of their logarithms)
    "lp3":       "moments" (Log-Pearson III with the station skew; see also `bulletin_17b`)

    Raises DataError for a record that cannot be fitted, and warns of a doubtful fit.

    >>> from course_lib import fit
    >>> round(fit([211, 64, 99, 122, 165], "gumbel").return_level(100))
    312

    Taught in lesson 03.
    """
    distribution = one_of(distribution, ESTIMATORS, "distribution")
    methods, family = ESTIMATORS[distribution], DISTRIBUTIONS[distribution]
    method = one_of(method or next(iter(methods)), methods, f"{distribution} method")
    record = as_record(peaks, at_least=len(family.parameters) + 1, must_vary=True)
    if family.takes_logarithms:
        require_positive(record)
    model = fitted(record, distribution, method, unit_of(peaks))
    warn_of_doubts(model)
    return model


def fit_threshold(peaks: ArrayLike, threshold: float, years: float) -> ThresholdFit:
    """Fit the generalized Pareto, by maximum likelihood, to the peaks above a threshold.

    The T-year flood is x_T = u + (σ / ξ) ((λ T)^ξ - 1), for scale σ, shape ξ and λ peaks a year.

    peaks      independent floods (see `decluster`), including every one above the threshold
    threshold  u; peaks at or below it are left out
    years      the length of the record

    >>> from course_lib import fit_threshold, load_record
    >>> round(fit_threshold(load_record("nidd_over_65"), threshold=100, years=35).return_level(100))
    340

    Taught in lesson 10.
    """
    threshold = as_number(threshold, "The threshold")
    years = as_number(years, "The record's length in years", above=0)
    record = as_record(peaks)
    record = record[record > threshold]
    if record.size < FEWEST_PEAKS:
        raise DataError(
            f"The record is too short: {record.size} peaks lie above {threshold:g}, and a fit "
            f"needs at least {FEWEST_PEAKS}. Lower the threshold, and check its unit."
        )
    as_record(record, must_vary=True)

    model = fitted_above(record, threshold, years, unit_of(peaks))
    warn_of_doubts(model)
    return model


def fit_trend(peaks: ArrayLike, years: ArrayLike | None = None) -> TrendFit:
    """Fit a GEV whose location moves with time, by maximum likelihood.

    The location is μ = loc + slope * t, where t counts years from the record's last. The result
    describes that last year, and its `.at(year)` any other.

    peaks  annual maxima, as a Series indexed by year
    years  the year of each peak, if `peaks` has no such index

    >>> from course_lib import fit_trend, load_record
    >>> round(fit_trend(load_record("big_sandy")).at(1980).return_level(100), -3)
    20000.0

    Taught in lesson 11.
    """
    record = as_record(peaks, at_least=6, must_vary=True)
    when = years_of(peaks, years, record.size)

    model = fitted_with_trend(record, when, unit_of(peaks))
    warn_of_doubts(model)
    return model


def goodness_of_fit(model: Fit, simulations: int = 999, seed: int | None = 0) -> pd.DataFrame:
    """The Kolmogorov-Smirnov and Anderson-Darling statistics of a fit, and their p-values.

    With F_i the fitted non-exceedance probability of the i-th smallest of n floods, they are
    D = max(i/n - F_i, F_i - (i - 1)/n) and A² = -n - Σ (2i - 1) (ln F_i + ln(1 - F_(n+1-i))) / n.
    A fit hugs its own record, so the tests' usual tables are too kind. Here records are drawn from
    the fit and refitted by the same method, and p is the share that fit worse than the real one:
    (k + 1) / (N + 1), where k of N do.

    model        a fitted model, but not one of the bulletins'
    simulations  how many records to draw; `.attrs["failed"]` counts those that could not be fitted
    seed         the same seed gives the same draws; None gives new ones

    >>> from course_lib import fit, goodness_of_fit, load_record
    >>> goodness_of_fit(fit(load_record("big_sandy"), "gumbel"))["statistic"].round(2).to_dict()
    {'Kolmogorov-Smirnov': 0.09, 'Anderson-Darling': 0.3}

    Taught in lesson 09.
    """
    if not isinstance(model, Fit):
        raise DataError("goodness_of_fit takes a fitted model: goodness_of_fit(fit(peaks)).")
    if model.method.startswith("bulletin"):
        raise DataError(
            "A Bulletin 17B or 17C curve is not meant to follow the smallest floods or the "
            "station's own "
            "skew, so these tests do not apply. Test fit(peaks, 'lp3') instead."
        )
    observed, simulated = observed_and_simulated(model, simulations, seed)
    p_values = (1 + (simulated >= observed).sum(axis=0)) / (1 + len(simulated))
    table = pd.DataFrame(
        {"statistic": observed[0], "p_value": p_values},
        index=["Kolmogorov-Smirnov", "Anderson-Darling"],
    )
    table.attrs["failed"] = simulations - len(simulated)
    return table
