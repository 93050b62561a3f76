"""`floodcourse analyze`: a design-flood report for a file or a USGS gauge."""

import re
from pathlib import Path
from typing import Any

from course_engine.errors import Argument
from course_lib import DataError, read_annual_maxima, usgs_peaks

from ..shared.pages import page_path
from .document import design_flood_report


def as_option(argument: Argument) -> str:
    """One of the reader's arguments, as it is typed on the command line."""
    option, value = f"--{argument.name.replace('_', '-')}", argument.value
    if argument.name == "day_first":
        return option if value else "--month-first"
    if isinstance(value, dict):
        value = "{}={}".format(*next(iter(value.items())))
    return option if value is None or value is ... else f"{option} {value!r}"


def bulletin_settings(options: dict[str, Any]) -> dict[str, Any] | None:
    """Taken out of the options. Any of them asks for Bulletin 17C."""
    given = {name: options.pop(name, None) for name in ("regional_skew", "regional_mse")}
    settings = {name: value for name, value in given.items() if value is not None}
    if "regional_mse" in settings and "regional_skew" not in settings:
        raise DataError("--regional-mse needs --regional-skew.")
    settings |= {"historic": {}} if options.pop("without_historic", False) else {}
    asked, thresholds = options.pop("bulletin_17c", False), options.pop("perception", None) or []
    return settings | {"thresholds": thresholds} if asked or settings or thresholds else None


def refuse_to_guess(historic: dict[int, float], thresholds: list[list[float]]) -> None:
    unseen = [year for year in historic if not any(a <= year <= b for a, b, _ in thresholds)]
    if listed := ", ".join(f"{year} ({historic[year]:g})" for year in unseen):
        raise DataError(
            f"The record has historic floods: {listed}. "
            "Over which years would every flood above which flow have been recorded? Only the "
            "gauge's history can say. Give --perception FIRST LAST FLOW, or --without-historic."
        )


def analyze(source: str, output: Path, title: str | None, unit: str | None, **reading: Any) -> int:
    page_path(output)
    brief = {name: reading.pop(name, None) for name in ("return_period", "design_life", "risk")}
    bulletin = bulletin_settings(reading)
    if output.exists() and Path(source).exists() and output.samefile(source):
        raise DataError("The report would overwrite its own source. Give -o another name.")
    if re.fullmatch(r"(?i)(usgs-?)?\d+", source) and not Path(source).exists():
        peaks = usgs_peaks(source)
    else:
        reading["where"] = dict(reading["where"] or ())
        try:
            peaks = read_annual_maxima(source, **reading)
        except DataError as error:
            raise DataError(error.worded(as_option)) from None
    if isinstance(reading["column"], str):
        title = title or f"{peaks.attrs.get('station', peaks.name)}, {reading['column']}"
    peaks.attrs["unit"] = unit or peaks.attrs["unit"]
    if bulletin is not None and "historic" not in bulletin:
        refuse_to_guess(peaks.attrs.get("historic", {}), bulletin["thresholds"])
    report = design_flood_report(peaks, title, **brief, bulletin_17c=bulletin)
    page, table = report.save(output)
    print(*report.first_lines, sep="\n")
    for note in peaks.attrs["notes"]:
        print(f"Note: {note}")
    print(f"Wrote {page} and {table.name} beside it, from {len(peaks)} annual maxima.")
    return 0
