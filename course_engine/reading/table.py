"""The general table reader: any export or hand-made sheet with a row for each year or date."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from ..errors import DataError
from . import agencies, columns, series
from . import words as vocabulary
from .layout import SPACES, Table
from .numbers import is_number, read_flows
from .options import Reading, some
from .times import from_serial, read_dates, year_in
from .words import unit_of, words

TIME = re.compile(r"\d\d?:\d\d")
# A table with a year column is a list of peaks unless it has at least this many rows a year.
READINGS_A_YEAR = 20


def find_dates(table: Table, years: list[int]) -> tuple[pd.Series | None, list[int]]:
    """Each row's date as text, from one column or from year, month and day; and those columns."""
    if found := columns.date_columns(table):
        return table.cells[found[0]], found
    names = [words(name) for name in table.names]
    month, day = (
        next((place for place, name in enumerate(names) if pattern.fullmatch(name)), None)
        for pattern in (vocabulary.MONTH, vocabulary.DAY)
    )
    calendar_years = [place for place in years if not vocabulary.WATER_YEAR.search(names[place])]
    if calendar_years and month is not None and day is not None:
        year, cells = calendar_years[0], table.cells
        years.remove(year)
        joined = (
            cells[year] + "-" + cells[month].replace("", "0") + "-" + cells[day].replace("", "0")
        )
        return joined.where(cells[year] != "", ""), [year, month, day]
    for place, name in enumerate(names):
        if not years and re.search("date|datum", name) and columns.mostly(table, place, is_number):
            return table.cells[place].map(from_serial), [place]
    return None, []


def usual_decimal_mark(table: Table, unit: str | None, flows: pd.Series) -> str | None:
    """The mark to assume for numbers like 9.100 and 9,100, where the file suggests one."""
    if table.separator == "," or re.search(r"-999\.0", table.preamble):
        return "."
    if any("," in cell for cell in flows.iloc[:1000]):
        return "." if unit == "ft3/s" else None
    return None if table.separator == ";" else "."


def refuse_shifted_cells(table: Table, flow: int, rows: pd.Series) -> None:
    """Two ways in which a row's cells can slide into the wrong column."""
    cells = table.cells[rows.to_numpy()]
    header_width = max((place + 1 for place, name in enumerate(table.names) if name), default=0)
    if table.separator == "," and flow < header_width < len(table.names):
        spills = cells[(cells[header_width] != "")]
        spills = spills[[bool(re.fullmatch(r"\d+(\.\d+)?", cell)) for cell in spills[flow + 1]]]
        if len(spills):
            raise DataError(
                f"Line {spills.index[0]} has more cells than the header. A comma inside a number "
                "may have split it: remove those commas, or give the extra column a name."
            )
    if table.separator == SPACES:
        last = max(p for p in cells if columns.mostly(table, p, is_number) or p == flow)
        short = cells.index[(cells[last] == "") & (cells[flow] != "")]
        if 0 < len(short) < len(cells) / 2:
            raise DataError(
                f"Line {short[0]} lacks a value, and with only spaces between columns it is not "
                "clear which. Write NA in the gap."
            )


def dated_rows(
    times: pd.Series, is_time: np.ndarray, flows: pd.Series, reading: Reading
) -> pd.Series:
    """Which rows are data. A flow with no readable time is an error, unless it is a summary."""
    if not is_time.any():
        raise DataError("None of its years or dates can be read.")
    last = np.flatnonzero(is_time)[-1]
    summaries = []
    for row in np.flatnonzero(~is_time):
        line, time, flow = times.index[row], times.iloc[row], flows.iloc[row]
        if not is_number(flow):
            if is_number(time):  # between spaces, a flow without its year slides to the left
                summaries.append(f"{line} ({time})")
            continue
        if (
            re.match(r"\W*\d", time)
            and not re.search("[a-z]{4}", time)
            or (not time and row < last)
        ):
            raise DataError(
                f"Line {line} has the flow {flow}, but {time[:40]!r} is no year or date."
            )
        summaries.append(f"{line} ({time})" if time else line)
    if summaries:
        reading.notes.append(f"Left out, having no year or date: line {some(summaries)}.")
    return pd.Series(is_time, times.index)


def note_strays(table: Table, flow: int, reading: Reading) -> None:
    left_out = [
        f"{line} ({' '.join(filter(None, row))})"
        for line, row in table.strays.items()
        # Between spaces, a missing date or one such as "c. 1896" shifts the flow's place.
        if table.separator == SPACES or any(map(is_number, row[flow : flow + 1]))
    ]
    if left_out:
        reading.notes.append(
            f"Left out, lying above the first row that could be read: line {some(left_out)}."
            + early_dates_advice(cell for row in table.strays.values() for cell in row)
        )


def early_dates_advice(cells: Iterable[str]) -> str:
    """Such a date is a negative count of days, and comes out of the workbook as midnight."""
    advice = " Excel's formats cannot hold a date before 1900: save the sheet as CSV or .ods."
    return advice if "00:00:00" in cells else ""


