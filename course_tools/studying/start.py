"""`floodcourse start`: give a learner their own copy of the lessons, and open JupyterLab."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

import nbformat

from ..shared import places
from ..shared.editions import comes_from_an_earlier, notebook_digest, project_file, read_editions
from ..shared.errors import CourseError
from ..shared.files import write_whole

# They turn off the pop-up about Jupyter's news, and the instructor's panels.
LAB_SETTINGS = Path(__file__).resolve().parent / "jupyter"


def copy_missing_lessons(folder: Path) -> list[str]:
    """Copy each lesson that the folder lacks. An existing file is never touched."""
    if folder.exists() and not folder.is_dir():
        raise CourseError(f"{folder} is a file. Name a folder for your lessons.")
    if folder.resolve() == places.LESSONS_FOLDER:
        raise CourseError(f"Updates overwrite {folder}. Name another folder for your own work.")
    folder.mkdir(parents=True, exist_ok=True)
    copied = []
    for lesson in places.learners_files():
        if not os.path.lexists(copy := folder / lesson.relative_to(places.LESSONS_FOLDER)):
            write_whole(copy, lesson.read_bytes())
            copied.append(lesson.name)
    return copied


def renew_lessons(folder: Path) -> Iterator[str]:
    """Replace an earlier edition that was never changed, and speak of one that was."""
    editions = read_editions(project_file())
    for lesson in places.lesson_files():
        theirs, known = folder / lesson.name, editions.get(lesson.stem, [])
        try:
            if theirs.is_symlink() or theirs.read_bytes() == lesson.read_bytes():
                continue
            notebook = nbformat.read(theirs, as_version=4)
            digests, its = [one["lesson"] for one in known], notebook_digest(notebook)
        except (OSError, ValueError, AttributeError, TypeError, nbformat.ValidationError):
            continue
        if its in digests and its != digests[-1]:
            write_whole(theirs, lesson.read_bytes())
            yield f"Replaced {lesson.name}, which you had not changed, with a newer edition."
        elif comes_from_an_earlier(notebook, known):
            yield (
                f"There is a newer edition of {lesson.name}. Yours has your work, and its checks "
                "still run. To get the new one as well, rename yours and start again."
            )


def lab_arguments(folder: Path) -> list[str]:
    first = [*places.lesson_files(), places.PRACTICE_NOTEBOOK][0]
    arguments = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{first.name}",
        # The course needs no network, so JupyterLab need not look for news or updates.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        arguments.append("--allow-root")
    return arguments


def start(folder: Path, for_lab: Sequence[str] = (), copy_only: bool = False) -> int:
    copied = copy_missing_lessons(folder)
    print(f"Your lessons are in {folder.resolve()} ({len(copied)} newly copied).", flush=True)
    for news in renew_lessons(folder):
        print(news)
    if not copy_only:
        from jupyterlab.labapp import LabApp

        print("Opening JupyterLab. To stop it, press Ctrl+C twice in this window.", flush=True)
        arguments = lab_arguments(folder)
        folders = [str(LAB_SETTINGS), os.environ.get("JUPYTER_CONFIG_PATH", "")]
        os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, folders))
        os.chdir(folder)  # else nbgrader's extension logs an error about its course folder
        given = {argument.split("=")[0] for argument in for_lab}
        defaults = [a for a in arguments if a.split("=")[0] not in given]
        LabApp.launch_instance(argv=[*defaults, *for_lab])
    return 0
