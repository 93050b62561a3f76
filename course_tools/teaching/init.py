"""`floodcourse init`: an ordinary nbgrader course with every lesson ready to release."""

import logging
import os
import re
import shutil
import tempfile
from pathlib import Path

from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

import autograde_tests

from ..marking.variants import VARIANTS, course_secret, draw_variants
from ..prose.notebook import add_marking_notebook
from ..shared.cells import is_set
from ..shared.errors import CourseError
from ..shared.places import assignment_names
from .nbgrader_settings import configure

# Made closed to other accounts from the start, since the exchange may lie beside them.
PRIVATE_FOLDERS = ("source", "submitted", "autograded", "feedback", "marking", "reports")
COURSE_FILES = ("nbgrader_config.py", "gradebook.db", "release", *PRIVATE_FOLDERS)
CONFIG = '''\
"""nbgrader's settings for this course. Add your own at the end."""

from pathlib import Path

from course_tools.teaching.nbgrader_settings import configure

c = get_config()  # noqa: F821
configure(c)

course_folder = Path(__file__).resolve().parent
c.CourseDirectory.root = str(course_folder)
c.CourseDirectory.course_id = {course_id!r}
# Students fetch from this folder and submit to it, so all of them must be able to reach it.
c.Exchange.root = {exchange}
'''


def generate_releases(root: Path, course_id: str, variants: int = VARIANTS) -> None:
    config = Config()
    configure(config)
    log = logging.getLogger(__name__)
    log.setLevel(logging.ERROR)
    course_secret(CourseDirectory(root=str(root)), variants)
    for name in [*autograde_tests.lesson_names(), *autograde_tests.set_names()]:
        (root / "source" / name).mkdir(parents=True)
        solution = autograde_tests.SOLUTIONS_FOLDER / f"{name}.ipynb"
        shutil.copyfile(solution, root / "source" / name / solution.name)
        course = CourseDirectory(root=str(root), course_id=course_id, assignment_id=name)
        if is_set(name):
            draw_variants(course, name)
        GenerateAssignment(coursedir=course, config=config, log=log).start()


def init(
    folder: Path, course_id: str, exchange: Path | None = None, variants: int = VARIANTS
) -> int:
    folder = folder.resolve()
    if folder.exists() and not folder.is_dir():
        raise CourseError(f"{folder} is a file. Name a new or empty folder.")
    if existing := [name for name in COURSE_FILES if os.path.lexists(folder / name)]:
        raise CourseError(
            f"{folder} already holds a course ({', '.join(existing)}). Nothing was changed. "
            "Name a new or empty folder."
        )
    if not re.fullmatch(r"\w[\w.-]*", course_id):
        raise CourseError(f"A course id has only letters, digits, _, . and -, not {course_id!r}.")
    if re.search(r"[*?\[]", str(folder)):
        raise CourseError(f"nbgrader cannot work in a path with *, ? or [ in it: {folder}")

    folder.mkdir(parents=True, exist_ok=True)
    exchange_folder = exchange.resolve() if exchange else folder / "exchange"
    if not exchange_folder.exists():
        exchange_folder.mkdir(parents=True)
        exchange_folder.chmod(0o1777)  # nbgrader wants everyone able to write here
    where = repr(str(exchange_folder)) if exchange else 'str(course_folder / "exchange")'
    print(
        "Drawing this course's own variants of the problems. This takes up to a minute.", flush=True
    )
    # Made aside and then moved in, so that a failure leaves no half course in the way.
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        generate_releases(root, course_id, variants)
        config = CONFIG.format(course_id=course_id, exchange=where)
        (root / "nbgrader_config.py").write_text(config, encoding="utf-8")
        for name in PRIVATE_FOLDERS:
            (root / name).mkdir(exist_ok=True)
            (root / name).chmod(0o700)
        (root / "gradebook.db").chmod(0o600)
        for made in root.iterdir():
            shutil.move(made, folder / made.name)

    add_marking_notebook(folder)
    names = assignment_names()
    print(f"Made the course {course_id!r} with {len(names)} assignments in {folder}.")
    print(f"Next, in that folder: nbgrader release_assignment {names[0]}")
    return 0
