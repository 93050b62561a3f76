"""Lesson 05's diagrams: the factor as a count of standard deviations, and what logarithms do."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from course_lib import fit, load_record


def counting_deviations() -> Figure:
    record = load_record("big_sandy")
    mean, sd = record.mean(), record.std()
    model = stats.gumbel_r(*fit(record, "gumbel", "moments").params.values())
    flood, flows = model.isf(1 / 40), np.linspace(0, 21_000, 600)
    height = model.pdf(flows) / model.pdf(flows).max()

    figure, ax = plt.subplots(figsize=(7.4, 3.8))
    ax.plot(flows, height)
    ax.fill_between(flows, height, where=flows >= flood, color="C1", alpha=0.6, linewidth=0)
    ax.vlines([mean, flood], 0, 1.2, color="k", linestyle="--", linewidth=1)
    ax.text(mean, 1.24, r"mean $\bar{x}$", ha="center")
    ax.text(flood, 1.24, "40-year flood $x_T$", ha="center")
    span = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (flood, 1), (mean, 1), arrowprops=span)
    ax.text((mean + flood) / 2, 1.04, f"$K_T\\,s$ = {(flood - mean) / sd:.3f} $s$", ha="center")
    ax.annotate("", (mean + sd, 0.15), (mean, 0.15), arrowprops=span)
    ax.text(mean + sd / 2, 0.19, "$s$", ha="center")
    ax.annotate("1 year in 40", (15_500, 0.03), (16_500, 0.3), arrowprops={"arrowstyle": "->"})
    ax.set(xlim=(0, 21_000), ylim=(0, 1.42), yticks=[], ylabel="Gumbel density")
    ax.set_xlabel("Annual maximum flow of the Big Sandy (ft³/s)")
    top = ax.secondary_xaxis("top", functions=(lambda x: (x - mean) / sd, lambda k: mean + k * sd))
    top.set_xlabel("$K$, standard deviations above the mean")
    ax.grid(False)
    return figure


def logarithms() -> Figure:
    record = load_record("big_sandy")
    w = np.sqrt(np.log1p((record.std() / record.mean()) ** 2))
    centre = np.log(record.mean()) - w**2 / 2
    flood = centre + stats.norm.isf(1 / 40) * w
    u = np.linspace(centre - 3.6 * w, centre + 3.6 * w, 600)
    bell = stats.norm.pdf(u, centre, w)

    figure, (flows, logs) = plt.subplots(1, 2, figsize=(7.6, 3.3))
    for ax, x, density, edge, name in [
        (flows, np.exp(u), bell / np.exp(u), np.exp(flood), "$x_T$"),
        (logs, u, bell, flood, r"$\ln x_T$"),
    ]:
        height = density / density.max()
        ax.plot(x, height)
        ax.fill_between(x, height, where=x >= edge, color="C1", alpha=0.6, linewidth=0)
        ax.vlines(edge, 0, 1.15, color="k", linestyle="--", linewidth=1)
        ax.text(edge, 1.19, name, ha="center")
        ax.set(ylim=(0, 1.38), yticks=[], ylabel="Density")
        ax.grid(False)
    flows.annotate("1 year\nin 40", (16_500, 0.02), (18_000, 0.3), arrowprops={"arrowstyle": "->"})
    flows.set(xlim=(0, 24_000), xlabel="Flow $x$ (ft³/s)")
    flows.set_title("Lognormal flows", fontsize=13)
    logs.vlines(centre, 0, 1.15, color="k", linestyle="--", linewidth=1)
    logs.text(centre, 1.19, r"$\ln\bar{x} - w^2/2$", ha="center")
    span = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
    logs.annotate("", (flood, 1.06), (centre, 1.06), arrowprops=span)
    logs.text(centre + 0.65 * (flood - centre), 0.92, r"$z_T\,w$", ha="center")
    logs.set_xlabel(r"$\ln x$")
    logs.set_title("Their logarithms are normal", fontsize=13)
    return figure
