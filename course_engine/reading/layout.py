"""Find the table in lines of text: its separator, its first row and its column names."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, zip_longest

import numpy as np
import pandas as pd

from ..errors import DataError
from . import words as vocabulary
from .numbers import is_number
from .times import MONTH_NAME, is_date, is_time, year_in
from .words import words

SPACES, ONE_COLUMN = " ", "\x1f"
SEPARATORS = ("\t", ";", "|", ",", SPACES)
LINES_EXAMINED = 400
MOST_COLUMNS = 500
MOST_DATED_LINES = 10
MANY_LINES = 20_000
SPELLED_DATE = rf"(?:\d\d?\.? {MONTH_NAME},?|{MONTH_NAME} \d\d?,?) \d{{4}}"
SPACED_CELL = re.compile(rf'"[^"]*"|{SPELLED_DATE}|\S+(?: [(\[]\S+)?', re.IGNORECASE)
RDB_FORMAT = re.compile(r"\d+[sdn]")
UNIT_CELL = re.compile(r"[(\[].*|m3/s|ft3/s|cfs|cumecs?|m|ft|-|", re.IGNORECASE)
NO_VALUE = re.compile(r"n/?a|nan|null|none|missing|eqp|--?|\?", re.IGNORECASE)
DOUBTFUL_TIME = re.compile(r"\d|unknown|undated|\bno\b")
Row = list[str]


@dataclass
class Table:
    """`cells` holds stripped text, indexed by line number, with a column for each of `names`.

    `strays` are rows above the first sound one that may be floods too, by line number.
    """

    cells: pd.DataFrame
    names: list[str]
    preamble: str
    separator: str
    strays: dict[int, Row]


def split(line: str, separator: str) -> Row:
    if separator == SPACES:
        return [cell.strip('"') for cell in SPACED_CELL.findall(line)]
    cells = next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def is_comment(line: str) -> bool:
    return line.lstrip(' "').startswith(("#", "//", "%"))


def time_column(rows: list[Row]) -> tuple[int, int] | None:
    """The column that has a year or date in most rows of numbers, and in how many."""
    numeric = [row for row in rows if any(map(is_number, row))]
    counts = Counter(
        place
        for row in numeric
        for place, cell in enumerate(row[:40])
        if is_time(cell) and any(map(is_number, row[:place] + row[place + 1 :]))
    )
    if not counts:
        return None
    place = min(place for place, count in counts.items() if count >= 0.9 * max(counts.values()))
    filled = sum(len(row) > place and any(map(str.isdigit, row[place])) for row in rows)
    return (place, counts[place]) if counts[place] >= 0.5 * filled else None


def choose_separator(lines: list[str], allowed: tuple[str, ...]) -> tuple[str, int | None]:
    """The separator that puts a time beside a number in most rows, and that time's column."""
    data = [line for line in lines if not is_comment(line)]
    rows = {separator: [split(line, separator) for line in data] for separator in allowed}
    found = {separator: time_column(rows[separator]) for separator in allowed}
    if best := max((count for _, count in filter(None, found.values())), default=0):
        return next((s, one[0]) for s, one in found.items() if one and one[1] >= 0.8 * best)
    alone = sum(is_number(line.strip(' "')) for line in data)
    for separator in allowed:
        wide = [row for row in rows[separator] if len(row) > 1]
        numeric = sum(any(map(is_number, row)) for row in wide)
        # "12,5" and "19 885" are single numbers, unless a header has the same separator.
        headed = any(not any(map(is_number, row)) for row in wide[:1]) and separator != SPACES
        if numeric > alone or numeric and (headed and numeric == alone or len(allowed) == 1):
            return separator, None
    return ONE_COLUMN, None


def is_numeric(row: Row) -> bool:
    filled = [cell for cell in row if cell]
    return bool(filled) and 2 * sum(map(is_number, filled)) >= len(filled)


def is_metadata(rows: list[tuple[Row, bool]]) -> bool:
    """Whether these open with a few dated lines, and then labels, before a longer table."""
    runs = [[row for row, _ in run] for _, run in groupby(rows, key=lambda one: one[1])]
    if len(runs) < 3 or len(runs[0]) >= max(map(len, runs[2::2])):
        return False
    longest = max(range(2, len(runs), 2), key=lambda place: len(runs[place]))
    labels = [row for run in runs[1:longest:2] for row in run if row[0].endswith(":")]
    return bool(labels) and all(len(run) <= MOST_DATED_LINES for run in runs[:longest:2])


