"""A GEV whose location moves in a straight line with time."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from scipy.special import chdtrc

from ..errors import DataError
from ..inputs import Floats, as_number
from .distributions import gev_density, gev_exceedance, gev_level
from .likelihood import gev_mle
from .methods import NO_OPTIMUM, fitted, warn_of_doubts
from .model import Fit

# Further from the record than this, a "year" is surely a count of years given by mistake.
FARTHEST_YEARS = 500


class LikelihoodRatio(NamedTuple):
    statistic: float
    p_value: float


def estimate(records: Floats, times: Floats) -> Floats:
    """(loc at time zero, scale, ξ, slope a year) for each row."""
    found = gev_mle(records, (times - times.mean()) / times.std())
    found[:, 3] /= times.std()
    found[:, 0] -= found[:, 3] * times.mean()
    return found


@dataclass(frozen=True, eq=False, kw_only=True)
class TrendFit(Fit):
    """What `fit_trend` returns. Its location, floods and intervals are those of `year`.

    `params` holds loc, scale, shape (ξ) and slope (of the location, in flow a year). A "T-year
    flood" is the flow with probability 1/T of being exceeded in that one year. Besides what a
    `Fit` holds, it has:

    year   the year that it describes: the record's last, unless `at` chose another
    years  the year of each flood in the record

    >>> from course_lib import fit_trend, load_record
    >>> fit_trend(load_record("big_sandy")).year
    1973.0

    Taught in lesson 11.
    """

    year: float
    years: Floats = field(repr=False)

    def at(self, year: float) -> "TrendFit":
        """The same fit, seen in another year. Outside the record, that assumes the trend holds.

        The location becomes μ = loc + slope * (t - t_0), where t_0 is the year that the fit
        describes now. The scale and shape stay as they are.

        year  t, a calendar year

        >>> from course_lib import fit_trend, load_record
        >>> model = fit_trend(load_record("big_sandy"))
        >>> [round(model.at(year).params["loc"], -2) for year in (1930, 1973)]
        [4200.0, 4000.0]

        Taught in lesson 11.
        """
        earliest, latest = self.years.min() - FARTHEST_YEARS, self.years.max() + FARTHEST_YEARS
        year = as_number(year, "The calendar year", above=earliest, below=latest)
        loc = self.params["loc"] + self.params["slope"] * (year - self.year)
        return replace(
            self,
            year=year,
            params={**self.params, "loc": loc},
            estimator=lambda records: estimate(records, self.years - year),
        )

    def likelihood_ratio_test(self) -> LikelihoodRatio:
        """Test the trend against the GEV that stands still: gives (statistic, p_value).

        The statistic is 2 (NLL_still - NLL_trend), twice the fall in the negative log-likelihood.
        Its p-value comes from χ² with one degree of freedom, and is below 0.05 beyond 3.84.

        >>> from course_lib import fit_trend, load_record
        >>> test = fit_trend(load_record("big_sandy")).likelihood_ratio_test()
        >>> round(test.statistic, 2), round(test.p_value, 2)
        (0.03, 0.86)

        Taught in lesson 11.
        """
        still = fitted(self.record, "gev", "mle")
        warn_of_doubts(still)
        statistic = max(0.0, 2 * (still.negative_log_likelihood - self.negative_log_likelihood))
        return LikelihoodRatio(statistic, float(chdtrc(1, statistic)))

    @property
    def _times(self) -> Floats:
        return self.years - self.year

    def level_with(self, periods: Any, *parameters: Any) -> Floats:
        return gev_level(1 / periods, *parameters[:3])

    def _exceedance(self, flows: Floats, *parameters: Any) -> Floats:
        return gev_exceedance(flows, *parameters[:3])

    def _density(self, flows: Floats) -> Floats:
        return gev_density(flows, *list(self.params.values())[:3])

    def exceedances_in(self, records: Floats, *parameters: Any) -> Floats:
        return self._exceedance(records - parameters[3] * self._times, *parameters)

    def _draw_records(self, rng: np.random.Generator, count: int, parametric: bool) -> Floats:
        """Take the trend off, draw, and put it back."""
        trend = self.params["slope"] * self._times
        if parametric:
            return super()._draw_records(rng, count, parametric) + trend
        return rng.choice(self.record - trend, (count, self.record.size)) + trend


def fitted_with_trend(record: Floats, when: Floats, unit: str | None) -> TrendFit:
    def estimator(records: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return estimate(records, when - when.max())

    found = estimator(record[None, :])[0]
    if not np.isfinite(found).all():
        raise DataError(f"{NO_OPTIMUM} Use trend_tests, which assumes no distribution.")
    params = dict(zip(("loc", "scale", "shape", "slope"), found.tolist(), strict=True))
    return TrendFit(
        "gev", "mle", params, record, estimator, unit, year=float(when.max()), years=when
    )
