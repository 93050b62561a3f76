"""A USGS gauge's annual peaks, downloaded once and kept."""

import datetime
import json
import logging
import os
import re
import warnings
from pathlib import Path

import pandas as pd

from ..errors import DataError
from .agencies import DISCHARGE, from_water_data
from .annual import finished, read_file
from .copies import copy_folder, copy_name, is_offline
from .options import Reading

KEPT_FIELDS = [
    "monitoring_location_id",
    "parameter_code",
    "value",
    "water_year",
    "time",
    "qualifier",
]


def gauge_number(gauge: object) -> str:
    if not isinstance(gauge, str) or not re.fullmatch(
        r"(?i)(usgs[- ]?)?[0-9]{8,15}", gauge.strip()
    ):
        raise DataError(
            f'A USGS gauge number has 8 to 15 digits and goes in quotes, as in "03171000", so that '
            f"its leading zero is kept. This is {gauge!r}."
        )
    return re.sub(r"\D", "", gauge)


def download(number: str) -> str:
    """The gauge's discharge peaks, as JSON in the service's own form."""
    # It remarks on GeoPandas, which peaks do not need.
    logging.getLogger("dataretrieval").setLevel(logging.ERROR)
    from dataretrieval import waterdata
    from dataretrieval.exceptions import DataRetrievalError, RateLimited
    from dataretrieval.interruptions import QuotaExhausted

    try:
        table, _ = waterdata.get_peaks(
            monitoring_location_id=f"USGS-{number}",
            parameter_code=DISCHARGE,  # else stages come mixed in
            skip_geometry=True,
            convert_type=False,
        )
    except (RateLimited, QuotaExhausted):
        raise ConnectionError(
            "the USGS is limiting requests from this address. Wait an hour, or put a free key "
            "from api.waterdata.usgs.gov/signup in the environment variable API_USGS_PAT"
        ) from None
    except (DataRetrievalError, OSError, ValueError) as error:
        if getattr(error, "status_code", None) in (401, 403):
            raise ConnectionError(
                "the USGS refused the request. Check any key in the environment variable "
                "API_USGS_PAT, or try from another network"
            ) from None
        raise ConnectionError(f"the USGS could not be reached ({type(error).__name__})") from None
    if table.empty:  # what an unknown gauge gives
        raise DataError(f"The USGS has no peak flows for gauge {number}. Check the number.")
    rows = json.loads(table.reindex(columns=KEPT_FIELDS).to_json(orient="records"))
    features = [{"properties": row} for row in rows]
    return json.dumps({"downloaded": datetime.date.today().isoformat(), "features": features})


def keep(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(f".{os.getpid()}.partial")
        unfinished.write_text(text, encoding="utf-8")
        os.replace(unfinished, path)
    except OSError as error:
        warnings.warn(f"No copy could be kept in {path.parent}: {error.strerror}.", stacklevel=4)


def from_download(text: str, number: str) -> pd.Series:
    document = json.loads(text)
    source = f"From the USGS, downloaded on {document['downloaded']}."
    # One gauge's peaks: where a year has two, the larger is its maximum, and a note says so.
    reading = Reading(duplicates="max", notes=[source])
    rows = [feature["properties"] for feature in document["features"]]
    return finished(from_water_data(rows, reading), reading, f"USGS {number}")


def kept_copy(number: str) -> pd.Series | None:
    """The later download of the one beside the notebook and the one in the cache."""
    copies = []
    for path in (Path(copy_name(number)), copy_folder() / copy_name(number)):
        try:
            text = path.read_text(encoding="utf-8")
            age = str(json.loads(text)["downloaded"]), path.stat().st_mtime
            copies.append((age, from_download(text, number)))
        except (OSError, ValueError, LookupError, TypeError):
            continue  # a missing or damaged copy is downloaded again
    return max(copies, key=lambda copy: copy[0])[1] if copies else None


def peaks_of(number: str, refresh: bool, offline: bool, bundled: Path | None) -> pd.Series:
    """From a kept copy, from the USGS or, failing both, from the course's own file."""
    copy = kept_copy(number)
    if copy is not None and not refresh:
        return copy
    try:
        if offline or is_offline():
            raise ConnectionError("downloads are turned off")
        text = download(number)
    except ConnectionError as why:
        if copy is None and bundled:
            copy = read_file(bundled, Reading()).rename(f"USGS {number}")
        if copy is None:
            raise DataError(
                f"Gauge {number} has no copy in {copy_folder()}, and {why}. You can also download "
                "its peak file in a browser, for read_annual_maxima."
            ) from None
        copy.attrs["notes"].append(f"This is an earlier copy, because {why}.")
        return copy
    peaks = from_download(text, number)
    keep(copy_folder() / copy_name(number), text)
    return peaks
