"""Mark every submission of an assignment, several at a time."""

import fnmatch
import glob
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from nbgrader.api import Gradebook
from nbgrader.converters import Autograde
from nbgrader.coursedir import CourseDirectory
from sqlalchemy.engine import make_url
from tqdm import tqdm

from autograde_tests import SOLUTIONS_FOLDER

from ..shared.course import exchange_folder
from ..shared.errors import CourseError
from .assignment import load_assignment
from .hosts import choose_confinement, new_host
from .results import Results
from .settings import Marking
from .submission import fingerprint
from .workers import Workers


@dataclass
class Outcome:
    unconfined: str | None
    marked: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    # Students whom a fault of the machine or the course, not of their work, left without a mark.
    failed: dict[str, str] = field(default_factory=dict)


def submitted_folders(course: CourseDirectory, assignment: str) -> dict[str, Path]:
    """By student id, under nbgrader's own settings for layout and for whom to mark."""
    hole = "\0"
    layout = os.path.normpath(course.format_path(course.submitted_directory, hole, assignment))
    student_in = re.compile(re.escape(layout).replace(hole, "(.+)"))
    found = {}
    for folder in sorted(glob.glob(glob.escape(layout).replace(hole, "*"))):
        if (match := student_in.fullmatch(folder)) and os.path.isdir(folder):
            found[match[1]] = Path(folder)
    wanted, excluded = course.student_id or "*", course.student_id_exclude.split(",")
    chosen = [wanted] if wanted in found else fnmatch.filter(found, wanted)
    return {student: found[student] for student in chosen if student not in excluded}


def private_paths(converter: Autograde) -> list[Path]:
    course = converter.coursedir
    exchange = exchange_folder(converter.config)
    database = make_url(course.db_url).database or course.root
    return [*map(Path, (course.root, exchange, database)), SOLUTIONS_FOLDER]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def mark_assignment(converter: Autograde, name: str, progress_bar: bool = False) -> Outcome:
    """Mark what is new or changed in submitted/, or everything if `converter.force`."""
    course, limits = converter.coursedir, Marking(parent=converter)
    folders = submitted_folders(course, name)
    if not folders:
        raise CourseError(f"Nothing has been handed in for {name}. Run `nbgrader collect {name}`.")
    confinement, unconfined = choose_confinement(limits.confine, private_paths(converter))
    outcome = Outcome(unconfined)
    with Gradebook(course.db_url, course.course_id) as gradebook:
        assignment = load_assignment(course, gradebook, name)
        results, key = Results(converter, gradebook, name), assignment.fingerprint()
        enrolled = {student.id for student in gradebook.students}
        prints = {}
        for student, folder in folders.items():
            try:
                if not (converter.create_student or student in enrolled):
                    raise CourseError("not a student in the gradebook")
                marks = {"key": key, "work": fingerprint(folder)}
                if not converter.force and results.is_current(student, marks):
                    outcome.unchanged.append(student)
                else:
                    prints[student] = marks
            except (OSError, UnicodeError, CourseError) as error:
                outcome.failed[student] = str(error)
        if not prints:
            return outcome

        hosts = [new_host(confinement) for _ in range(min(limits.jobs or cores(), len(prints)))]
        bar = tqdm(total=len(prints), desc=name, unit="submission", disable=not progress_bar)
        with bar, Workers(assignment, limits, hosts) as workers:
            for student, job in workers.results({one: folders[one] for one in prints}):
                try:
                    converter.notebooks = [str(folders[student] / f"{name}.ipynb")]
                    converter.run_pre_convert_hook()
                    marked, files = job.result()
                    results.save(student, marked, files, prints[student], unconfined)
                    converter.run_post_convert_hook()
                    outcome.marked.append(student)
                except Exception as error:  # nothing stops the batch
                    gradebook.db.rollback()
                    outcome.failed[student] = f"{type(error).__name__}: {error}"
                bar.update()
    return outcome
