"""Lesson 14's diagrams: rivers that share a growth curve, and the test of whether they do."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from course_engine.fitting import regional
from course_lib import (
    growth_factor,
    load_region,
    plotting_positions,
    reduced_variate,
    site_l_moments,
)


def one_curve() -> Figure:
    flows = load_region("west")
    figure, (raw, scaled) = plt.subplots(1, 2, figsize=(7.8, 3.6))
    for site, marker in zip(flows.mean().sort_values().index[2::3], "os^x", strict=True):
        table = plotting_positions(flows[site].dropna(), ties="first")
        raw.plot(table["reduced_variate"], table["flow"], marker, markersize=3.5)
        scaled.plot(
            table["reduced_variate"], table["flow"] / table["flow"].mean(), marker, markersize=3.5
        )
    periods = np.geomspace(1.02, 60, 100)
    curve = growth_factor(site_l_moments(flows), periods)
    scaled.plot(reduced_variate(periods), curve, "k", label="Growth curve")
    raw.set(xlabel="Reduced variate", ylabel="Flow (m³/s)", title="Four synthetic rivers")
    scaled.set(xlabel="Reduced variate", ylabel="Flow / mean flood", title="Each over its own mean")
    scaled.legend()
    return figure


def heterogeneity() -> Figure:
    figure, panels = plt.subplots(2, figsize=(7.2, 3.9), sharex=True)
    for ax, region, name in zip(
        panels, ("west", "usgs"), ("The west", "Ten US gauges"), strict=True
    ):
        sites = site_l_moments(load_region(region))
        years, ratios = sites["n"].to_numpy(float), sites[["l_cv", "t3", "t4"]].to_numpy().T
        parent = regional.kappa(*np.average(ratios, axis=1, weights=years))
        drawn = regional.dispersions(regional.simulated_ratios(parent, years, 500, 0), years)[0]
        own = regional.dispersions(ratios, years)[0]
        ax.hist(drawn, np.arange(0, 0.14, 0.0025), color="0.75", label="Simulated, all alike")
        ax.axvline(own, color="C1", linewidth=2.5, label=name)
        ax.set(ylabel="Regions")
        ax.legend(loc="upper center", bbox_to_anchor=(0.65, 1))
        ax.grid(False)
    panels[1].set_xlabel("$V$, the spread of the sites' L-CVs")
    return figure