def first_data_row(rows: list[Row], time: int | None) -> int:
    def is_data(row: Row) -> bool:
        if time is None:
            return is_numeric(row) or NO_VALUE.fullmatch("".join(row)) is not None
        return len(row) > time and is_time(row[time])

    filled = [number for number, row in enumerate(rows) if any(row)]
    for position, number in enumerate(filled):
        following = [is_data(rows[later]) for later in filled[position + 1 : position + 4]]
        runs_on = any(following) if time is not None else all(following[:2])
        if is_data(rows[number]) and (runs_on or not following):
            later = [(rows[line], is_data(rows[line])) for line in filled[position:]]
            if time is None or not is_metadata(later):
                return number
    raise DataError(
        f"No table of flows was found in its first {LINES_EXAMINED} lines. It should have one "
        "row for each year or date, with the flow in a column."
    )


def stray_rows(above: list[Row], time: int | None) -> dict[int, Row]:
    """Rows of numbers between the header and the table, such as a flood dated "c. 1896"."""
    if time is None:  # any remark among the flows would pass for the header
        return {line: row for line, row in enumerate(above, start=1) if is_numeric(row)}
    strays: dict[int, Row] = {}
    for line, row in reversed(list(enumerate(above, start=1))):
        has_number = any(is_number(cell) and not RDB_FORMAT.fullmatch(cell) for cell in row)
        if has_number and (not names_time(row, time) or DOUBTFUL_TIME.search(over_time(row, time))):
            strays = {line: row, **strays}
        elif is_header(row, time):
            break
    return strays


def header_cells(line: str, separator: str, width: int) -> Row:
    line = line.lstrip("#%/ ") if separator == SPACES or is_comment(line) else line
    cells = split(line.replace('"#', '"'), separator)
    if separator != SPACES:
        return cells
    spread = re.split(r"\s{2,}", line.strip())
    first_and_rest = re.split(r"(?<![Ww]ater)\s+", line.strip(), maxsplit=1)
    return next((row for row in (cells, spread, first_and_rest) if len(row) == width), [])


def over_time(row: Row, time: int | None) -> str:
    return words(row[time]) if time is not None and len(row) > time else ""


def names_time(row: Row, time: int | None) -> bool:
    name = over_time(row, time)
    return bool(vocabulary.YEAR.search(name) or vocabulary.DATE.search(name))


def is_header(row: Row, time: int | None) -> bool:
    filled = [cell for cell in row if cell]
    is_rule = not re.search(r"\w", "".join(row)) or all(map(RDB_FORMAT.fullmatch, filled))
    is_title = time is not None and filled == row[:1]
    has_data = any(is_number(cell) or is_date(cell) for cell in filled)
    return not is_rule and not is_title and (names_time(row, time) or not has_data)


def continues_in(upper: Row, lower: Row, time: int | None) -> bool:
    """Whether two rows make one header, rather than a line of metadata and a header."""
    if all(UNIT_CELL.fullmatch(cell) for cell in lower[1:]):
        return True
    if time is None:
        return False
    if over_time(upper, time) in ("", "water") or not over_time(lower, time):
        return True
    return names_time(upper, time) and not names_time(lower, time) and len(upper) == len(lower)


def column_names(above: list[str], separator: str, time: int | None, width: int) -> Row:
    """From the nearest row of words above the data, and the rows above that belong to it."""
    nearest_first = [line for line in reversed(above) if line.strip(f' "{separator}')][:5]
    rows = [header_cells(line, separator, width) for line in nearest_first]
    place = next((place for place, row in enumerate(rows) if is_header(row, time)), None)
    if place is None:
        return []
    names = rows[place]
    for upper, line in zip(rows[place + 1 : place + 3], nearest_first[place + 1 :], strict=False):
        if is_comment(line) and len(names) == 1:
            break
        if not (is_header(upper, time) and continues_in(upper, names, time)):
            break
        names = [" ".join(pair).strip() for pair in zip_longest(upper, names, fillvalue="")]
    return names


def join_quoted_lines(lines: list[str]) -> None:
    """A header cell may hold a line break. The emptied line keeps the others' numbers right."""
    for number in range(min(LINES_EXAMINED, len(lines) - 1)):
        if lines[number].count('"') % 2 and lines[number + 1].count('"') % 2:
            lines[number : number + 2] = ["", f"{lines[number]} {lines[number + 1]}"]


def split_off_clocks(letters: np.ndarray, ends: np.ndarray, separator: str) -> int | None:
    """Where a logger wrote every time of day in the same place, make it a cell. Gives its column.

    Dates and times each repeat, and so are read several times as fast as both together.
    """
    first = letters[: ends[0]].tobytes()
    found = re.search(rb"\d[ T]\d\d:\d\d", first)
    if len(ends) < MANY_LINES or not found or b'"' in first:
        return None
    starts, cut = np.append(0, ends[:-1] + 1), found.start() + 1
    marks = [place for place in range(cut) if first[place] == ord(separator)]
    if (ends - starts < found.end()).any() or any(
        (letters[starts + place] != first[place]).any() for place in (*marks, cut, cut + 3)
    ):
        return None
    letters[starts + cut] = ord(separator)
    return len(marks) + 1


