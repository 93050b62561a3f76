"""Formats with rules of their own: USGS peaks (RDB, WATSTORE, Water Data) and the NRFA's .AM."""

import json
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..errors import Argument, DataError
from . import series
from .numbers import is_number, read_flows
from .options import Reading, some
from .times import read_dates
from .years import water_year

Result = tuple[pd.Series, str | None]
DISCHARGE = "00060"
# The USGS's peak codes. Its Water Data service spells them as words.
LEFT_OUT = {
    "historic peaks, from outside the gauged years": "7|HISTORIC",
    "opportunistic peaks, from no systematic record": "O|OPPORTUN.*",
}
KEPT = {
    "Affected by regulation or diversion": "5|6|.*REGUL.*|.*DIVERSION.*",
    "Affected by urbanisation or other change in the basin": "C|.*URBAN.*",
    "Affected by a dam failure": "3|DAM.*",
    "A maximum daily mean, not an instantaneous peak": "1|MAXDAILYMEAN",
    "Estimated": "2|ESTIMATED?",
    "The true flow was lower than this": "4|LESSTHAN.*",
    "The true flow was higher than this": "8|GREATERTHAN.*",
    "From snowmelt, a hurricane, an ice jam or a debris dam": "9|EVENT",
}
BOUNDS = {
    "The true flow was lower than this": "less_than",
    "The true flow was higher than this": "greater_than",
}
HARMLESS = "A|B[dm]?|F|R|REVISED|(DAY|MONTH|YEAR|TIME)UNKNOWN|GH.*|nan|None"


def from_coded_peaks(
    years: np.ndarray, flows: pd.Series, codes: list[list[str]], reading: Reading
) -> Result:
    def coded(pattern: str) -> np.ndarray:
        return np.array([any(re.fullmatch(pattern, code) for code in row) for row in codes], bool)

    kept = np.ones(len(years), dtype=bool)
    for what, pattern in LEFT_OUT.items():
        if (found := coded(pattern) & flows.notna().to_numpy()).any():
            peaks = some(
                f"{y} ({q:g})" for y, q in sorted(zip(years[found], flows[found], strict=True))
            )
            reading.notes.append(f"Left out as {what}: {peaks}.")
            kept &= ~found
            if what.startswith("historic"):
                reading.facts["historic"] = dict(
                    sorted(zip(years[found].tolist(), flows[found].tolist(), strict=True))
                )
    usable = kept & flows.notna().to_numpy()
    for what, pattern in KEPT.items():
        if (found := coded(pattern) & usable).any():
            which = "every peak" if found.sum() == usable.sum() > 1 else some(np.sort(years[found]))
            written = {code for row in codes for code in row if re.fullmatch(pattern, code)}
            if what in BOUNDS:
                reading.facts[BOUNDS[what]] = sorted(years[found].tolist())
            if what.startswith("Affected") and "dam failure" not in what:
                reading.facts.setdefault("altered", {})[what] = sorted(years[found].tolist())
            reading.notes.append(f"{what} (code {some(sorted(written))}): {which}.")
    known = "|".join([*LEFT_OUT.values(), *KEPT.values(), HARMLESS])
    if others := {code for row in codes for code in row if not re.fullmatch(known, code)}:
        reading.notes.append(f"Other USGS codes in this record: {some(sorted(others))}.")
    return series.from_peaks(years[kept], flows[kept].to_numpy(), reading), "ft3/s"


def from_dated_usgs_peaks(
    dates: pd.Series, flows: pd.Series, codes: pd.Series, reading: Reading
) -> Result:
    series.use_own_water_year(reading, "USGS")
    times = read_dates(dates, reading)
    if len(undated := times.index[times["date"].isna()]):
        raise DataError(f"Line {undated[0]} has no date that can be read.")
    # With the month unknown, the USGS writes the water year.
    years = np.where(times["month_known"], water_year(times["date"]), times["date"].dt.year)
    split = [re.findall(r"B[dm]|[0-9A-Z]", row) for row in codes]
    return from_coded_peaks(years, read_flows(flows, reading, "."), split, reading)


def from_peak_table(cells: pd.DataFrame, reading: Reading) -> Result:
    is_dated = cells["peak dt"].str.contains(r"\d{4}|\d[-/.]\d")
    if len(undated := cells.index[~is_dated & cells["peak va"].map(is_number)]):
        reading.notes.append(f"Left out, having no year or date: line {some(undated)}.")
    cells = cells[is_dated]
    if reading.column not in (None, "peak_va"):
        raise DataError(
            "In a USGS peak file the flow is always peak_va. Leave ",
            Argument("column", ...),
            " out.",
        )
    codes = cells["peak cd"] if "peak cd" in cells else pd.Series("", cells.index)
    return from_dated_usgs_peaks(cells["peak dt"], cells["peak va"], codes, reading)


def is_watstore(lines: list[str]) -> bool:
    cards = [line for line in lines[:200] if line.strip() and not line.startswith(("*", "#"))]
    peaks = [
        line for line in cards if re.match(r"3[\w ]{15}\d{4}[\d ]{4}[-\d. ]{7}", line.ljust(31))
    ]
    return (
        bool(peaks)
        and all(line[0] in "ZHNYI234" for line in cards)
        and len(peaks) * 3 > len(cards) - 12
    )


