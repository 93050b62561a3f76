"""From a dated flow series to one maximum a year."""

import numpy as np
import pandas as pd

from course_engine.reading import years


def water_year(dates: pd.DatetimeIndex | pd.Series, year_start: int = 10) -> np.ndarray:
    """The water year of each date, for years that begin on the 1st of month `year_start`.

    A year is named after the calendar year that holds most of it: October 2009 to September
    2010 is 2010, and June 2009 to May 2010 is 2009.
    """
    return years.water_year(dates, year_start)


def annual_maxima(flows: pd.Series, year_start: int = 10, min_coverage: float = 0.9) -> pd.Series:
    """The largest flow of each water year, from daily or finer flows indexed by date.

    A year with a flow on less than `min_coverage` of its days may have missed its flood. It is
    left out, and listed in `.attrs["notes"]`.
    """
    years.check_year_settings(year_start, min_coverage)
    maxima, left_out = years.annual_maxima(years.measured_flows(flows), year_start, min_coverage)
    notes = [*flows.attrs.get("notes", []), *years.notes_on_left_out(left_out)]
    maxima.attrs = {**flows.attrs, "notes": notes}
    return maxima
