"""Lesson 03, answered by other routes than the solution's."""

import math
import statistics

import matplotlib.pyplot as plt
import numpy as np
from scipy import stats
from statsmodels.distributions import ECDF

from course_lib import load_record

macon = load_record("ocmulgee_macon")
edmonton = load_record("north_saskatchewan")

p_above_70000 = round(1 - math.exp(-math.exp(-44 / 17)), 3)


def variate_of_period(T):
    return np.round(stats.gumbel_r.isf(1 / T), 3)


# A twin axis, with reduced variates typed in from a table. Tied floods share their average rank.
macon_paper, axes = plt.subplots()
axes.scatter(stats.gumbel_r.isf(macon.rank(ascending=False) / 41), macon)
axes.set(xlim=(-2, 5), xlabel="-ln(-ln F)", ylabel="Peak (cfs)")
twin = axes.twiny()
twin.set_xticks([0.37, 2.25, 3.90, 4.60], labels=["2 yr", "10 yr", "50 yr", "100 yr"])
twin.set_xlim(axes.get_xlim())


def gumbel_moments(flows):
    scale = statistics.stdev(flows) * math.sqrt(6) / math.pi
    return {"loc": statistics.mean(flows) - np.euler_gamma * scale, "scale": scale}


def flood_of_period(T, mu, sigma):
    return mu - sigma * math.log(math.log(T / (T - 1)))


def period_of_flood(x, mu, sigma):
    return 1 / stats.gumbel_r(mu, sigma).sf(x)


q100_moments = 26_700 + 16_500 * 4.6
q100_mle = round(stats.gumbel_r.ppf(0.99, *stats.gumbel_r.fit(macon)), -3)

by_moments = stats.gumbel_r(*gumbel_moments(macon).values())
grid = np.arange(0, 100_000, 2500)
ecdf = ECDF(macon)
macon_figure, (upper, lower) = plt.subplots(2, 1, sharex=True)
upper.stairs(*np.histogram(macon, bins=9, range=(0, 90_000), density=True), label="observed")
upper.plot(grid, by_moments.pdf(grid), label="fitted")
upper.set_ylabel("pdf")
lower.step(ecdf.x, ecdf.y, where="post")
lower.plot(grid, by_moments.cdf(grid))
lower.set(xlabel="Q [ft$^3$/s]", ylabel="Probability of not being exceeded")
macon_figure.legend()

plt.figure()
stats.probplot(edmonton.to_numpy(), dist=stats.gumbel_r, plot=plt, fit=False)
plt.ylabel("cubic feet per second")
edmonton_axes = plt.gca()

edmonton_q100 = (153_000, stats.gumbel_r.isf(0.01, *stats.gumbel_r.fit(edmonton)))
record_period = round(period_of_flood(max(edmonton), *stats.gumbel_r.fit(edmonton)), -2)

double_period_double_flood = "false"
steeper_means_larger_scale = np.True_
mean_is_two_year_flood = False
edmonton_bends_up = "True"
