"""Lesson 06's diagrams, all of the Big Sandy: the likelihood, its valley, and PP against QQ."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy import optimize, stats

from course_lib import fit, load_record

FLOWS = np.sort(load_record("big_sandy"))
GUESSES = [(3000, 2000), (5000, 3000)]
POINTER = {"arrowstyle": "-", "color": "0.3", "linewidth": 0.8}
ON_WHITE = {"facecolor": "white", "edgecolor": "none", "pad": 1}


def gumbel_nll(loc: np.ndarray | float, scale: np.ndarray | float) -> np.ndarray:
    each = stats.gumbel_r.logpdf(FLOWS, np.expand_dims(loc, -1), np.expand_dims(scale, -1))
    return -each.sum(axis=-1)


def density_at_each_flood() -> Figure:
    figure, axes = plt.subplots(1, 2, figsize=(7.6, 3.3), sharey=True)
    x = np.linspace(0, 18_500, 300)
    tried = {"A guess": GUESSES[0], "The best fit": stats.gumbel_r.fit(FLOWS)}
    for ax, (name, (loc, scale)) in zip(axes, tried.items(), strict=True):
        heights = stats.gumbel_r.pdf(FLOWS, loc, scale)
        ax.plot(x, stats.gumbel_r.pdf(x, loc, scale), color="black")
        ax.vlines(FLOWS, 0, heights, color="C0", linewidth=0.8)
        ax.plot(FLOWS, heights, "o", color="C0", markersize=3.5, clip_on=False)
        ax.set_title(f"{name}: NLL = {gumbel_nll(loc, scale):.1f}", fontsize=13)
        ax.set(xlabel="Flow (ft³/s)", xlim=(0, 18_500), ylim=(0, 2e-4))
        ax.grid(False)
    axes[0].set_ylabel("Density $f$ (per ft³/s)")
    axes[0].set_yticks([0, 1e-4, 2e-4], labels=["0", "0.0001", "0.0002"])
    axes[0].annotate(
        "a height near zero\nspoils the product",
        (17_000, 4e-6),
        (13_500, 7e-5),
        ha="center",
        arrowprops=POINTER,
    )
    flood = FLOWS[FLOWS > 7000][0]
    top = flood, stats.gumbel_r.pdf(flood, *tried["The best fit"])
    axes[1].annotate(
        "one height for\neach recorded flood",
        top,
        (13_000, 1.4e-4),
        ha="center",
        arrowprops=POINTER,
    )
    return figure


def likelihood_valley() -> Figure:
    figure, ax = plt.subplots(figsize=(7, 3.9))
    loc, scale = np.meshgrid(np.linspace(2400, 6200, 150), np.linspace(1500, 3900, 150))
    nll, levels = gumbel_nll(loc, scale), [416, 417, 419, 422, 426, 432]
    ax.contourf(loc, scale, nll, [415, *levels], cmap="Blues_r", alpha=0.35)
    lines = ax.contour(loc, scale, nll, levels, colors="0.35", linewidths=0.8)
    places = [(4550, 2780), (4300, 3150), (3700, 3300), (5550, 2400), (5600, 2100)]
    ax.clabel(lines, fmt="%d", fontsize=11, manual=places)
    steps = optimize.fmin(lambda p: gumbel_nll(*p), GUESSES[0], retall=True, disp=False)[1]
    ax.plot(*np.transpose(steps), ".-", color="C1", linewidth=1.3)
    ax.text(3330, 1690, "a search walks downhill", color="C1", bbox=ON_WHITE)
    for guess, offset in zip(GUESSES, [(-62, 22), (10, 8)], strict=True):
        ax.plot(*guess, "s", color="black", markersize=6)
        ax.annotate(
            f"guess: {gumbel_nll(*guess):.1f}",
            guess,
            offset,
            textcoords="offset points",
            bbox=ON_WHITE,
        )
    best = stats.gumbel_r.fit(FLOWS)
    ax.plot(*best, "*", color="black", markersize=14)
    ax.annotate(
        f"lowest: {gumbel_nll(*best):.1f}",
        best,
        (12, -5),
        textcoords="offset points",
        bbox=ON_WHITE,
    )
    ax.set(xlabel="Location $\\mu$ (ft³/s)", ylabel="Scale $\\sigma$ (ft³/s)")
    ax.set_title("Contours of the Big Sandy's NLL, for Gumbel distributions", fontsize=13)
    ax.grid(False)
    return figure


def shape_profile() -> Figure:
    model = fit(FLOWS, "gev")
    best, error = model.params["shape"], model.standard_errors["shape"]
    lowest = model.negative_log_likelihood

    def profile(shape: float) -> float:
        found = stats.genextreme.fit(FLOWS, f0=-shape, loc=4000, scale=3500)
        return stats.genextreme.nnlf(found, FLOWS)

    shapes = np.linspace(-0.2, 0.6, 41)
    figure, ax = plt.subplots(figsize=(7, 3.6))
    ax.plot(shapes, [profile(shape) for shape in shapes])
    steep = lowest + 10 * (shapes - best) ** 2 / (2 * error**2)
    ax.plot(shapes, steep, "--", color="0.45", linewidth=1.2)
    ax.text(
        best, 418.2, "steep: ten times\nthe record (sketch)", ha="center", color="0.3", fontsize=12
    )
    ax.text(0.5, 415.6, "flat: the\n44 years", color="C0")
    ax.plot(best, lowest, "*", color="black", markersize=13)
    ax.plot(0, profile(0), "s", color="black", markersize=6)
    ax.annotate(
        f"Gumbel: {profile(0):.1f}",
        (0, profile(0)),
        (-8, -12),
        textcoords="offset points",
        ha="right",
    )
    ax.annotate(f"best GEV: {lowest:.1f}", (best, lowest), (30, -12), textcoords="offset points")
    ax.errorbar(best, 414.2, xerr=1.96 * error, color="C1", capsize=4, marker="|")
    ax.text(best, 413.75, "estimate ± 1.96 SE", ha="center", color="C1")
    ax.set(
        xlabel="Shape $\\xi$",
        ylabel="Lowest NLL with this shape",
        xlim=(-0.2, 0.6),
        ylim=(413.5, 419.2),
    )
    ax.grid(False)
    return figure


def pp_and_qq_gaps() -> Figure:
    """With a poor guess for the model, so that both gaps are wide enough to see."""
    model = stats.gumbel_r(*GUESSES[0])
    below = np.arange(1, len(FLOWS) + 1) / (len(FLOWS) + 1)
    flow, position = FLOWS[33], below[33]
    fitted, quantile = model.cdf(flow), model.ppf(position)
    figure, ax = plt.subplots(figsize=(7, 3.6))
    x = np.linspace(3000, 12_500, 200)
    ax.plot(x, model.cdf(x), color="black")
    ax.plot(FLOWS, below, "o", color="0.65", markersize=4)
    ax.plot(flow, position, "o", color="black", markersize=8)
    for end, colour in [((flow, fitted), "C1"), ((quantile, position), "C0")]:
        arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 2, "shrinkB": 0}
        ax.annotate("", end, (flow, position), arrowprops=arrow)
    ax.text(
        flow, fitted + 0.03, "PP: the model's probability\nat this flow", color="C1", ha="right"
    )
    ax.text(
        quantile - 250,
        position,
        "QQ: the model's flow\nat this probability",
        color="C0",
        ha="right",
        va="bottom",
    )
    ax.annotate(
        "one flood, at its plotting position", (flow, position), (8100, 0.64), arrowprops=POINTER
    )
    ax.text(10_300, 1.0, "a poor model")
    ax.set(
        xlabel="Flow (ft³/s)",
        ylabel="Non-exceedance probability $F$",
        xlim=(2700, 12_500),
        ylim=(0.45, 1.06),
    )
    ax.grid(False)
    return figure
