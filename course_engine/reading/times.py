"""Years and dates, as people write them."""

import datetime
import re
from functools import lru_cache

import numpy as np
import pandas as pd

from ..errors import Argument, DataError
from .options import Reading

MONTHS = [
    "jan|ene|gen|jän",
    "feb|fév|fev",
    "mar|mär|mrz|mrt|maa",
    "apr|avr|abr",
    "may|mai|mei|mag",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aoû|aou|ago",
    "sep|set",
    "oct|okt|ott|out",
    "nov",
    "dec|déc|dez|dic",
]
MONTH_NAME = rf"(?:{'|'.join(MONTHS)})[^\W\d]{{0,7}}\.?"
FULL_YEAR = r"(?:1[5-9]|2[01])\d\d"
ANY_YEAR = rf"(?P<y>{FULL_YEAR}|\d\d)"
UNKNOWN = r"\d\d?|\?\??|xx|--"
DAY, GAP = rf"(?P<d>{UNKNOWN})(?:st|nd|rd|th)?", r"(?:[-/., ]|\bof\b|\bde\b)*"
DATE_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"(?P<y>{FULL_YEAR})([-/.])(?P<m>{UNKNOWN})\2(?P<d>{UNKNOWN})",
        rf"(?P<first>{UNKNOWN})([-/.]) ?(?P<second>{UNKNOWN})\2 ?{ANY_YEAR}",
        rf"(?P<y>{FULL_YEAR})(?P<m>0\d|1[0-2])(?P<d>[0-2]\d|3[01])(?:[/T_ ]?\d{{4}}(?:\d\d)?)?",
        rf"(?:[^\W\d]+,? )?{DAY}{GAP}(?P<m>{MONTH_NAME}){GAP}{ANY_YEAR}",
        rf"(?P<m>{MONTH_NAME}){GAP}(?P<y>{FULL_YEAR})",
        rf"(?:[^\W\d]+,? )?(?P<m>{MONTH_NAME}){GAP}{DAY}[-/., ]+{ANY_YEAR}",
        rf"(?P<y>{FULL_YEAR}){GAP}(?P<m>{MONTH_NAME}){GAP}{DAY}",
        rf"(?P<y>{FULL_YEAR})[-/](?P<m>0[1-9]|1[0-2])",
        rf"(?P<m>0?[1-9]|1[0-2])[-/](?P<y>{FULL_YEAR})",
    )
]
YEAR = re.compile(
    rf"(?:wy ?|')?({FULL_YEAR})(?:[.,]0+| ?[-/] ?(\d\d|\d{{4}}))? ?[*†年년]*", re.IGNORECASE
)
CLOCK = re.compile(r"(?:T|,? +)\d\d?:\d\d.*")
SPREADSHEET_DAY_ZERO = np.datetime64("1899-12-30")


def year_in(cell: str) -> int | None:
    """1965 for "1965", "WY1965", and for "1965-66", which goes by its first year."""
    if not (match := YEAR.fullmatch(cell)):
        return None
    year = int(match[1])
    return year if match[2] is None or int(match[2]) % 100 == (year + 1) % 100 else None


def date_parts(cell: str) -> dict[str, str] | None:
    for form in DATE_FORMS:
        if match := form.fullmatch(cell):
            return match.groupdict()
    return None


def is_date(cell: str) -> bool:
    return date_parts(CLOCK.sub("", cell)) is not None


def is_time(cell: str) -> bool:
    return year_in(cell) is not None or is_date(cell)


@lru_cache(maxsize=1000)
def whole(text: str | None) -> int:
    """A day's or month's number; 0 where it is unknown."""
    if not text or text.isdecimal():
        return int(text or 0)
    return next((n for n, names in enumerate(MONTHS, 1) if re.match(names, text.lower())), 0)


def month_in(name: str) -> int:
    """The number of the month that a column is named after; 0 if it is none."""
    found = re.fullmatch(rf"({MONTH_NAME})(?: ?[(\[].*)?", name, re.IGNORECASE)
    return whole(found[1]) if found else 0


