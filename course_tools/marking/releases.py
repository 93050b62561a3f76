"""Generate a release without losing the one that students have, or the memory of its cells."""

import contextlib
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.coursedir import CourseDirectory

from ..shared.cells import Notebook, grade_id
from ..shared.course import config_of, exchange_folder, folder_of, kept
from ..shared.editions import Editions, edition_of, read_editions, remember
from ..shared.errors import CourseError
from .notes import listed


def notebooks_in(folder: Path) -> dict[str, Notebook]:
    found = {}
    for path in sorted(folder.glob("*.ipynb")):
        with contextlib.suppress(OSError, ValueError, AttributeError, nbformat.ValidationError):
            found[path.stem] = nbformat.read(path, as_version=4)
    return found


def outbound_folder(course: CourseDirectory, name: str) -> Path:
    return exchange_folder(config_of(course)) / course.course_id / "outbound" / name


def remember_release(course: CourseDirectory, name: str) -> Editions:
    """Note what students can fetch now, and give every edition that this course has had."""
    file = kept(course, "editions", f"{name}.json")
    for folder in (outbound_folder(course, name), folder_of(course, "release", name)):
        for notebook_name, notebook in notebooks_in(folder).items():
            remember(file, notebook_name, edition_of(notebook))
    return read_editions(file)


def refuse_changed_cells(
    course: CourseDirectory, gradebook: Gradebook, name: str, instead: Notebook | None = None
) -> None:
    """The gradebook cannot gain or lose a cell once it has marks. `instead` is a new lesson."""
    try:
        stored = gradebook.find_assignment(name)
    except MissingEntry:
        return
    sources = notebooks_in(folder_of(course, "source", name)) | ({name: instead} if instead else {})
    if not stored.num_submissions or not sources:
        return
    had = {(one.name, cell.name) for one in stored.notebooks for cell in one.source_cells}
    has = {(one, grade_id(c)) for one in sources for c in sources[one].cells if grade_id(c)}
    changes = [
        f"{verb} {listed([f'{cell} ({notebook}.ipynb)' for notebook, cell in sorted(cells)])}"
        for verb, cells in (("take out", has - had), ("put back", had - has))
        if cells
    ]
    if changes:
        raise CourseError(
            f"{name} has been marked, so it cannot gain or lose a graded or locked cell. In "
            "source/, "
            f"{' and '.join(changes)}; then run `nbgrader generate_assignment {name} --force`. "
            "A new question can go in an assignment of its own, and an unwanted one can get 0 "
            "points."
        )


@contextlib.contextmanager
def release_kept_on_failure(course: CourseDirectory, name: str) -> Iterator[None]:
    """nbgrader deletes a release before it knows whether it can make the next."""
    folder = folder_of(course, "release", name)
    remember_release(course, name)
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(folder, Path(scratch, name)) if folder.exists() else None
        try:
            yield
        except BaseException:
            if copy:
                shutil.copytree(copy, folder, dirs_exist_ok=True)
            raise
