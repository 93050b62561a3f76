"""The L-moment ratio diagram, after Hosking and Wallis (1997)."""

from collections.abc import Mapping
from itertools import cycle

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from course_engine.errors import DataError

from .lmoments import gev_l_moment_ratios, l_moments

# τ4 as a function of τ3. The last two are Hosking's approximations, in powers of τ3².
CURVES = {
    "Generalized logistic": lambda t3: (1 + 5 * t3**2) / 6,
    "Generalized Pareto": lambda t3: t3 * (1 + 5 * t3) / (5 + t3),
    "Lognormal": lambda t3: Polynomial([0.12282, 0.77518, 0.12279, -0.13638, 0.11368])(t3**2),
    "Pearson III": lambda t3: Polynomial([0.12240, 0.30115, 0.95812, -0.57488, 0.19383])(t3**2),
}
LOOKS = [("--", "0.4", 1.2), ("-.", "0.4", 1.2), (":", "0.3", 1.6), ("-", "0.75", 3)]


def l_moment_diagram(
    records: Mapping[str, ArrayLike] | None = None, ax: Axes | None = None
) -> Axes:
    """Plot L-kurtosis against L-skewness, for records and for distributions.

    A distribution with a shape parameter is a curve. Gumbel has none, and is one point.

    records  a dictionary from each record's name to its peaks
    ax       the axes to use; by default, those of a new figure

    >>> from course_lib import l_moment_diagram, load_record
    >>> ax = l_moment_diagram({"Big Sandy": load_record("big_sandy")})

    Taught in lesson 07.
    """
    if records is not None and not isinstance(records, Mapping):
        raise DataError('Give the records with their names: l_moment_diagram({"name": peaks}).')
    samples = {name: l_moments(flows) for name, flows in (records or {}).items()}
    if ax is None:
        _, ax = plt.subplots(figsize=(8.5, 4.6))
    skews = [sample["t3"] for sample in samples.values()]
    low, high = min([0.0, *skews]) - 0.05, max([0.45, *skews]) + 0.05
    gev_t3, gev_t4 = gev_l_moment_ratios(np.linspace(-6, 0.999, 700))
    t3 = np.linspace(max(low, -1), min(high, 1), 100)
    ax.plot(t3, np.interp(t3, gev_t3, gev_t4), color="black", label="GEV")
    for (name, curve), (dashes, grey, width) in zip(CURVES.items(), LOOKS, strict=True):
        ax.plot(t3, curve(t3), dashes, color=grey, linewidth=width, label=name, zorder=1)
    ax.plot(*gev_l_moment_ratios(0), "*", color="black", markersize=13, label="Gumbel")
    for (name, sample), marker in zip(samples.items(), cycle("osD^vPX")):
        ax.plot(sample["t3"], sample["t4"], marker, markersize=8, label=name)
    ax.set(xlabel=r"L-skewness $\tau_3$", ylabel=r"L-kurtosis $\tau_4$")
    ax.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))
    return ax
