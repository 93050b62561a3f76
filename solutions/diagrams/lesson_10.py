"""Lesson 10's diagrams. None shows Strasburg or the Nidd, which are the student's rivers."""

from itertools import pairwise

import matplotlib.dates as mdates
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from course_lib import data_path, decluster

THRESHOLD, SEPARATION = 1000, 7
YEAR_STARTS = pd.date_range("2008-10-01", periods=10, freq="YS-OCT")
LEADER = {"arrowstyle": "-", "color": "0.3", "linewidth": 0.8, "shrinkB": 4}


def cootes_store() -> pd.Series:
    daily = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
    return daily.loc["2008-10-01":"2017-09-30", "cootes_store_cfs"]


def mark_water_years(ax: Axes) -> None:
    for start, end in list(pairwise(YEAR_STARTS))[::2]:
        ax.axvspan(start, end, color="0.93", linewidth=0, zorder=0)
    ax.set_xticks(YEAR_STARTS[:-1] + pd.Timedelta(days=182), labels=YEAR_STARTS[1:].year)
    ax.set(xlim=YEAR_STARTS[[0, -1]], xlabel="Water year")
    ax.tick_params(axis="x", length=0)
    ax.grid(False)


def two_series() -> Figure:
    flows = cootes_store()
    peaks = decluster(flows, THRESHOLD, SEPARATION)
    maxima = flows[flows.resample("YS-OCT").apply(pd.Series.idxmax)]
    figure, ax = plt.subplots(figsize=(7.5, 3.7))
    ax.plot(flows, color="0.55", linewidth=0.6)
    ax.plot(peaks, "o", ms=4.5, label="Peak over the threshold")
    ax.plot(maxima, "ks", ms=10, markerfacecolor="none", label="Annual maximum")
    ax.axhline(THRESHOLD, color="C1", linestyle="--", label="Threshold $u$")
    mark_water_years(ax)
    ax.set(ylim=(0, 10_000), ylabel="Daily mean flow (ft³/s)")
    ax.yaxis.set_major_formatter("{x:,.0f}")
    ax.legend(loc="upper right")
    return figure


def declustering() -> Figure:
    flows = cootes_store()["2011-04-08":"2011-06-01"]
    high, peaks = flows[flows > THRESHOLD], decluster(flows, THRESHOLD, SEPARATION)
    figure, ax = plt.subplots(figsize=(7.5, 4))
    ax.plot(flows, color="0.45", linewidth=1)
    ax.plot(high, "o", ms=4.5, label="High day")
    ax.plot(peaks, "k^", ms=12, markerfacecolor="none", label="Peak that is kept")
    ax.axhline(THRESHOLD, color="C1", linestyle="--", linewidth=1.2, label="Threshold")
    half_day = pd.Timedelta(hours=12)
    number = (high.index.to_series().diff().dt.days > SEPARATION).cumsum()
    for _, flood in high.groupby(number):
        ax.axvspan(
            flood.index[0] - half_day,
            flood.index[-1] + half_day,
            color="C0",
            alpha=0.12,
            linewidth=0,
        )
    for before, after in pairwise(high.index):
        days, middle = (after - before).days, before + (after - before) / 2
        if days > SEPARATION:
            span = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0}
            ax.annotate("", (before, -450), (after, -450), arrowprops=span)
            ax.text(middle, -750, f"{days} days:\nnew flood", ha="center", va="top", fontsize=11.5)
        elif days > 1:
            ax.plot([before, after], [-450, -450], "k|-", linewidth=1)
            ax.text(middle, -750, f"{days} days:\nsame flood", ha="center", va="top", fontsize=11.5)
    ax.set(ylim=(-2300, 10_000), yticks=range(0, 10_001, 2000), ylabel="Daily mean flow (ft³/s)")
    ax.set(xlim=flows.index[[0, -1]], xlabel="Cootes Store in 2011, with a separation of 7 days")
    ax.xaxis.set_major_formatter(mdates.DateFormatter("%d %b"))
    ax.set_xticks(pd.date_range("2011-04-10", periods=6, freq="10D"))
    ax.yaxis.set_major_formatter("{x:,.0f}")
    ax.grid(False)
    ax.legend(loc="upper center", bbox_to_anchor=(0.43, 1))
    return figure


def reading_the_mean_excess() -> Figure:
    figure, ax = plt.subplots(figsize=(7, 3.4))
    start = 3
    below, above = np.linspace(0, start, 50), np.array([start, 8])
    ax.axvspan(0, start, color="0.93", linewidth=0)
    ax.plot(below, 3 - 0.22 * (start - below) ** 2, "k")
    tails = [
        (0.22, "Heavy tail, $ξ > 0$", "-"),
        (0, "Exponential, $ξ = 0$", "--"),
        (-0.3, "Bounded, $ξ < 0$", ":"),
    ]
    for shape, name, style in tails:
        excess = 3 + shape / (1 - shape) * (above - start)
        (line,) = ax.plot(above, excess, style, linewidth=2)
        ax.text(8.15, excess[-1], name, color=line.get_color(), va="center")
    ax.plot(start, 3, "ko", ms=7)
    ax.annotate("The lowest good threshold", (start, 3), (3.4, 0.9), arrowprops=LEADER)
    ax.text(start / 2, 4.9, "Curved:\nthe GPD does\nnot hold yet", ha="center", va="top")
    ax.text(3.3, 4.9, "Straight: it holds", va="top")
    ax.set(xlim=(0, 11.2), ylim=(0.5, 5.1), xticks=[], yticks=[])
    ax.set(xlabel="Threshold $v$ (a sketch, not to scale)", ylabel="Mean excess $e(v)$")
    return figure


def peaks_and_years() -> Figure:
    peaks = decluster(cootes_store(), THRESHOLD, SEPARATION)
    counts = (peaks > 4000).resample("YS-OCT").sum()
    figure, ax = plt.subplots(figsize=(7.5, 2.7))
    for start, count in counts[counts > 0].items():
        middle = start + pd.Timedelta(days=182)
        ax.plot([middle] * count, 1.2 + 0.4 * np.arange(count), "o", color="C0", ms=10)
        ax.plot(middle, 0, "s", color="C1", ms=10)
    mark_water_years(ax)
    ax.axhline(0.6, color="0.4", linewidth=0.8)
    years = len(YEAR_STARTS) - 1
    rows = [
        f"{(counts > 0).sum()} years with any\n$T_a$ = {years / (counts > 0).sum():g} years",
        f"{counts.sum()} peaks above 4,000 ft³/s\n$T$ = {years / counts.sum():g} year",
    ]
    ax.set_yticks([0, 1.7], labels=rows)
    ax.tick_params(axis="y", length=0)
    ax.set_ylim(-0.6, 2.8)
    return figure
