"""A file as it came, to one maximum a year."""

import re
from dataclasses import replace
from pathlib import Path

import pandas as pd

from ..errors import Argument, DataError
from . import agencies, files
from .agencies import Result
from .columns import date_columns, year_columns
from .layout import Table, find_table
from .options import Reading, some
from .table import read_table


def read_file(
    file: Path, reading: Reading, sheet: str | int | None = None, encoding: str | None = None
) -> pd.Series:
    try:
        content = files.read_bytes(file)
        if content.startswith(files.WORKBOOK_SIGNATURES):
            result = from_workbook(files.sheets_of(content), sheet, reading)
        else:
            result = from_text(files.as_text(content, encoding), reading)
        return finished(result, reading, file.stem)
    except DataError as error:
        raise DataError(f"{file.name}: ", *error.pieces) from None


def finished(result: Result, reading: Reading, name: str) -> pd.Series:
    peaks, unit = result
    if peaks.empty:
        raise DataError(" ".join(["It holds no flow that can be used.", *reading.notes]))
    peaks = peaks.astype(float).rename(name)
    peaks.attrs = {"unit": unit, "notes": list(dict.fromkeys(reading.notes)), **reading.facts}
    return peaks


def from_text(text: str, reading: Reading) -> Result:
    start = text[:5000].lstrip()
    if not start:
        raise DataError("The file is empty.")
    if re.match(r"<(!doctype|html|\?xml)", start, re.IGNORECASE):
        raise DataError("It is a web page or XML, not a table. Download it again as CSV or text.")
    if re.match(r'\{|\[\s*[{\["\d]', start):
        return agencies.from_json(text, reading)
    lines = text.split("\n")
    if "[am values]" in start.lower():
        return agencies.from_nrfa(lines, reading)
    if "[pot values]" in text[:100_000].lower():
        raise DataError(
            "It holds the NRFA's peaks over a threshold, in which a quiet year has no flood at "
            "all. "
            "Read the station's .AM file, which has the annual maxima."
        )
    if agencies.is_watstore(lines):
        return agencies.from_watstore(lines, reading)
    return read_table(find_table(lines), reading)


def from_workbook(
    sheets: dict[str, list[str]], sheet: str | int | None, reading: Reading
) -> Result:
    names = list(sheets)
    if sheet is not None:
        chosen = [n for i, n in enumerate(names) if sheet == i or str(sheet).lower() == n.lower()]
        if not chosen:
            raise DataError(f"There is no sheet {sheet!r} with anything in it, only {some(names)}.")
        names = chosen[:1]
    tables = {}
    for name in names:
        try:
            tables[name] = find_table(sheets[name], separators=("\t",))
        except DataError:
            if len(names) == 1:
                raise
    if len(tables) > 1:  # a sheet of notes may hold a few numbers too
        tables = {
            name: table for name, table in tables.items() if holds_a_record(table, reading)
        } or tables
    if not tables:
        raise DataError("No sheet holds a table of flows.")
    if len(tables) > 1:
        which = f"The record could be on any of the sheets {some(tables)}."
        raise DataError(which, " Choose one with ", Argument("sheet", ...), ".")
    ((name, table),) = tables.items()
    if len(names) > 1:
        reading.notes.append(f"Read from the sheet {name!r}.")
    return read_table(table, reading)


def holds_a_record(table: Table, reading: Reading) -> bool:
    """Whether it has years or dates, or else at least ten flows."""
    if year_columns(table) or date_columns(table):
        return True
    try:
        return len(read_table(table, replace(reading, notes=[], facts={}))[0]) >= 10
    except DataError:
        return False
