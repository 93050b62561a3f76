"""The class's marks as the gradebook holds them now, with those given by hand."""

from dataclasses import dataclass, field

from nbgrader.api import BaseCell, Grade, Gradebook, Student, SubmittedAssignment, SubmittedNotebook


@dataclass
class StudentMarks:
    student: str
    name: str
    penalty: float
    scores: dict[str, float] = field(default_factory=dict)
    to_mark: list[str] = field(default_factory=list)

    @property
    def total(self) -> float:
        """As `nbgrader export` gives it."""
        return max(0.0, round(sum(self.scores.values()) - self.penalty, 6))


def class_marks(gradebook: Gradebook, assignment: str) -> list[StudentMarks]:
    """In one query: nbgrader's objects would make several for each student."""
    rows = (
        gradebook.db.query(
            Student.id,
            Student.first_name,
            Student.last_name,
            SubmittedNotebook.late_submission_penalty,
            BaseCell.name,
            Grade.score,
            Grade.needs_manual_grade,
        )
        .select_from(Grade)
        .join(BaseCell, BaseCell.id == Grade.cell_id)
        .join(SubmittedNotebook, SubmittedNotebook.id == Grade.notebook_id)
        .join(SubmittedAssignment, SubmittedAssignment.id == SubmittedNotebook.assignment_id)
        .join(Student, Student.id == SubmittedAssignment.student_id)
        .filter(SubmittedAssignment.assignment_id == gradebook.find_assignment(assignment).id)
        .order_by(Student.id)
    )
    marks: dict[str, StudentMarks] = {}
    for student, first, last, penalty, cell, score, waits in rows:
        name = " ".join(filter(None, (first, last)))
        one = marks.setdefault(student, StudentMarks(student, name, penalty or 0.0))
        one.scores[cell] = score
        if waits:
            one.to_mark.append(cell)
    return list(marks.values())
