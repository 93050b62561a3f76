"""Water years, and which of them a dated series covers."""

import numpy as np
import pandas as pd

from ..errors import Argument, DataError

# A year starting in July or earlier has most of its days in the calendar year of its start.
LAST_MONTH_NAMED_AFTER_START = 7


def check_year_settings(year_start: int, min_coverage: float = 0) -> None:
    if year_start not in range(1, 13):
        raise DataError(Argument("year_start"), f" is a month from 1 to 12, not {year_start!r}.")
    if not 0 <= min_coverage <= 1:
        raise DataError(
            Argument("min_coverage"), f" is a fraction from 0 to 1, not {min_coverage!r}."
        )


def days_in_water_year(year: int, year_start: int) -> int:
    """365, or 366 where the water year holds a 29 February."""
    first_day = pd.Timestamp(year - (year_start > LAST_MONTH_NAMED_AFTER_START), year_start, 1)
    return (first_day + pd.DateOffset(years=1) - first_day).days


def measured_flows(flows: pd.Series) -> pd.Series:
    """A dated series without its gaps, or a DataError that says why it cannot be used."""
    if not isinstance(flows, pd.Series) or not isinstance(flows.index, pd.DatetimeIndex):
        raise DataError(
            "This needs one column of flows indexed by date. Read the file with "
            "parse_dates and index_col, then pick the column."
        )
    if not pd.api.types.is_numeric_dtype(flows):
        raise DataError("The flows are text. Convert them with pd.to_numeric.")
    measured = flows.dropna().astype(float)
    if measured.empty:
        raise DataError("The series holds no flows. Check the column and any filter.")
    if (unusable := np.isinf(measured) | (measured < 0)).any():
        raise DataError(
            f"{unusable.sum()} flows are negative or infinite, such as "
            f"{measured[unusable].iloc[0]:g}. If that marks a gap, replace it with NaN."
        )
    return measured


def water_year(dates: pd.DatetimeIndex | pd.Series, year_start: int = 10) -> np.ndarray:
    """Named after the calendar year that holds most of it."""
    check_year_settings(year_start)
    if not pd.api.types.is_datetime64_any_dtype(dates):
        raise DataError("The dates are not dates yet. Convert them with pd.to_datetime.")
    days = pd.DatetimeIndex(dates)
    if days.hasnans:
        raise DataError(f"{days.isna().sum()} of the dates are missing. Drop those rows.")
    starts_in = days.year.to_numpy() - (days.month.to_numpy() < year_start)
    return starts_in.astype(int) + (year_start > LAST_MONTH_NAMED_AFTER_START)


def annual_maxima(
    measured: pd.Series, year_start: int, min_coverage: float, step: int = 1
) -> tuple[pd.Series, pd.Series]:
    """The maxima of the years that are complete enough, and the days measured in each other."""
    years = water_year(measured.index, year_start)
    days = pd.Series(measured.index.normalize()).groupby(years).nunique()
    days = (days * (365 / 12 if step >= 28 else step)).round().astype(int)  # each stands for a step
    days = days.reindex(range(years.min(), years.max() + 1), fill_value=0)
    coverage = days / [days_in_water_year(year, year_start) for year in days.index]
    coverage = coverage if step == 1 else (coverage + 0.01).clip(upper=1)
    kept = (coverage >= min_coverage) & (days > 0)
    if not kept.any():
        raise DataError(
            f"No year has flows on {min_coverage:.0%} of its days (the best has "
            f"{coverage.max():.0%}). Lower ",
            Argument("min_coverage"),
            " if you accept the gaps.",
        )
    maxima = measured.groupby(years).max().loc[days.index[kept]].rename_axis("year")
    return maxima, days[~kept]


def notes_on_left_out(days: pd.Series, offset: int = 0) -> list[str]:
    return [
        f"{year} left out: flows on only {n} days."
        for year, n in zip(days.index + offset, days, strict=True)
    ]
