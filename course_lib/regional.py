"""Regional frequency analysis by the index flood, after Hosking and Wallis (1997)."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from course_engine.errors import DataError, FitWarning
from course_engine.fitting import regional as engine
from course_engine.inputs import Floats, as_number, as_periods, as_record, one_of, scalar_or_array

from .lmoments import l_moments

RATIOS = ["l_cv", "t3", "t4"]


def site_l_moments(records: "Mapping[Any, ArrayLike] | pd.DataFrame") -> pd.DataFrame:
    """A row for each site: its years n, its mean l1, and its l_cv, t3 and t4.

    records  each site's annual maxima by its name, or a table with a column for each site

    >>> from course_lib import load_region, site_l_moments
    >>> site_l_moments(load_region("west")).shape
    (12, 5)

    Taught in lesson 14.
    """
    rows = {}
    for name, record in records.items():
        flows = pd.Series(record).dropna()
        try:
            rows[name] = {"n": len(flows), **l_moments(flows)}
        except DataError as error:
            raise DataError(f"Site {name}: {error}") from None
    return pd.DataFrame.from_dict(rows, "index").reindex(columns=["n", "l1", *RATIOS])


def lengths_and_ratios(sites: pd.DataFrame, fewest: int) -> tuple[Floats, Floats]:
    if not isinstance(sites, pd.DataFrame) or not {"n", *RATIOS} <= set(sites):
        raise DataError("Give a table with n, l_cv, t3 and t4 for each site: see site_l_moments.")
    if len(sites) < fewest:
        raise DataError(f"This needs at least {fewest} sites, and there are {len(sites)}.")
    lengths, ratios = sites["n"].to_numpy(float), sites[RATIOS].to_numpy(float).T
    if not ((lengths >= 4).all() and (np.abs(ratios) <= 1).all() and (ratios[0] > 0).all()):
        raise DataError("Each site needs 4 years or more, and ratios between -1 and 1.")
    return lengths, ratios


def discordancy(sites: pd.DataFrame) -> pd.Series:
    """How far each site lies from the rest. Look into any above `.attrs["critical"]`.

    D = (N / 3) (u - ū)' A⁻¹ (u - ū). u holds a site's L-CV, L-skewness and L-kurtosis, ū is their
    plain mean over the N sites, and A is the sum of (u - ū) (u - ū)'.

    sites  the table from `site_l_moments`, with at least 5 sites

    >>> from course_lib import discordancy, load_region, site_l_moments
    >>> round(discordancy(site_l_moments(load_region("west"))).attrs["critical"], 2)
    2.76

    Taught in lesson 14.
    """
    ratios, count = lengths_and_ratios(sites, 5)[1], len(sites)
    away = ratios - ratios.mean(axis=1, keepdims=True)
    found = pd.Series(
        count / 3 * (away * (np.linalg.pinv(away @ away.T) @ away)).sum(axis=0), sites.index
    )
    f = stats.f.isf(0.1 / count, 3, count - 4)
    found.attrs["critical"] = float(min(3, (count - 1) * f / (count - 4 + 3 * f)))
    return found


def regional_tests(sites: pd.DataFrame, simulations: int = 500, seed: int | None = 0) -> pd.Series:
    """The heterogeneity measures H1, H2 and H3, and each distribution's goodness of fit Z.

    H = (V - mean of V) / (standard deviation of V), over simulated regions whose sites share one
    distribution. For H1, V is the spread of the sites' L-CVs: below 1 is homogeneous, and from 2
    on heterogeneous. Z is a distribution's L-kurtosis less the region's, corrected for bias and
    in standard errors: within ±1.64 it fits. `growth_factor?` lists the distributions.

    sites        the table from `site_l_moments`
    simulations  how many regions to draw
    seed         the same seed gives the same regions; None gives new ones

    >>> from course_lib import load_region, regional_tests, site_l_moments
    >>> bool(regional_tests(site_l_moments(load_region("west")))["H1"] < 1)
    True

    Taught in lesson 14.
    """
    lengths, ratios = lengths_and_ratios(sites, 2)
    l_cv, t3, t4 = np.average(ratios, axis=1, weights=lengths)
    count = int(as_number(simulations, "The number of simulations", above=19))
    drawn = engine.simulated_ratios(engine.kappa(l_cv, t3, t4), lengths, count, seed)
    spreads, kurtoses = engine.dispersions(drawn, lengths), np.average(drawn[2], 1, lengths)
    h = (engine.dispersions(ratios, lengths) - spreads.mean(axis=1)) / spreads.std(axis=1, ddof=1)
    found = dict(zip(("H1", "H2", "H3"), h, strict=True))
    for family in engine.FAMILIES:
        its_t4 = engine.ratios_of(engine.matched(family, l_cv, t3))[3]
        found[f"Z_{family}"] = (its_t4 - t4 + kurtoses.mean() - t4) / kurtoses.std(ddof=1)
    return pd.Series(found)


def growth_factor(sites: pd.DataFrame, return_period: ArrayLike, distribution: str = "gev") -> Any:
    """The T-year flood as a multiple of the mean annual flood, from the pooled growth curve.

    The curve has a mean of 1, and the sites' L-CV and L-skewness averaged by record length.

    sites          the table from `site_l_moments`
    return_period  T in years, one or several
    distribution   "gev"; "glo", "gno" or "gpa" (generalized logistic, normal, Pareto); "pe3"

    >>> from course_lib import growth_factor, load_region, site_l_moments
    >>> 2 < growth_factor(site_l_moments(load_region("west")), 100) < 4
    True

    Taught in lesson 14.
    """
    lengths, ratios = lengths_and_ratios(sites, 1)
    l_cv, t3, _ = np.average(ratios, axis=1, weights=lengths)
    curve = engine.matched(one_of(distribution, engine.FAMILIES, "distribution"), l_cv, t3)
    return scalar_or_array(curve(1 - 1 / as_periods(return_period)))


def index_flood(peaks: ArrayLike, level: float = 0.9) -> tuple[float, float, float]:
    """A site's mean annual flood from its own record, with rough limits: (mean, low, high).

    The limits are mean × exp(∓ t Cv / √n), for Student's t and the coefficient of variation Cv.

    peaks  at least 3 annual maxima
    level  the confidence level

    >>> from course_lib import index_flood
    >>> [round(flow) for flow in index_flood([211, 64, 99, 122, 165])]
    [132, 87, 200]

    Taught in lesson 14.
    """
    record = as_record(peaks, at_least=3, must_vary=True)
    if record.min() < 0:
        raise DataError("The record holds negative values, which cannot be flows.")
    t = stats.t.ppf((1 + as_number(level, "The level", above=0, below=1)) / 2, record.size - 1)
    mean, factor = float(record.mean()), float(np.exp(t * stats.sem(record) / record.mean()))
    return mean, mean / factor, mean * factor


def index_flood_from_area(
    area: float, areas: ArrayLike, means: ArrayLike, level: float = 0.9
) -> tuple[float, float, float]:
    """An ungauged site's mean annual flood, with its prediction limits: (mean, low, high).

    It is read off the least-squares line of log10 mean flood on log10 area.

    area   the site's catchment area
    areas  those of the gauged sites, in the same unit
    means  their mean annual floods, in the same order
    level  the confidence level

    >>> from course_lib import index_flood_from_area
    >>> round(index_flood_from_area(100, [20, 80, 300, 900], [14, 35, 110, 220])[0])
    45

    Taught in lesson 14.
    """
    areas, means = (as_record(one, at_least=3, must_vary=True) for one in (areas, means))
    if areas.size != means.size:
        raise DataError(f"There are {areas.size} areas but {means.size} mean floods.")
    if min(areas.min(), means.min()) <= 0:
        raise DataError("Every area and every mean flood must be above zero.")
    if not areas.min() <= as_number(area, "The area", above=0) <= areas.max():
        warnings.warn("The area lies outside those of the gauged sites.", FitWarning, stacklevel=2)
    x, y, at, n = np.log10(areas), np.log10(means), np.log10(area), areas.size
    line = np.polyfit(x, y, 1)
    scatter = np.sqrt(((y - np.polyval(line, x)) ** 2).sum() / (n - 2))
    error = scatter * np.sqrt(1 + 1 / n + (at - x.mean()) ** 2 / (n * x.var()))
    t = stats.t.ppf((1 + as_number(level, "The level", above=0, below=1)) / 2, n - 2)
    mean, factor = float(10 ** np.polyval(line, at)), float(10 ** (t * error))
    return mean, mean / factor, mean * factor
