"""The closing words of a marking run: what was done, and what needs a person's eye."""

from collections.abc import Iterator

from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory

from ..shared.course import open_gradebook
from .batch import Outcome
from .folders import stray_advice
from .lateness import in_words, seconds_late
from .results import Record, read_record
from .review import notes_on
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


def deadline(gradebook: Gradebook, name: str) -> str:
    if not (due := gradebook.find_assignment(name).duedate):
        return "It has no due date."
    submissions = gradebook.assignment_submissions(name)
    counts = {
        "Late": sum(bool(seconds_late(one)) for one in submissions),
        "Penalised": sum(bool(one.late_submission_penalty) for one in submissions),
        "With an extension": sum(bool(one.extension) for one in submissions),
        "Taken as on time, having no timestamp.txt": sum(not one.timestamp for one in submissions),
    }
    doubt = ' If that is not what you meant, write it as "2030-03-01T17:00-05:00".' * bool(
        due.second % 59
    )
    return f"Due {in_words(due)}.{doubt}" + "".join(
        f" {what}: {n}." for what, n in counts.items() if n
    )


def summary(course: CourseDirectory, name: str, outcome: Outcome) -> Iterator[str]:
    students = sorted(outcome.marked + outcome.unchanged)
    records = {student: read_record(course, name, student) or {} for student in students}
    yield f"{name}: {len(outcome.marked)} marked, {len(outcome.unchanged)} unchanged."
    with open_gradebook(course) as gradebook:
        marks = [one for one in class_marks(gradebook, name) if one.student in records]
        notes = notes_on(course, gradebook, name, marks, records)
        yield deadline(gradebook, name)
    if outcome.unused:
        yield (
            "These settings are for nbgrader's own marker, and were NOT USED: "
            f"{', '.join(outcome.unused)}."
        )
    if warning := unconfined_warning(records):
        yield warning
    elif records:
        yield "Student code ran confined."

    if repaired := {student for student, note in notes if not note.needs_eye}:
        yield f"Submissions that were repaired: {len(repaired)}. The class report lists how."
    if doubts := [(student, note.text) for student, note in notes if note.needs_eye]:
        yield "Needs your eye:"
        yield from (printable(f"  {student}: {text}") for student, text in doubts)
    if advice := stray_advice(course):
        yield printable(advice)
    if waiting := sum(bool(one.to_mark) for one in marks):
        yield f"Submissions with written answers to mark in mark_written_answers.ipynb: {waiting}."
    if outcome.failed:
        yield "NOT MARKED. Mend the cause and run this again:"
        yield from (printable(f"  {student}: {why}") for student, why in outcome.failed.items())
