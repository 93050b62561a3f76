"""Lesson 01's diagrams: crests, water years, annual maxima and the skew."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from course_lib import annual_maxima, data_path, water_year

POINTER = {"arrowstyle": "-", "color": "0.3", "linewidth": 0.8}


def cootes_store() -> pd.Series:
    daily = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
    return daily["cootes_store_cfs"]


def flood_wave(time: np.ndarray, crest_at: float, rise: float) -> np.ndarray:
    """A wave of height 1 that falls more slowly than it rose."""
    age = np.clip((time - crest_at) / rise + 1, 0, None)
    return (age * np.exp(1 - age)) ** 3


def crest_and_daily_mean() -> Figure:
    figure, panels = plt.subplots(1, 2, figsize=(7.4, 3.3))
    days = np.arange(0, 3, 1 / 240)
    rivers = [("A large, slow river", 20_000, 1.3), ("A small, steep river", 2_000, 0.2)]
    for ax, (title, crest, rise) in zip(panels, rivers, strict=True):
        flow = crest * (0.05 + 0.95 * flood_wave(days, 1.4, rise))
        means = flow.reshape(3, -1).mean(axis=1)
        ax.stairs(means, range(4), fill=True, color="C1", alpha=0.15)
        ax.stairs(means, range(4), baseline=None, color="C1", linestyle="--", linewidth=1.6)
        ax.plot(days, flow)
        ax.plot(1.4, crest, "o", color="C0")
        ax.text(1.4, 1.05 * crest, "Crest", ha="center", color="C0")
        share = f"Largest daily\nmean: {means.max() / crest:.0%}\nof the crest"
        ax.annotate(
            share,
            (1.95, means.max()),
            (2.95, 1.36 * crest),
            ha="right",
            va="top",
            fontsize=11.5,
            arrowprops={**POINTER, "relpos": (0.4, 0)},
        )
        ax.set(xlim=(0, 3), ylim=(0, 1.42 * crest), xticks=range(4), xlabel="Time (days)")
        ax.set_title(f"{title} (synthetic)", fontsize=13)
        ax.grid(False)
    panels[0].set_ylabel("Flow (ft³/s)")
    return figure


def where_to_cut_the_year() -> Figure:
    dates = pd.date_range("2010-10-01", "2012-12-31")
    floods = {
        "2010-12-05": 900, "2011-02-10": 1_300, "2011-04-15": 2_300, "2011-11-20": 700,
        "2011-12-30": 4_200, "2012-03-10": 1_700, "2012-05-05": 1_100, "2012-11-25": 800,
    }  # fmt: skip
    flow = pd.Series(220 + 160 * np.cos(2 * np.pi * (dates.day_of_year - 50) / 365), dates)
    for date, height in floods.items():
        flow += height * flood_wave((dates - pd.Timestamp(date)).days.to_numpy(), 0, 4)
    figure, panels = plt.subplots(2, figsize=(7.4, 4), sharex=True, sharey=True)
    cuts = [
        (1, "Calendar year", "One flood is the\nmaximum of two years"),
        (10, "Water year", "It counts once"),
    ]
    for ax, (month, kind, remark) in zip(panels, cuts, strict=True):
        ax.plot(flow, linewidth=1.1)
        for year in (2011, 2012):
            flows = flow[water_year(dates, month) == year]
            first, last = flows.index[[0, -1]]
            ax.axvspan(first, last, color="0.92" if year == 2012 else "white", zorder=0)
            ax.vlines([first, last], 0, 6_500, color="0.4", linestyle="--", linewidth=0.8)
            ax.text(flows.index[182], 5_400, f"{kind} {year}", ha="center", weight="bold")
            ax.plot(flows.idxmax(), flows.max(), "o", color="C1", markersize=7)
        ax.text(pd.Timestamp("2012-01-20"), 3_800, remark, va="center", fontsize=11.5)
        ax.set(ylim=(0, 6_500), xlim=dates[[0, -1]], yticks=[0, 2_000, 4_000])
        ax.grid(False)
    ticks = pd.date_range(dates[0], dates[-1], freq="QS")
    panels[1].set_xticks(
        ticks, [d.strftime("%b\n%Y" if d.month in (1, 10) else "%b") for d in ticks]
    )
    figure.supylabel("Synthetic daily flow (ft³/s)", fontsize=13)
    return figure


def maxima_on_the_hydrograph() -> Figure:
    flow = cootes_store()
    complete = annual_maxima(flow).index
    figure, ax = plt.subplots(figsize=(7.4, 3.6))
    ax.plot(flow, linewidth=0.7)
    years = range(2008, 2019)
    for year, flows in flow.groupby(water_year(flow.index)):
        marker, colour = ("o", "C1") if year in complete else ("X", "black")
        ax.plot(flows.idxmax(), flows.max(), marker, color=colour, markersize=7, clip_on=False)
    starts = pd.date_range("2007-10-01", periods=len(years) + 1, freq="YS-OCT")
    ax.vlines(starts, 0, 10_500, color="0.6", linestyle="--", linewidth=0.7)
    for gap in ((starts[0], flow.index[0]), (flow.index[-1], starts[-1])):
        ax.axvspan(*gap, facecolor="none", edgecolor="0.75", hatch="///", linewidth=0)
    on_white: dict = {
        "fontsize": 11.5,
        "bbox": {"facecolor": "white", "edgecolor": "none", "pad": 1.5},
    }
    for text, date, at, height in [
        ("Annual maximum", "2011-05-18", "2012-01-01", 9_300),
        ("Incomplete:\n274 days", "2008-05-12", "2008-02-01", 5_600),
        ("Incomplete:\n93 days", "2017-10-30", "2017-02-01", 5_600),
    ]:
        peak, place = (pd.Timestamp(date), flow[date]), (pd.Timestamp(at), height)
        ax.annotate(text, peak, place, arrowprops={**POINTER, "shrinkB": 5}, **on_white)
    ax.set_xticks([pd.Timestamp(year, 4, 1) for year in years], map(str, years))
    ax.tick_params(axis="x", length=0)
    ax.set(xlim=starts[[0, -1]], ylim=(0, 10_500), ylabel="Daily mean flow (ft³/s)")
    ax.set_xlabel("Water year at Cootes Store (dashes mark each 1 October)")
    ax.grid(False)
    return figure


def terms_of_the_skew() -> Figure:
    floods = annual_maxima(cootes_store())
    mean, s = floods.mean(), floods.std()
    terms = ((floods - mean) / s) ** 3
    figure, ax = plt.subplots(figsize=(7, 3.4))
    ax.axvspan(mean - s, mean + s, color="0.93", zorder=0)
    ax.axhline(0, color="0.4", linewidth=0.8)
    ax.vlines(mean, -3, 5.6, color="0.4", linestyle="--", linewidth=0.9)
    ax.vlines(floods, 0, terms)
    ax.plot(floods, terms, "o", markersize=7)
    ax.text(mean + 80, 3, r"Mean, $\bar{x}$")
    ax.text(mean, 6.2, "Within $s$ of the mean,\na flood adds little", ha="center")
    ax.text(floods.max() - 150, terms.max(), "2011 outweighs\nall the rest", ha="right", va="top")
    ax.set(xlim=(1_000, 9_600), ylim=(-3, 9.3), xlabel="Annual maximum at Cootes Store (ft³/s)")
    ax.set_ylabel(r"Its term, $((x_i - \bar{x})\,/\,s)^3$")
    ax.grid(False)
    return figure
