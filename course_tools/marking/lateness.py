"""Deadlines, extensions and penalties. A penalty is worked out afresh whenever a mark is read."""

from datetime import UTC, datetime, timedelta

from nbgrader.api import Gradebook, SubmittedAssignment
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import AssignLatePenalties

from ..shared.course import config_of, keep, recall


def in_words(moment: datetime) -> str:
    """nbgrader keeps times in UTC, without a zone."""
    local = moment.replace(tzinfo=UTC).astimezone()
    here = f" ({local:%Y-%m-%d %H:%M:%S %Z})" if local.utcoffset() else ""
    return f"{moment:%Y-%m-%d %H:%M:%S} UTC{here}"


def waiting_extensions(course: CourseDirectory, name: str) -> dict[str, float]:
    """In seconds, by student. The gradebook has room for one only once there is a submission."""
    return recall(course, "extensions", f"{name}.json")


def keep_extensions(course: CourseDirectory, name: str, waiting: dict[str, float]) -> None:
    keep(course, waiting, "extensions", f"{name}.json")


def seconds_late(submission: SubmittedAssignment) -> float:
    # nbgrader adds an extension even to a due date that has been removed.
    return submission.total_seconds_late if submission.assignment.duedate else 0


def settle(course: CourseDirectory, gradebook: Gradebook, name: str) -> None:
    """Bring the penalties into line with today's marks, due date and extensions."""
    waiting = waiting_extensions(course, name)
    rules = AssignLatePenalties(config=config_of(course))
    rules.init_plugin()
    submissions = gradebook.assignment_submissions(name)
    for submission in submissions:
        if submission.student_id in waiting:
            submission.extension = timedelta(seconds=waiting[submission.student_id]) or None
        late = seconds_late(submission)
        for notebook in submission.notebooks if late or submission.late_submission_penalty else []:
            penalty = None
            if late:
                penalty = rules.plugin_inst.late_submission_penalty(
                    submission.student_id, notebook.score, late
                )
            notebook.late_submission_penalty = penalty and min(max(penalty, 0), notebook.score)
    gradebook.db.commit()
    if granted := waiting.keys() & {submission.student_id for submission in submissions}:
        keep_extensions(course, name, {who: s for who, s in waiting.items() if who not in granted})
