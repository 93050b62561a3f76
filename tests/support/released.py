"""What users of the first release hold: captured files, and that release's own notebooks."""

import functools
import json
import subprocess
import tarfile
from pathlib import Path

import nbformat
from classroom import Classroom
from submissions import filled_in

COMMIT = "9965ec7"
CAPTURED = Path(__file__).resolve().parent.parent / "released" / "format_1"


def captured(name):
    return json.loads((CAPTURED / name).read_text(encoding="utf-8"))


@functools.cache
def from_history(path):
    try:
        command = ["git", "-C", CAPTURED, "show", f"{COMMIT}:{path}"]
        return subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None


def released_notebook(folder, lesson):
    """From git or, without the history, from the captured course, which holds the same."""
    if content := from_history(f"{folder}/{lesson}.ipynb"):
        return nbformat.reads(content.decode(), as_version=4)
    step = {"lessons": "release", "solutions": "source"}[folder]
    with tarfile.open(CAPTURED / "course.tar.xz") as archive:
        content = archive.extractfile(f"{step}/{lesson}/{lesson}.ipynb").read()
    return nbformat.reads(content.decode(), as_version=4)


def solved_then(lesson, **instead):
    """That release's notebook, with that release's answers."""
    notebook, solution = (released_notebook(f, lesson) for f in ("lessons", "solutions"))
    return filled_in(notebook, solution, **instead)


def released_course(folder):
    """Every lesson, the penalty "zero", and lesson 04 marked for `right`, `partly` and `late`."""
    with tarfile.open(CAPTURED / "course.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "tar_filter", None)
        archive.extractall(folder)
    room = Classroom.__new__(Classroom)
    room.folder = Path(folder)
    return room
