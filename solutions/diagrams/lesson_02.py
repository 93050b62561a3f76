"""Lesson 02's diagrams: the cofferdam, density, exceedance and risk."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from course_lib import load_record

POINTER = {"arrowstyle": "-", "color": "0.3", "linewidth": 0.8}
SPAN = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0, "linewidth": 1.3}


def cofferdam() -> Figure:
    figure, ax = plt.subplots(figsize=(7, 2.7))
    x = np.linspace(0, 20, 401)
    bed = np.interp(x, [0, 0.6, 3, 17, 19.4, 20], [4.6, 4.6, 0, 0, 4.6, 4.6])
    left, right, top, usual = 9.5, 14.5, 3.6, 1.5
    outside = (x <= left) | (x >= right)
    ax.fill_between(x, bed, usual, where=outside & (bed < usual), color="#BFE0F5", linewidth=0)
    ax.fill_between(x, -1.3, bed, color="#E4D9C3", linewidth=0)
    ax.plot(x, bed, color="0.35", linewidth=1)
    for level, style in ((usual, "-"), (top, "--")):
        ax.plot(x, np.where(outside & (bed <= level), level, np.nan), style, color="C0")
    ax.vlines([left, right], -1, top, color="black", linewidth=4)
    ax.bar(12, [2.1, 0.6], [1.3, 3], bottom=[0, -0.3], color="0.7", linewidth=0)
    ax.text(12, 1, "Pier", ha="center")
    ax.text(12, 2.7, "Dry pit", ha="center")
    ax.text(5.6, usual + 0.2, "Usual flow", ha="center")
    ax.text(5.2, top + 0.2, "100,000 ft³/s reaches the top", ha="center")
    ax.annotate("Cofferdam", (right, top), (right + 0.6, 4.5), arrowprops=POINTER)
    ax.text(0.3, -1, "Not to scale", fontsize=11, color="0.3")
    ax.set(xlim=(0, 20), ylim=(-1.3, 5.1))
    ax.axis("off")
    return figure


def area_is_a_share() -> Figure:
    floods = load_record("big_sandy")
    figure, ax = plt.subplots(figsize=(7, 3.4))
    edges = np.arange(0, 18_001, 2_000)
    heights, _ = np.histogram(floods, edges, density=True)
    ax.bar(edges[:-1], heights, 2_000, align="edge", color="#BFE0F5", edgecolor="white")
    height, area = heights[1], heights[1] * 2_000
    ax.bar(2_000, height, 2_000, align="edge", color="white", edgecolor="C1", hatch="//")
    ax.annotate("", (2_000, 1.07 * height), (4_000, 1.07 * height), arrowprops=SPAN)
    ax.text(3_000, 1.13 * height, "width $w_j$", ha="center")
    ax.annotate("", (1_650, 0), (1_650, height), arrowprops=SPAN)
    ax.text(1_450, 0.65 * height, "height $f_j$", rotation=90, ha="right", va="center")
    working = (
        f"Area = {height:.6f} × 2,000 = {area:.3f},\n"
        f"which is {area * len(floods):.0f} years of {len(floods)}"
    )
    ax.annotate(working, (3_400, 0.8 * height), (7_500, 0.93 * height), arrowprops=POINTER)
    ax.text(11_000, 0.35 * height, "All the areas add up to 1")
    ax.set(xlim=(0, 18_000), ylim=(0, 1.3 * height), xticks=edges, ylabel="Density (per ft³/s)")
    ax.set_xlabel("Annual maximum of the Big Sandy (ft³/s)")
    ax.ticklabel_format(axis="y", style="plain")
    ax.grid(False)
    return figure


def below_and_above() -> Figure:
    floods = np.sort(load_record("big_sandy"))
    n, held = len(floods), int((floods <= 8_000).sum())
    figure, ax = plt.subplots(figsize=(7, 3.6))
    ax.step([0, *floods, 20_000], [*np.arange(n + 1) / n, 1], where="post")
    ax.axhline(1, color="0.5", linestyle=":", linewidth=1)
    ax.annotate("", (8_000, 0), (8_000, held / n), arrowprops=SPAN)
    ax.annotate("", (8_000, held / n), (8_000, 1), arrowprops={**SPAN, "color": "C1"})
    ax.text(8_300, 0.3, f"$F$ = {held / n:.3f}\n{held} years at or below")
    above = f"$P$ = {1 - held / n:.3f}\n{n - held} years above"
    ax.text(7_600, 0.89, above, ha="right", va="center", color="C1")
    ax.annotate(
        "From the largest flood on,\ncounting gives $P$ = 0",
        (floods[-1], 1),
        (19_700, 0.62),
        ha="right",
        arrowprops=POINTER,
    )
    ax.set(xlim=(0, 20_000), ylim=(0, 1.05), xticks=range(0, 20_001, 4_000))
    ax.set(xlabel="Annual maximum of the Big Sandy (ft³/s)", ylabel="Non-exceedance probability")
    ax.grid(False)
    return figure


def risk_over_a_life() -> Figure:
    life = np.arange(201)
    risk = 100 * (1 - 0.99**life)
    figure, ax = plt.subplots(figsize=(7, 3.4))
    ax.plot(life, risk)
    ax.plot(life, life, "--")
    ax.axhline(100, color="0.5", linestyle=":", linewidth=1)
    ax.plot(50, risk[50], "o", color="C0", markersize=7)
    ax.annotate(f"The culvert: {risk[50]:.1f}%", (50, risk[50]), (62, 20), arrowprops=POINTER)
    ax.text(135, 62, "The risk, $1 - (1 - 1/T)^L$", color="C0")
    ax.text(72, 76, "Adding the chances, $L/T$", ha="right", color="C1")
    ax.text(198, 103, "Certainty", ha="right", color="0.3")
    ax.set(xlim=(0, 200), ylim=(0, 115), xlabel="Design life $L$ (years)", ylabel="Risk (%)")
    ax.set_title("Exceeding the 100-year flood at least once", fontsize=13)
    ax.grid(False)
    return figure
