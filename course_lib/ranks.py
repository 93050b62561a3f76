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

    Rank m of n has the exceedance probability P = (m - a) / (n + 1 - 2a), and return period 1 / P.

    flows    the annual maxima
    formula  sets a: 0 for "weibull", 0.4 for "cunnane", 0.44 for "gringorten", 0.5 for "hazen"
    ties     equal flows share their "average" rank, or take consecutive ranks with "first"

    >>> from course_lib import plotting_positions
    >>> plotting_positions([211, 64, 99, 122, 165])["return_period"].round(1).tolist()
    [6.0, 3.0, 2.0, 1.5, 1.2]

    Taught in lesson 04.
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
