"""Lesson 08, answered by other routes than the solution's."""

import math
import statistics

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

from course_lib import fit, load_record

macon = load_record("ocmulgee_macon")

# A hand calculation, rounded at every step.
macon_mean, macon_sd, macon_skew = 4.4702, 0.3069, -0.7061
k_100 = round(stats.pearson3.isf(0.01, macon_skew), 3)
q_100_station = round(10 ** (macon_mean + k_100 * macon_sd), -3)


def series_factor(T, g):
    """With the last term's sign as many textbooks print it."""
    z, k = statistics.NormalDist().inv_cdf(1 - 1 / T), g / 6
    return np.polyval([1 / 3, z, 1 - z * z, z**3 / 3 - 2 * z, z * z - 1, z], k)


def lp3_flood(flows, T):
    logs = pd.Series(np.log(flows))
    return math.exp(stats.pearson3(logs.skew(), logs.mean(), logs.std()).isf(1 / T))


def outlier_thresholds(flows):
    logs, size = [math.log10(flow) for flow in flows], math.log10(len(flows))
    k_n = round(-0.9043 + 3.345 * size**0.5 - 0.4046 * size, 3)
    return 10 ** (statistics.mean(logs) + np.array([-k_n, k_n]) * statistics.stdev(logs))


def flood_with_zeros(flows, T):
    logs = pd.Series([math.log10(flow) for flow in flows if flow])
    dry = 1 - len(logs) / len(flows)
    conditional = (1 - 1 / T - dry) / (1 - dry)
    return 10 ** stats.pearson3.ppf(conditional, logs.skew(), logs.mean(), logs.std())


def station_mse(g, n):
    a = np.where(abs(g) > 0.9, 0.3 * abs(g) - 0.52, 0.08 * abs(g) - 0.33)
    return 10**a / (n / 10) ** max(0.55, 0.94 - 0.26 * abs(g))


errors = np.array([round(station_mse(macon_skew, 40), 3), 0.302])
macon_weighted = round(np.average([macon_skew, -0.1], weights=1 / errors), 3)
q_100_weighted = 10 ** (macon_mean + round(stats.pearson3.isf(0.01, macon_weighted), 3) * macon_sd)

periods = [2, 5, 10, 25, 50, 100, 200]
macon_axes = plt.figure().gca()
macon_axes.scatter(41 / np.arange(40, 0, -1), np.sort(macon), label="observed")
macon_axes.loglog(periods, [lp3_flood(macon, T) for T in periods], label="LP3")
macon_axes.loglog(periods, fit(macon, "gumbel").return_level(periods), label="EV1")
macon_axes.loglog(periods, fit(macon, "gev", "lmoments").return_level(periods), label="GEV")
macon_axes.set(xlabel="T (yr)", ylabel="Peak, cfs")
macon_axes.legend()

zero_skew_is_lognormal = "true"
drop_high_outliers = np.False_
small_flood_can_lower = True
long_record_leans_on_region = "False"
