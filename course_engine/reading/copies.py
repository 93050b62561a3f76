"""Where downloaded gauge records are kept, and when nothing may be downloaded."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

FOLDER_VARIABLE = "FLOODCOURSE_GAUGES"
OFFLINE_VARIABLE = "FLOODCOURSE_OFFLINE"


def copy_folder() -> Path:
    return Path(os.environ.get(FOLDER_VARIABLE) or Path.home() / ".cache" / "floodcourse")


def copy_name(number: str) -> str:
    return f"usgs_{number}.json"


def is_offline() -> bool:
    return bool(os.environ.get(OFFLINE_VARIABLE) or os.environ.get("NBGRADER_EXECUTION"))


@contextlib.contextmanager
def only_copies_in(folder: str) -> Iterator[None]:
    """How a check gives a student's function synthetic gauges, and keeps it off the network."""
    before = {name: os.environ.get(name) for name in (FOLDER_VARIABLE, OFFLINE_VARIABLE)}
    os.environ.update({FOLDER_VARIABLE: folder, OFFLINE_VARIABLE: "1"})
    try:
        yield
    finally:
        for name, value in before.items():
            os.environ.pop(name, None)
            os.environ.update({} if value is None else {name: value})
