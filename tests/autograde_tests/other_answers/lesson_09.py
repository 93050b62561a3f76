"""Lesson 09, answered by other routes than the solution's."""

import math
import statistics

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

from course_lib import fit, goodness_of_fit, load_record

nidd = load_record("nidd_annual")
in_order = sorted(fit(nidd, "gev", "lmoments").interval(100).estimates)
nidd_90 = [round(in_order[49]), round(in_order[949])]


def bootstrap_interval(resamples, T, level):
    factor = (-math.log(math.log(T / (T - 1))) - 0.5772) / 1.2825
    floods = resamples.apply(lambda r: statistics.mean(r) + factor * statistics.stdev(r))
    return floods.quantile(0.5 - level / 2), floods.quantile(0.5 + level / 2)


def gumbel_error(scale, n, T):
    y = stats.gumbel_r.isf(1 / T)
    return scale * math.sqrt((1 + 6 / math.pi**2 * (y + 1 - np.euler_gamma) ** 2) / n)


def gev_error(T, scale, shape, covariance):
    def flood(loc, scale, shape):
        return stats.genextreme.isf(1 / T, -shape, loc, scale)

    at = np.array([0, scale, shape])
    slopes = [(flood(*at + step) - flood(*at - step)) / 2e-4 for step in 1e-4 * np.eye(3)]
    return (np.outer(slopes, slopes) * covariance.to_numpy()).sum() ** 0.5


model = fit(nidd, "gev")
error = gev_error(100, model.params["scale"], model.params["shape"], model.covariance)
nidd_delta = [round(model.return_level(100) + z * error) for z in (-1.96, 1.96)]
nidd_profile = np.round(model.interval(100, "profile"))


def coverage(lows, highs, truth):
    made = [(low, high) for low, high in zip(lows, highs, strict=True) if not math.isnan(low)]
    held = sum(low < truth < high for low, high in made)
    below = sum(high < truth for _, high in made)
    return [round(held / len(made), 3), round(below / len(made), 3), len(lows) - len(made)]


macon = load_record("ocmulgee_macon")
rows = {}
for n in range(10, 45, 5):
    gumbel = fit(macon.head(n), "gumbel", "mle")
    rows[n] = (gumbel.return_level(100), *gumbel.interval(100, "delta"))
length_axes = pd.DataFrame(rows, index=["flood", "low", "high"]).T.plot(
    ax=plt.figure().gca(), xlabel="n (yr)", ylabel="Q100, cfs"
)


def anderson_darling(probabilities):
    n = len(probabilities)
    terms = [
        (2 * i - 1) * math.log(p) + (2 * (n - i) + 1) * math.log(1 - p)
        for i, p in enumerate(sorted(probabilities), 1)
    ]
    return -n - statistics.fmean(terms)


by_scipy = stats.genextreme(*stats.genextreme.fit(nidd, 0, loc=110, scale=47))
top_residual = round(max(nidd) - by_scipy.ppf(35 / 36), 1)
p_tabled = round(stats.ks_1samp(nidd, by_scipy.cdf).pvalue, 2)
p_simulated = round(goodness_of_fit(model, simulations=499, seed=3).iloc[0, 1], 2)

more_resamples_narrow = "false"
upper_limit_is_weaker = np.True_
factors_suit_moments = False
interval_covers_model = False
