"""What is in a student's folder, and which notebook in it is the answer. Nothing is written."""

import hashlib
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from ..shared.cells import is_solution
from .align import align, defines, is_changed
from .assignment import Assignment
from .notebook_file import HandedCell, HandedNotebook, read_notebook
from .notes import Note, listed
from .settings import MEGABYTE, Marking

NBGRADER_FILES = ("timestamp.txt", "submission_secret.txt")
MOST_FILES = 200
MOST_NOTEBOOKS = 30


@dataclass
class Submission:
    cells: list[HandedCell] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)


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


def lessons_checked(notebook: HandedNotebook) -> set[str]:
    sources = "\n".join(cell.source for cell in notebook.cells)
    return set(re.findall(r"""^check\(["'](\d\d)/""", sources, re.MULTILINE))


def answers_filled(assignment: Assignment, notebook: HandedNotebook) -> int:
    alignment = align(assignment, notebook.cells)
    filled = 0
    for place, cell in enumerate(assignment.notebook.cells):
        if is_solution(cell):
            changed = [one for one in notebook.cells if defines(one, assignment.variables(cell))]
            filled += any(is_changed(one, cell) for one in [alignment.get(place), *changed])
    return filled


def choose(assignment: Assignment, notebooks: list[HandedNotebook]) -> Submission:
    """Of this lesson's notebooks, the one with most answers; on a tie, the rightly named one."""
    expected, number = f"{assignment.name}.ipynb", assignment.name[:2]
    readable = [notebook for notebook in notebooks if notebook.cells]
    ours = [one for one in readable if number in (lessons_checked(one) or {number})]
    if not ours:
        why = "No notebook was handed in."
        if readable:
            why = f"{readable[0].name} is lesson {min(lessons_checked(readable[0]))}, not {number}."
        elif notebooks:
            why = f"{notebooks[0].name} is empty or is not a notebook."
        return Submission(notes=[Note(f"{why} It is marked as blank.", needs_eye=True)])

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
    return Submission(chosen.cells, notes=notes)


def read_submission(assignment: Assignment, folder: Path, limits: Marking) -> Submission:
    files = files_in(folder)
    names = [name for name, path in files.items() if is_notebook(name, path)]
    likeliest = sorted(names, key=lambda name: assignment.name not in name)[:MOST_NOTEBOOKS]
    size = limits.notebook_mb * MEGABYTE
    submission = choose(assignment, [read_notebook(n, start_of(files[n], size)) for n in likeliest])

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
