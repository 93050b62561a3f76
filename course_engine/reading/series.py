"""From flows with years or dates to one maximum a year."""

import numpy as np
import pandas as pd

from ..errors import Argument, DataError
from .options import Reading, some
from .years import annual_maxima, measured_flows, notes_on_left_out, water_year

CALENDAR = 1
OCTOBER = 10


def use_own_water_year(reading: Reading, agency: str) -> None:
    if reading.year_start not in (None, OCTOBER):
        reading.notes.append(f"year_start was not used: {agency} water years start in October.")
    reading.year_start = OCTOBER


def from_peaks(
    years: np.ndarray, flows: np.ndarray, reading: Reading, dated: bool = False
) -> pd.Series:
    peaks = pd.Series(flows, index=pd.Index(years, dtype=int, name="year"), dtype=float)
    if len(empty := peaks.index[peaks.isna()].difference(peaks.dropna().index)):
        reading.notes.append(f"Left out, having no flow: {some(empty)}.")
    peaks = peaks.dropna()
    if len(negative := peaks[peaks < 0]):
        raise DataError(
            f"The flow of {negative.index[0]} is negative ({negative.iloc[0]:g}). "
            "If that marks a missing value, leave the cell empty."
        )
    if len(twice := peaks.index[peaks.index.duplicated()].unique()):
        if reading.duplicates != "max":
            months = [
                "If these are water years' peaks, pass their first month as ",
                Argument("year_start"),
                ". ",
            ]
            raise DataError(
                f"A year appears twice in an annual series: {some(twice)}. ",
                *months * dated,
                "To keep each year's largest flow, pass ",
                Argument("duplicates", "max"),
                ".",
            )
        reading.notes.append(f"Of several flows in one year, the largest was kept: {some(twice)}.")
    return peaks.groupby(level="year").max()


def is_continuous(dates: pd.Series) -> bool:
    """Whether these are a gauge's readings, day after day, and not a list of floods."""
    gaps = np.diff(np.unique(dates.dropna().to_numpy().astype("datetime64[D]"))).astype(int)
    return bool(gaps.size and np.median(gaps) <= 1)


def from_dated_peaks(times: pd.DataFrame, flows: pd.Series, reading: Reading) -> pd.Series:
    years = water_year(times["date"], reading.year_start or CALENDAR)
    written = times["date"].dt.year.to_numpy()
    if not times["month_known"].all() and reading.year_start not in (None, CALENDAR):
        unknown = some(written[~times["month_known"]])
        reading.notes.append(
            f"Peaks without a month keep the year they are listed under: {unknown}."
        )
    years = np.where(times["month_known"], years, written)
    return from_peaks(years, flows.to_numpy(), reading, dated=reading.year_start is None)


def years_as_given(dates: pd.Series, given: np.ndarray) -> tuple[int, int] | None:
    """The first month of a year column's years, and how its names differ from ours."""
    days, first = np.unique(dates.to_numpy(), return_index=True)
    for month in range(1, 13):
        offsets = given[first] - water_year(pd.DatetimeIndex(days), month)
        if np.ptp(offsets) == 0:
            return month, int(offsets[0])
    return None


def from_readings(
    times: pd.DataFrame, flows: pd.Series, reading: Reading, are_maxima: bool, offset: int = 0
) -> pd.Series:
    series = pd.Series(flows.to_numpy(), index=pd.DatetimeIndex(times["date"]))
    if negative := int((series < 0).sum()):
        reading.notes.append(f"Negative flows were read as missing: {negative}.")
    measured = series[series >= 0]
    is_daily = not measured.index.has_duplicates
    if not is_daily and not times["timed"].any():
        spread = measured.groupby(level=0).agg(["min", "max"])
        differing = spread.index[spread["min"] < spread["max"]]
        if len(differing) and reading.duplicates != "max":
            raise DataError(
                f"{differing[0]:%Y-%m-%d} appears twice, with different flows. If the file holds "
                "several series, choose one with ",
                Argument("where", ...),
                ". ",
                Argument("duplicates", "max"),
                " keeps the largest.",
            )
        is_daily = not len(differing)
    if is_daily and not are_maxima:
        reading.notes.append(
            "These are maxima of daily flows. Maxima of daily means are lower than instantaneous "
            "peaks, most of all on small rivers."
        )
    if reading.year_start is None:
        reading.notes.append("Years are calendar years. For water years, give year_start.")
    year_start = reading.year_start or CALENDAR
    maxima, left_out = annual_maxima(measured_flows(measured), year_start, reading.min_coverage)
    reading.notes += notes_on_left_out(left_out, offset)
    return maxima.set_axis(maxima.index + offset)
