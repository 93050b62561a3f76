"""The nbgrader course in the current folder, with its own configuration loaded."""

import contextlib
import json
import logging
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.apps.baseapp import NbGrader
from nbgrader.coursedir import CourseDirectory
from sqlalchemy.engine import make_url
from sqlalchemy.exc import OperationalError
from traitlets.config import Config

from .cells import short_name
from .errors import CourseError
from .files import write_whole
from .places import assignment_names

NBGRADER_EXCHANGE = "/usr/local/share/nbgrader/exchange"
SECONDS_FOR_A_LOCK = 30


def course_folder() -> Path | None:
    here = Path.cwd()
    return next((f for f in (here, *here.parents) if (f / "nbgrader_config.py").is_file()), None)


def load_settings() -> NbGrader:
    """As nbgrader's own commands load them."""
    app = NbGrader(log_level=logging.ERROR, raise_config_file_errors=True)
    try:
        app.load_config_file(suppress_errors=False)
    except Exception as error:
        raise CourseError(f"nbgrader_config.py has an error: {error!r}") from None
    app.coursedir = CourseDirectory(parent=app)
    return app


def open_course() -> NbGrader:
    if (root := course_folder()) is None:
        raise CourseError(
            f"There is no nbgrader_config.py in {Path.cwd()} or above it. Go to your course's "
            "folder, or make one with `floodcourse init`."
        )
    os.chdir(root)
    return load_settings()


@contextlib.contextmanager
def open_gradebook(course: CourseDirectory) -> Iterator[Gradebook]:
    url = make_url(course.db_url)
    patient = url.get_backend_name() == "sqlite" and "?" not in course.db_url
    address = course.db_url + f"?timeout={SECONDS_FOR_A_LOCK}" * patient
    try:
        with Gradebook(address, course.course_id) as gradebook:
            yield gradebook
    except OperationalError as error:
        if "locked" in str(error.orig):
            raise CourseError(
                f"The gradebook stayed locked for {SECONDS_FOR_A_LOCK} s: close whatever else has "
                "it open, such as a database viewer or another marking run, and run this again."
            ) from None
        raise CourseError(f"The gradebook {url.database} cannot be used: {error.orig}.") from None


def config_of(course: CourseDirectory) -> Config:
    """Its own `config` is that of the moment it was made, before nbgrader_config.py was read."""
    return (course.parent or course).config


def folder_of(course: CourseDirectory, step: str, assignment: str, student: str = ".") -> Path:
    """`step` is "source", "release", "submitted", "autograded" or "feedback"."""
    return Path(course.format_path(getattr(course, f"{step}_directory"), student, assignment))


def kept(course: CourseDirectory, *names: str) -> Path:
    """Where the course keeps what nbgrader has no place for."""
    return Path(course.root, "marking", "_course", *names)


def recall(course: CourseDirectory, *names: str) -> dict[str, Any]:
    return json.loads(path.read_bytes()) if (path := kept(course, *names)).exists() else {}


def keep(course: CourseDirectory, content: dict[str, Any], *names: str) -> None:
    if content != recall(course, *names):
        write_whole(kept(course, *names), json.dumps(content, indent=1).encode())


def exchange_folder(config: Config) -> Path:
    return Path(config.Exchange.get("root", NBGRADER_EXCHANGE))


def lesson_named(given: str) -> str:
    """The assignment that "04_weibull_ranking", "source/04_weibull_ranking/" or "04" means."""
    names = assignment_names()
    wanted = Path(given).name.removesuffix(".ipynb")
    for name in names:
        if wanted in (name, short_name(name)):
            return name
    raise CourseError(
        f"{given!r} is not one of the lessons: {', '.join(names)}. "
        "Mark an assignment of your own with `nbgrader autograde`."
    )
