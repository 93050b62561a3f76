"""Estimators with a closed form.

Each takes records as the rows of an array and returns one row of parameters for each, so that
a thousand resamples cost little more than one record.
"""

import numpy as np
from scipy.special import exprel, gammaln

from ..inputs import Floats

GUMBEL_STD = np.pi / np.sqrt(6)


def weibull_variates(n: int) -> Floats:
    """The reduced variates of the n Weibull plotting positions, smallest first."""
    return -np.log(-np.log(np.arange(1, n + 1) / (n + 1)))


def gumbel_moments(records: Floats) -> Floats:
    """scale = s / 1.2825 (s with divisor n - 1), loc = mean - 0.5772 * scale."""
    scale = records.std(axis=1, ddof=1) / GUMBEL_STD
    return np.column_stack([records.mean(axis=1) - np.euler_gamma * scale, scale])


def gumbel_small_sample(records: Floats) -> Floats:
    """Gumbel's own method: the n reduced variates' mean and deviation for 0.5772 and 1.2825."""
    y = weibull_variates(records.shape[1])
    scale = records.std(axis=1) / y.std()
    return np.column_stack([records.mean(axis=1) - y.mean() * scale, scale])


def gumbel_table(records: Floats) -> Floats:
    """The handbooks' table method: as Gumbel's own, but the flows' deviation divides by n - 1."""
    y = weibull_variates(records.shape[1])
    scale = records.std(axis=1, ddof=1) / y.std()
    return np.column_stack([records.mean(axis=1) - y.mean() * scale, scale])


def gumbel_least_squares(records: Floats) -> Floats:
    """The regression of flow on reduced variate, with tied flows at consecutive ranks."""
    y = weibull_variates(records.shape[1])
    scale, loc = np.polyfit(y, np.sort(records, axis=1).T, 1)
    return np.column_stack([loc, scale])


def lognormal_moments(records: Floats) -> Floats:
    """Match the mean and standard deviation (divisor n - 1) of the flows themselves."""
    mean = records.mean(axis=1)
    variance_of_logs = np.log1p((records.std(axis=1, ddof=1) / mean) ** 2)
    return np.column_stack([np.log(mean) - variance_of_logs / 2, np.sqrt(variance_of_logs)])


def lognormal_log_moments(records: Floats) -> Floats:
    """The mean and standard deviation (divisor n - 1) of the natural logarithms."""
    logs = np.log(records)
    return np.column_stack([logs.mean(axis=1), logs.std(axis=1, ddof=1)])


def lp3_moments(records: Floats) -> Floats:
    """Mean, standard deviation and bias-corrected skew of log10 flow. NaN marks a flow left out."""
    logs = np.log10(records)
    n = np.isfinite(logs).sum(axis=1)
    mean = np.nansum(logs, axis=1) / n
    deviations = np.nan_to_num(logs - mean[:, None])
    std = np.sqrt((deviations**2).sum(axis=1) / (n - 1))
    skew = n * (deviations**3).sum(axis=1) / ((n - 1) * (n - 2) * std**3)
    return np.column_stack([mean, std, skew])


def l_moments_of_rows(records: Floats) -> tuple[Floats, Floats, Floats]:
    """λ1, λ2 and τ3 from the unbiased probability-weighted moments (τ3 needs three values)."""
    n = records.shape[1]
    mean = records.mean(axis=1)
    centred = np.sort(records, axis=1) - mean[:, None]
    below = np.arange(n)
    with np.errstate(divide="ignore", invalid="ignore"):
        b1 = centred @ (below / (n - 1)) / n
        b2 = centred @ (below * (below - 1) / ((n - 1) * (n - 2))) / n
        return mean, 2 * b1, 3 * (b2 - b1) / b1


def gumbel_lmoments(records: Floats) -> Floats:
    """scale = λ2 / ln 2, loc = λ1 - 0.5772 * scale."""
    l1, l2, _ = l_moments_of_rows(records)
    scale = l2 / np.log(2)
    return np.column_stack([l1 - np.euler_gamma * scale, scale])


def gev_l_skewness(shape: Floats) -> Floats:
    """τ3 = 2 (3^ξ - 1) / (2^ξ - 1) - 3."""
    return 2 * np.log2(3) * exprel(shape * np.log(3)) / exprel(shape * np.log(2)) - 3


def gev_lmoments(records: Floats) -> Floats:
    """Match λ1, λ2 and τ3. A row is NaN where |τ3| = 1, which no GEV has."""
    l1, l2, t3 = l_moments_of_rows(records)
    t3 = np.where(np.abs(t3) < 1 - 1e-6, t3, np.nan)
    c = 2 / (3 + t3) - np.log(2) / np.log(3)
    shape = -(7.8590 * c + 2.9554 * c**2)  # Hosking's approximation gives k, which is -ξ
    for _ in range(12):  # Newton's method takes it to the exact root
        below, at, above = gev_l_skewness(shape + np.array([[-1e-4], [0], [1e-4]]))
        step = (at - t3) * 2e-4 / (above - below)
        shape = shape - step
        if not (np.abs(step) > 1e-8).any():
            break
    log_gamma = gammaln(1 - shape)
    scale = l2 / (np.log(2) * exprel(shape * np.log(2)) * np.exp(log_gamma))
    with np.errstate(divide="ignore", invalid="ignore"):
        mean_variate = np.where(np.abs(shape) < 1e-8, np.euler_gamma, np.expm1(log_gamma) / shape)
    return np.column_stack([l1 - scale * mean_variate, scale, shape])
