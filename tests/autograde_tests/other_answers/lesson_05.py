"""Lesson 05, answered by other routes than the solution's."""

import math
import statistics
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

k_wall = round((480 - 176.3) / 85.8, 3)

k_100 = round(-math.sqrt(6) / math.pi * (0.5772 + math.log(math.log(100 / 99))), 3)
q_100 = round(176.3 + k_100 * 85.8)

# With the reduced mean and standard deviation that handbooks print for 75 years.
q_100_handbook = round(176.32 + (4.600 - 0.5559) / 1.1898 * 85.78)


def gumbel_factor(T):
    return np.round(-np.sqrt(6) / np.pi * (0.5772 + np.log(np.log(T / (T - 1)))), 3)


# Rounded at each step, and with the return period as a column.
periods = [2, 5, 10, 15, 20, 25, 30, 50, 75, 100, 150, 200, 250, 500, 750, 1000, 2000]
design_table = pd.DataFrame({"T": periods, "k": [gumbel_factor(T) for T in periods]})
design_table["Flow"] = (176.322667 + design_table["k"] * 85.783134).round(1)

three_views, (left, middle, right) = plt.subplots(3, 1)
left.scatter(periods, design_table["Flow"])
middle.semilogx(periods, design_table["Flow"])
design_table.plot(x="T", y="Flow", loglog=True, ax=right)
for panel in (left, middle, right):
    panel.set(xlabel="T (yr)", ylabel="Q, cumecs")
figure_file = Path("curve.svg")
three_views.savefig(figure_file)


def gumbel_period(flow, mean, sd):
    scale = 0.78 * sd
    return 1 / stats.gumbel_r.sf(flow, mean - 0.45 * sd, scale)


def lognormal_factor(T, cv):
    distribution = stats.lognorm(math.sqrt(math.log(1 + cv * cv)))
    return (distribution.isf(1 / T) - distribution.mean()) / distribution.std()


# A hand calculation, with three decimals at each step.
w = round(math.sqrt(math.log(1 + 0.497**2)), 3)
jondhra_lognormal = 4998.5 * math.exp(1.282 * w - w * w / 2)
jondhra_gumbel = 4998.5 + 1.305 * 2482.4


def log_moments_flood(flows, T):
    logs = statistics.NormalDist.from_samples(math.log10(flow) for flow in flows)
    return 10 ** logs.inv_cdf(1 - 1 / T)


same_factor = "true"
two_years_is_mean = np.False_
equal_steps = True
lognormal_is_safer = "False"
