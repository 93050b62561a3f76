"""The nbgrader course in the current folder, with its own configuration loaded."""

import logging
import os
from pathlib import Path

from nbgrader.apps.baseapp import NbGrader
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

from .errors import CourseError
from .places import lesson_files

NBGRADER_EXCHANGE = "/usr/local/share/nbgrader/exchange"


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


def exchange_folder(config: Config) -> Path:
    return Path(config.Exchange.get("root", NBGRADER_EXCHANGE))


def lesson_named(given: str) -> str:
    """The assignment that "04_weibull_ranking", "source/04_weibull_ranking/" or "04" means."""
    names = [lesson.stem for lesson in lesson_files()]
    wanted = Path(given).name.removesuffix(".ipynb")
    for name in names:
        if wanted in (name, name[:2]):
            return name
    raise CourseError(
        f"{given!r} is not one of the lessons: {', '.join(names)}. "
        "Mark an assignment of your own with `nbgrader autograde`."
    )
