"""An assignment's notebooks as they were released, with the keys that mark them."""

import hashlib
import json
from dataclasses import dataclass, field, replace
from functools import cached_property

import nbformat
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.coursedir import CourseDirectory

from autograde_tests import load_lesson
from autograde_tests.declare import MARKING_SEEDS
from course_engine.checking.key_files import lesson_keys
from course_engine.checking.keys import ExerciseKey
from course_engine.checking.problems.judging import key_of
from course_engine.checking.problems.sets import Pool
from course_engine.checking.records import to_json

from ..shared.cells import Cell, Notebook, grade_id, grading, is_check, is_set, points
from ..shared.course import folder_of
from ..shared.editions import Edition, cell_digest, project_file, read_editions
from ..shared.errors import CourseError
from .releases import refuse_changed_cells, remember_release
from .variants import read_key


@dataclass(frozen=True)
class Assignment:
    """One notebook of an assignment: the lesson, or one that the instructor added."""

    name: str
    notebook: Notebook
    files: dict[str, bytes]
    keys: dict[str, ExerciseKey]
    # The source, hidden tests included, of test cells that an instructor added in nbgrader's way.
    own_tests: dict[str, str]
    editions: list[Edition] = field(default_factory=list)
    pool: Pool | None = None  # a problem set's variants

    def for_id(self, student: str) -> "Assignment":
        """A problem set with the keys of this id's variants."""
        if not (pool := self.pool):
            return self
        keys: dict[str, ExerciseKey] = {
            one: key_of(pool.variant(one, student), pool.suffix(one)) for one in self.keys
        }
        return replace(self, keys=keys)

    def variables(self, cell: Cell) -> list[str]:
        """The names that an answer cell, or its check, is about."""
        key = self.keys.get(grade_id(cell).removesuffix("_answer"))
        return [part.name for part in key.parts] if key else []

    @cached_property
    def superseded(self) -> set[str]:
        """The digests of cells that earlier editions had and this one has not."""
        ever = {one for edition in self.editions for one in edition["cells"].values()}
        return ever - {cell_digest(cell.source) for cell in self.notebook.cells}

    def was_mended(self, cell: Cell) -> bool:
        return any(one["cells"].get(cell.get("id")) in self.superseded for one in self.editions)

    @cached_property
    def fingerprint(self) -> str:
        files = {name: hashlib.sha256(data).hexdigest() for name, data in self.files.items()}
        content = [
            self.notebook,
            files,
            to_json(self.keys),
            self.own_tests,
            sorted(self.superseded),
        ]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def released_notebooks(
    course: CourseDirectory, gradebook: Gradebook, name: str
) -> dict[str, Notebook]:
    """The lesson first. Refused unless they are what the gradebook holds."""
    folder = folder_of(course, "release", name)
    try:
        stored = {one.name: one for one in gradebook.find_assignment(name).notebooks}
        released = {
            one: nbformat.read(folder / f"{one}.ipynb", as_version=4)
            for one in sorted({name, *stored}, key=lambda one: (one != name, one))
        }
        fault = f"The released {name} and the gradebook disagree."
        if all(
            {grade_id(c): points(c) for c in notebook.cells if grading(c).get("grade")}
            == {cell.name: cell.max_score for cell in stored[one].grade_cells}
            for one, notebook in released.items()
        ):
            return released
    except (OSError, ValueError, KeyError, MissingEntry):
        fault = f"{name} is not in release/ and the gradebook."
    refuse_changed_cells(course, gradebook, name)
    raise CourseError(f"{fault} Run `nbgrader generate_assignment {name} --force`.")


def with_lesson_words(name: str, keys: dict[str, ExerciseKey]) -> dict[str, ExerciseKey]:
    """With the worked examples' variables, which the practice key lists."""
    practice = lesson_keys(name[:2])
    return {
        one: replace(key, leftovers=practice[one].leftovers) if one in practice else key
        for one, key in keys.items()
    }


def load_assignment(course: CourseDirectory, gradebook: Gradebook, name: str) -> list[Assignment]:
    released, folder = (
        released_notebooks(course, gradebook, name),
        folder_of(course, "release", name),
    )
    others = [path for path in folder.rglob("*") if path.is_file() and path.suffix != ".ipynb"]
    files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in others}
    editions = read_editions(project_file()), remember_release(course, name)

    def load(one: str, notebook: Notebook) -> Assignment:
        checks = [grade_id(cell) for cell in notebook.cells if is_check(cell)]
        pool = read_key(course, name) if one == name and is_set(name) else None
        declared = load_lesson(name).exercises if one == name and not pool else {}
        problems = pool.problems if pool else {}
        sources = {c.name: c.source for c in gradebook.find_notebook(one, name).source_cells}
        own_tests = {
            check: sources[check] for check in checks if check not in {*declared, *problems}
        }
        if unknown := [check for check, source in own_tests.items() if source.startswith("check(")]:
            raise CourseError(
                f"{one} checks {unknown[0]!r}, which autograde_tests does not declare for it."
            )
        keys = {check: declared[check].key(MARKING_SEEDS) for check in checks if check in declared}
        keys = with_lesson_words(name, keys) | {
            c: ExerciseKey([], []) for c in checks if c in problems
        }
        known = [edition for file in editions for edition in file.get(one, [])]
        return Assignment(one, notebook, files, keys, own_tests, known, pool).for_id("")

    return [load(one, notebook) for one, notebook in released.items()]
