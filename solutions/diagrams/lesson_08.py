"""Lesson 08's diagrams. None shows Macon, which is the student's river."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import stats

from course_lib import fit, grubbs_beck, load_record, skew_mse, weighted_skew

LEADER = {"arrowstyle": "-", "color": "0.3", "linewidth": 0.8, "shrinkB": 5}
SPAN = {"arrowstyle": "<->", "color": "black", "shrinkA": 0, "shrinkB": 0}


def fox_on_paper() -> tuple[Figure, Axes, tuple[float, float]]:
    """The Fox's peaks on log-probability paper, and where its smallest stands."""
    flows = np.sort(load_record("fox_wrightstown"))
    z = stats.norm.ppf(np.arange(1, len(flows) + 1) / (len(flows) + 1))
    figure, ax = plt.subplots(figsize=(7, 4))
    ax.plot(z[1:], flows[1:], "ko", ms=4)
    ax.plot(z[0], flows[0], "X", color="C1", ms=10)
    ax.set(yscale="log", xlim=(-2.6, 2.6), ylabel="Annual maximum flow (ft³/s)")
    ax.set_xlabel("Chance of being exceeded in a year (%), on a normal scale")
    percents = np.array([99, 90, 70, 50, 30, 10, 1])
    ax.set_xticks(stats.norm.isf(percents / 100), labels=map(str, percents))
    ticks = [3000, 5000, 10_000, 20_000, 40_000]
    ax.set_yticks(ticks, labels=[f"{tick:,}" for tick in ticks])
    ax.minorticks_off()
    return figure, ax, (z[0], flows[0])


def thresholds_on_paper() -> Figure:
    fox = load_record("fox_wrightstown")
    mean, sd = np.log10(fox).mean(), np.log10(fox).std()
    low, high = grubbs_beck(fox)
    figure, ax, smallest = fox_on_paper()
    ax.set_ylim(2300, 56_000)
    z = np.array([-2.6, 2.6])
    ax.plot(z, 10 ** (mean + z * sd), linewidth=1.2)
    ax.text(1.15, 28_000, "If the logarithms\nwere normal", color="C0", ha="right", va="center")
    ax.axhline(10**mean, color="0.4", linestyle=":")
    ax.text(-2.5, 1.05 * 10**mean, r"Mean of the logarithms, $\bar{u}$", va="bottom")
    for threshold, edge in [(low, 2300), (high, 56_000)]:
        ax.axhline(threshold, color="C1", linestyle="--")
        ax.axhspan(threshold, edge, color="C1", alpha=0.1, linewidth=0)
        ax.annotate("", (2.45, threshold), (2.45, 10**mean), arrowprops=SPAN)
        ax.text(2.4, threshold**0.35 * 10 ** (0.65 * mean), "$K_N s_u$", ha="right", va="center")
    ax.text(2.5, 1.1 * high, r"Above $x_\mathrm{high}$: check it, and keep it", ha="right")
    ax.text(2.5, 0.72 * low, r"Below $x_\mathrm{low}$: set it aside", ha="right")
    ax.annotate("1931", smallest, (10, -4), textcoords="offset points")
    return figure


def dry_year_bends_the_curve() -> Figure:
    fox = load_record("fox_wrightstown")
    figure, ax, smallest = fox_on_paper()
    z = np.linspace(-2.4, stats.norm.isf(0.01), 100)
    curves = [
        (fox, "All years", "C1", "-", 0.98),
        (fox.drop(1931), "Without 1931", "C0", "--", 1.1),
    ]
    for record, name, colour, style, lift in curves:
        flows = fit(record, "lp3").return_level(1 / stats.norm.sf(z))
        ax.plot(z, flows, style, color=colour)
        ax.plot(z[-1], flows[-1], "s", color=colour)
        label = f"{name}: skew {np.log10(record).skew():.2f}\n100-year flood {flows[-1]:,.0f}"
        height = lift * flows[-1] if lift > 1 else 12_000
        ax.text(2.5, height, label.replace("-", "−", 1), color=colour, ha="right", va="bottom")
    ax.annotate(
        "1931 pulls this end down,\nand the far end with it",
        smallest,
        (-1, 3100),
        va="center",
        arrowprops=LEADER,
    )
    ax.set_ylim(2300, 46_000)
    return figure


def flowing_years() -> Figure:
    figure, ax = plt.subplots(figsize=(7, 2.9))
    column, row = np.divmod(np.arange(100), 5)
    dry, great = column < 4, np.arange(100) == 97
    ax.plot(column[dry], row[dry], "o", color="0.4", markerfacecolor="white", ms=10)
    ax.plot(column[~dry & ~great], row[~dry & ~great], "o", ms=10)
    ax.plot(column[great], row[great], "*", color="C1", ms=19)
    spans = [
        (0, 3, 5, "20 dry years"),
        (4, 19, 5, "80 years with flow: the flood comes in one, $P_c = 1/80$"),
        (0, 19, -1, r"All 100 years: $P = f\,P_c = 0.8 \times 1/80 = 1/100$"),
    ]
    for first, last, height, words in spans:
        ax.annotate("", (first - 0.4, height), (last + 0.4, height), arrowprops=SPAN)
        ax.text((first + last) / 2, height + 0.7 * np.sign(height), words, ha="center", va="center")
    ax.text(19.7, 2, "100-year\nflood", color="C1", va="center")
    ax.set(xlim=(-0.7, 22), ylim=(-2.3, 6.3))
    ax.axis("off")
    return figure


def weighing_two_skews() -> Figure:
    flows = load_record("big_sandy")
    station, regional, regional_mse = np.log10(flows).skew(), -0.5, 0.302
    mse = skew_mse(station, len(flows))
    weighted = weighted_skew(station, len(flows), regional, regional_mse)
    figure, ax = plt.subplots(figsize=(7, 2.9))
    rows = [
        (2, station, mse, "o", r"$\pm\sqrt{M}$"),
        (1, regional, regional_mse, "s", r"$\pm\sqrt{M_r}$"),
    ]
    for height, skew, error, marker, reach in rows:
        ax.errorbar(skew, height, xerr=np.sqrt(error), fmt=marker, ms=9, capsize=5)
        ax.text(skew + np.sqrt(error) + 0.03, height, reach, va="center")
        share = 1 - error / (mse + regional_mse)
        ax.annotate("", (weighted, 0.12), (skew, height - 0.12), arrowprops={"arrowstyle": "->"})
        side = "left" if skew > weighted else "right"
        ax.text(
            weighted + 0.14 * np.sign(skew - weighted), 0.3, f"{share:.0%} of the weight", ha=side
        )
    ax.plot(weighted, 0, "kD", ms=8)
    ax.set_yticks([2, 1, 0], labels=["Station, $g$", "Region (assumed), $g_r$", "Weighted, $g_w$"])
    ax.set(xlim=(-1.15, 0.45), ylim=(-0.4, 2.4), xlabel="Skew of the logarithms, Big Sandy")
    ax.grid(False)
    return figure
