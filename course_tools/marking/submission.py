"""What is in a student's folder, and which notebook in it is the answer. Nothing is written."""

import hashlib
import json
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from course_engine.checking.problems.sets import SHOWN_FOR

from ..shared.cells import is_solution, short_name
from ..shared.editions import cell_digest
from .align import align, defines, is_changed
from .assignment import Assignment
from .earlier import flag_earlier_cells
from .notebook_file import HandedCell, HandedNotebook, decode, read_notebook
from .notes import Note, listed
from .own_files import NBGRADER_FILES
from .settings import MEGABYTE, Marking

MOST_FILES = 200
MOST_NOTEBOOKS = 30


@dataclass
class Submission:
    cells: dict[str, list[HandedCell]] = field(default_factory=dict)  # by released notebook
    files: dict[str, bytes] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    shown_for: str = ""  # the id whose problems its saved outputs show


def files_in(folder: Path) -> dict[str, Path]:
    """Ordinary files, nearest first. Links are not followed: one could point at the solutions."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        found += [Path(parent, name) for name in names if not name.startswith(".")]
    ordinary = [path for path in found if not path.is_symlink() and path.is_file()]
    ordinary.sort(key=lambda path: (len(path.parts), path))
    return {printable(path.relative_to(folder).as_posix()): path for path in ordinary}


def printable(name: str) -> str:
    """A file's name without control characters, or bytes that are no text."""
    return "".join(letter if letter.isprintable() else "_" for letter in name)


def fingerprint(folder: Path) -> str:
    digest = hashlib.sha256()
    for name, path in files_in(folder).items():
        with open(path, "rb") as file:
            digest.update(name.encode() + hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest()


def start_of(path: Path, size: int) -> bytes:
    with open(path, "rb") as file:
        return file.read(min(size, path.stat().st_size))


def is_notebook(name: str, path: Path) -> bool:
    if name.lower().endswith(".ipynb"):
        return True
    start = start_of(path, 4096).replace(b"\0", b"")
    return b"{" in start[:8] and bool(re.search(rb'"(cells|nbformat)"\s*:', start))


def id_in_outputs(content: bytes) -> str:
    found = re.findall(rf'"{SHOWN_FOR}": *("[^"\n]{{1,200}}")', decode(content))
    try:
        return printable(json.loads(found[-1]))
    except (IndexError, ValueError):
        return ""


def lessons_checked(notebook: HandedNotebook) -> set[str]:
    sources = "\n".join(cell.source for cell in notebook.cells)
    return set(re.findall(r"""^check\(["'](\d\d|set_\d+)/""", sources, re.MULTILINE))


def answers_filled(assignment: Assignment, notebook: HandedNotebook) -> int:
    flag_earlier_cells(assignment, notebook.cells)
    alignment = align(assignment, notebook.cells)
    filled = 0
    for place, cell in enumerate(assignment.notebook.cells):
        if is_solution(cell):
            changed = [one for one in notebook.cells if defines(one, assignment.variables(cell))]
            filled += any(is_changed(one, cell) for one in [alignment.get(place), *changed])
    return filled


def choose(
    assignment: Assignment, notebooks: list[HandedNotebook]
) -> tuple[list[HandedCell], list[Note]]:
    """Of this lesson's notebooks, the one with most answers; on a tie, the rightly named one."""
    expected, number = f"{assignment.name}.ipynb", short_name(assignment.name)
    readable = [notebook for notebook in notebooks if notebook.cells]
    ours = [
        one
        for one in readable
        if not assignment.keys or number in (lessons_checked(one) or {number})
    ]
    if not ours:
        why = "No notebook was handed in." if assignment.keys else f"{expected} was not handed in."
        if readable:
            other = min(lessons_checked(readable[0]))
            why = f"{readable[0].name} is {'lesson ' * other.isdecimal()}{other}, not {number}."
        elif notebooks:
            why = f"{notebooks[0].name} is empty or is not a notebook."
        return [], [Note(f"{why} It is marked as blank.", needs_eye=True)]

    filled = {one.name: answers_filled(assignment, one) for one in ours}
    chosen = max(ours, key=lambda one: (filled[one.name], one.name == expected))
    notes = []
    if rivals := [name for name, count in filled.items() if count and name != chosen.name]:
        text = f"{listed(rivals)} also holds answers. {chosen.name} has no fewer, and was marked."
        notes.append(Note(text, needs_eye=True))
    elif len(notebooks) > 1:
        notes.append(Note(f"Of {len(notebooks)} notebooks, {chosen.name} was marked."))
    elif chosen.name != expected:
        notes.append(Note(f"The notebook was handed in as {chosen.name}."))
    if chosen.damaged:
        text = f"{chosen.name} is damaged or too large. The cells that are whole were marked."
        notes.append(Note(text, needs_eye=True))
    if chosen.shortened:
        notes.append(Note(f"{chosen.name} has too many or too long cells. Some were cut.", True))
    if not filled[chosen.name]:
        notes.append(Note(f"{chosen.name} holds no answers. Was it saved?", needs_eye=True))
    return chosen.cells, notes


def meant_for(notebook: HandedNotebook, assignments: list[Assignment]) -> Assignment:
    """The released notebook that it shares most cells with, or else its name; else the lesson."""
    marks = {mark for cell in notebook.cells for mark in (cell.id, cell_digest(cell.source))}

    def likeness(one: Assignment) -> tuple[int, bool]:
        theirs = {mark for c in one.notebook.cells for mark in (c.get("id"), cell_digest(c.source))}
        return len(marks & theirs), notebook.name == f"{one.name}.ipynb"

    return max(assignments, key=likeness) if len(assignments) > 1 else assignments[0]


def read_submission(assignments: list[Assignment], folder: Path, limits: Marking) -> Submission:
    files = files_in(folder)
    names = [name for name, path in files.items() if is_notebook(name, path)]
    likeliest = sorted(names, key=lambda name: not any(one.name in name for one in assignments))[
        :MOST_NOTEBOOKS
    ]
    size = limits.notebook_mb * MEGABYTE
    notebooks = [read_notebook(name, start_of(files[name], size)) for name in likeliest]
    submission = Submission()
    for assignment in assignments:
        its = [one for one in notebooks if meant_for(one, assignments) is assignment]
        submission.cells[assignment.name], notes = choose(assignment, its)
        submission.notes += notes
        for one in its:
            if one.cells is submission.cells[assignments[0].name]:
                submission.shown_for = id_in_outputs(start_of(files[one.name], size))

    room, left_out = limits.files_mb * MEGABYTE, []
    others = {name: path.stat().st_size for name, path in files.items() if name not in names}
    for name in sorted(others, key=lambda name: (name not in NBGRADER_FILES, others[name])):
        fits = others[name] <= room and len(submission.files) < MOST_FILES
        if fits or name in NBGRADER_FILES and others[name] < 1000:
            submission.files[name] = files[name].read_bytes()
            room -= others[name]
        else:
            left_out.append(name)
    if left_out:
        text = f"Files beyond the size limit were not given to the notebook: {listed(left_out)}."
        submission.notes.append(Note(text, needs_eye=True))
    return submission
