"""Gumbel probability paper."""

from collections.abc import Sequence

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from .factors import reduced_variate

LABELLED_PERIODS = (1.1, 2, 5, 10, 25, 50, 100, 200, 500, 1000)


def gumbel_paper(ax: Axes | None = None, periods: Sequence[float] = LABELLED_PERIODS) -> Axes:
    """Axes for flow against the reduced variate y, with return periods along the top.

    Plot on them as on any others: `ax = gumbel_paper(); ax.plot(y, flows, "o")`.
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
