"""Lesson 13's diagrams: a censored record, a censored year's mean, and low outliers."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from course_lib import bulletin_17c, fit, load_record, load_region


def what_is_known() -> Figure:
    record, old = load_record("big_sandy"), {1897: 25_000, 1919: 21_000, 1927: 18_500}
    figure, ax = plt.subplots(figsize=(7.6, 3.7))
    ax.fill_between([1889.5, 1929.5], 18_000, color="0.87")
    ax.hlines(18_000, 1889.5, 1929.5, "k", "--")
    ax.plot(list(old), list(old.values()), "C1D", markersize=8)
    ax.plot(record, "o", markersize=5)
    ax.text(1909.5, 8_000, "37 years: somewhere\nbelow the threshold", ha="center")
    ax.text(1891, 18_500, "Perception threshold")
    ax.text(1900, 24_500, "Old floods", color="C1")
    ax.text(1952, 18_500, "44 gauged years", color="C0", ha="center")
    ax.set(xlabel="Year", ylabel="Annual maximum flow (ft³/s)", ylim=(0, 27_500))
    ax.grid(False)
    return figure


def below_the_threshold() -> Figure:
    curve, u = stats.norm(3.7, 0.3), np.linspace(2.7, 4.7, 400)
    expected = curve.expect(ub=4.0, conditional=True)
    figure, ax = plt.subplots(figsize=(7, 3.2))
    ax.plot(u, curve.pdf(u))
    ax.fill_between(u, curve.pdf(u), where=u <= 4, alpha=0.2)
    for place, style in ((expected, "C1-"), (3.7, "k:"), (4, "k--")):
        ax.plot([place, place], [0, 1.5], style)
    ax.text(expected, 1.55, "Expected $u$", color="C1", ha="right")
    ax.text(3.7, 1.55, r"$\mu$", ha="center")
    ax.text(3.97, 1.55, "Threshold $u_0$")
    ax.text(2.75, 0.75, "A censored year\nlies in the shade")
    ax.set(xlabel="Logarithm of the flow, $u$", ylabel="Density", ylim=(0, 1.8), yticks=[])
    ax.grid(False)
    return figure


def low_outliers() -> Figure:
    record = load_region("usgs")["14301000"].dropna()
    censored, periods = bulletin_17c(record), 1 + np.geomspace(0.01, 500, 200)
    table = censored.plotting_positions
    figure, ax = plt.subplots(figsize=(7.2, 4))
    ax.plot(stats.norm.isf(table["exceedance"]), table["flow"], "ko", markersize=3.5)
    low = table[table["flow"] < censored.low_outlier_threshold]
    ax.plot(
        stats.norm.isf(low["exceedance"]), low["flow"], "C1X", markersize=10, label="Low outliers"
    )
    z = stats.norm.isf(1 / periods)
    ax.plot(z, censored.return_level(periods), "C0", label="Censored")
    ax.plot(z, fit(record, "lp3").return_level(periods), "C1--", label="Taken as they are")
    ticks = [1.01, 1.1, 2, 10, 100, 500]
    ax.set_xticks(stats.norm.isf(1 / np.array(ticks)), [f"{tick:g}" for tick in ticks])
    ax.set(yscale="log", xlabel="Return period (years)", ylabel="Annual maximum flow (ft³/s)")
    ax.set_yticks(flows := [7_000, 10_000, 20_000, 40_000, 70_000], [f"{flow:,}" for flow in flows])
    ax.minorticks_off()
    ax.legend(loc="lower right")
    return figure