def from_watstore(lines: list[str], reading: Reading) -> Result:
    """Fixed columns: station 2-16, date 17-24, flow 25-31, and its codes from 32 on."""
    cards = pd.Series(
        {n: line.ljust(43) for n, line in enumerate(lines, 1) if line.startswith("3")}
    )
    stations = cards.str[1:16].str.strip()
    wanted = one_gauge(list(stations.unique()), reading)
    cards = cards[stations == wanted]
    if (bypassed := cards.str[24:31].str.contains("-")).any():
        years = some(cards[bypassed].str[16:20])
        reading.notes.append(f"Left out, being flagged with a minus sign: the peaks of {years}.")
    cards = cards[~bypassed]
    for line in lines:
        if line.startswith("N") and line[1:16].strip() == wanted and line[16:64].strip():
            reading.facts["station"] = line[16:64].strip()
    dates = cards.str[16:24].str.replace(" ", "0")
    return from_dated_usgs_peaks(dates, cards.str[24:31].str.strip(), cards.str[31:43], reading)


def one_gauge(gauges: list[str], reading: Reading) -> str:
    asked = [str(value).removeprefix("USGS-") for value in reading.where.values()]
    wanted = [gauge for gauge in gauges if not asked or gauge.removeprefix("USGS-") in asked]
    if len(wanted) != 1:
        raise DataError(
            f"It holds the gauges {some(gauges)}. Choose one: ",
            Argument("where", {"site": gauges[0]}),
            ".",
        )
    return wanted[0]


def from_json(text: str, reading: Reading) -> Result:
    try:
        document = json.loads(text)
        rows = [dict(feature["properties"]) for feature in document["features"]]
        more = any(link.get("rel") == "next" for link in document.get("links", []))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise DataError(
            "It is not whole JSON from the USGS Water Data service, the only JSON that is read. "
            "Export the table as CSV."
        ) from None
    if more:
        reading.notes.append("This is one page of a longer download: years may be missing.")
    return from_water_data(rows, reading)


def from_water_data(rows: Sequence[Mapping[Any, Any]], reading: Reading) -> Result:
    """Peaks, or daily or finer flows, from the USGS Water Data service."""
    by_gauge = defaultdict(list)
    for row in rows:
        if str(row.get("parameter_code")).zfill(5) == DISCHARGE:
            by_gauge[str(row.get("monitoring_location_id"))].append(row)
    if not by_gauge:
        raise DataError(f"It holds no discharge (parameter {DISCHARGE}), only stages or nothing.")
    if others := len(rows) - sum(map(len, by_gauge.values())):
        reading.notes.append(f"Rows of stage or other quantities were left out: {others}.")
    series.use_own_water_year(reading, "USGS")
    flow_rows = by_gauge[one_gauge(list(by_gauge), reading)]

    def column(name: str) -> pd.Series:
        texts = ["" if row.get(name) is None else str(row[name]) for row in flow_rows]
        return pd.Series(texts, index=range(1, len(texts) + 1), dtype=object)

    flows = pd.to_numeric(column("value"), errors="coerce").replace(-999999, np.nan)
    years = pd.to_numeric(column("water_year"), errors="coerce")
    if years.isna().any():  # `time` has a made-up day or month where that is unknown
        times = read_dates(column("time"), reading)
        if times["date"].isna().any():
            raise DataError("A flow has neither a water_year nor a time.")
        if series.step_in_days(times["date"]) == 1:
            return series.from_readings(times, flows, reading, are_maxima=False), "ft3/s"
        years = years.fillna(pd.Series(water_year(times["date"]), years.index))
    codes = [re.findall(r"\w+", text) for text in column("qualifier")]
    return from_coded_peaks(years.to_numpy(dtype=int), flows, codes, reading)


def from_nrfa(lines: list[str], reading: Reading) -> Result:
    """A UK water year starts in October, and is named after the year in which it starts."""
    sections: dict[str, dict[int, list[str]]] = defaultdict(dict)
    section = ""
    for number, line in enumerate(map(str.strip, lines), start=1):
        if line.startswith("["):
            section = line.strip("[], ").lower()
        elif line:
            sections[section][number] = [cell.strip() for cell in line.split(",")] + [""]
    values = sections["am values"]
    dates = pd.Series({number: row[0] for number, row in values.items()}, dtype=object)
    times = read_dates(dates, reading)
    if times.empty or times["date"].isna().any():
        raise DataError("Its [AM Values] are missing, or one has no date that can be read.")
    flows = read_flows(pd.Series({number: row[1] for number, row in values.items()}), reading, ".")
    details = " ".join(" ".join(row) for row in sections["am details"].values()).lower()
    if "calendar" in details:
        years = times["date"].dt.year.to_numpy()
    else:
        series.use_own_water_year(reading, "NRFA")
        # Its day runs from 09:00, so the small hours of 1 October belong to the year before.
        is_early = dates.str.contains(r"[T ]0?[0-8]:\d\d") & ~dates.str.contains(r"[T ]00:00")
        years = water_year(times["date"] - pd.to_timedelta(is_early.astype(int), "D")) - 1
    rejected = np.zeros(len(years), dtype=bool)
    for number, (first, last, *_) in sections["am rejected"].items():
        if not (first + last).isdecimal():
            raise DataError(f"Line {number} should give the first and last rejected year.")
        rejected |= (years >= int(first)) & (years <= int(last or first))
    if rejected.any():
        reading.notes.append(f"Left out as rejected by the NRFA: {some(years[rejected])}.")
    return series.from_peaks(years[~rejected], flows[~rejected].to_numpy(), reading), "m3/s"
