"""Goodness of fit, with p-values that allow for the parameters having been fitted."""

import numpy as np
import pandas as pd

from ..errors import DataError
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


def goodness_of_fit(model: Fit, simulations: int = 999, seed: int | None = 0) -> pd.DataFrame:
    """The Kolmogorov-Smirnov and Anderson-Darling statistics of a fit, and their p-values.

    A fit hugs its own record, so the tests' usual tables are too kind. Here records are drawn from
    the fit and refitted by the same method, and p is the share that fit worse than the real one.
    `.attrs["failed"]` counts the simulated records that could not be fitted.
    """
    if not isinstance(model, Fit):
        raise DataError("goodness_of_fit takes a fitted model: goodness_of_fit(fit(peaks)).")
    if model.method == "bulletin_17b":
        raise DataError(
            "A Bulletin 17B curve is not meant to follow the smallest floods or the station's own "
            "skew, so these tests do not apply. Test fit(peaks, 'lp3') instead."
        )
    observed = distances(
        model._exceedance_of_records(model.record[None, :], *model.params.values())
    )
    simulated = np.concatenate(
        [
            distances(model._exceedance_of_records(records, *parameters.T[:, :, None]))
            for records, parameters in refitted_batches(model, simulations, seed, parametric=True)
        ]
    )
    report_failures(simulations - len(simulated), simulations)
    p_values = (1 + (simulated >= observed).sum(axis=0)) / (1 + len(simulated))
    table = pd.DataFrame(
        {"statistic": observed[0], "p_value": p_values},
        index=["Kolmogorov-Smirnov", "Anderson-Darling"],
    )
    table.attrs["failed"] = simulations - len(simulated)
    return table
