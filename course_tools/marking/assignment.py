"""An assignment as it was released, with the key that marks it."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.coursedir import CourseDirectory

from autograde_tests import load_lesson
from autograde_tests.declare import MARKING_SEEDS
from course_engine.checking.keys import ExerciseKey
from course_engine.checking.records import to_json

from ..shared.cells import Cell, Notebook, grade_id, grading, is_check
from ..shared.errors import CourseError


@dataclass(frozen=True)
class Assignment:
    name: str
    notebook: Notebook
    files: dict[str, bytes]
    keys: dict[str, ExerciseKey]
    # The source, hidden tests included, of test cells that an instructor added in nbgrader's way.
    own_tests: dict[str, str]

    def variables(self, cell: Cell) -> list[str]:
        """The names that an answer cell, or its check, is about."""
        key = self.keys.get(grade_id(cell).removesuffix("_answer"))
        return [part.name for part in key.parts] if key else []

    def fingerprint(self) -> str:
        files = {name: hashlib.sha256(data).hexdigest() for name, data in self.files.items()}
        content = json.dumps(
            [self.notebook, files, to_json(self.keys), self.own_tests], sort_keys=True
        )
        return hashlib.sha256(content.encode()).hexdigest()


def load_assignment(course: CourseDirectory, gradebook: Gradebook, name: str) -> Assignment:
    folder = Path(course.format_path(course.release_directory, ".", name))
    regenerate = f"Run `nbgrader generate_assignment {name} --force`."
    try:
        notebook = nbformat.read(folder / f"{name}.ipynb", as_version=4)
        stored = gradebook.find_notebook(name, name)
    except (OSError, ValueError, MissingEntry):
        raise CourseError(f"{name} is not in release/ and the gradebook. {regenerate}") from None
    graded = {
        grade_id(c): float(grading(c)["points"]) for c in notebook.cells if grading(c).get("grade")
    }
    if graded != {cell.name: cell.max_score for cell in stored.grade_cells}:
        raise CourseError(f"The released {name} and the gradebook disagree. {regenerate}")

    checks = [grade_id(cell) for cell in notebook.cells if is_check(cell)]
    declared = load_lesson(name).exercises
    sources = {cell.name: cell.source for cell in stored.source_cells}
    own_tests = {one: sources[one] for one in checks if one not in declared}
    if unknown := [one for one, source in own_tests.items() if source.startswith("check(")]:
        raise CourseError(f"{name} checks {unknown[0]!r}, which autograde_tests does not declare.")
    others = [path for path in folder.rglob("*") if path.is_file() and path.suffix != ".ipynb"]
    return Assignment(
        name,
        notebook,
        files={path.relative_to(folder).as_posix(): path.read_bytes() for path in others},
        keys={one: declared[one].key(MARKING_SEEDS) for one in checks if one in declared},
        own_tests=own_tests,
    )
