"""Probabilities from ranks alone."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from course_engine.inputs import as_record, one_of

from .factors import reduced_variate

PLOTTING_CONSTANTS = {"weibull": 0.0, "cunnane": 0.4, "gringorten": 0.44, "hazen": 0.5}


def plotting_positions(
    flows: ArrayLike, formula: str = "weibull", ties: str = "average"
) -> pd.DataFrame:
    """The ranked table of a record, largest flood first, keeping a Series' years.

    Rank m of n has the exceedance probability (m - a) / (n + 1 - 2a), where a is 0 for
    "weibull", 0.4 for "cunnane", 0.44 for "gringorten" and 0.5 for "hazen". Equal flows share
    their average rank, or take consecutive ranks with `ties="first"`.
    """
    a = PLOTTING_CONSTANTS[one_of(formula, PLOTTING_CONSTANTS, "plotting position")]
    index = flows.index if isinstance(flows, pd.Series) else None
    table = pd.DataFrame({"flow": as_record(flows)}, index=index)
    tie_rule = one_of(ties, ("average", "first"), "rule for ties")
    table["rank"] = table["flow"].rank(ascending=False, method=tie_rule)
    table["exceedance"] = (table["rank"] - a) / (len(table) + 1 - 2 * a)
    table["non_exceedance"] = 1 - table["exceedance"]
    table["reduced_variate"] = reduced_variate(np.asarray(1 / table["exceedance"]))
    table["return_period"] = 1 / table["exceedance"]
    return table.sort_values("rank", kind="stable")
