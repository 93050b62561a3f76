"""Lesson 04, answered by other routes than the solution's."""

import math
import statistics

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

from course_lib import fit, load_record

ranks = [1, 5, 4, 3, 2]

# Typed in from a hand calculation: rounded, in order of year, and with the year as a column.
table = pd.DataFrame(
    {
        "Year": [1982, 1983, 1984, 1985, 1986],
        "Flow": [211, 64, 99, 122, 165],
        "Rank": ranks,
        "Exceedance": [0.167, 0.833, 0.667, 0.5, 0.333],
        "Non-exceedance": [0.833, 0.167, 0.333, 0.5, 0.667],
    }
)
table["Reduced variate"] = stats.gumbel_r.ppf(table["Non-exceedance"]).round(3)
table["Return period"] = 1 / table["Exceedance"]

p_above_1985 = 3 / 6
p_below_1984 = np.float32(0.333)


def empirical_periods(flows):
    return list((len(flows) + 1) / stats.rankdata(-np.asarray(flows)))


regression = stats.linregress(table["Reduced variate"], table["Flow"])
paper, axes = plt.subplots()
axes.scatter(table["Reduced variate"], table["Flow"], label="floods")
axes.axline((0, regression.intercept), slope=regression.slope, label="line")
axes.set(xlim=(-1, 5), ylim=(0, 450), ylabel="Q [m$^3$ s$^{-1}$]")
paper.legend()

q_55 = round(regression.intercept + 4 * regression.slope)


def small_sample_flood(flows, T):
    y = [-math.log(math.log((len(flows) + 1) / (i + 1))) for i in range(len(flows))]
    scale = statistics.stdev(flows) / statistics.stdev(y)
    return stats.gumbel_r.isf(1 / T, statistics.mean(flows) - scale * statistics.mean(y), scale)


ocmulgee = load_record("ocmulgee_hawkinsville")
grid = np.linspace(1.1, 100, 400)
period_axes = plt.figure().gca()
period_axes.scatter(41 / np.arange(40, 0, -1), np.sort(ocmulgee), label="observed")
period_axes.semilogx(grid, fit(ocmulgee, "gumbel", "small_sample").return_level(grid), label="fit")
period_axes.set(xlabel="T (yr)", ylabel="Peak, cfs")
period_axes.legend()


def exceedance_positions(n, a):
    return tuple(stats.mstats.plotting_positions(range(n), alpha=a, beta=a))


def leave_one_out(flows, T):
    def with_average_ranks(record):
        y = stats.gumbel_r.ppf(record.rank() / (len(record) + 1))
        return record.mean() + record.std() / y.std(ddof=1) * (stats.gumbel_r.isf(1 / T) - y.mean())

    record = pd.Series(flows)
    return record.index.map(lambda i: with_average_ranks(record.drop(i)))


levels_flatten = "true"
below_line_is_rarer = np.False_
gringorten_moves_right = True
straight_means_sure = "False"
