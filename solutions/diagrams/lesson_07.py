"""Lesson 07's diagrams: what the L-moments measure, one flood's pull, and the shape from t3."""

from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy import special, stats

from course_lib import fit, gev_l_moment_ratios, load_record

BIG_SANDY = np.sort(load_record("big_sandy"))


def gaps_between_floods() -> Figure:
    rows: list[tuple[list[float], str, str]] = [
        ([1, 7], "Two floods: spread", r"$\ell_2 = \frac{1}{2}$ mean of $a$"),
        ([1, 2.8, 8.5], "Three floods: lopsidedness", r"$\ell_3 = \frac{1}{3}$ mean of $(b - a)$"),
        (
            [0.5, 3.6, 5, 9],
            "Four floods: reach of the tails",
            r"$\ell_4 = \frac{1}{4}$ mean of $(a - 2b + c)$",
        ),
    ]
    figure, ax = plt.subplots(figsize=(7.4, 3.3))
    for y, (floods, title, formula) in zip((2, 1, 0), rows, strict=True):
        ax.plot([0, 9.5], [y, y], color="0.7", linewidth=1)
        ax.plot(floods, [y] * len(floods), "o", color="C0", markersize=10)
        for name, (low, high) in zip("abc", pairwise(floods), strict=False):
            arrow = {"arrowstyle": "<|-|>", "color": "C1", "shrinkA": 1, "shrinkB": 1}
            ax.annotate("", (low, y + 0.2), (high, y + 0.2), arrowprops=arrow)
            ax.text((low + high) / 2, y + 0.28, f"${name}$", ha="center", fontsize=15)
        ax.text(10.2, y + 0.28, title, fontweight="bold")
        ax.text(10.2, y - 0.07, formula, fontsize=14)
    ax.text(0, -0.4, "smaller flow", color="0.3")
    ax.text(9.5, -0.4, "larger flow", color="0.3", ha="right")
    ax.set(xlim=(-0.1, 17), ylim=(-0.5, 2.6))
    ax.axis("off")
    return figure


def what_the_ratios_measure() -> Figure:
    """Every river has a mean of 100 m³/s, and in the last two panels an L-scale of 15 m³/s."""
    root_pi, shape = np.sqrt(np.pi), 0.2
    gamma = special.gamma(1 - shape)
    scale = 15 * shape / ((2**shape - 1) * gamma)
    skewed = stats.genextreme(-shape, 100 - scale / shape * (gamma - 1), scale)
    panels = [
        (
            "L-CV: spread",
            stats.norm(100, 10 * root_pi),
            ("$t$ = 0.10", 116, 0.018),
            stats.norm(100, 20 * root_pi),
            ("$t$ = 0.20", 143, 0.0065),
        ),
        (
            "L-skewness: lopsidedness",
            stats.norm(100, 15 * root_pi),
            ("$t_3$ = 0", 125, 0.011),
            skewed,
            (f"$t_3$ = {gev_l_moment_ratios(shape)[0]:.2f}", 97, 0.021),
        ),
        (
            "L-kurtosis: tails",
            stats.uniform(55, 90),
            ("$t_4$ = 0", 130, 0.012),
            stats.laplace(100, 20),
            (f"$t_4$ = {17 / 72:.2f}", 110, 0.021),
        ),
    ]
    figure, axes = plt.subplots(1, 3, figsize=(7.8, 2.9), sharey=True)
    x = np.linspace(0, 210, 841)
    for ax, (title, low, low_label, high, high_label) in zip(axes, panels, strict=True):
        for river, (text, *place), style, colour in [
            (low, low_label, "--", "C0"),
            (high, high_label, "-", "C1"),
        ]:
            ax.plot(x, river.pdf(x), style, color=colour)
            ax.text(*place, text, color=colour)
        ax.set_title(title, fontsize=13)
        ax.set(xlabel="Flow (m³/s)", xlim=(0, 210), ylim=(0, 0.027), yticks=[])
        ax.grid(False)
    axes[0].set_ylabel("Density")
    return figure


def pull_of_one_flood() -> Figure:
    factors = np.linspace(1, 2, 21)
    records = np.array([np.append(BIG_SANDY[:-1], BIG_SANDY[-1] * factor) for factor in factors])
    _, l_scale, l_skewness, _ = stats.lmoment(records, axis=1)
    panels = [
        {"standard deviation": records.std(axis=1), "L-scale": l_scale},
        {"skew": stats.skew(records, axis=1), "L-skewness": l_skewness},
    ]
    figure, axes = plt.subplots(1, 2, figsize=(7.4, 3.2))
    for ax, panel in zip(axes, panels, strict=True):
        for (name, values), style, colour in zip(
            panel.items(), ("--", "-"), ("C1", "C0"), strict=True
        ):
            rise = 100 * (values / values[0] - 1)
            ax.plot(factors, rise, style, color=colour)
            offset, side = ((-4, 6), "right") if style == "--" else ((2, -15), "left")
            ax.annotate(
                name,
                (factors[13], rise[13]),
                offset,
                textcoords="offset points",
                ha=side,
                color=colour,
            )
        ax.set(
            xlabel="Largest flood multiplied by", ylabel="Rise (%)", xlim=(1, 2.05), ylim=(0, None)
        )
    return figure


def shape_from_l_skewness() -> Figure:
    shapes = np.linspace(-0.45, 0.45, 90)
    gumbel, t3 = gev_l_moment_ratios(0)[0], stats.lmoment(BIG_SANDY)[2]
    shape = fit(BIG_SANDY, "gev", "lmoments").params["shape"]
    figure, ax = plt.subplots(figsize=(7, 3.5))
    ax.axhspan(0, 0.5, color="0.94")
    ax.plot(gev_l_moment_ratios(shapes)[0], shapes, color="black")
    ax.plot(gumbel, 0, "*", color="black", markersize=13)
    ax.text(gumbel - 0.012, 0.03, f"Gumbel: {gumbel:.4f}", ha="right")
    ax.plot([t3, t3, -0.1], [-0.5, shape, shape], "--", color="C0")
    ax.plot(t3, shape, "o", color="C0", markersize=7)
    ax.text(t3 + 0.008, -0.45, f"Big Sandy: $t_3$ = {t3:.3f}", color="C0")
    ax.text(-0.085, shape + 0.03, f"$\\xi$ = {shape:.3f}", color="C0")
    ax.text(0.49, 0.04, "heavy tail", ha="right", style="italic")
    ax.text(0.49, -0.09, "bounded tail", ha="right", style="italic")
    ax.set(xlabel="L-skewness", ylabel="GEV shape $\\xi$", xlim=(-0.1, 0.5), ylim=(-0.5, 0.5))
    ax.grid(False)
    return figure
