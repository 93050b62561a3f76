"""Whose work is in submitted/, and what lies there that would be overlooked."""

import fnmatch
import glob
import os
import re
from collections.abc import Iterable
from pathlib import Path

from nbgrader.coursedir import CourseDirectory

from ..shared.course import folder_of
from .notes import listed

HOLE = "__any_student__"


def submitted_folders(course: CourseDirectory, assignment: str) -> dict[str, Path]:
    return folders_by_student(course, "submitted", assignment)


def folders_by_student(course: CourseDirectory, step: str, assignment: str) -> dict[str, Path]:
    """Under nbgrader's own settings for the layout, and for which students are meant."""
    layout = os.path.normpath(folder_of(course, step, assignment, HOLE))
    student_in = re.compile(re.escape(layout).replace(HOLE, "(.+)"))
    found = {}
    for folder in sorted(glob.glob(glob.escape(layout).replace(HOLE, "*"))):
        if (match := student_in.fullmatch(folder)) and os.path.isdir(folder):
            found[match[1]] = Path(folder)
    wanted, excluded = course.student_id or "*", course.student_id_exclude.split(",")
    chosen = [wanted] if wanted in found else fnmatch.filter(found, wanted)
    return {student: found[student] for student in chosen if student not in excluded}


def strays(course: CourseDirectory) -> list[str]:
    """Files and folders in submitted/ that are in no student's folder for any assignment."""
    root = Path(course.root, course.submitted_directory)
    if folder_of(course, "submitted", "a", "s") != root / "s" / "a":
        return []  # a layout of the instructor's own
    assignments = {folder.name for folder in Path(course.root, course.source_directory).glob("*")}
    found = [path for path in root.glob("*") if path.is_file()]
    found += [path for path in root.glob("*/*") if path.is_file() or path.name not in assignments]
    names = [path.relative_to(root).as_posix() for path in sorted(found)]
    return [
        name for name in names if not re.search(r"(^|/)(\.|__MACOSX|Thumbs.db|desktop.ini)", name)
    ]


def namesake(student: str, others: Iterable[str]) -> str | None:
    """Another id that differs only in letter case, or in spaces round it."""
    plain = student.strip().casefold()
    return next((o for o in sorted(others) if o != student and o.strip().casefold() == plain), None)


def stray_advice(course: CourseDirectory) -> str | None:
    if not (found := strays(course)):
        return None
    return (
        f"In submitted/, nothing marks {listed(found, 20)}: work must lie in "
        "submitted/STUDENT/ASSIGNMENT/, under the assignment's full name."
    )
