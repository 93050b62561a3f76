"""The closing words of a marking run: what was done, and what needs a person's eye."""

from collections.abc import Iterator

from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory

from .batch import Outcome
from .results import Record, notes_on, read_record
from .standings import class_marks
from .submission import printable


def unconfined_warning(records: dict[str, Record]) -> str | None:
    reason = "; ".join(sorted({r["unconfined"] for r in records.values() if r.get("unconfined")}))
    if not reason:
        return None
    return (
        f"UNCONFINED: {reason}. Student code ran with your own access to files and the network, "
        "the solutions and the gradebook included."
    )


def summary(course: CourseDirectory, name: str, outcome: Outcome) -> Iterator[str]:
    students = sorted(outcome.marked + outcome.unchanged)
    records = {student: read_record(course, name, student) or {} for student in students}
    yield f"{name}: {len(outcome.marked)} marked, {len(outcome.unchanged)} unchanged."
    if warning := unconfined_warning(records):
        yield warning
    elif records:
        yield "Student code ran confined."

    notes = notes_on(records)
    if repaired := {student for student, note in notes if not note.needs_eye}:
        yield f"Submissions that were repaired: {len(repaired)}. The class report lists how."
    if doubts := [(student, note.text) for student, note in notes if note.needs_eye]:
        yield "Needs your eye:"
        yield from (printable(f"  {student}: {text}") for student, text in doubts)
    with Gradebook(course.db_url, course.course_id) as gradebook:
        marks = [one for one in class_marks(gradebook, name) if one.student in records]
    if waiting := sum(bool(one.to_mark) for one in marks):
        yield f"Submissions with a written answer to mark in Formgrader: {waiting}."
    if outcome.failed:
        yield "NOT MARKED. Mend the cause and run this again:"
        yield from (printable(f"  {student}: {why}") for student, why in outcome.failed.items())
