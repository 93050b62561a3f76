"""`floodcourse build`: from solutions/ and autograde_tests/ to lessons/ and the practice key."""

import contextlib
import lzma
import math
import zlib
from collections.abc import Sequence
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import Any

import nbformat

import autograde_tests
from autograde_tests.problems.bank import PRACTICE_VARIANTS, bank, every_problem
from autograde_tests.vocabulary import with_vocabulary
from course_engine.checking import key_files
from course_engine.checking.keys import ExerciseKey
from course_engine.checking.plain import Raised
from course_engine.checking.problems.variants import packed, unpacked

from ..shared import places
from ..shared.cells import Notebook, check_points, is_set
from ..shared.editions import (
    Editions,
    as_file,
    edition_of,
    project_file,
    read_editions,
    with_edition,
)
from ..shared.errors import CourseError
from ..shared.files import write_whole
from .audit import cell_faults, key_faults
from .diagrams import attach_diagrams
from .student_copy import student_copy

PRACTICE = places.PRACTICE_NOTEBOOK.stem


def read_solution(name: str) -> Notebook:
    try:
        return nbformat.read(autograde_tests.SOLUTIONS_FOLDER / f"{name}.ipynb", as_version=4)
    except ValueError as error:
        raise CourseError(f"solutions/{name}.ipynb is not a readable notebook: {error}") from None


def lesson_key(name: str, solution: Notebook) -> dict[str, ExerciseKey]:
    """The practice key of a lesson, refused if its cells and declarations are not sound."""
    try:
        exercises = autograde_tests.load_lesson(name).exercises
    except ModuleNotFoundError as error:
        raise CourseError(f"{name} cannot be built: {error}.") from None
    key = {exercise_id: exercise.key() for exercise_id, exercise in exercises.items()}
    faults = list(cell_faults(name, solution, list(key)))
    faults += [fault for item in key.items() for fault in key_faults(*item)]
    if faults:
        raise CourseError("\n  ".join([f"{name} cannot be built:", *faults]))
    key = with_vocabulary(key, solution)
    return {one: replace(key[one], points=points) for one, points in check_points(solution).items()}


def alike(old: Any, new: Any) -> bool:
    """Equal but for the last digits, which differ between machines and library versions."""
    if isinstance(old, Raised) and isinstance(new, Raised):
        return old.error == new.error
    if is_dataclass(old) and type(old) is type(new):
        return alike(vars(old), vars(new))
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(alike(old[name], new[name]) for name in old)
    if isinstance(old, list) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(map(alike, old, new))
    if isinstance(old, float) and isinstance(new, float):
        both_nan = math.isnan(old) and math.isnan(new)
        return both_nan or math.isclose(old, new, rel_tol=1e-4, abs_tol=1e-9)
    return bool(old == new)


def key_is_current(path: Path, key: dict[str, ExerciseKey]) -> bool:
    try:
        return alike(key_files.decode(path.read_bytes()), key)
    except (OSError, ValueError, LookupError, TypeError, zlib.error):
        return False


def outdated_files(name: str, editions: Editions | None = None) -> dict[Path, bytes]:
    """The new content of whichever of a lesson's generated files is missing or stale.

    `editions` gains the lesson's present edition.
    """
    solution, outdated = read_solution(name), {}
    if attach_diagrams(name, solution):
        drawn = nbformat.writes(nbformat.from_dict(solution)) + "\n"
        outdated[autograde_tests.SOLUTIONS_FOLDER / f"{name}.ipynb"] = drawn.encode()
    if is_set(name):
        declared = [one for one in check_points(solution) if one in every_problem()]
        if faults := list(cell_faults(name, solution, declared)):
            raise CourseError("\n  ".join([f"{name} cannot be built:", *faults]))
    elif name != PRACTICE:
        key, key_path = lesson_key(name, solution), key_files.KEY_FOLDER / f"{name}.key"
        if not key_is_current(key_path, key):
            outdated[key_path] = key_files.encode(key)
    try:
        copy = student_copy(solution)
        lesson = (nbformat.writes(copy) + "\n").encode()
    except (RuntimeError, nbformat.ValidationError) as error:
        raise CourseError(f"{name} cannot be built: {error}") from None
    lesson_path = places.LESSONS_FOLDER / f"{name}.ipynb"
    if not lesson_path.is_file() or lesson_path.read_bytes() != lesson:
        outdated[lesson_path] = lesson
    editions = read_editions(project_file()) if editions is None else editions
    if editions.get(name, [])[-1:] != [edition := edition_of(copy, solution)]:
        editions |= with_edition(editions, name, edition)
        outdated[project_file()] = as_file(editions)
    return outdated


def outdated_problems(lesson: str) -> dict[Path, bytes]:
    if lesson not in bank():
        return {}
    path = key_files.KEY_FOLDER / f"{lesson}.problems"
    drawn = {k: one.variants("practice", PRACTICE_VARIANTS) for k, one in bank()[lesson].items()}
    with contextlib.suppress(OSError, lzma.LZMAError, LookupError, TypeError):
        if alike(unpacked(path.read_bytes()), drawn):
            return {}
    return {path: packed(drawn)}


def build(only: Sequence[str] = (), check: bool = False) -> int:
    """Regenerate every lesson, or those whose names start as in `only`."""
    every = [*autograde_tests.lesson_names(), *autograde_tests.set_names(), PRACTICE]
    if unknown := [start for start in only if not any(n.startswith(start) for n in every)]:
        raise CourseError(f"No lesson is called {unknown[0]!r}. There are: {', '.join(every)}.")
    names = [name for name in every if name.startswith(tuple(only) or "")]
    editions = read_editions(project_file())
    outdated: dict[Path, bytes] = {}
    for name in names:
        outdated |= outdated_files(name, editions) | outdated_problems(name[:2])
    generated = [*places.lesson_files(), *key_files.KEY_FOLDER.glob("*.key")]
    if orphans := [str(path) for path in generated if path.stem not in every]:
        raise CourseError(f"No solution stands behind {', '.join(orphans)}. Move or delete it.")
    if check and outdated:
        stale = ", ".join(f"{path.parent.name}/{path.name}" for path in outdated)
        raise CourseError(f"Out of date: {stale}. Run `floodcourse build`.")
    for path, content in outdated.items():
        write_whole(path, content)
        print(f"Wrote {path.parent.name}/{path.name}")
    print(f"Lessons and practice keys up to date: {len(names)}.")
    return 0
