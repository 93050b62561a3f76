"""Lesson 02, answered by other routes than the solution's."""

import math
from statistics import NormalDist

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

from course_lib import load_record

edmonton = load_record("north_saskatchewan")

counts = pd.cut(edmonton, range(0, 220_000, 20_000), right=False).value_counts(sort=False)


def bar_heights(flows, edges):
    shares = pd.Series(flows).value_counts(bins=edges, normalize=True, sort=False)
    return shares / (edges[1:] - edges[:-1])


hist_axes = plt.figure().gca()
sturges = math.ceil(1 + math.log2(len(edmonton)))
edmonton.plot.hist(bins=sturges, range=(0, 200_000), density=True, ax=hist_axes)
hist_axes.set(xlabel="Peak, cfs", ylabel="Probability per cfs")


def ecdf_at(flows, limits):
    return 1 - (flows[:, None] > limits).mean(axis=0)


ecdf_axes = plt.figure().gca()
ecdf_axes.ecdf(edmonton)
ecdf_axes.axvline(100_000)
ecdf_axes.set(xlabel="Q [ft$^3$/s]", ylabel="$F_n(x)$")

# From a hand calculation, rounded at each step.
p_overtop = 0.104
T_overtop = 1 / p_overtop
cofferdam_risk = 1 - 0.896**3

safer_after_flood = "false"
twice_in_a_decade = np.True_
sure_in_a_century = False
double_the_flow = "False"


def lifetime_risk(T, L):
    return stats.binom.sf(0, L, 1 / T)


def design_period(risk, L):
    return -1 / math.expm1(math.log1p(-risk) / L)


normal_100 = 51_500 + 2.33 * 32_400
T_largest = 1 / (1 - NormalDist(51_500, 32_400).cdf(edmonton.max()))
