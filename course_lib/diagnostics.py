"""Four views of how well a fitted distribution follows its record."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from course_engine.errors import DataError
from course_engine.fitting.model import Fit


def gev_diagnostics(model: Fit, label: str | None = None) -> Figure:
    """PP, QQ, density and return-level plots of a fit, at Weibull positions.

    The i-th smallest of n floods is plotted at the non-exceedance probability F = i / (n + 1).

    model  what `fit` returns, for any distribution: a Gumbel fit gets the same four views
    label  the variable and its unit, as in "Sea level (m)"

    >>> from course_lib import fit, gev_diagnostics, load_record
    >>> figure = gev_diagnostics(fit(load_record("port_pirie")), label="Sea level (m)")

    Taught in lesson 06.
    """
    if type(model) is not Fit:
        raise DataError("gev_diagnostics takes what `fit` returns: gev_diagnostics(fit(peaks)).")
    if label is None:
        label = f"Annual maximum ({model.unit.replace('3', '³')})" if model.unit else "Flow"
    unit = label[label.rfind(" (") :] if label.endswith(")") else ""
    observed = np.sort(model.record)
    empirical = np.arange(1, observed.size + 1) / (observed.size + 1)
    observed_periods = 1 / (1 - empirical)
    figure, ((pp, qq), (density, levels)) = plt.subplots(2, 2, figsize=(9, 7))

    pp.plot(empirical, model.cdf(observed), "o")
    pp.set(title="PP plot", xlabel="Empirical non-exceedance $F$", ylabel="Fitted $F$")
    qq.plot(model.return_level(observed_periods), observed, "o")
    qq.set(title="QQ plot", xlabel=f"Fitted quantile{unit}", ylabel=f"Observed{unit}")
    for ax, anchor in ((pp, 0.5), (qq, observed.mean())):
        ax.axline((anchor, anchor), slope=1, color="0.3", linewidth=1, label="Perfect fit")

    margin = 0.1 * np.ptp(observed)
    lowest = max(observed[0] - margin, min(observed[0], 0))
    grid = np.linspace(lowest, observed[-1] + margin, 200)
    density.hist(observed, "auto", density=True, alpha=0.4, edgecolor="white", label="Observed")
    density.plot(grid, model.pdf(grid), color="C1", label="Fitted")
    density.set(title="Density", xlabel=label, ylabel="Probability density")

    periods = np.geomspace(observed_periods[0], max(500, 2 * observed.size), 200)
    levels.semilogx(observed_periods, observed, "o", label="Observed")
    levels.semilogx(periods, model.return_level(periods), label="Fitted")
    levels.xaxis.set_major_formatter("{x:g}")
    levels.set(title="Return levels", xlabel="Return period $T$ (years)", ylabel=label)

    for ax in (qq, density):
        ax.xaxis.set_major_locator(MaxNLocator(4))
    for ax in (pp, qq, density, levels):
        ax.legend()
    return figure
