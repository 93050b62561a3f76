"""The general table reader: any export or hand-made sheet with a row for each year or date."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from ..errors import DataError
from . import agencies, columns, gauges, series, shapes
from . import words as vocabulary
from .layout import SPACES, Table
from .numbers import is_number, read_flows
from .options import Reading, some
from .times import is_date, read_dates
from .timing import Timing, timing_of
from .words import unit_of, words

SUMMARY = re.compile(r"\b(mean|average|sum|total|std|stdev|sd|max|min|median|count|skew)", re.I)
MOST_SUMMARY_ROWS = 10


def usual_decimal_mark(table: Table, unit: str | None, flows: pd.Series) -> str | None:
    """The mark to assume for numbers like 9.100 and 9,100, where the file suggests one."""
    if table.separator == "," or re.search(r"-999\.0", table.preamble):
        return "."
    if any("," in cell for cell in flows.iloc[:1000]):
        return "." if unit == "ft3/s" else None
    return None if table.separator == ";" else "."


def refuse_shifted_cells(table: Table, flow: int, rows: pd.Series) -> None:
    """Two ways in which a row's cells can slide into the wrong column."""
    header_width = max((place + 1 for place, name in enumerate(table.names) if name), default=0)
    if table.separator != SPACES and header_width == len(table.names):
        return
    cells = table.cells[rows.to_numpy()]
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
        if not is_number(flow) or is_date(time):  # a month's padding has no flow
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


def first_summary(flows: pd.Series, cells: pd.DataFrame) -> int | None:
    """In any language, a sum of the rows above gives itself away, and so does a labelled mean."""

    def kinds(line: int) -> list[bool]:
        return [bool(cell) and not is_number(cell) for cell in cells.loc[[line]].iloc[0]]

    for place in range(max(4, len(flows) - MOST_SUMMARY_ROWS), len(flows)):
        above, value, line = flows.iloc[:place], flows.iloc[place], flows.index[place]
        is_set_apart = kinds(line) != kinds(above.index[-1]) or line > above.index[-1] + 1
        is_sum = (above > 0).sum() > 3 and np.isclose(value, above.sum(), rtol=2e-3)
        if is_sum or is_set_apart and np.isclose(value, above.mean(), rtol=2e-3):
            return place
    return None


def without_years(table: Table, flow: int, reading: Reading, mark: str | None) -> pd.Series:
    cells = table.cells
    is_summary = np.array(
        [bool(SUMMARY.search(" ".join(row))) for row in cells.loc[:, :flow].to_numpy()]
    )
    if is_summary.any():
        reading.notes.append(f"Left out as a summary: line {some(cells.index[is_summary])}.")
    flows = read_flows(cells[flow][~is_summary], reading, mark).dropna()
    if (first := first_summary(flows, cells)) is not None:
        reading.notes.append(f"Left out as a summary: line {some(flows.index[first:])}.")
        flows = flows.iloc[:first]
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


def unit_in_a_column(table: Table) -> str | None:
    place = columns.named(table, re.compile("units?|unit of measure|einheit|unidad|unite"))
    stated = set() if place is None else set(table.cells[place].unique()) - {""}
    units = {unit for text in stated for unit in vocabulary.units_in(text)}
    if len(units) > 1:
        raise DataError(
            f"Its rows are in different units: {some(sorted(units))}. Convert them to one."
        )
    return units.pop() if units else None


def read_table(table: Table, reading: Reading) -> tuple[pd.Series, str | None]:
    """The annual maxima and their unit. First the table's shape, then its times, then its flows."""
    names = [words(name) for name in table.names]
    if {"parameter code", "value"} <= set(names):
        rows = table.cells.set_axis([name.replace(" ", "_") for name in names], axis=1)
        return agencies.from_water_data(rows.to_dict("records"), reading)
    table = shapes.in_rows(replace(table, cells=gauges.rows_of_one_series(table, reading)), reading)
    gauges.note_station(table, reading)
    if {"peak dt", "peak va"} <= set(names):
        note_strays(table, names.index("peak va"), reading)
        return agencies.from_peak_table(table.cells.set_axis(names, axis=1), reading)
    if {"agency cd", "site no"} <= set(names):
        series.use_own_water_year(reading, "USGS")

    timing = timing_of(table, reading)
    flow = columns.flow_column(table, timing.places, reading)
    unit = unit_of(table.names[flow], table.preamble) or unit_in_a_column(table)
    mark = usual_decimal_mark(table, unit, table.cells[flow])
    note_strays(table, flow, reading)
    if timing.places:
        return with_times(table, timing, flow, mark, reading), unit
    refuse_shifted_cells(table, flow, table.cells[flow] != "")
    series.note_means(table.names[flow], reading)
    return without_years(table, flow, reading, mark), unit


def with_times(
    table: Table, timing: Timing, flow: int, mark: str | None, reading: Reading
) -> pd.Series:
    cells, name, given = table.cells[flow], table.names[flow], timing.years
    used = [*timing.places, flow]

    def flows_in(rows: pd.Series, when: np.ndarray) -> pd.Series:
        refuse_shifted_cells(table, flow, rows)
        gauges.refuse_hidden_series(table, rows, when, used)
        return read_flows(cells[rows.to_numpy()], reading, mark)

    listed = given[given >= 0] if given is not None else np.array([])
    repeats = len(listed) / max(1, len(np.unique(listed)))
    times = (
        read_dates(timing.dates, reading, cells)
        if timing.dates is not None and repeats != 1
        else None
    )
    step = series.step_in_days(times["date"]) if times is not None else None
    # A year column stands unless its years repeat, and the dates beside it can say why.
    dates_decide = (
        times is not None
        and given is not None
        and (step and repeats > 2 or (times["date"].dt.year == given)[given >= 0].all())
    )
    if given is not None and timing.year_cells is not None and not dates_decide:
        rows = dated_rows(timing.year_cells, given >= 0, cells, reading)
        if reading.year_start not in (None, series.CALENDAR):
            reading.notes.append("year_start was not used: the file's own years stand.")
        series.note_means(name, reading)
        return series.from_peaks(given[rows], flows_in(rows, given[rows]).to_numpy(), reading)

    assert times is not None and timing.dates is not None
    rows = dated_rows(timing.dates, times["date"].notna().to_numpy(), cells, reading)
    times = times[rows.to_numpy()]
    years = times["date"].to_numpy().astype("datetime64[Y]")
    if not step or reading.min_coverage and series.is_sparse(times["date"], step):
        gauges.refuse_hidden_series(table, rows, years, used)
    if not step:
        series.note_means(name, reading)
        return series.from_dated_peaks(times, flows_in(rows, years), reading)
    stamps = pd.factorize(timing.dates.to_numpy())[0]
    if timing.clock is not None:
        stamps = stamps * len(stamps) + pd.factorize(table.cells[timing.clock].to_numpy())[0]
    flows, offset = flows_in(rows, stamps[rows.to_numpy()]), 0
    times = times.assign(timed=times["timed"] | (timing.clock is not None))
    if given is not None and reading.year_start is None:
        reading.year_start, offset = series.years_as_given(times["date"], given[rows]) or (None, 0)
    are_maxima = bool(vocabulary.PEAK.search(words(name)))
    return series.from_readings(times, flows, reading, are_maxima, offset, step)
