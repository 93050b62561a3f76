"""From flows with years or dates to one maximum a year."""

import numpy as np
import pandas as pd

from ..errors import Argument, DataError
from . import words as vocabulary
from .options import Reading, some
from .times import month_in
from .words import words
from .years import annual_maxima, measured_flows, notes_on_left_out, water_year

CALENDAR = 1
OCTOBER = 10
MOST_FLOODS_A_YEAR = 6  # on average, in a list of separate floods
DAILY_MEANS = (
    "These are maxima of daily flows. Maxima of daily means are lower than instantaneous peaks, "
    "most of all on small rivers."
)


def use_own_water_year(reading: Reading, agency: str) -> None:
    if reading.year_start not in (None, OCTOBER):
        reading.notes.append(f"year_start was not used: {agency} water years start in October.")
    reading.year_start = OCTOBER


def from_peaks(
    years: np.ndarray,
    flows: np.ndarray,
    reading: Reading,
    dated: bool = False,
    fits_water_years: int | None = None,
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
        crowded = f"It has about {len(peaks) / peaks.index.nunique():.0f} flows a year"
        if len(peaks) > MOST_FLOODS_A_YEAR * peaks.index.nunique():
            if reading.duplicates != "max":
                raise DataError(
                    f"{crowded}, so these are not annual peaks. If they are readings, give each "
                    "its "
                    "full date. If they are several gauges', add a column that names the gauge."
                )
            reading.notes.append(f"{crowded}. Nothing shows that each year is complete.")
        elif reading.duplicates != "max":
            if dated and fits_water_years is not None:
                raise DataError(
                    f"A year appears twice in an annual series: {some(twice)}. The dates fit water "
                    "years. Pass their first month, as in ",
                    Argument("year_start", fits_water_years),
                    ".",
                )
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


def step_in_days(dates: pd.Series) -> int | None:
    """The usual time between a gauge's readings, from 1 to 31 days. None for a list of floods."""
    days = np.unique(pd.unique(dates.dropna().to_numpy()).astype("datetime64[D]"))
    if not (gaps := np.diff(days).astype(int)).size:
        return None
    if (pd.DatetimeIndex(days).day == 1).all() and len(days) > 2 * len(
        np.unique(days.astype("datetime64[Y]"))
    ):
        return 30  # months, even if only those of the flood season
    usual = np.median(gaps)
    is_regular = gaps.size >= 11 and (np.abs(gaps - usual) <= usual / 9).mean() > 0.8
    return round(usual) if usual <= 1 or usual <= 31 and is_regular else None


def is_sparse(dates: pd.Series, step: int) -> bool:
    """Whether no year has a quarter of its readings, as when many gauges flood in one week."""
    days = pd.DatetimeIndex(dates.unique())
    return days.year.value_counts().max() * step < 90


def note_means(name: str, reading: Reading) -> None:
    """For a list of floods whose column says that they are something else."""
    if month_in(name):
        reading.notes.append(f"These are the flows of one month, {name}, and not annual maxima.")
    elif not vocabulary.MEAN.search(words(name)):
        return
    elif vocabulary.PEAK.search(words(name)) or "daily" in words(name):
        return reading.notes.append(DAILY_MEANS)
    else:
        reading.notes.append(f"The column {name!r} is named as means, which are not floods.")
    reading.facts["not_floods"] = reading.notes[-1]


def from_dated_peaks(times: pd.DataFrame, flows: pd.Series, reading: Reading) -> pd.Series:
    years = water_year(times["date"], reading.year_start or CALENDAR)
    written = times["date"].dt.year.to_numpy()
    if not times["month_known"].all() and reading.year_start not in (None, CALENDAR):
        unknown = some(written[~times["month_known"]])
        reading.notes.append(
            f"Peaks without a month keep the year they are listed under: {unknown}."
        )
    years = np.where(times["month_known"], years, written)
    starts = (OCTOBER, 9, 11, 7, 4, 6, 8, 12, 5, 3, 2)  # the commonest first
    fits = next((m for m in starts if pd.Index(water_year(times["date"], m)).is_unique), None)
    return from_peaks(years, flows.to_numpy(), reading, reading.year_start is None, fits)


def years_as_given(dates: pd.Series, given: np.ndarray) -> tuple[int, int] | None:
    """The first month of a year column's years, and how its names differ from ours."""
    days, first = np.unique(dates.to_numpy(), return_index=True)
    for month in range(1, 13):
        offsets = given[first] - water_year(pd.DatetimeIndex(days), month)
        if np.ptp(offsets) == 0:
            return month, int(offsets[0])
    return None


def from_readings(
    times: pd.DataFrame,
    flows: pd.Series,
    reading: Reading,
    are_maxima: bool,
    offset: int = 0,
    step: int = 1,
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
                ". If they are one gauge's readings, add each one's time of day.",
            )
        is_daily = not len(differing)
    if step > 1 and not are_maxima:
        each = "monthly values" if step >= 28 else f"values {step} days apart"
        reading.notes.append(
            f"These are the largest of {each}. Unless each is itself a peak, they are not floods: "
            "means over so long lie far below the peaks."
        )
        reading.facts["not_floods"] = reading.notes[-1]
    elif is_daily and not are_maxima:
        reading.notes.append(DAILY_MEANS)
    if reading.year_start is None:
        reading.notes.append("Years are calendar years. For water years, give year_start.")
    year_start = reading.year_start or CALENDAR
    daily = measured_flows(measured.groupby(level=0).max())
    maxima, left_out = annual_maxima(daily, year_start, reading.min_coverage, step)
    reading.notes += notes_on_left_out(left_out, offset)
    return maxima.set_axis(maxima.index + offset)
