"""The class's marks as the gradebook holds them now, with those given by hand."""

from dataclasses import dataclass, field

from nbgrader.api import (
    BaseCell,
    Grade,
    Gradebook,
    Notebook,
    Student,
    SubmittedAssignment,
    SubmittedNotebook,
)


@dataclass
class StudentMarks:
    student: str
    name: str
    penalty: float
    scores: dict[str, float] = field(default_factory=dict)
    to_mark: list[str] = field(default_factory=list)
    # Marks by hand that are above their cell's maximum, and that maximum.
    too_high: dict[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def total(self) -> float:
        """As `nbgrader export` gives it."""
        return max(0.0, round(sum(self.scores.values()) - self.penalty, 6))


def cell_label(assignment: str, notebook: str, cell: str) -> str:
    return cell if notebook == assignment else f"{notebook}/{cell}"


def maxima(gradebook: Gradebook, assignment: str) -> dict[str, float]:
    return {
        cell_label(assignment, notebook.name, cell.name): cell.max_score
        for notebook in gradebook.find_assignment(assignment).notebooks
        for cell in (*notebook.grade_cells, *notebook.task_cells)
    }


def class_marks(gradebook: Gradebook, assignment: str) -> list[StudentMarks]:
    """In one query: nbgrader's objects would make several for each student."""
    rows = (
        gradebook.db.query(
            Student.id,
            Student.first_name,
            Student.last_name,
            Notebook.name,
            SubmittedNotebook.late_submission_penalty,
            BaseCell.name,
            Grade.score,
            Grade.manual_score,
            Grade.needs_manual_grade,
        )
        .select_from(Grade)
        .join(BaseCell, BaseCell.id == Grade.cell_id)
        .join(SubmittedNotebook, SubmittedNotebook.id == Grade.notebook_id)
        .join(Notebook, Notebook.id == SubmittedNotebook.notebook_id)
        .join(SubmittedAssignment, SubmittedAssignment.id == SubmittedNotebook.assignment_id)
        .join(Student, Student.id == SubmittedAssignment.student_id)
        .filter(SubmittedAssignment.assignment_id == gradebook.find_assignment(assignment).id)
        .order_by(Student.id)
    )
    marks: dict[str, StudentMarks] = {}
    most, counted = maxima(gradebook, assignment), set()
    for student, first, last, notebook, penalty, cell, score, by_hand, waits in rows:
        name = " ".join(filter(None, (first, last)))
        one = marks.setdefault(student, StudentMarks(student, name, 0.0))
        if (student, notebook) not in counted:
            counted.add((student, notebook))
            one.penalty += penalty or 0
        cell = cell_label(assignment, notebook, cell)
        one.scores[cell] = score
        if (by_hand or 0) > most[cell]:
            one.too_high[cell] = by_hand, most[cell]
        if waits:
            one.to_mark.append(cell)
    return list(marks.values())
