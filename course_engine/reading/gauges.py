"""Where one table holds several gauges or quantities, find the rows of one, and its name."""

import re

import numpy as np
import pandas as pd

from ..errors import Argument, DataError
from . import words as vocabulary
from .columns import cannot_be_flow, is_flow_name, named_column
from .layout import Table
from .numbers import is_number
from .options import Reading, some
from .words import words

STATION = re.compile(
    r"^\W*(?:USGS \d{8,15} +|(?:station[ _]name|site[ _]name|station|pegel|messstellen-name)"
    r"\W*[:;,\t]\W*)([^\W\d][^;\t\n]{2,80})",
    re.IGNORECASE | re.MULTILINE,
)


def note_station(table: Table, reading: Reading) -> None:
    names = {found.strip(' ",') for found in STATION.findall(table.preamble)}
    for place, name in enumerate(table.names):
        if words(name) in ("station name", "site name", "estacion"):
            names = names or set(table.cells[place].unique()) - {""}
    if len(names) == 1:
        reading.facts["station"] = names.pop()


def series_keys(table: Table, cells: pd.DataFrame, place: int) -> list[str]:
    """The values of a column that is named for gauges or quantities; none for any other column."""
    name = table.names[place]
    text = words(name)
    if (
        not vocabulary.SERIES_KEY.search(text)
        or is_flow_name(name)
        or vocabulary.STAGE.search(text)
    ):
        return []
    # A footer has nothing beside it, and a calculation's labels fill only a few rows.
    column = cells[place][(cells.drop(columns=place) != "").any(axis=1).to_numpy()]
    keys = [key for key in column.unique() if key not in ("", name)]
    is_measured = any("." in key and is_number(key) for key in keys)
    is_aside = (column != "").mean() < 0.8 and column[column != ""].is_unique
    return [] if is_measured or is_aside or len(keys) > len(column) / 2 else keys


def several_series(name: str | int, keys: list[str]) -> DataError:
    which = f"It holds several series: {name!r} has the values {some(keys)}. Choose one, as in "
    return DataError(which, Argument("where", {name: keys[0]}), ".")


def rows_of_one_series(table: Table, reading: Reading) -> pd.DataFrame:
    cells = table.cells
    for name, value in reading.where.items():
        place = named_column(table, name, "where")
        present = cells[place].unique()
        cells = cells[cells[place].isin([v for v in present if words(v) == words(str(value))])]
        if cells.empty:
            raise DataError(f"No row has {name} = {value!r}. The values are {some(present)}.")
    for place, name in enumerate(table.names):
        if len(keys := series_keys(table, cells, place)) < 2:
            continue
        legend = rf"(?:discharge|flow)[^=\n]*?{re.escape(name)} *= *(\w+)"
        flows = re.findall(legend, table.preamble, re.IGNORECASE) or [
            value for value in keys if is_flow_name(value) and not cannot_be_flow(value)
        ]
        if len(flows) != 1 or not re.search("param|variable", words(name)):
            raise several_series(name, keys)
        reading.notes.append(f"Only the rows with {name} = {flows[0]}, the flow, were read.")
        cells = cells[cells[place] == flows[0]]
    return cells


def refuse_hidden_series(table: Table, rows: pd.Series, times: np.ndarray, used: list[int]) -> None:
    """Whatever it is called, a column tells series apart if times repeat only across its values."""
    others = [place for place in table.cells if place not in used]
    if not others or pd.Series(times).duplicated().mean() < 0.3:
        return
    for place in others:
        column, name = table.cells[place].to_numpy()[rows.to_numpy()], words(table.names[place])
        counts = pd.Series(column).value_counts(sort=False)
        is_time = any(p.search(name) for p in (vocabulary.CLOCK, vocabulary.DATE))
        if is_time or vocabulary.MONTH.fullmatch(name) or "rank" in name or "" in counts:
            continue
        if (
            len(counts) > 1
            and counts.median() >= 3
            and not pd.DataFrame({0: column, 1: times}).duplicated().any()
        ):
            raise several_series(table.names[place] or place, counts.index.tolist())