def is_day_first(pairs: dict[str, tuple[int, int]], reading: Reading) -> bool:
    if reading.day_first is not None:
        return reading.day_first
    by_day = next((text for text, (first, _) in pairs.items() if first > 12), None)
    by_month = next((text for text, (_, second) in pairs.items() if second > 12), None)
    if by_day and by_month:
        raise DataError(
            f"Its dates are mixed: {by_day} has the day first and {by_month} the month. "
            "A spreadsheet may have converted some of them. Go back to the original file."
        )
    firsts, seconds = map(set, zip(*pairs.values(), strict=True))
    if firsts == {1} and len(seconds) > 3 and len(pairs) > 12 and not by_month:
        return True  # the first of every month, year after year
    swappable = next((text for text, pair in pairs.items() if pair[0] != pair[1]), None)
    if swappable and not (by_day or by_month):
        raise DataError(
            f"In dates such as {swappable}, day and month could be swapped. Pass ",
            Argument("day_first", True),
            " or ",
            Argument("day_first", False),
            ".",
        )
    return by_day is not None


def read_dates(cells: pd.Series, reading: Reading, flows: pd.Series | None = None) -> pd.DataFrame:
    """Columns `date` (NaT for what is no date), `month_known` and `timed`, for cells by line.

    A date is taken as written, whatever its time zone. An unknown day or month counts as the 1st.
    A date that does not exist is an error, unless `flows` has none for it, as in a padded month.
    """
    rows, written = pd.factorize(cells.to_numpy(dtype=object))
    timed = np.array([":" in c or len(c) > 11 and c[:8].isdecimal() for c in written], bool)[rows]
    days = [CLOCK.sub("", cell) if ":" in cell else cell for cell in written]
    codes, distinct = pd.factorize(np.array(days, dtype=object))
    codes = codes[rows]
    distinct = distinct.tolist()
    parts = [date_parts(text) or {"y": str(year_in(text) or "")} for text in distinct]
    pairs = {
        text: (whole(part["first"]), whole(part["second"]))
        for text, part in zip(distinct, parts, strict=True)
        if "first" in part
    }
    day_first = is_day_first(pairs, reading) if pairs else False
    this_year = datetime.date.today().year
    dates, month_known = [], []
    for text, part in zip(distinct, parts, strict=True):
        month, day = whole(part.get("m")), whole(part.get("d"))
        if text in pairs:
            month, day = pairs[text][:: -1 if day_first else 1]
        year = whole(part["y"])
        if len(part["y"]) == 2:
            year = this_year - (this_year - year) % 100
        try:
            dates.append(datetime.date(year, month or 1, day or 1).isoformat() if year else "NaT")
        except ValueError:
            row = int(np.argmax(codes == distinct.index(text)))
            if flows is None or re.match(r"\d*[.,]?\d*[1-9]", flows.iloc[row]):
                fault = f"Line {cells.index[row]} has the date {text}, which does not exist."
                raise DataError(fault) from None
            dates.append("NaT")
        month_known.append(month > 0)
    if any(len(part["y"]) == 2 for part in parts):
        reading.notes.append(
            f"Two-digit years were taken to lie in {this_year - 99} to {this_year}."
        )
    columns = {
        "date": np.array(dates, dtype="datetime64[s]")[codes],
        "month_known": np.array(month_known, dtype=bool)[codes],
        "timed": timed,
    }
    return pd.DataFrame(columns, index=cells.index)


def from_serial(cell: str) -> str:
    """A spreadsheet's count of days, as it shows when a date has lost its format."""
    is_serial = re.fullmatch(r"\d{3,5}(\.\d+(e\+0\d)?)?|\d\.\d+e\+0[34]", cell)
    if not is_serial:
        return cell
    day, fraction = divmod(float(cell), 1)
    return f"{SPREADSHEET_DAY_ZERO + int(day)}{' 00:00' if fraction else ''}"
