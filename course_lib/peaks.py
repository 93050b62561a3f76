"""Independent flood peaks from a dated flow series."""

import pandas as pd

from course_engine.errors import DataError
from course_engine.inputs import as_number
from course_engine.reading.years import measured_flows


def decluster(flows: pd.Series, threshold: float, separation: float = 7) -> pd.Series:
    """The highest flow of each flood above `threshold`, indexed by its date.

    Flows above the threshold belong to one flood unless more than `separation` days lie between
    one and the next. So with daily flows, `separation` days at or below it end a flood.
    """
    measured = measured_flows(flows).sort_index()
    gap = pd.Timedelta(days=as_number(separation, "The separation in days", above=0))
    above = measured[measured > as_number(threshold, "The threshold")]
    if above.empty:
        raise DataError(f"No flow is above {threshold:g}: the largest is {measured.max():g}.")
    flood = (above.index.to_series().diff() > gap).cumsum().to_numpy()
    return above.iloc[above.reset_index(drop=True).groupby(flood).idxmax().to_numpy()]
