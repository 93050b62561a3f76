"""The roles of a lesson's cells, read from nbgrader's metadata."""

from typing import Any

Cell = Any  # nbformat's NotebookNode, which is untyped
Notebook = Any


def grading(cell: Cell) -> dict[str, Any]:
    return cell.get("metadata", {}).get("nbgrader", {})


def grade_id(cell: Cell) -> str:
    return grading(cell).get("grade_id", "")


def points(cell: Cell) -> float:
    return float(grading(cell).get("points", 0))


def is_check(cell: Cell) -> bool:
    """A cell that calls `check` and carries automatic points. Its grade id is the exercise's."""
    return bool(grading(cell).get("grade")) and not grading(cell).get("solution")


def is_answer(cell: Cell) -> bool:
    """A code cell for the student to fill in."""
    return bool(grading(cell).get("solution")) and not grading(cell).get("grade")


def is_prose(cell: Cell) -> bool:
    """A written answer, marked by a person."""
    return bool(grading(cell).get("solution")) and bool(grading(cell).get("grade"))


def is_solution(cell: Cell) -> bool:
    """A cell that the student fills in, with code or with prose."""
    return is_answer(cell) or is_prose(cell)


def check_points(notebook: Notebook) -> dict[str, float]:
    """The automatic points of each exercise, in the lesson's order."""
    return {grade_id(cell): points(cell) for cell in notebook.cells if is_check(cell)}


def is_set(assignment: str) -> bool:
    return assignment.startswith("set_")


def short_name(assignment: str) -> str:
    """Such as "04" for a lesson, and "set_1" for a problem set."""
    return "_".join(assignment.split("_")[:2]) if is_set(assignment) else assignment[:2]


def address(lesson: str, exercise_id: str) -> str:
    """What `check` is called with, such as "04/q_55"."""
    return f"{short_name(lesson)}/{exercise_id}"
