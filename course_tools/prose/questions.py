"""An assignment's written questions, with their rubrics, and what each student wrote."""

import json
import math
import re
from dataclasses import dataclass
from typing import Any

from nbgrader.coursedir import CourseDirectory

from ..marking.releases import notebooks_in
from ..marking.safe_output import WORD_JOINER
from ..shared.cells import grade_id, is_prose, is_solution, points
from ..shared.course import folder_of


@dataclass
class Question:
    """Its text, model answer and rubric are Markdown. The rubric's points are worth the same."""

    id: str
    text: str
    model: str
    advice: str
    rubric: list[str]
    points: float


def rubric_in(text: str) -> list[str]:
    """A numbered item is one point, or one for each of its parts (a), (b)."""
    rubric = []
    for item in re.findall(r"(?m)^\d+\. +(.*)", text):
        topic, *parts = re.split(r"\([a-d]\) ", item)
        rubric += [(topic * bool(parts) + part).strip(" ;.") for part in parts or [topic]]
    return rubric


def questions_of(course: CourseDirectory, name: str) -> list[Question]:
    source = notebooks_in(folder_of(course, "source", name)).get(name)
    questions, asked = [], ""
    for cell in source.cells if source else []:
        if is_prose(cell):
            model, _, rubric = cell.source.partition("**Rubric")
            plain = [f"Point {k + 1}" for k in range(min(10, math.ceil(points(cell))) or 1)]
            advice = re.sub(
                r"One point (each )?for.*", "", rubric.partition("**")[2].split("\n")[0]
            )
            questions.append(
                Question(
                    grade_id(cell), asked, model, advice, rubric_in(rubric) or plain, points(cell)
                )
            )
        elif cell.cell_type == "markdown":
            asked = re.split(r"(?m)^#+ .*\n", cell.source)[-1]
    return questions


def solution_cells(course: CourseDirectory, name: str, student: str) -> dict[str, dict[str, Any]]:
    """By id, from the marked notebook. Each one's source is one string."""
    try:
        path = folder_of(course, "autograded", name, student) / f"{name}.ipynb"
        cells = [cell for cell in json.loads(path.read_bytes())["cells"] if is_solution(cell)]
    except (OSError, ValueError):
        return {}
    return {
        grade_id(c): c | {"source": "".join(c["source"]).replace(WORD_JOINER, "")} for c in cells
    }
