"""Which columns of a table say when each row was measured."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..errors import Argument, DataError
from . import columns
from . import words as vocabulary
from .layout import Table
from .numbers import is_number
from .options import Reading
from .times import from_serial, year_in
from .words import words

TIME = re.compile(r"\d\d?:\d\d")
BUDDHIST_YEARS = range(2400, 2700)


@dataclass
class Timing:
    """Each row's year as the file gives it (-1 for none), its date as text, and their columns."""

    places: list[int]
    year_cells: pd.Series | None = None
    dates: pd.Series | None = None
    clock: int | None = None

    @property
    def years(self) -> np.ndarray | None:
        return None if self.year_cells is None else read_years(self.year_cells)


def year_of(cell: str) -> int | None:
    """In a column that is known to hold years, also 1,965, 2540 and the 1, 2, 3 of an exercise."""
    digits = re.sub(r"^(\d)[,. ](\d{3})$", r"\1\2", cell)
    is_count = digits.isdecimal() and (len(digits) < 4 or int(digits) in BUDDHIST_YEARS)
    return year_in(digits) or (int(digits) if is_count else None)


def read_years(cells: pd.Series) -> np.ndarray:
    """-1 where there is none, or where it is a slip such as 196 or 2561 among 1960s."""
    found = {cell: year_of(cell) for cell in cells.unique()}
    years = np.array([-1 if found[cell] is None else found[cell] for cell in cells])
    is_slip = np.isin(years, BUDDHIST_YEARS) & (np.isin(years, BUDDHIST_YEARS).mean() < 0.5)
    return np.where(is_slip | (years < 1000) & (years.max() > 1000), -1, years)


def unnamed_month_and_day(table: Table, year: int) -> tuple[int | None, int | None]:
    """From the two columns after the year, or the two before it."""

    def fits(place: int, most: int) -> bool:
        values = columns.whole_numbers(table, place)
        return bool(values) and not table.names[place] and min(values) >= 1 and max(values) <= most

    def changes(place: int) -> int:
        cells = table.cells[place].to_numpy()[:1000]
        return int((cells[1:] != cells[:-1]).sum())

    for near, far in ((year + 1, year + 2), (year - 1, year - 2)):
        orders = [
            pair for pair in ((near, far), (far, near)) if fits(pair[0], 12) and fits(pair[1], 31)
        ]
        if orders and len(table.names) > 3:
            return min(orders, key=lambda pair: changes(pair[0]))
    is_monthly = len(set(columns.sample(table, year))) < len(table.cells) / 3
    beside = [place for place in (year + 1, year - 1) if is_monthly and fits(place, 12)]
    return (beside[0] if beside and len(table.names) > 2 else None), None


def clock_column(table: Table, taken: list[int]) -> int | None:
    for place, name in enumerate(table.names):
        hours = set(columns.whole_numbers(table, place)) if not name else set()
        is_hour = (
            place == max(taken, default=0) + 1 < len(table.names) - 1 and hours and max(hours) <= 24
        )
        is_clock = vocabulary.CLOCK.search(words(name)) or columns.mostly(table, place, TIME.match)
        if place not in taken and (is_clock or is_hour) and not columns.is_constant(table, place):
            return place
    return None


def from_parts(table: Table, years: list[int]) -> Timing | None:
    """Year, month and perhaps day, each in a column."""
    year = next((p for p in years if not vocabulary.WATER_YEAR.search(words(table.names[p]))), None)
    if year is None:
        return None
    month, day = columns.named(table, vocabulary.MONTH), columns.named(table, vocabulary.DAY)
    if month is None and not table.names[year]:
        month, day = unnamed_month_and_day(table, year)
    if month is None:
        return None
    cells, places = table.cells, [place for place in (*years, month, day) if place is not None]
    days = "0" if day is None else cells[day].replace("", "0")
    dates = (cells[year] + "-" + cells[month].replace("", "0") + "-" + days).where(
        cells[year] != "", ""
    )
    # Without a day, or a header that promises a calendar year, a list of peaks keeps its years.
    given = [p for p in years if p != year or day is None or not table.names[year]]
    return Timing(places, cells[given[0]] if given else None, dates)


def timing_of(table: Table, reading: Reading) -> Timing:
    cells, years, dated = table.cells, columns.year_columns(table), columns.date_columns(table)
    places = years + dated
    if reading.time_column is not None:
        place = columns.named_column(table, reading.time_column, "time_column")
        if place not in dated and not columns.mostly(table, place, year_of):
            wanted = Argument("time_column", reading.time_column)
            raise DataError(
                wanted, f" picks {columns.label(table, place)}, which holds no years or dates."
            )
        if place in dated:
            timing = Timing([*places, place], None, cells[place])
        else:
            timing = Timing([*places, place], cells[place])
    elif dated or not (timing := from_parts(table, years)):  # type: ignore[assignment]
        timing = Timing(
            places, cells[years[0]] if years else None, cells[dated[0]] if dated else None
        )
        if rivals := [p for p in dated[1:] if not columns.is_constant(table, p)]:
            used, other = columns.label(table, dated[0]), columns.label(table, rivals[0])
            reading.notes.append(
                f"The dates are those of {used}. To use {other}, give time_column."
            )
    for place, name in enumerate(table.names if not timing.places else []):
        if re.search("date|datum", words(name)) and columns.mostly(table, place, is_number):
            timing = Timing([place], None, cells[place].map(from_serial))
            break
    if timing.dates is not None and (clock := clock_column(table, timing.places)) is not None:
        timing.places, timing.clock = [*timing.places, clock], clock
    return timing
