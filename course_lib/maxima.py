"""From a dated flow series to one maximum a year."""

import numpy as np
import pandas as pd

from course_engine.reading import years


def water_year(dates: pd.DatetimeIndex | pd.Series, year_start: int = 10) -> np.ndarray:
    """The water year of each date.

    A year is named after the calendar year that holds most of it: October 2009 to September
    2010 is 2010, and June 2009 to May 2010 is 2009.

    dates       a DatetimeIndex, or a Series of dates
    year_start  the month, 1 to 12, on whose 1st day a water year begins

    >>> import pandas as pd
    >>> from course_lib import water_year
    >>> water_year(pd.to_datetime(["2009-09-30", "2009-10-01"])).tolist()
    [2009, 2010]

    Taught in lesson 01.
    """
    return years.water_year(dates, year_start)


def annual_maxima(flows: pd.Series, year_start: int = 10, min_coverage: float = 0.9) -> pd.Series:
    """The largest flow of each water year.

    flows         daily or finer flows, as a Series indexed by date
    year_start    the month, 1 to 12, in which a water year begins
    min_coverage  a year with a flow on less than this share of its days may have missed its flood.
                  It is left out, and listed in `.attrs["notes"]`

    >>> import pandas as pd
    >>> from course_lib import annual_maxima, data_path
    >>> daily = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
    >>> annual_maxima(daily["strasburg_cfs"]).head(2).to_dict()
    {2009: 4600.0, 2010: 10700.0}

    Taught in lesson 01.
    """
    years.check_year_settings(year_start, min_coverage)
    maxima, left_out = years.annual_maxima(years.measured_flows(flows), year_start, min_coverage)
    notes = [*flows.attrs.get("notes", []), *years.notes_on_left_out(left_out)]
    maxima.attrs = {**flows.attrs, "notes": notes}
    return maxima
