"""Decide what each column of a table holds, and refuse where that would be a guess."""

import re
from collections.abc import Callable

import numpy as np

from ..errors import Argument, DataError
from . import words as vocabulary
from .layout import Table
from .numbers import is_number
from .options import Reading, some
from .times import is_date, month_in, year_in
from .words import LENGTHS, units_in, words

CELLS_EXAMINED = 300


def label(table: Table, place: int) -> str:
    return repr(table.names[place]) if table.names[place] else f"column {place}"


def sample(table: Table, place: int) -> list[str]:
    """Some of the column's cells that have a digit in them, from all along it."""
    cells = table.cells[place].to_numpy()
    cells = cells[:: 1 + 2 * (len(cells) // 200_000)]
    filled = cells[cells != ""]
    spread = filled[:: 1 + len(filled) // CELLS_EXAMINED]
    return [cell for cell in spread if re.search(r"\d", cell)]


def mostly(table: Table, place: int, test: Callable[[str], object]) -> bool:
    cells = sample(table, place)
    return bool(cells) and sum(map(bool, map(test, cells))) >= 0.75 * len(cells)


def is_flow_name(name: str) -> bool:
    return bool(units_in(name) or vocabulary.FLOW.search(words(name)))


def named(table: Table, pattern: re.Pattern[str]) -> int | None:
    return next((p for p, name in enumerate(table.names) if pattern.fullmatch(words(name))), None)


def is_constant(table: Table, place: int) -> bool:
    return len(set(sample(table, place))) < 2


def date_columns(table: Table) -> list[int]:
    """One that never changes, such as the day the gauge opened, comes last."""
    found = [p for p in table.cells if mostly(table, p, is_date) and not mostly(table, p, year_in)]
    return sorted(found, key=lambda place: is_constant(table, place))


def year_columns(table: Table) -> list[int]:
    """Those named as years, water years first; or else the first that looks like years."""
    names = {place: words(name) for place, name in enumerate(table.names)}
    named = [
        place
        for place, name in names.items()
        if vocabulary.YEAR.search(name)
        and not re.search(r"last|since|period|recurrence|\bt\b|day|per year", name)
        and not (units_in(name) or is_flow_name(name) and not mostly(table, place, year_in))
        and mostly(
            table, place, lambda cell: year_in(cell) or re.fullmatch(r"\d[,. ]?\d{0,3}", cell)
        )
    ]
    if named:
        return sorted(named, key=lambda place: not vocabulary.WATER_YEAR.search(names[place]))
    if sum(bool(sample(table, place)) for place in table.cells) < 2 or date_columns(table):
        return []
    return [p for p, name in names.items() if mostly(table, p, year_in) and not is_flow_name(name)][
        :1
    ]


def named_column(table: Table, wanted: object, argument: str) -> int:
    """By position from 0, by name in any case, or by a part of a name that is unique."""
    if isinstance(wanted, int | np.integer) and 0 <= wanted < len(table.names):
        return int(wanted)
    target, names = words(str(wanted)), [words(name) for name in table.names]
    for matches in (target.__eq__, lambda name: target in name):
        found = [place for place, name in enumerate(names) if target and matches(name)]
        if len(found) == 1:
            return found[0]
    present = some(
        f"{place}: {name!r}"
        for place, name in enumerate(table.names)
        if sample(table, place) or name
    )
    month = [" A water year's first month goes by name, as ", Argument("year_start"), "."]
    raise DataError(
        Argument(argument, wanted),
        f" names no single column. By position, they are {present}.",
        *month * (wanted in range(1, 13)),
    )


def is_counter(table: Table, place: int) -> bool:
    """1, 2, 3, ... in any order, or one value throughout."""
    cells = [cell for cell in table.cells[place].to_numpy()[:CELLS_EXAMINED] if cell.isdecimal()]
    if len(cells) < max(3, 0.9 * min(len(table.cells), CELLS_EXAMINED) - 5):
        return False
    values = sorted(map(int, cells))
    counts = values[0] <= 1 and values == list(range(values[0], values[0] + len(values)))
    return counts or values[0] == values[-1] != 0


def whole_numbers(table: Table, place: int) -> list[int]:
    """A sample of the column, if it holds nothing else."""
    cells = sample(table, place) if place in table.cells else []
    return [*map(int, cells)] if all(cell.isdecimal() for cell in cells) else []


def is_calendar(table: Table, place: int) -> bool:
    """Years, nearly without a gap, or the numbers of months."""
    values = set(whole_numbers(table, place))
    if len(values) < 3:
        return False
    return (
        values <= set(range(1, 13))
        or mostly(table, place, year_in)
        and max(values) - min(values) < 1.3 * len(values)
    )


def cannot_be_flow(name: str) -> bool:
    text = words(name)
    if vocabulary.CALCULATED.search(text) or re.search(
        r"\^ ?2|\w\s*[-/]\s*(mean|avg|[xq]bar)\)", name.lower()
    ):
        return True
    if units_in(name):
        return False
    is_stage = vocabulary.STAGE.search(text) or units_in(name, LENGTHS) and "flow" not in text
    is_weather = re.search("rain|precip|temp", text)
    return bool(
        is_stage or is_weather or vocabulary.NOT_FLOW.search(text) and not is_flow_name(name)
    )


def flow_column(table: Table, times: list[int], reading: Reading) -> int:
    if reading.column is not None:
        place = named_column(table, reading.column, "column")
        if place in times or not any(map(is_number, sample(table, place))):
            raise DataError(
                Argument("column", reading.column),
                f" picks {label(table, place)}, which holds no flows.",
            )
        return place
    numeric = [p for p in table.cells if p not in times and mostly(table, p, is_number)]
    numeric = numeric or [
        p
        for p in table.cells
        if p not in times and is_flow_name(table.names[p]) and sample(table, p)
    ]
    possible = [place for place in numeric if not cannot_be_flow(table.names[place])]
    by_name = [place for place in possible if is_flow_name(table.names[place])]
    possible = [
        p
        for p in possible
        if p in by_name or len(numeric) == 1 or not (is_counter(table, p) or is_calendar(table, p))
    ]
    filled = {p: int((table.cells[p] != "").sum()) if possible[1:] else 1 for p in possible}

    def is_aside(place: int) -> bool:
        """A few numbers without a name, or beyond an empty column: somebody's calculation."""
        sparse = filled[place] < max(filled.values()) / 2
        if not table.names[place]:
            return sparse or bool(by_name)
        return sparse and any(not sample(table, p) for p in range(possible[0], place))

    possible = [place for place in possible if not is_aside(place)]
    candidates = [place for place in possible if place in by_name] or possible
    if len(candidates) > 1:
        names = [table.names[place] for place in candidates]
        if len(names) >= 12 and not any(names) or any(map(month_in, names)):
            raise DataError(
                "It seems to have a column for each month or day, and no one of them holds the "
                "floods. Give it a header that names the year and each month, or numbers the days."
            )
        best = max(candidates, key=lambda p: bool(vocabulary.PEAK.search(words(table.names[p]))))
        is_unique = table.names[best] and names.count(table.names[best]) == 1
        example = table.names[best] if is_unique else best
        raise DataError(
            f"Several columns could be the flow: {some(label(table, p) for p in candidates)}. "
            "Choose one, as in ",
            Argument("column", example),
            ". (Each row must be one year or date.)",
        )
    if not candidates:
        if len(numeric) == 1 and vocabulary.SEA_LEVEL.search(words(table.names[numeric[0]])):
            reading.notes.append(f"{label(table, numeric[0])} is a level, not a flow.")
            return numeric[0]
        seen = f"Its numbers are in {some(label(table, p) for p in numeric)}. " if numeric else ""
        raise DataError(
            f"No column looks like a flow. {seen}To read one anyway, name it with ",
            Argument("column", ...),
            ".",
        )
    if others := [place for place in possible if place not in candidates]:
        passed_over = some(label(table, place) for place in others)
        reading.notes.append(
            f"The flow was read from {label(table, candidates[0])}, not {passed_over}."
        )
    return candidates[0]
