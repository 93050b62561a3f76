"""Lesson 12, answered by other routes than the solution's."""

import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

from course_lib import annual_maxima, fit, gauge_file

my_name = "Model Solution"
path = gauge_file(my_name)
days = pd.read_csv(path, sep=";", decimal=",", skiprows=4, na_values=-999, index_col="Date")
dates = pd.to_datetime(days.index, format="%d/%m/%Y")
by_water_year = days.iloc[:, -1].groupby(dates.year + (dates.month >= 10))
my_peaks = by_water_year.max()[by_water_year.count() >= 329]


def missing_years(path, year_start):
    flows = pd.read_csv(path, index_col=0, parse_dates=True).iloc[:, 0]
    years = annual_maxima(flows, year_start).index
    return np.setdiff1d(np.arange(years[0], years[-1]), years)


my_trend_p = round(stats.kendalltau(my_peaks.index, my_peaks).pvalue, 3)
my_sen_slope = round(stats.theilslopes(my_peaks, my_peaks.index).slope, 3)

life, percent = map(int, re.findall(r"\d+", path.read_text("utf-8").splitlines()[2]))
my_period = float(f"{-1 / math.expm1(math.log1p(-percent / 100) / life):.3g}")


def scipy_gev(peaks):
    loc, scale = stats.gumbel_r.fit(peaks)
    return stats.genextreme(*stats.genextreme.fit(peaks, -0.1, loc=loc, scale=scale))


def three_floods(peaks, T):
    logs = np.log10(peaks)
    return {
        "gumbel": stats.gumbel_r(*stats.gumbel_r.fit(peaks)).isf(1 / T),
        "gev": scipy_gev(peaks).isf(1 / T),
        "lp3": 10 ** stats.pearson3(logs.skew(), logs.mean(), logs.std()).isf(1 / T),
    }


my_gumbel, my_gev, my_lp3 = map(round, three_floods(my_peaks, my_period).values())
my_interval = [round(limit) for limit in fit(my_peaks).interval(my_period, "profile")]


def capacity_risk(peaks, capacity, L):
    return round(1 - scipy_gev(peaks).cdf(capacity) ** L, 3)


def design_flood(path, L, risk):
    peaks = pd.read_csv(path, skiprows=2).iloc[:, 1]
    if "ft3/s" in Path(path).read_text("utf-8"):
        peaks = peaks * 0.3048**3
    return scipy_gev(peaks).ppf((1 - risk) ** (1 / L))


report_flood = float(f"{fit(my_peaks, 'gev', 'lmoments').return_level(100):.3g}")
