"""Gumbel probability paper."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from .factors import reduced_variate

LABELLED_PERIODS = (1.1, 2, 5, 10, 25, 50, 100, 200, 500, 1000)


def gumbel_paper(ax: Axes | None = None, periods: Sequence[float] = LABELLED_PERIODS) -> Axes:
    """Axes for flow against the reduced variate y = -ln(-ln(1 - 1/T)), with T along the top.

    ax       the axes to use; by default, those of a new figure
    periods  the return periods T to label, in years

    >>> from course_lib import gumbel_paper, reduced_variate
    >>> ax = gumbel_paper()  # plot on them as on any others
    >>> points = ax.plot(reduced_variate([2, 10, 100]), [120, 210, 310], "o")

    Taught in lesson 03.
    """
    positions = reduced_variate(periods)
    if ax is None:
        _, ax = plt.subplots()
    ax.set_xlabel("Reduced variate $y$")
    ax.tick_params(axis="x", which="both", top=False)
    top = ax.secondary_xaxis("top")
    top.set_xticks(positions, labels=[f"{period:g}" for period in periods])
    top.minorticks_off()
    top.set_xlabel("Return period $T$ (years)")
    return ax