def cells_of(lines: list[str], start: int, separator: str) -> tuple[pd.DataFrame, bool]:
    """And whether a last column was added, for the time of day."""
    body = lines[start : len(lines) - (lines[-1] == "")]
    numbers, text = np.arange(start, start + len(body)), "\n".join(body)
    if any(mark in text for mark in ("#", "//", "%", "\n\n")) or text.endswith("\n"):
        numbers = np.array([n for n in numbers if lines[n] and not is_comment(lines[n])])
        text = "\n".join(body := [lines[number] for number in numbers])
    if separator == SPACES:
        text, separator = "\n".join("\t".join(split(line, SPACES)) for line in body), "\t"
    content = bytearray(text + "\n", "utf-8")
    letters = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero(letters == ord("\n"))
    clock = split_off_clocks(letters, ends, separator)

    def in_each_line(letter: str) -> np.ndarray:
        return np.diff(np.searchsorted(np.flatnonzero(letters == ord(letter)), ends), prepend=0)

    if (width := 1 + in_each_line(separator).max()) > MOST_COLUMNS:
        raise DataError(f"It has {width} columns. Give one row for each year or date.")
    if b'"' in content and len(unclosed := numbers[in_each_line('"') % 2 == 1]):
        raise DataError(f"Line {unclosed[0] + 1} has a quotation mark that is not closed.")
    cells = pd.read_csv(
        io.BytesIO(content),
        sep=separator,
        names=range(width),
        dtype=object,
        na_filter=False,
        skip_blank_lines=False,
        skipinitialspace=True,
    )
    if any(space in content for space in {b" ", b"\t"} - {separator.encode()}):
        cells = pd.DataFrame(
            {p: [*map(str.strip, cells[p].to_numpy())] for p in cells}, dtype=object
        )
    order = sorted(range(width), key=lambda place: place == clock)
    return cells[order].set_axis(range(width), axis=1).set_axis(numbers + 1), clock is not None


def years_down(lines: list[str], separators: tuple[str, ...]) -> list[str] | None:
    """A table with its years across, in one band or several, turned to have them down."""
    for separator in separators if len(lines) < LINES_EXAMINED else ():
        rows = [
            row for line in lines if not is_comment(line) and any(row := split(line, separator))
        ]
        if separator == SPACES:  # a row's label may have several words
            starts = [
                next((p for p, c in enumerate(row) if is_number(c)), len(row)) for row in rows
            ]
            rows = [[" ".join(row[:p]), *row[p:]] for row, p in zip(rows, starts, strict=True)]
        heads = [place for place, row in enumerate(rows) if is_run_of_years(row, 5)]
        if not heads:
            continue
        label, turned = rows[heads[0]][0], list[str]()
        heads += [
            p
            for p, row in enumerate(rows)
            if p > heads[-1] and row[0] == label and is_run_of_years(row, 1)
        ]
        for head, end in zip(heads, [*heads[1:], len(rows)], strict=True):
            band = [row for row in rows[head:end] if any(map(is_number, row[1:]))]
            columns = [*zip_longest(*band, fillvalue="")]
            turned += ["\t".join(c) for c in columns[bool(turned) and not year_in(label) :]]
        titles = [f"# {' '.join(row)}" for row in rows[: heads[0]]]
        return titles + turned
    return None


def is_run_of_years(row: Row, fewest: int) -> bool:
    """Nearly without a gap, and with at most a label and two other cells."""
    years = sorted(filter(None, map(year_in, row[1:])))
    is_most = len(years) >= max(fewest, sum(map(bool, row[1:])) - 2 * (fewest > 1))
    return is_most and (np.diff(years) == 1).sum() >= 0.7 * (len(years) - 1)


def find_table(lines: list[str], separators: tuple[str, ...] = SEPARATORS) -> Table:
    join_quoted_lines(lines)
    if turned := years_down(lines, separators):
        lines, separators = turned, ("\t",)
    head = lines[:LINES_EXAMINED]
    separator, time = choose_separator(head + lines[LINES_EXAMINED:][-100:], separators)
    rows = [[] if is_comment(line) else split(line, separator) for line in head]
    start = first_data_row(rows, time)

    cells, has_clock = cells_of(lines, start, separator)
    width = cells.shape[1] - has_clock
    usual_width = Counter(len(row) for row in rows[start:] if any(row)).most_common(1)[0][0]
    strays = stray_rows(rows[:start], time)
    above = [text for line, text in enumerate(lines[:start], start=1) if line not in strays]
    names = column_names(above, separator, time, usual_width)
    names = [" ".join(name.split()) for name in names] + [""] * width
    return Table(
        cells, names[:width] + ["time"] * has_clock, "\n".join(lines[:start]), separator, strays
    )
