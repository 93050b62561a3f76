"""Flows, with either decimal mark, thousands separators, flags and missing-value codes."""

import re

import numpy as np
import pandas as pd

from ..errors import Argument, DataError
from .options import Reading, some

NUMBER = re.compile(
    r"(?P<before>[<>~']|ca?\.)? ?"
    r"(?P<digits>[-+]?(?:\d{1,3}(?:[ ',.]\d{2,3})*[ ',.]\d{3}(?:[.,]\d*)?|\d+[.,]?\d*|[.,]\d+)"
    r"(?P<exponent>e[-+]?\d+)?)"
    r" ?(?P<after>[*†]+|[a-z]|\([a-z. ]+\)|est\.?|cfs|cumecs?|m3/s|ft3/s)?",
    re.IGNORECASE,
)
MISSING_CODE = re.compile(r"-(9{2,}|8{3,}|1)([.,]\d*)?|-9[ ',.]?999([.,]\d*)?")
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
# So many values, all with three decimals, are a gauge's output and not somebody's typing.
MACHINE_WRITTEN = 300


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell) is not None


def mark_shown_by(digits: str) -> str | None:
    """The decimal mark that this one number proves, if it proves any."""
    marks = re.findall(r"[.,]", digits)
    if not marks or GROUPED.fullmatch(digits):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1]


def decimal_mark(numbers: list[str], reading: Reading, usual: str | None) -> str:
    """From the numbers themselves where they show it; else `usual`, where the file suggests one."""
    if reading.decimal:
        return reading.decimal
    shown = {mark_shown_by(digits): digits for digits in numbers}
    if "." in shown and "," in shown:
        raise DataError(
            f"Its flows mix decimal marks, as in {shown['.']} and {shown[',']}. Correct them."
        )
    doubtful = [digits for digits in numbers if GROUPED.fullmatch(digits)]
    if proven := shown.keys() - {None}:
        return str(proven.pop())
    if not doubtful:
        return "."
    written = doubtful[0][-4]
    # Nobody writes 980 beside 9.100 and means three decimals.
    bare = len(doubtful) < len(numbers) and any(re.fullmatch(r"[1-9]\d\d", d) for d in numbers)
    if bare and any(digits.endswith("0") for digits in doubtful):
        return "," if written == "." else "."
    if len(doubtful) > MACHINE_WRITTEN and len(doubtful) >= len(numbers) - 1 and written == ".":
        return written
    if usual is None:
        raise DataError(
            f"A flow such as {doubtful[0]} could have three decimals, or be in the thousands. "
            "Pass ",
            Argument("decimal", "."),
            " or ",
            Argument("decimal", ","),
            " to name the decimal mark.",
        )
    if written == ",":
        reading.notes.append(f"Commas were read as thousands separators, as in {doubtful[0]}.")
    elif all(digits.endswith("0") for digits in doubtful):
        reading.notes.append(f"Points were read as decimal marks, as in {doubtful[0]}.")
    return usual


def read_flows(cells: pd.Series, reading: Reading, usual_mark: str | None) -> pd.Series:
    """Floats for cells by line, with NaN for what is missing."""
    codes, distinct = pd.factorize(cells.to_numpy(dtype=object))
    matches = {text: NUMBER.fullmatch(text) for text in distinct}

    def refuse(text: str, *why: object) -> DataError:
        return DataError(f"Line {cells.index[cells == text][0]} has the flow {text[:40]!r}, ", *why)

    for text, match in matches.items():
        if not match and re.search(r"\d", text) and not text.startswith("#"):  # as in #DIV/0!
            raise refuse(text, "which is not a number. Correct it, or leave the cell empty.")
    numbers = {text: m for text, m in matches.items() if m and not MISSING_CODE.fullmatch(text)}
    plain = [match["digits"] for match in numbers.values() if not match["exponent"]]
    mark = decimal_mark(plain, reading, usual_mark)
    group = re.escape("," if mark == "." else ".")
    well_formed = re.compile(
        rf"[-+]?(\d*|\d{{1,3}}([ '{group}]\d{{2,3}})*[ '{group}]\d{{3}})({re.escape(mark)}\d*)?"
    )
    values = {}
    for text, match in numbers.items():
        digits = match["digits"]
        if not match["exponent"]:
            if not well_formed.fullmatch(digits):
                raise refuse(
                    text,
                    f"which does not fit the decimal mark {mark!r}. Check ",
                    Argument("decimal", ...),
                    ".",
                )
            digits = re.sub(rf"[ '{group}]", "", digits)
        values[text] = float(digits.replace(",", "."))
        if not np.isfinite(values[text]):
            raise refuse(text, "which is infinite.")

    for text in [
        text
        for text, value in values.items()
        if not 0 <= value < 9999 and is_missing_code(value, values)
    ]:
        del values[text]
    if skipped := [text for text in distinct if text and text not in values]:
        reading.notes.append(f"Read as missing: {some(skipped)}.")
    flagged = [
        t
        for t, m in numbers.items()
        if m["before"] not in (None, "'") or 0 < len(m["after"] or "") < 3
    ]
    if flagged:
        reading.notes.append(f"Flagged flows were taken at face value: {some(flagged)}.")
    return pd.Series(np.array([values.get(text, np.nan) for text in distinct])[codes], cells.index)


def is_missing_code(value: float, values: dict[str, float]) -> bool:
    """A row of nines: always if negative, and if positive where it towers over every other flow."""
    if not re.fullmatch(r"-9{2,}|-8{3,}|9{4,}", str(int(value))):
        return False
    return value < 0 or value > 3 * max((v for v in values.values() if v != value), default=np.inf)
