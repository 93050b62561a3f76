"""`floodcourse progress`: a learner's score, from the checks in their saved notebooks."""

import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat

from course_engine.checking.card import METADATA_KEY

from ..shared import places
from ..shared.cells import Notebook, check_points, grade_id, is_prose, is_solution
from ..shared.errors import CourseError
from .mastery import mastery

SECONDS_A_CELL = 30


@dataclass(frozen=True)
class Standing:
    lesson: str
    earned: float
    possible: float
    state: str
    next_step: str | None


def verdicts_in(notebook: Notebook) -> dict[str, dict[str, Any]]:
    """What each check last showed, by exercise id."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("metadata", {}).get(METADATA_KEY) for output in outputs]
    return {
        verdict["exercise"].partition("/")[2]: verdict
        for verdict in shown
        if "exercise" in (verdict or {})
    }


def run_a_copy(notebook: Notebook, folder: Path) -> Notebook:
    """Run the notebook beside copies of the learner's files, so that none of theirs changes."""
    from nbclient import NotebookClient
    from nbclient.exceptions import DeadKernelError

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        for file in folder.iterdir():
            if file.is_file() and file.suffix != ".ipynb":
                shutil.copy(file, scratch)
        client = NotebookClient(
            notebook,
            kernel_name="python3",
            allow_errors=True,
            timeout=SECONDS_A_CELL,
            interrupt_on_timeout=True,
        )
        try:
            client.execute(cwd=scratch, stderr=subprocess.DEVNULL)  # the kernel's own log
        except (DeadKernelError, TimeoutError):
            print("  (it stopped early, so the later checks are not counted)")
    return notebook


def has_unchecked_answer(notebook: Notebook, changed: set[str]) -> bool:
    """Whether an answer was written but its check not run, or run only before the answer."""
    verdicts = verdicts_in(notebook)
    counts = {grade_id(cell): cell.get("execution_count") or 0 for cell in notebook.cells}
    answered = [name.removesuffix("_answer") for name in changed if name.endswith("_answer")]
    return any(
        exercise not in verdicts
        or verdicts[exercise]["status"] == "unanswered"
        or counts[f"{exercise}_answer"] > counts.get(exercise, 0)
        for exercise in answered
    )


def standing(lesson: Path, folder: Path) -> Standing:
    fresh = nbformat.read(lesson, as_version=4)
    exercises = check_points(fresh)

    def result(state: str, next_step: str | None, earned: float = 0) -> Standing:
        return Standing(lesson.stem, earned, sum(exercises.values()), state, next_step)

    if not (folder / lesson.name).exists():
        return result("not in this folder", f"run `floodcourse start` to get {lesson.name}")
    try:
        notebook = nbformat.read(folder / lesson.name, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError):
        advice = f"rename the damaged {lesson.name}, then `floodcourse start` gives a fresh one"
        return result("cannot be read", advice)
    stubs = {grade_id(c): c.source for c in fresh.cells if is_solution(c)}
    changed = {grade_id(c) for c in notebook.cells if c.source != stubs.get(grade_id(c), c.source)}
    if has_unchecked_answer(notebook, changed):
        print(f"Running a copy of {lesson.name}, which has unchecked answers...", flush=True)
        notebook = run_a_copy(notebook, folder)

    verdicts = verdicts_in(notebook)
    earned = sum(verdicts[one]["score"] for one in exercises if one in verdicts)
    to_do = [one for one in exercises if verdicts.get(one, {}).get("status") != "correct"]
    if not changed and not earned:
        return result("not started", f"open {lesson.name}")
    if to_do:
        number = list(exercises).index(to_do[0]) + 1
        step = f"exercise {number} ({to_do[0]}) in {lesson.name}"
        return result(f"{len(to_do)} of {len(exercises)} exercises to go", step, earned)
    if any(is_prose(cell) and grade_id(cell) not in changed for cell in fresh.cells):
        return result("written answer to go", f"the written question in {lesson.name}", earned)
    return result("done", None, earned)


def progress(folder: Path) -> int:
    practised = list(mastery())
    if not any((folder / lesson.name).exists() for lesson in places.lesson_files()):
        if practised:  # as on a Hub, where each lesson has a folder of its own
            print(*practised, f"There are no lessons in {folder}.", sep="\n")
            return 0
        raise CourseError(
            f"There are no lessons in {folder}. Name the folder that you work in, "
            "or begin with `floodcourse start`."
        )
    standings = [standing(lesson, folder) for lesson in places.lesson_files()]
    print(f"Your notebooks in {folder}, as last saved:\n")
    for one in standings:
        print(f"  {one.lesson:<28}{one.earned:>6g} / {one.possible:<5g}{one.state}")
    earned, possible = sum(s.earned for s in standings), sum(s.possible for s in standings)
    print(f"  {'Total':<28}{earned:>6g} / {possible:g}\n")
    print(*(f"{line}\n" for line in practised), sep="", end="")
    next_step = next((one.next_step for one in standings if one.next_step), None)
    print(f"Next: {next_step}." if next_step else "You have finished every lesson.")
    return 0
