"""Lesson 11's diagrams: the pairs behind Mann-Kendall, a moving GEV, and risk under change."""

from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy import stats
from statsmodels.datasets import nile

from course_lib import fit_trend, load_record


def every_pair() -> Figure:
    years, volumes = nile.load_pandas().data.to_numpy()[:4].T
    figure, ax = plt.subplots(figsize=(6.4, 3.2))
    for pair in map(list, combinations(range(4), 2)):
        rises = volumes[pair[1]] > volumes[pair[0]]
        ax.plot(years[pair], volumes[pair], "C0-" if rises else "C1--")
    ax.plot(years, volumes, "ko", markersize=8)
    ax.text(1871, 1205, "Four rises, +1 each", color="C0")
    ax.text(1871, 985, "Two falls, −1 each", color="C1")
    ax.set(xticks=years, xlabel="Year", ylabel="Volume ($10^8$ m³)", ylim=(930, 1250))
    ax.grid(False)
    return figure


def moving_gev() -> Figure:
    record = load_record("synthetic_major_river")
    model, flows = fit_trend(record), np.linspace(700, 7400, 300)
    figure, ax = plt.subplots(figsize=(7.6, 4.2))
    ax.plot(record, "o", color="0.55", markersize=4)
    for year in (1950, 2024, 2060):
        then = model.at(year).params
        density = stats.genextreme.pdf(flows, -then["shape"], then["loc"], then["scale"])
        ax.fill_betweenx(flows, year, year + 13 * density / density.max(), color="C0", alpha=0.3)
    years = np.array([1950, 2024, 2074])
    for heights, colour, name in [
        ([model.at(year).params["loc"] for year in years], "C0", r"Location $\mu(t)$"),
        ([model.at(year).return_level(100) for year in years], "C1", "100-year flood"),
    ]:
        ax.plot(years[:2], heights[:2], "-", years[1:], heights[1:], "--", color=colour)
        ax.text(2076, heights[2], name, color=colour, va="center")
    ax.text(2042, 7150, "If the line goes on", ha="center")
    ax.set(xlim=(1945, 2104), ylim=(0, 7800), xticks=range(1950, 2076, 25), xlabel="Year")
    ax.set_ylabel("Synthetic annual maximum (m³/s)")
    ax.grid(False)
    return figure


def risk_under_change() -> Figure:
    shape = fit_trend(load_record("synthetic_major_river")).params["shape"]
    wall, years = stats.genextreme.isf(0.01, -shape), np.arange(1, 51)
    figure, ax = plt.subplots(figsize=(7.4, 3.6))
    for shift, style, name, lift in [
        (2, "C1--", r"Rises by $2\sigma$", 0),
        (0.25, "C0-", r"Rises by $\sigma/4$", 2),
        (0, "k:", "No trend", -3),
    ]:
        risk = 100 * (1 - np.cumprod(stats.genextreme.cdf(wall, -shape, shift * years / 50)))
        ax.plot(years, risk, style)
        ax.text(
            51,
            risk[-1] + lift,
            f"{name}: {risk[-1]:.0f}%",
            color=style[:-1].strip("-"),
            va="center",
        )
    ax.set(xlim=(0, 68), ylim=(0, 100), xticks=range(0, 51, 10), xlabel="Years of service")
    ax.set(ylabel="Risk so far (%)", title="Built to today's 100-year flood")
    return figure
