"""Each distribution's formulas. Parameters may be arrays, which broadcast.

The GEV's shape is Coles's ξ: positive means a heavy tail. SciPy's `c` is -ξ.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import exprel, ndtr, ndtri

from ..inputs import Floats


def gev_level(exceedance: Any, loc: Any, scale: Any, shape: Any = 0.0) -> Floats:
    """loc + scale * (exp(ξy) - 1) / ξ at reduced variate y; exprel keeps it smooth at ξ = 0."""
    y = -np.log(-np.log1p(-exceedance))
    return loc + scale * y * exprel(shape * y)


def gev_variate(flow: Any, loc: Any, scale: Any, shape: Any = 0.0) -> Floats:
    """The reduced variate ln(1 + ξz) / ξ of a flow; infinite beyond the distribution's bound."""
    z = (flow - loc) / scale
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(shape == 0, z, np.log1p(np.maximum(shape * z, -1)) / shape)


def gev_exceedance(flow: Any, loc: Any, scale: Any, shape: Any = 0.0) -> Floats:
    with np.errstate(over="ignore"):
        return -np.expm1(-np.exp(-gev_variate(flow, loc, scale, shape)))


def gev_density(flow: Any, loc: Any, scale: Any, shape: Any = 0.0) -> Floats:
    y = gev_variate(flow, loc, scale, shape)
    with np.errstate(over="ignore", invalid="ignore"):
        return np.where(np.isfinite(y), np.exp(-(1 + shape) * y - np.exp(-y)) / scale, 0.0)


def lognormal_level(exceedance: Any, mean_ln: Any, std_ln: Any) -> Floats:
    return np.exp(mean_ln - std_ln * ndtri(exceedance))


def lognormal_exceedance(flow: Any, mean_ln: Any, std_ln: Any) -> Floats:
    with np.errstate(divide="ignore"):
        return ndtr((mean_ln - np.log(np.maximum(flow, 0))) / std_ln)


def lognormal_density(flow: Any, mean_ln: Any, std_ln: Any) -> Floats:
    from scipy.stats import lognorm

    return lognorm.pdf(flow, std_ln, scale=np.exp(mean_ln))


def lp3_level(exceedance: Any, mean_log10: Any, std_log10: Any, skew: Any) -> Floats:
    from scipy.stats import pearson3

    return 10 ** (mean_log10 + std_log10 * pearson3.isf(exceedance, skew))


def lp3_exceedance(flow: Any, mean_log10: Any, std_log10: Any, skew: Any) -> Floats:
    from scipy.stats import pearson3

    with np.errstate(divide="ignore"):
        logs = np.log10(np.maximum(flow, 0))
    # By symmetry: 1 - cdf would lose the far tail's digits.
    return pearson3.cdf((mean_log10 - logs) / std_log10, -skew)


def lp3_density(flow: Any, mean_log10: Any, std_log10: Any, skew: Any) -> Floats:
    from scipy.stats import pearson3

    positive = np.where(flow > 0, flow, 1.0)
    of_logs = pearson3.pdf(np.log10(positive), skew, mean_log10, std_log10)
    return np.where(flow > 0, of_logs / (positive * np.log(10)), 0.0)


@dataclass(frozen=True)
class Distribution:
    """A family of distributions: the names of its parameters, and its three formulas."""

    parameters: tuple[str, ...]
    level: Callable[..., Floats]
    exceedance: Callable[..., Floats]
    density: Callable[..., Floats]
    takes_logarithms: bool = False


DISTRIBUTIONS = {
    "gumbel": Distribution(("loc", "scale"), gev_level, gev_exceedance, gev_density),
    "gev": Distribution(("loc", "scale", "shape"), gev_level, gev_exceedance, gev_density),
    "lognormal": Distribution(
        ("mean_ln", "std_ln"), lognormal_level, lognormal_exceedance, lognormal_density, True
    ),
    "lp3": Distribution(
        ("mean_log10", "std_log10", "skew"), lp3_level, lp3_exceedance, lp3_density, True
    ),
}
