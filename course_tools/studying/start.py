"""`floodcourse start`: give a learner their own copy of the lessons, and open JupyterLab."""

import os
from collections.abc import Sequence
from pathlib import Path

from ..shared import places
from ..shared.errors import CourseError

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
    for lesson in places.lesson_files():
        if not os.path.lexists(folder / lesson.name):
            # Renamed into place, so that an interrupted copy is not later taken for their work.
            partial = folder / f".{lesson.name}.partial"
            partial.write_bytes(lesson.read_bytes())
            partial.rename(folder / lesson.name)
            copied.append(lesson.name)
    return copied


def lab_arguments(folder: Path) -> list[str]:
    arguments = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{places.lesson_files()[0].name}",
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
