"""What needs the instructor's eye, as the gradebook stands now and not as it stood at marking."""

import contextlib
import glob
import shlex
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from itertools import chain

from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory
from nbgrader.utils import parse_utc

from ..shared.course import config_of, exchange_folder, recall
from .folders import namesake
from .lateness import in_words, seconds_late
from .notes import Note, listed
from .results import Record
from .standings import StudentMarks

Notes = Iterator[tuple[str, Note]]


def same_river(records: dict[str, Record]) -> Notes:
    students_on = defaultdict(set)
    for student, record in records.items():
        for finding in chain.from_iterable(record.get("findings", {}).values()):
            students_on[finding.get("river")].add(student)
    for river, students in students_on.items():
        for student in sorted(students) if river and len(students) > 1 else []:
            others = listed(sorted(students - {student}))
            yield student, Note(f"Used the same name, and so the same river, as {others}.", True)


def above_the_maximum(marks: list[StudentMarks]) -> Notes:
    for one in marks:
        for cell, (given, most) in one.too_high.items():
            text = f"{cell} has {given:g} by hand, but is out of {most:g}. Mark it again."
            yield one.student, Note(text, needs_eye=True)


def times_in_the_exchange(course: CourseDirectory, name: str, student: str) -> Iterator[datetime]:
    inbound = exchange_folder(config_of(course)) / course.course_id / "inbound"
    with contextlib.suppress(OSError, ValueError):
        for path in inbound.glob(f"{glob.escape(student)}+{name}+*"):
            yield parse_utc(path.name[len(f"{student}+{name}+") :].split("+")[0])


def timely_work_replaced(
    course: CourseDirectory, gradebook: Gradebook, name: str, records: dict[str, Record]
) -> Notes:
    for submission in gradebook.assignment_submissions(name):
        if not (seconds_late(submission) and (student := submission.student_id) in records):
            continue
        collected = [
            t for t in times_in_the_exchange(course, name, student) if t <= submission.duedate
        ]
        marked = map(datetime.fromisoformat, records[student].get("handed_in", []))
        timely = collected or [time for time in marked if time <= submission.duedate]
        if timely and submission.late_submission_penalty:
            who = shlex.quote(student)
            # nbgrader's --before-duedate knows nothing of extensions.
            can_collect = collected and max(collected) <= submission.assignment.duedate
            keep = (
                f"run `nbgrader collect {name} --student {who} --before-duedate`"
                if can_collect
                else "put it back in submitted/ with its timestamp.txt"
            )
            accept = (
                f"floodcourse extend {name} {who} --until '{submission.timestamp.isoformat()}Z'"
            )
            text = (
                f"Handed in on time ({in_words(max(timely))}) and again late, which costs "
                f"{submission.late_submission_penalty:g}. To keep the timely version, {keep} and "
                f"grade again. To accept the late one, run `{accept}`."
            )
            yield student, Note(text, needs_eye=True)


def notes_on(
    course: CourseDirectory,
    gradebook: Gradebook,
    name: str,
    marks: list[StudentMarks],
    records: dict[str, Record],
) -> list[tuple[str, Note]]:
    notes = [(who, Note(**note)) for who, one in records.items() for note in one.get("notes", [])]
    enrolled = [student.id for student in gradebook.students]
    for student in records:
        if other := namesake(student, enrolled):
            notes.append(
                (student, Note(f"The gradebook also has {other}. Is that one person?", True))
            )
    for student, one in recall(course, "collected", f"{name}.json").items():
        notes += [(student, Note(text, True)) for text in one["notes"] if student in records]
    late = timely_work_replaced(course, gradebook, name, records)
    return [*notes, *same_river(records), *above_the_maximum(marks), *late]
