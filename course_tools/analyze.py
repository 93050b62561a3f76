"""`floodcourse analyze`: a design-flood report for a file or a USGS gauge."""

import re
from pathlib import Path
from typing import Any

from course_lib import DataError, read_annual_maxima, usgs_peaks

from .design_flood.document import design_flood_report
from .pages import page_path


def as_options(message: str) -> str:
    """The reader's advice names Python's arguments. Here they are command-line options."""
    message = re.sub(r"where=\{'(.*?)': '(.*?)'\}", r"--where '\1=\2'", message)
    message = message.replace("day_first=True or day_first=False", "--day-first or --month-first")
    message = re.sub(
        r"\b(column|decimal|sheet|duplicates|where|encoding)=(?=[.\s])", r"--\1", message
    )
    message = re.sub(r"\b(column|decimal|sheet|duplicates|encoding)=", r"--\1 ", message)
    return re.sub(
        r"\b(year)_(start)|\b(min)_(coverage)", lambda m: f"--{m[0].replace('_', '-')}", message
    )


def analyze(source: str, output: Path, title: str | None, unit: str | None, **reading: Any) -> int:
    page_path(output)
    if output.exists() and Path(source).exists() and output.samefile(source):
        raise DataError("The report would overwrite its own source. Give -o another name.")
    if re.fullmatch(r"(?i)(usgs-?)?\d+", source) and not Path(source).exists():
        peaks = usgs_peaks(source)
    else:
        reading["where"] = dict(reading["where"] or ())
        try:
            peaks = read_annual_maxima(source, **reading)
        except DataError as error:
            raise DataError(as_options(str(error))) from None
    if isinstance(reading["column"], str):
        title = title or f"{peaks.name}, {reading['column']}"
    peaks.attrs["unit"] = unit or peaks.attrs["unit"]
    page, table = design_flood_report(peaks, title).save(output)
    for note in peaks.attrs["notes"]:
        print(f"Note: {note}")
    print(f"Wrote {page} and {table.name} beside it, from {len(peaks)} annual maxima.")
    return 0