def without_years(table: Table, flow: int, reading: Reading, mark: str | None) -> pd.Series:
    cells = table.cells
    summary = re.compile(r"\b(mean|average|sum|total|std|stdev|sd|max|min|median|count|skew)", re.I)
    is_summary = np.array(
        [bool(summary.search(" ".join(row))) for row in cells.loc[:, :flow].to_numpy()]
    )
    if is_summary.any():
        reading.notes.append(f"Left out as a summary: line {some(cells.index[is_summary])}.")
    flows = read_flows(cells[flow][~is_summary], reading, mark).dropna()
    if len(flows) > 1000:
        raise DataError(
            f"It has {len(flows)} flows, but no dates that can be read to sort them into years."
            + early_dates_advice(cells.iloc[0])
        )
    if (flows < 0).any():
        raise DataError(
            f"Line {flows.idxmin()} has a negative flow. If it is missing, leave it empty."
        )
    reading.notes.append("The file gives no years. Each flow was taken as one year's maximum.")
    return flows.reset_index(drop=True)


def year_of(cell: str) -> int | None:
    """In a column that is known to hold years, also 1,965 and the 1, 2, 3 of an exercise."""
    digits = re.sub(r"^(\d)[,. ](\d{3})$", r"\1\2", cell)
    return year_in(digits) or (int(digits) if digits.isdecimal() and len(digits) < 4 else None)


def read_years(cells: pd.Series) -> np.ndarray:
    """Each row's year; -1 where there is none, or where it is a slip such as 196 among 1960s."""
    found = {cell: year_of(cell) for cell in cells.unique()}
    years = np.array([-1 if found[cell] is None else found[cell] for cell in cells])
    return np.where((years < 1000) & (years.max() > 1000), -1, years)


def has_clock_column(table: Table, date_places: list[int]) -> bool:
    for place, name in enumerate(table.names):
        is_clock = vocabulary.CLOCK.search(words(name)) or columns.mostly(table, place, TIME.match)
        if place not in date_places and is_clock and len(set(columns.sample(table, place))) > 1:
            return True
    return False


def read_table(table: Table, reading: Reading) -> tuple[pd.Series, str | None]:
    """The annual maxima and their unit."""
    table = columns.stack_repeated_blocks(table)
    names = [words(name) for name in table.names]
    if {"parameter code", "value"} <= set(names):
        rows = table.cells.set_axis([name.replace(" ", "_") for name in names], axis=1)
        return agencies.from_water_data(rows.to_dict("records"), reading)
    table = replace(table, cells=columns.rows_of_one_series(table, reading))
    if {"peak dt", "peak va"} <= set(names):
        note_strays(table, names.index("peak va"), reading)
        return agencies.from_peak_table(table.cells.set_axis(names, axis=1), reading)
    if {"agency cd", "site no"} <= set(names):
        series.use_own_water_year(reading, "USGS")

    years = columns.year_columns(table)
    dates, date_places = find_dates(table, years)
    flow = columns.flow_column(table, years + date_places, reading)
    flow_cells, name = table.cells[flow], table.names[flow]
    unit = unit_of(name, table.preamble)
    mark = usual_decimal_mark(table, unit, flow_cells)
    note_strays(table, flow, reading)
    if dates is None and not years:
        refuse_shifted_cells(table, flow, flow_cells != "")
        return without_years(table, flow, reading, mark), unit

    given = read_years(table.cells[years[0]]) if years else None
    if given is not None and (
        dates is None or len(given) < READINGS_A_YEAR * len(np.unique(given))
    ):
        rows = dated_rows(table.cells[years[0]], given >= 0, flow_cells, reading)
        refuse_shifted_cells(table, flow, rows)
        if reading.year_start not in (None, series.CALENDAR):
            reading.notes.append("year_start was not used: the file's own years stand.")
        flows = read_flows(flow_cells[rows.to_numpy()], reading, mark)
        return series.from_peaks(given[rows], flows.to_numpy(), reading), unit

    assert dates is not None
    times = read_dates(dates, reading)
    rows = dated_rows(dates, times["date"].notna().to_numpy(), flow_cells, reading)
    refuse_shifted_cells(table, flow, rows)
    times, flows = times[rows], read_flows(flow_cells[rows], reading, mark)
    if not series.is_continuous(times["date"]):
        return series.from_dated_peaks(times, flows, reading), unit
    times = times.assign(timed=times["timed"] | has_clock_column(table, date_places))
    offset = 0
    if given is not None and reading.year_start is None:
        reading.year_start, offset = series.years_as_given(times["date"], given[rows]) or (None, 0)
    are_maxima = bool(re.search(r"max|peak|highest|00001\b", words(name)))
    return series.from_readings(times, flows, reading, are_maxima, offset), unit
