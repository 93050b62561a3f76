"""Bring a table to one row for each time: from blocks side by side, or months or days across."""

import re
from dataclasses import replace

import pandas as pd

from ..errors import DataError
from . import words as vocabulary
from .columns import date_columns, is_flow_name, mostly, named, sample, year_columns
from .layout import Table
from .numbers import is_number
from .options import Reading
from .times import month_in, read_dates, year_in
from .words import words


def in_rows(table: Table, reading: Reading) -> Table:
    table = stacked(table)
    if days := day_columns(table):
        return days_down(table, days, reading)
    months = {place: month for place, name in enumerate(table.names) if (month := month_in(name))}
    if len(set(months.values())) < 3:
        months = numbered_months(table)
    return months_down(table, months, reading) if months else table


def stacked(table: Table) -> Table:
    """Books print a long record as "Year Flow Year Flow ...". Put such blocks under one another."""
    times = sorted(date_columns(table))
    if len(times) < 2:
        times = sorted(
            {*year_columns(table), *(p for p in table.cells if mostly(table, p, year_in))}
        )
    names = [words(name) for name in table.names] + [""] * len(table.names)
    for size in sorted({place - times[0] for place in times[1:]} - {1}):
        places = range(times[0], len(table.names), size)
        places = range(times[0], max(p for p in places if p in times) + 1, size)
        lead = times[0] if times[0] < size else 0
        starts = [place - lead for place in places]
        values = [cell for place in places for cell in table.cells[place] if re.search(r"\d", cell)]
        alike = all(names[p : p + size] == names[starts[0] : starts[1]] for p in starts)
        if not (alike and set(places) <= set(times) and len(set(values)) == len(values)):
            continue
        years = [year for cell in values if (year := year_in(cell))]
        if not names[times[0]] and years and max(years) - min(years) > 2 * len(years):
            continue  # flows that only look like years
        blocks = [
            table.cells.reindex(columns=range(p, p + size), fill_value="").set_axis(
                range(size), axis=1
            )
            for p in starts
        ]
        strays = {line: row[starts[0] :] for line, row in table.strays.items()}
        first_names = table.names[starts[0] : starts[1]]
        return replace(table, cells=pd.concat(blocks), names=first_names, strays=strays)
    return table


def day_columns(table: Table) -> list[int]:
    """Thirty-one that are named alike, as in 1, 2, 3 or Vazao01, Vazao02."""
    groups: dict[str, dict[int, int]] = {}
    for place, name in enumerate(table.names):
        if found := re.fullmatch(r"(\D*)(\d\d?)", name):
            groups.setdefault(found[1], {})[int(found[2])] = place
    whole = [name for name, days in groups.items() if sorted(days) == [*range(1, 32)]]
    whole.sort(key=lambda name: not is_flow_name(name) or bool(re.search("(?i)symbol|flag", name)))
    return [groups[whole[0]][day] for day in range(1, 32)] if whole else []


def numbered_months(table: Table) -> dict[int, int]:
    numbers = {p: int(name) for p, name in enumerate(table.names) if name.isdecimal()}
    return numbers if sorted(numbers.values()) == [*range(1, 13)] else {}


def unfolded(table: Table, dates: dict[int, pd.Series], name: str) -> Table:
    """A column of dates, one of flows, and those of the rest that tell series apart."""
    keys = [
        place
        for place, label in enumerate(table.names)
        if place not in dates and vocabulary.SERIES_KEY.search(words(label))
    ]
    pieces = [
        pd.DataFrame(dict(enumerate([when, *(table.cells[p] for p in (place, *keys))])))[when != ""]
        for place, when in dates.items()
    ]
    cells = pd.concat(pieces).astype(object)
    names = ["date", name, *(table.names[place] for place in keys)]
    return replace(table, cells=cells[cells[1] != ""], names=names, strays={})


def full_years(table: Table) -> pd.Series:
    """A year that is written once holds for the rows below it."""
    if not (years := year_columns(table)):
        raise DataError("It has a column for each month or day, but none for the year. Add one.")
    cells = table.cells[years[0]]
    return cells.where(cells != "").ffill().fillna("").map(lambda cell: year_in(cell) or 0)


def days_down(table: Table, days: list[int], reading: Reading) -> Table:
    if (level := named(table, re.compile(".*consist.*"))) is not None and date_columns(table):
        # HidroWeb lists a month twice: raw (1) and reviewed (2).
        when = table.cells[date_columns(table)[0]]
        best = table.cells[level].groupby(when.to_numpy()).transform("max")
        table = replace(table, cells=table.cells[table.cells[level] == best])
        reading.notes.append("Where a month is given raw and reviewed, the reviewed one was read.")
    if dated := date_columns(table):
        firsts = replace(reading)
        if reading.day_first is None and table.cells[dated[0]].str.match(r"0?1\D").all():
            firsts.day_first = True
        month = read_dates(table.cells[dated[0]], firsts)["date"].dt.strftime("%Y-%m").fillna("")
    elif (place := named(table, vocabulary.MONTH)) is not None:
        years = full_years(table)
        month = (years.astype(str) + "-" + table.cells[place]).where(years > 0, "")
    else:
        raise DataError("It has a column for each day, but none for the month. Add one.")
    dates = {p: (month + f"-{day}").where(month != "", "") for day, p in enumerate(days, start=1)}
    return unfolded(table, dates, "flow")


def months_down(table: Table, months: dict[int, int], reading: Reading) -> Table:
    others = [p for p, name in enumerate(table.names) if p not in months and sample(table, p)]
    day = named(table, vocabulary.DAY)
    if reading.column is not None or any(
        vocabulary.PEAK.search(words(table.names[p])) for p in others
    ):
        return table  # the year's own maximum, or the caller's choice
    years, first = full_years(table), next(iter(months.values()))
    days = table.cells[day] if day is not None else pd.Series("1", table.cells.index)
    is_row = (years > 0) & days.str.isdecimal() & table.cells[[*months]].map(is_number).any(axis=1)
    if day is None:  # a summary row has a label where its year would be, or nothing
        is_row &= table.cells[year_columns(table)[0]] != ""
    # A row is one year, whichever month it starts in. It keeps its name, as water_year would give.
    if first > 1 or reading.year_start is None:
        reading.year_start = first
    dates = {
        place: ((years + (month < first) - (first > 7)).astype(str) + f"-{month}-" + days).where(
            is_row, ""
        )
        for place, month in months.items()
    }
    title = words(table.preamble)
    name = (
        "maximum" if vocabulary.PEAK.search(title) and not vocabulary.MEAN.search(title) else "flow"
    )
    return unfolded(table, dates, name)
