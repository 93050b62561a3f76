"""Lesson 12's diagrams: the steps of a flood study, and a year that missed its floods."""

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.figure import Figure

from course_lib.capstone import EXAMPLE_NAME, river_of

STEPS = {
    "Gauge\nfile": "wrong\nunit or\ncolumn",
    "Annual\nmaxima": "a missed\nflood\nseason",
    "Trend\ntest": "a dam,\nor a\ntown",
    "Return\nperiod": "taken as\nthe design\nlife",
    "Several\nmodels": "only the\nhandiest\nshown",
    "95%\ninterval": "read as\nthe worst\ncase",
    "One\ncapacity": "no word\nof the\nrisk left",
}


def the_chain() -> Figure:
    figure, ax = plt.subplots(figsize=(8, 2.2))
    box = {"boxstyle": "round,pad=0.4", "facecolor": "#dcebf5", "edgecolor": "C0"}
    for place, (step, trap) in enumerate(STEPS.items()):
        ax.text(place, 0.78, step, ha="center", va="center", bbox=box)
        ax.text(place, 0.48, trap, ha="center", va="top", color="C1")
        if place:
            ax.annotate(
                "", (place - 0.38, 0.78), (place - 0.62, 0.78), arrowprops={"arrowstyle": "->"}
            )
    ax.set(xlim=(-0.5, 6.5), ylim=(0, 1))
    ax.axis("off")
    return figure


def a_missed_season() -> Figure:
    flows = river_of(EXAMPLE_NAME).daily["flow"].asfreq("D").loc["1975-10-01":"1978-09-30"]
    figure, ax = plt.subplots(figsize=(7.6, 3.4))
    ax.plot(flows, linewidth=0.9)
    ax.fill_between(flows.index, flows.max() * 1.2, where=flows.isna(), color="0.88")
    for year in (1976, 1977, 1978):
        start = pd.Timestamp(year - 1, 10, 1)
        part = flows.loc[start : pd.Timestamp(year, 9, 30)]
        ax.axvline(start, color="0.4", linestyle="--", linewidth=0.8)
        ax.plot(part.idxmax(), part.max(), "kX" if year == 1977 else "C1o", markersize=9)
    gap = flows.loc["1976-10-01":"1977-09-30"].loc[pd.isna].index
    ax.text(gap[len(gap) // 2], flows.max() * 0.7, "Gauge\nout of\naction", ha="center")
    ax.set_xticks(
        [pd.Timestamp(year, 4, 1) for year in (1976, 1977, 1978)], ["1976", "1977", "1978"]
    )
    ax.set(xlabel="Water year, with its largest recorded flow", ylim=(0, flows.max() * 1.2))
    ax.set_ylabel("Synthetic flow (m³/s)")
    ax.grid(False)
    return figure
