"""Independent flood peaks from a dated flow series."""

import pandas as pd

from course_engine.errors import DataError
from course_engine.inputs import as_number
from course_engine.reading.years import measured_flows


def decluster(flows: pd.Series, threshold: float, separation: float = 7) -> pd.Series:
    """The highest flow of each flood above a threshold, indexed by its date.

    flows       a Series indexed by date
    threshold   only flows above it count
    separation  they belong to one flood unless more than this many days lie between one and the
                next. So with daily flows, this many days at or below the threshold end a flood

    >>> import pandas as pd
    >>> from course_lib import decluster
    >>> flows = pd.Series([60, 20, 90, 30, 10, 70], pd.date_range("2020-01-01", periods=6))
    >>> decluster(flows, threshold=50, separation=2).tolist()
    [90.0, 70.0]

    Taught in lesson 10.
    """
    measured = measured_flows(flows).sort_index()
    gap = pd.Timedelta(days=as_number(separation, "The separation in days", above=0))
    above = measured[measured > as_number(threshold, "The threshold")]
    if above.empty:
        raise DataError(f"No flow is above {threshold:g}: the largest is {measured.max():g}.")
    flood = (above.index.to_series().diff() > gap).cumsum().to_numpy()
    return above.iloc[above.reset_index(drop=True).groupby(flood).idxmax().to_numpy()]
