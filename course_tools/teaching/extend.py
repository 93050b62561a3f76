"""`floodcourse extend`: give one student longer, before or after they hand in."""

import difflib
from datetime import UTC, datetime, timedelta

from nbgrader.api import MissingEntry

from ..marking.folders import namesake, submitted_folders
from ..marking.lateness import in_words, keep_extensions, settle, waiting_extensions
from ..shared.course import lesson_named, open_course, open_gradebook
from ..shared.errors import CourseError

LONGEST = timedelta(days=3650)


def moment(text: str) -> datetime:
    try:
        given = datetime.fromisoformat(text.strip().replace(" UTC", "Z"))
    except ValueError:
        given = None
    if not given or not given.tzinfo:
        raise CourseError(
            'Give the time with its zone, as in "2030-03-05 17:00 UTC" or '
            f'"2030-03-05T17:00-05:00", not {text!r}.'
        )
    return given.astimezone(UTC).replace(tzinfo=None)


def extend(assignment: str, student: str, days: float | None, until: str | None) -> int:
    name, course = lesson_named(assignment), open_course().coursedir
    with open_gradebook(course) as gradebook:
        try:
            due = gradebook.find_assignment(name).duedate
        except MissingEntry:
            due = None
        if due is None:
            raise CourseError(f"{name} has no due date. Set one with `nbgrader db assignment add`.")
        known = {one.id for one in gradebook.students} | submitted_folders(course, name).keys()
        if student not in known:
            near = [namesake(student, known), *difflib.get_close_matches(student, known, n=1)]
            guess = next((f"Did you mean {one}? " for one in near if one), "")
            raise CourseError(
                f"The course has no student {student!r}. {guess}To add one, run `nbgrader db "
                "student add ID`."
            )
        seconds = (moment(until) - due).total_seconds() if until else (days or 0) * 86_400
        if not 0 <= seconds <= LONGEST.total_seconds():
            raise CourseError(
                f"An extension ends after the due date, {in_words(due)}, and within ten years."
            )
        keep_extensions(course, name, {**waiting_extensions(course, name), student: seconds})
        settle(course, gradebook, name)
    print(f"For {student}, {name} is due {in_words(due + timedelta(seconds=seconds))}.")
    return 0
