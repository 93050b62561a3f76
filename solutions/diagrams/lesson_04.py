"""Lesson 04's diagrams: the n + 1 gaps, what leaving one out misses, and a flood plain."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy.optimize import brentq

from course_lib import fit, load_record


def gaps() -> Figure:
    flows = load_record("big_sandy").loc[1967:1973].sort_values(ascending=False).to_numpy()
    edges = np.array([14_000, *flows, 1000])
    figure, ax = plt.subplots(figsize=(8, 2.9))
    for number, (high, low) in enumerate(zip(edges[:-1], edges[1:], strict=True), start=1):
        colour = "#F6D5BD" if number <= 3 else "#DCEBF5"
        ax.fill_between([low, high], 0, 1, color=colour, linewidth=0)
        ax.text((low + high) / 2, 0.5, r"$\frac{1}{8}$", ha="center", va="center", fontsize=15)
    ax.vlines(flows, 0, 1.1, color="k", linewidth=1.2)
    for rank, flow in enumerate(flows, start=1):
        ax.text(flow, 1.17, str(rank), ha="center")
    ax.text(1050, 1.17, "Rank $m$")
    ax.annotate("", (14_000, 1.7), (flows[2], 1.7), arrowprops={"arrowstyle": "<->", "color": "C1"})
    ax.text((14_000 + flows[2]) / 2, 1.85, "3 gaps lie above rank 3: $P = 3/8$", ha="center")
    ax.text(1050, 1.85, "7 floods make 8 equally likely gaps")
    ax.set(xlim=(1000, 14_000), ylim=(0, 2.3), yticks=[])
    ax.set_xlabel("Annual maximum flow, Big Sandy 1967–73 (ft³/s)")
    ax.spines[["left", "right", "top"]].set_visible(False)
    ax.tick_params(direction="out")
    ax.grid(False)
    return figure


def left_out_ranges() -> Figure:
    def flood(flows: np.ndarray) -> float:
        return fit(flows, "gumbel", "small_sample").return_level(50)

    record, starts = load_record("big_sandy"), range(1930, 1970, 5)
    whole = flood(record.to_numpy())
    figure, ax = plt.subplots(figsize=(7.4, 3.7))
    for start in starts:
        spell = record.loc[start : start + 4].to_numpy()
        estimates = [flood(np.delete(spell, i)) for i in range(len(spell))]
        misses = not min(estimates) <= whole <= max(estimates)
        ax.plot([start] * len(spell), estimates, "o-", color="C1" if misses else "C0")
        if misses:
            ax.text(start + 0.7, float(np.mean(estimates)), "all five\nmiss", color="C1", va="top")
    ax.axhline(whole, color="k", linestyle="--", linewidth=1.2)
    ax.text(1971.7, whole + 700, "All 44 years", ha="right")
    ax.set_xticks(starts, labels=[f"{start}–{(start + 4) % 100}" for start in starts], fontsize=11)
    ax.set(xlim=(1928, 1972), ylim=(0, 38_000), ylabel="50-year flood (ft³/s)")
    ax.set_xlabel("Five-year spell of the Big Sandy, with each year left out in turn")
    ax.grid(False)
    return figure


def flood_plain() -> Figure:
    """A synthetic valley. Its levels are by Manning's formula, with channel and plain apart."""
    across = np.array([-135, -120, -20, -14, 14, 20, 120, 135])
    ground = np.array([5.5, 3, 3, 0, 0, 3, 3, 5.5])
    x, step = np.linspace(-135, 135, 2701, retstep=True)
    bed = np.interp(x, across, ground)
    roughness = np.where(abs(x) < 20, 0.035, 0.05)

    def flow(level: float) -> float:
        depth = np.clip(level - bed, 0, None)
        return float(np.sum(depth ** (5 / 3) / roughness) * step * np.sqrt(0.0005))

    figure, ax = plt.subplots(figsize=(7.6, 3.5))
    for times in (1, 2, 3):
        level = brentq(lambda h, q: flow(h) - q, 0.1, 5.5, args=(times * flow(3),))
        ax.fill_between(x, bed, level, where=bed < level, color="C5", alpha=0.22, linewidth=0)
        ax.plot(x, np.where(bed < level, level, np.nan), color="C0", linewidth=1.2)
        ax.plot([x[bed < level][-1], 140], [level, level], ":", color="0.3", linewidth=1)
        label = "Banks full" if times == 1 else f"{times} × that flow"
        ax.text(142, level, f"{label}: {level:.1f} m", va="center")
    ax.fill_between(across, -0.6, ground, color="#E6DCC8", linewidth=0)
    ax.plot(across, ground, color="k")
    ax.text(0, 1.9, "Channel", ha="center", fontsize=10.5)
    for middle in (-70, 70):
        ax.text(middle, 2.45, "Flood plain", ha="center")
    ax.set(xlim=(-135, 140), ylim=(-0.6, 5.6), ylabel="Level above the bed (m)")
    ax.set_xlabel("Distance across a synthetic valley (m)")
    ax.spines[["right", "top"]].set_visible(False)
    ax.tick_params(right=False)
    ax.grid(False)
    return figure
