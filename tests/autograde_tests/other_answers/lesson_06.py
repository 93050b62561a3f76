"""Lesson 06, answered by other routes than the solution's."""

import csv
import math

import matplotlib.pyplot as plt
import numpy as np
from scipy import stats

import course_lib
from course_lib import fit, load_record

fox_bound = 9630

# By hand, with the shape rounded to four places and the period to a whole year.
new_river_100 = 32435 + 16800 / 0.2825 * (math.exp(0.2825 * 4.6) - 1)
new_river_period = round(
    1 / (1 - math.exp(-((1 + 0.2825 * (158349 - 32435) / 16800) ** (-1 / 0.2825))))
)


def gev_flood(T, loc, scale, shape):
    return stats.genextreme(-shape, loc, scale).ppf(1 - 1 / T)


def gev_nll(flows, loc, scale, shape):
    t = 1 + shape * (flows - loc) / scale
    return round(sum(math.log(scale) + (1 + 1 / shape) * np.log(t) + t ** (-1 / shape)), 1)


def fit_gev(flows):
    mean, std = np.mean(flows), np.std(flows)
    c, loc, scale = stats.genextreme.fit((flows - mean) / std, -0.1, loc=-0.45, scale=0.78)
    return {"loc": mean + std * loc, "scale": std * scale, "shape": round(-c, 2)}


edmonton = np.sort(load_record("north_saskatchewan"))
shape_interval = [round(0.433 + sign * 2 * 0.161, 2) for sign in (-1, 1)]
covariance = fit(edmonton).covariance.to_numpy()
loc_scale_correlation = round(covariance[0, 1] / math.sqrt(covariance[0, 0] * covariance[1, 1]), 2)

loc, scale, shape = fit_gev(edmonton).values()
gumbel = stats.gumbel_r(*stats.gumbel_r.fit(edmonton))
gev = stats.genextreme(*stats.genextreme.fit(edmonton, -shape, loc=loc, scale=scale))
below = stats.rankdata(edmonton) / (len(edmonton) + 1)
qq_axes = plt.figure().gca()
qq_axes.scatter(gumbel.ppf(below), edmonton, marker="s", label="EV1")
qq_axes.scatter(gev.ppf(below), edmonton, label="GEV")
qq_axes.plot([0, 200_000], [0, 200_000], "k--")
qq_axes.set(xlabel="Model, cfs", ylabel="Data, cfs")
qq_axes.legend()


def information_criteria(nll, p, n):
    return [round(2 * nll + price * p, 1) for price in (2, math.log(n))]


q_100_gev = round(gev.ppf(0.99), -3)
q_100_gumbel = round(gumbel.ppf(0.99), -3)
aic_drop = round(4 - 2 * gumbel.logpdf(edmonton).sum(), 1) - round(
    6 - 2 * gev.logpdf(edmonton).sum(), 1
)


def gauge_flood(path):
    with open(path, encoding="utf-8") as file:
        rows = list(csv.DictReader((line for line in file if line[0] != "#"), delimiter="\t"))
    flows = np.array([float(row["peak_va"]) for row in rows[1:] if row["peak_va"]])
    start = math.sqrt(6) / math.pi * flows.std()
    fitted = stats.genextreme.fit(flows, 0, loc=flows.mean() - np.euler_gamma * start, scale=start)
    return stats.genextreme.isf(0.01, *fitted)


def flood_at_gauge(gauge):
    params = course_lib.fit(list(course_lib.usgs_peaks(f"USGS-{gauge}")), "gev", "mle").params
    return round(gev_flood(100, *params.values()))
