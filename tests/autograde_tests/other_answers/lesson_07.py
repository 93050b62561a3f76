"""Lesson 07, answered by other routes than the solution's."""

import math
import statistics
from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
from scipy import optimize, stats

from course_lib import l_moments, load_record

five_year_l2 = 36

# From a hand calculation, with rounded weights.
five_year_b1 = (0.25 * 99 + 0.5 * 122 + 0.75 * 165 + 211) / 5
five_year_b2 = round((0.167 * 122 + 0.5 * 165 + 211) / 5, 1)


def sample_l_moments(flows):
    x, n = sorted(flows), len(flows)
    b = [sum(math.comb(i, r) * x[i] for i in range(n)) / math.comb(n - 1, r) / n for r in range(4)]
    l1, l2, l3, l4 = np.dot([[1, 0, 0, 0], [-1, 2, 0, 0], [1, -6, 6, 0], [-1, 12, -30, 20]], b)
    return [l1, l2, round(l3 / l2, 4), round(l4 / l2, 4)]


nidd = load_record("nidd_annual")
nidd_l_cv, nidd_t3, nidd_t4 = (round(l_moments(nidd)[name], 3) for name in ("l_cv", "t3", "t4"))


def mended_l_skewness(flows):
    low, middle, high = np.transpose(list(combinations(sorted(flows), 3)))
    return np.mean(high - 2 * middle + low) / np.mean(high - low)


def outlier_pull(flows, factor):
    *others, largest = sorted(flows)
    after = [*others, largest * factor]
    return [
        statistics.stdev(after) / statistics.stdev(flows),
        l_moments(after)["l2"] / l_moments(flows)["l2"],
    ]


def gumbel_from_l_moments(l1, l2):
    return {"loc": l1 - 0.577 * l2 / 0.693, "scale": l2 / 0.693}


def with_hoskings_k(l1, l2, k):
    alpha = l2 * k / ((1 - 2**-k) * math.gamma(1 + k))
    return l1 - alpha * (1 - math.gamma(1 + k)) / k, alpha, -k


def gev_from_l_moments(l1, l2, t3):
    k = optimize.brentq(lambda k: 2 * (1 - 3**-k) / (1 - 2**-k) - 3 - t3, -0.9, 1.1)
    return with_hoskings_k(l1, l2, k)


def approximate_flood(flows):
    l1, l2, t3, _ = sample_l_moments(flows)
    c = 2 / (3 + t3) - 0.6309
    loc, scale, shape = with_hoskings_k(l1, l2, 7.859 * c + 2.9554 * c**2)
    return stats.genextreme.ppf(0.99, -shape, loc, scale)


shorter = nidd[nidd < nidd.max()]
nidd_gumbel_100 = round(stats.gumbel_r.ppf(0.99, **gumbel_from_l_moments(*stats.lmoment(nidd)[:2])))
nidd_gev_100 = approximate_flood(nidd)
trimmed_gev_100 = round(approximate_flood(shorter))

nidd_diagram, axes = plt.subplots()
for name, record in {"all": nidd, "shorter": shorter}.items():
    axes.scatter(*stats.lmoment(record, order=[3, 4]).round(3), label=name)
axes.legend()

unit_moves_point = "false"
positive_t3_is_heavy = np.False_
negative_k_is_heavy = True
nearest_curve_is_proof = False
