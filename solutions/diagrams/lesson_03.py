"""Lesson 03's diagrams: why the paper is straight, how to read it, and what a bend looks like."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from course_lib import fit, gumbel_paper, load_record, reduced_variate

FLOW = "Annual maximum flow (ft³/s)"


def stretched_axis() -> Figure:
    model = fit(load_record("big_sandy"), "gumbel", "moments")
    periods, marked = np.geomspace(1.02, 1500, 400), np.array([2, 10, 100, 1000])
    figure, (plain, paper) = plt.subplots(1, 2, figsize=(7.4, 3.5), sharey=True)
    for ax, place in [(plain, lambda T: 1 - 1 / T), (paper, reduced_variate)]:
        ax.plot(place(periods), model.return_level(periods))
        ax.plot(place(marked), model.return_level(marked), "o", color="C1")
        for T in marked:
            ax.annotate(
                f"{T} years",
                (place(T), model.return_level(T)),
                xytext=(-7, 3),
                textcoords="offset points",
                ha="right",
            )
    plain.set(xlabel="Non-exceedance probability $F$", ylabel=FLOW, ylim=(0, 26_000))
    paper.set(xlabel="Reduced variate $y$", xlim=(-2.2, 7.6))
    plain.set_title("Rare floods crowd against 1", fontsize=13)
    paper.set_title("The same curve, stretched", fontsize=13)
    return figure


def reading_the_paper() -> Figure:
    model = fit(load_record("big_sandy"), "gumbel", "moments")
    loc, scale = model.params.values()
    left, right, top = -1.2, 5.6, 21_000
    figure, ax = plt.subplots(figsize=(7.4, 4.2))
    gumbel_paper(ax, periods=[2, 5, 10, 25, 50, 100, 200])
    ax.plot([left, right], [loc + scale * left, loc + scale * right], linewidth=2)
    ax.text(3.35, 12_300, r"$x = \mu + \sigma y$", color="C0")

    y_100, flood = reduced_variate(100), model.return_level(100)
    y_flow = (12_000 - loc) / scale
    routes = [
        ([(y_100, top), (y_100, flood), (left, flood)], "C1", "-"),
        ([(left, 12_000), (y_flow, 12_000), (y_flow, top)], "k", "--"),
    ]
    for corners, colour, style in routes:
        ax.plot(*np.transpose(corners), style, color=colour, linewidth=1.3)
        for start, end in zip(np.array(corners[:-1]), np.array(corners[1:]), strict=True):
            head = {"arrowstyle": "-|>", "color": colour, "shrinkB": 0, "linewidth": 0}
            ax.annotate("", end, start, arrowprops=head | {"mutation_scale": 20})
    ax.text(-0.9, flood + 450, f"From 100 years to {round(flood, -2):,.0f} ft³/s", color="C1")
    ax.text(-0.9, 12_450, f"From 12,000 ft³/s to {model.return_period(12_000):.0f} years")

    ax.plot([0, 1, 1], [loc, loc, loc + scale], ":", color="0.25")
    ax.plot(0, loc, "o", color="C0")
    ax.text(-0.08, loc + 600, r"$\mu$, at $y = 0$", ha="right")
    ax.text(1.1, loc + scale / 2, r"rises by $\sigma$ for each unit of $y$", va="center")
    ax.set(xlim=(left, right), ylim=(0, top), ylabel=FLOW)
    ax.grid(False)
    return figure


def bends() -> Figure:
    """Exact quantiles, so that the bend is not blurred by the luck of a sample."""
    F = np.arange(1, 41) / 41
    y, ends = stats.gumbel_r.ppf(F), np.array([-1.5, 4.4])
    cases = [
        (-0.35, "Upward bend: a heavier tail", "The line understates\nrare floods"),
        (0.35, "Downward bend: a lighter tail", "The line overstates\nrare floods"),
    ]
    figure, axes = plt.subplots(1, 2, figsize=(7.4, 3.4))
    for ax, (shape, title, verdict) in zip(axes, cases, strict=True):
        flows = stats.genextreme.ppf(F, shape)
        slope, intercept = np.polyfit(y, flows, 1)
        ax.plot(ends, intercept + slope * ends, color="C1")
        ax.plot(y, flows, "o", color="C0", markersize=4)
        ax.text(0.04, 0.94, verdict, transform=ax.transAxes, va="top")
        ax.set(xlabel="Reduced variate $y$", ylabel="Flow (synthetic)", yticks=[])
        ax.set_title(title, fontsize=13)
        ax.grid(False)
    return figure
