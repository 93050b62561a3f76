"""Annual maxima from a file of your own, or from a USGS gauge."""

import os
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from course_engine.errors import DataError
from course_engine.reading.annual import read_file
from course_engine.reading.options import Reading
from course_engine.reading.usgs import gauge_number, peaks_of
from course_engine.reading.years import check_year_settings

from .records import data_path

BUNDLED = {"01594440": "patuxent_peaks.rdb"}


def read_annual_maxima(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    year_start: int | None = None,
    min_coverage: float = 0.9,
    *,
    day_first: bool | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    where: Mapping[str, object] | None = None,
    duplicates: str | None = None,
    encoding: str | None = None,
    time_column: str | int | None = None,
) -> pd.Series:
    """Annual maxima, indexed by year, from a file of annual peaks or of daily or finer flows.

    It reads CSV and other text tables, spreadsheets, USGS RDB, WATSTORE and Water Data JSON, and
    NRFA .AM files. `.attrs["unit"]` is the unit that the file states, or None; nothing is
    converted. **Read `.attrs["notes"]`**: it lists what was left out and what to beware of.

    Where the file at `path` is ambiguous, a DataError names the argument that settles it:

    column        the flow column's name, or its position from 0
    time_column   the same for the dates or years, where there are several such columns
    year_start    the month in which a water year starts, where the file has only dates
    min_coverage  the share of a year's days that must have a flow
    day_first     whether 01/02/2003 is 1 February
    decimal       "." or ","
    sheet         a workbook's sheet, by name or position
    where         the rows to keep, as in {"station": "A12"}
    duplicates    "max" keeps the largest of several flows for one year or day
    encoding      needed only if column names come out garbled

    >>> from course_lib import data_path, read_annual_maxima
    >>> read_annual_maxima(data_path("fox.csv"), column="berlin_cfs").head(2).to_dict()
    {1918: 6050.0, 1919: 2670.0}

    Taught in lesson 12.
    """
    check_year_settings(1 if year_start is None else year_start, min_coverage)
    if decimal not in (None, ".", ",") or duplicates not in (None, "max"):
        raise DataError("decimal must be '.' or ',', and duplicates can only be 'max'.")
    if not isinstance(path, str | os.PathLike):
        raise DataError(
            f"read_annual_maxima takes the path of a file, not a {type(path).__name__}."
        )
    reading = Reading(column, year_start, min_coverage, day_first, decimal, where or {}, duplicates)
    reading.time_column = time_column
    return read_file(Path(path).expanduser(), reading, sheet, encoding)


def usgs_peaks(gauge: str, refresh: bool = False, offline: bool = False) -> pd.Series:
    """A USGS gauge's annual peaks, as `read_annual_maxima` gives them.

    The first call downloads them and keeps a copy, which later calls use.

    gauge    the gauge's number, in quotes
    refresh  download them again
    offline  never download; the example's gauge comes with the course

    >>> from course_lib import usgs_peaks
    >>> usgs_peaks("01594440", offline=True).attrs["unit"]
    'ft3/s'

    Taught in lesson 06.
    """
    number = gauge_number(gauge)
    bundled = data_path(BUNDLED[number]) if number in BUNDLED else None
    return peaks_of(number, refresh, offline, bundled)
