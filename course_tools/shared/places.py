"""Where things are. A learner's commands use this module, so it needs no autograde_tests."""

import os
import sysconfig
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the lessons inside the package; a checkout keeps them beside it.
LESSONS_FOLDER = (_PACKAGE if (_PACKAGE / "lessons").is_dir() else _PACKAGE.parent) / "lessons"


PRACTICE_NOTEBOOK = LESSONS_FOLDER / "practice.ipynb"


def lesson_files() -> list[Path]:
    return sorted(LESSONS_FOLDER.glob("[0-9][0-9]_*.ipynb"))


def assignment_names() -> list[str]:
    """The lessons, and then the problem sets."""
    return [path.stem for path in [*lesson_files(), *sorted(LESSONS_FOLDER.glob("set_*.ipynb"))]]


def learners_files() -> list[Path]:
    """All that `start` copies. A problem set is of use only with a course's variants."""
    files = sorted(filter(Path.is_file, LESSONS_FOLDER.rglob("*")))
    return [
        path
        for path in files
        if path.name != "editions.json" and ".ipynb_checkpoints" not in path.parts
        if not path.match("set_*.ipynb") or path.with_suffix(".variants").exists()
    ]


def learner_folder() -> Path:
    """Outside the course's own folder, so that updating or deleting that loses no work."""
    return Path.home() / "flood-lessons"


def put_scripts_on_path() -> None:
    """nbgrader runs `alembic` by name, which fails if the environment was not activated."""
    scripts, path = sysconfig.get_path("scripts"), os.environ.get("PATH", "")
    if path.split(os.pathsep)[0] != scripts:
        os.environ["PATH"] = os.pathsep.join([scripts, path])
