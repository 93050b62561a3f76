"""Lesson 09's diagrams. None shows the Nidd, which is the student's river."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from scipy import optimize, stats

from course_lib import fit, load_record, plotting_positions, reduced_variate

LEADER = {"arrowstyle": "-", "color": "0.3", "linewidth": 0.8}


def resampling() -> Figure:
    record = load_record("big_sandy").to_numpy()
    rng = np.random.default_rng(4)
    figure, ax = plt.subplots(figsize=(7, 3.6))
    draws = [np.arange(len(record)), *rng.integers(len(record), size=(3, len(record)))]
    for row, drawn in enumerate(draws):
        counts = np.bincount(drawn, minlength=len(record))
        ax.plot(record[counts == 0], [-row] * sum(counts == 0), "x", color="0.55", ms=5)
        for copy in range(counts.max()):
            flows = record[counts > copy]
            ax.plot(flows, [0.13 * copy - row] * len(flows), "o", color="C0" if row else "k", ms=4)
        flood = fit(record[drawn], "gev", "lmoments").return_level(100)
        ax.plot(flood, -row, "D", color="C1", ms=8)
        if row == 0:
            ax.text(flood, 0.25, "Fitted 100-year flood", color="C1", ha="center")
    ax.text(700, -3.6, "× not drawn        stacked dots: drawn more than once", fontsize=11.5)
    ax.set_yticks([0, -1, -2, -3], labels=["The record", *(f"Resample {n}" for n in (1, 2, 3))])
    ax.set(xlabel="Annual maximum flow, Big Sandy (ft³/s)", xlim=(0, 25_000), ylim=(-3.8, 0.7))
    ax.xaxis.set_major_formatter("{x:,.0f}")
    return figure


def best_through(levels: np.ndarray, trial: float) -> tuple[float, tuple[float, float, float]]:
    """The NLL and SciPy's parameters of the likeliest GEV whose 100-year level is `trial`."""

    def parameters(free: np.ndarray) -> tuple[float, float, float]:
        scale, shape = free
        return -shape, trial - scale / shape * np.expm1(shape * reduced_variate(100)), scale

    found = optimize.minimize(
        lambda free: stats.genextreme.nnlf(parameters(free), levels),
        [0.3, 0.05],
        method="Nelder-Mead",
    )
    return found.fun, parameters(found.x)


def profile_of_the_likelihood() -> Figure:
    record = load_record("port_pirie")
    levels, best = record.to_numpy(), fit(record, "gev", "mle")

    def deviance(trial: float) -> float:
        return 2 * (best_through(levels, trial)[0] - best.negative_log_likelihood)

    figure, (left, right) = plt.subplots(1, 2, figsize=(8, 3.9), sharey=True)
    ranked = plotting_positions(record, ties="first")
    left.plot(ranked["reduced_variate"], ranked["flow"], "ko", ms=3)
    trials = np.linspace(4.43, 5.6, 60)
    right.plot([deviance(trial) for trial in trials], trials, "k")
    periods = np.geomspace(1.02, 100, 100)
    pins = [
        (4.45, "Too low", "v", ":"),
        (best.return_level(100), "Best", "o", "-"),
        (5.5, "Too high", "^", "--"),
    ]
    for (trial, name, marker, style), colour in zip(pins, ["C1", "C0", "C2"], strict=True):
        curve = stats.genextreme.isf(1 / periods, *best_through(levels, trial)[1])
        left.plot(reduced_variate(periods), curve, style, color=colour)
        left.plot(reduced_variate(100), trial, marker, color=colour, ms=9)
        left.text(4.85, trial, name, color=colour, va="center")
        right.plot(deviance(trial), trial, marker, color=colour, ms=9)
    low, high = best.interval(100, method="profile")
    right.axvline(3.84, color="0.4", linestyle="--", linewidth=1)
    right.text(4, 3.6, "3.84")
    span = {"arrowstyle": "<->", "linewidth": 2, "shrinkA": 0, "shrinkB": 0}
    right.annotate("", (3.84, low), (3.84, high), arrowprops=span)
    right.text(4.1, (low + high) / 2, "95% interval", va="center")
    left.set_xticks(reduced_variate([2, 10, 100]), labels=["2", "10", "100"])
    left.set(xlim=(-1.7, 6.7), xlabel="Return period (years)", ylabel="Sea level, Port Pirie (m)")
    left.set_title("1. Pin the 100-year level, and refit", fontsize=13)
    right.set(xlim=(-0.5, 8), xlabel="Deviance")
    right.set_title("2. See how much worse each fit is", fontsize=13)
    return figure


