"""Lesson 13, answered by other routes than the solution's."""

import numpy as np
from scipy import stats

from course_lib import bulletin_17c, fit, load_region

river = load_region("usgs")["03451500"].loc[1950:2020]
threshold_chance = 1 / len(range(1896, 2021))


def historic_periods(k, n):
    return [n * (k + 1) / (k * m) for m in range(1, k + 1)]


def expected_below(mu, sigma, limit):
    below = stats.truncnorm(-np.inf, (limit - mu) / sigma, mu, sigma)
    return below.mean(), below.var() + (below.mean() - mu) ** 2


def expected_moments(logs, hidden, limit):
    """For a normal distribution, expected moments are the most likely ones."""
    return stats.norm.fit(stats.CensoredData(logs, left=[limit] * hidden))


def flood(size, first):
    return round(bulletin_17c(river, {1916: size}, [(first, 2020, 50_000)]).return_level(100), -2)


q_gauge = fit(river, "lp3").return_level(100)
q_historic, q_range, q_long = flood(110e3, 1896), flood([80e3, 130e3], 1896), flood(110e3, 1800)


def outlier_score(flows, r):
    logs = sorted(np.log(flows))
    return stats.zmap(logs, logs[r:], ddof=1)[r - 1]


quiet_years_count, censored_means_dropped, threshold_from_floods = True, False, False
