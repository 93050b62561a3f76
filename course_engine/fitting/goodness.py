"""Goodness of fit, with p-values that allow for the parameters having been fitted."""

import numpy as np

from ..inputs import Floats
from .intervals import refitted_batches, report_failures
from .model import Fit


def distances(exceedance: Floats) -> Floats:
    """Kolmogorov-Smirnov's D and Anderson-Darling's A² for each row of fitted probabilities."""
    upper = np.clip(np.sort(exceedance, axis=1), 1e-300, 1 - 1e-16)
    lower = 1 - upper[:, ::-1]
    n = upper.shape[1]
    i = np.arange(1, n + 1)
    kolmogorov = np.maximum(i / n - lower, lower - (i - 1) / n).max(axis=1)
    anderson = -n - (np.log(lower) + np.log(upper)) @ (2 * i - 1) / n
    return np.column_stack([kolmogorov, anderson])


def observed_and_simulated(model: Fit, simulations: int, seed: int | None) -> tuple[Floats, Floats]:
    """The distances of the record, and of each record drawn from the fit that could be refitted."""
    observed = distances(model.exceedances_in(model.record[None, :], *model.params.values()))
    simulated = [
        distances(model.exceedances_in(records, *parameters.T[:, :, None]))
        for records, parameters in refitted_batches(model, simulations, seed, parametric=True)
    ]
    report_failures(simulations - sum(map(len, simulated)), simulations)
    return observed, np.concatenate(simulated)