def largest_gap() -> Figure:
    flows = np.sort(load_record("north_saskatchewan"))
    model = fit(flows, "gumbel", "mle")
    test = stats.kstest(flows, model.cdf)
    at = test.statistic_location
    ends = model.cdf(at) + np.array([0, test.statistic_sign * test.statistic])
    figure, ax = plt.subplots(figsize=(7, 3.5))
    grid = np.linspace(0, 200_000, 300)
    ax.step(
        [0, *flows, grid[-1]],
        [*np.linspace(0, 1, len(flows) + 1), 1],
        "k",
        where="post",
        linewidth=1.1,
    )
    ax.plot(grid, model.cdf(grid), "--")
    ax.plot([at, at], ends, "_-", color="C1", linewidth=3, ms=10, markeredgewidth=2)
    ax.annotate(
        "$D$, the largest gap", (at, ends.mean()), (70_000, 0.42), color="C1", arrowprops=LEADER
    )
    ax.annotate(
        "Fitted Gumbel", (80_000, model.cdf(80_000)), (25_000, 0.96), color="C0", arrowprops=LEADER
    )
    ax.annotate(
        "ECDF, Edmonton", (28_000, np.mean(flows <= 28_000)), (50_000, 0.12), arrowprops=LEADER
    )
    words = "Gaps in the tail are small,\nbut $A^2$ weights them heavily"
    ax.annotate(words, (108_000, 0.93), (118_000, 0.62), arrowprops=LEADER)
    ax.set(xlim=(0, 200_000), ylim=(0, 1.07), xlabel="Annual maximum flow (ft³/s)")
    ax.set_ylabel("Non-exceedance probability")
    ax.xaxis.set_major_formatter("{x:,.0f}")
    ax.set_xticks(range(0, 200_001, 50_000))
    return figure


def refitting_shrinks_the_gap() -> Figure:
    flows = load_record("north_saskatchewan")
    model = fit(flows, "gumbel", "mle")
    observed = stats.kstest(flows, model.cdf).statistic
    records = stats.gumbel_r.rvs(*model.params.values(), size=(999, len(flows)), random_state=9)
    cases = {
        "Not refitted, as in the tables:\nso large a gap is common": lambda _: model,
        "Each record refitted:\nso large a gap is rare": lambda one: fit(one, "gumbel", "mle"),
    }
    figure, axes = plt.subplots(2, figsize=(7, 3.7), sharex=True, sharey=True)
    bins = observed + 0.008 * np.arange(-12, 23)
    for ax, (words, fitted) in zip(axes, cases.items(), strict=True):
        gaps = np.array([stats.kstest(one, fitted(one).cdf).statistic for one in records])
        ax.hist(gaps[gaps < observed], bins, color="0.75", edgecolor="white")
        ax.hist(gaps[gaps >= observed], bins, color="C1", edgecolor="white", hatch="///")
        ax.axvline(observed, color="black")
        ax.text(0.98, 0.9, words, transform=ax.transAxes, ha="right", va="top")
        ax.set(ylabel="Records", xlim=(bins[0], bins[-1]))
        ax.grid(False)
    axes[0].text(observed - 0.002, 130, "Edmonton's $D$", ha="right")
    axes[1].set_xlabel("Largest gap $D$ in synthetic records that really are Gumbel")
    return figure
