"""Lesson 14, answered by other routes than the solution's."""

import numpy as np
from scipy import stats

from course_lib import load_region, regional_tests, site_l_moments

east = site_l_moments(load_region("east"))


def pooled(ratios, years):
    return np.repeat(ratios, years).mean()


def gev_growth(T, l_cv, t3):
    c = 2 / (3 + t3) - np.log(2) / np.log(3)
    river = stats.genextreme(7.8590 * c + 2.9554 * c**2)
    flows = river.ppf(chances := (np.arange(400_000) + 0.5) / 400_000)
    return 1 + l_cv * (river.isf(1 / T) - river.mean()) / np.mean(flows * (2 * chances - 1))


def spread_of_l_cv(l_cvs, years):
    return np.repeat(l_cvs, years).std()


odd_site = east["l_cv"].idxmin().lower()
kept = east.drop(odd_site.upper())
h_all, h_kept = (round(regional_tests(one, 2000, seed=5)["H1"], 1) for one in (east, kept))
t3 = pooled(kept["t3"].to_numpy(), kept["n"])
growth_55 = gev_growth(55, pooled(kept["l_cv"].to_numpy(), kept["n"]), t3)
q_55_pooled = 132.2 * growth_55


def mean_from_area(area, areas, means):
    line = stats.linregress(np.log(areas), np.log(means))
    return np.exp(line.intercept) * area**line.slope


drop_any_discordant, more_sites_fix_the_mean, sizes_may_differ = False, False, True
