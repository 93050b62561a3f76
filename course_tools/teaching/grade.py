"""`floodcourse grade`: mark everything in submitted/ for one assignment."""

from nbgrader.converters import Autograde

from ..marking.batch import mark_assignment
from ..marking.summary import summary
from ..shared.course import lesson_named, open_course


def grade(assignment: str, jobs: int | None, force: bool, student: str | None) -> int:
    name, app = lesson_named(assignment), open_course()
    if jobs:
        app.config.Marking.jobs = jobs
    course = app.coursedir
    course.assignment_id, course.student_id = name, student or "*"
    converter = Autograde(coursedir=course, parent=app, force=force)
    outcome = mark_assignment(converter, name, progress_bar=True)
    print(*summary(course, name, outcome), sep="\n")
    print(f"Next: floodcourse report {name}")
    return int(bool(outcome.failed))
