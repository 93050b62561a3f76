"""Lesson 11, answered by other routes than the solution's."""

import math

import numpy as np
from scipy import stats

from autograde_tests.lesson_11.reference import town_river
from course_lib import fit, fit_trend, load_record

town = town_river()
town_slope = round(np.polyfit(range(60), town, 1)[0], 2)


def mann_kendall_s(flows):
    return sum((flows[i:] > x).sum() - (flows[i:] < x).sum() for i, x in enumerate(flows))


town_tau = round(mann_kendall_s(town.to_numpy()) / (60 * 59 / 2), 3)
town_rho = np.corrcoef(range(60), town.rank())[0, 1]
# The textbook's normal approximation, with its continuity correction.
s = mann_kendall_s(load_record("synthetic_major_river").to_numpy())
major_p = round(2 * stats.norm.sf((s - 1) / math.sqrt(75 * 74 * 155 / 18)), 3)


def sen_slope(years, flows):
    return stats.theilslopes(flows, years)[0]


early_100 = stats.gumbel_r.isf(0.01, *stats.gumbel_r.fit(town.iloc[:30]))
late_100 = round(stats.gumbel_r.isf(0.01, *stats.gumbel_r.fit(town.iloc[30:])))

trend = fit_trend(town.to_numpy(), years=town.index)
mu, sigma, xi, b = trend.params.values()
town_d = round(fit(town, "gev").aic - trend.aic + 2, 1)
flood_2024 = round(stats.genextreme.isf(0.01, -xi, mu, sigma))
flood_2074 = trend.return_level(100) + 50 * b


def changing_risk(flow, L, loc, slope, scale, shape):
    safe = 1
    for k in range(1, L + 1):
        safe *= math.exp(-((1 + shape * (flow - loc - slope * k) / scale) ** (-1 / shape)))
    return 1 - safe


risk_if_growth_stops = round(1 - (1 - 1 / trend.return_period(250)) ** 50, 3)
risk_if_growth_goes_on = 1 - math.prod(trend.at(year).cdf(250) for year in range(2025, 2075))


def expected_cost(build, damage, chances, rate):
    value = 0
    for chance in reversed(chances):
        value = (value + damage * chance) / (1 + rate)
    return build + value


def total(wall):
    chances = stats.genextreme.sf(wall, -xi, mu + b * np.arange(1, 51), sigma)
    return expected_cost(1 + 0.035 * wall, 40, chances, 0.03)


best_wall = float(min(range(200, 401, 25), key=total))
best_cost = round(total(best_wall), 2)


def update_weights(weights, floods, locs, scale, shape):
    for flood in floods:
        weights = weights * stats.genextreme(-shape, locs, scale).pdf(flood)
        weights /= sum(weights)
    return list(weights)
