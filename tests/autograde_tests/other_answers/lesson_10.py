"""Lesson 10, answered by other routes than the solution's."""

import math

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import optimize, stats

from course_lib import data_path, fit, fit_threshold, load_record

daily = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
strasburg = daily.loc["2008-10":"2017-09", "strasburg_cfs"]
nidd = load_record("nidd_over_65")


def independent_peaks(flows, threshold, separation):
    floods, low_days = [], separation
    for day, flow in flows.items():
        if flow <= threshold:
            low_days += 1
            continue
        if low_days >= separation:
            floods.append({})
        floods[-1][day] = flow
        low_days = 0
    return pd.Series({max(flood, key=flood.get): max(flood.values()) for flood in floods})


day_count = strasburg.gt(3000).sum()
flood_count = float(len(independent_peaks(strasburg, 3000, 7)))
nidd_rate = 3.94


def fit_pareto(peaks, threshold):
    """The peaks themselves, with the location fixed at the threshold and SciPy's own start."""
    shape, _, scale = stats.genpareto.fit([x for x in peaks if x > threshold], floc=threshold)
    return [scale, round(shape, 3)]


def threshold_flood(T, threshold, scale, shape, rate):
    return stats.genpareto(shape, threshold, scale).ppf(1 - 1 / (rate * T))


# By hand, from parameters with three figures.
q_100 = round(threshold_flood(100, 70, 21.6, 0.323, nidd_rate))
record_period = round((1 + 0.323 * (305.75 - 70) / 21.6) ** (1 / 0.323) / nidd_rate, 1)


def mean_excesses(peaks, thresholds):
    over = peaks[:, None] - thresholds
    return np.nanmean(np.where(over > 0, over, np.nan), axis=0)


levels = np.linspace(65, 120, 12)
models = [fit_threshold(nidd, level, 35) for level in levels]
stability, axes = plt.subplots(ncols=2)
axes[0].plot(levels, [stats.genpareto.fit(nidd[nidd > u], floc=u)[0] for u in levels], "s-")
for level, model in zip(levels, models, strict=True):
    flood = model.return_level(100)
    axes[1].errorbar(level, flood, model.interval(100, "delta")[1] - flood, fmt="o", capsize=3)
axes[0].set(xlabel="u (m3/s)", ylabel=r"$\xi$")
axes[1].set(xlabel="u (cumecs)", ylabel="Q100 [m$^3$/s]")


def peak_period(annual_period):
    return optimize.brentq(lambda T: 1 - math.exp(-1 / T) - 1 / annual_period, 0.01, 1000)


peaks_interval = np.round(models[1].interval(100, "profile"))
annual_interval = list(fit(load_record("nidd_annual"), "gev", "mle").interval(100, "profile"))

lower_is_better = "False"
quiet_years_count = np.True_
two_year_flood_is_larger = True
days_would_do = False
