"""`floodcourse update`: bring a course's lessons up to the installed release."""

import logging
import shutil
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Literal

import nbformat
from nbgrader.converters import GenerateAssignment, NbGraderException
from nbgrader.coursedir import CourseDirectory
from nbgrader.utils import temp_attrs

from autograde_tests import SOLUTIONS_FOLDER

from ..marking.releases import notebooks_in, outbound_folder, refuse_changed_cells, remember_release
from ..prose.notebook import add_marking_notebook
from ..shared.course import config_of, folder_of, kept, lesson_named, open_course, open_gradebook
from ..shared.editions import comes_from_an_earlier, notebook_digest, project_file, read_editions
from ..shared.errors import CourseError
from ..shared.files import write_whole
from ..shared.places import assignment_names

State = Literal["current", "new", "behind", "edited", "edited and behind", "removed"]


def states(course: CourseDirectory) -> dict[str, State]:
    editions = read_editions(project_file())
    with open_gradebook(course) as gradebook:
        in_gradebook = {assignment.name for assignment in gradebook.assignments}

    def state(name: str) -> State:
        folder, known = folder_of(course, "source", name), editions.get(name, [])
        source, solutions = notebooks_in(folder).get(name), [one["solution"] for one in known]
        is_unfinished = kept(course, "updating", name).exists()
        if not (folder / f"{name}.ipynb").exists():
            was_there = name in in_gradebook or kept(course, "editions", f"{name}.json").exists()
            return "removed" if was_there and not is_unfinished else "new"
        if source is None:
            return "edited and behind"
        if (its := notebook_digest(source)) in solutions:
            return "current" if its == solutions[-1] and not is_unfinished else "behind"
        return "edited and behind" if comes_from_an_earlier(source, known) else "edited"

    return {name: state(name) for name in assignment_names()}


def bring_in(course: CourseDirectory, name: str, keep_a_copy: bool) -> Path | None:
    """The note that it is under way goes last, so that an interrupted update is taken up again."""
    newest = SOLUTIONS_FOLDER / f"{name}.ipynb"
    source, note = folder_of(course, "source", name) / newest.name, kept(course, "updating", name)
    with open_gradebook(course) as gradebook:
        refuse_changed_cells(course, gradebook, name, instead=nbformat.read(newest, as_version=4))
    copy = None
    if keep_a_copy and source.exists():
        copy = kept(course, "replaced", f"{name}_{datetime.now():%Y%m%d_%H%M%S}.ipynb")
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, copy)
    remember_release(course, name)
    write_whole(note, b"")
    write_whole(source, newest.read_bytes())
    log = logging.getLogger(__name__)
    log.setLevel(logging.ERROR)
    with temp_attrs(course, assignment_id=name):
        GenerateAssignment(coursedir=course, config=config_of(course), log=log, force=True).start()
    remember_release(course, name)
    note.unlink()
    return copy


def update(replace: Sequence[str] = ()) -> int:
    replace, course = [lesson_named(one) for one in replace], open_course().coursedir
    add_marking_notebook(Path(course.root))
    found, failed = states(course), False
    for name, state in found.items():
        if state in ("new", "behind") or name in replace:
            try:
                copy = bring_in(course, name, keep_a_copy=name in replace)
            except (CourseError, NbGraderException) as error:
                print(f"Left {name}: {error}")
                failed = True
                continue
            print(f"{'Added' if state == 'new' else 'Updated'} {name}.", flush=True)
            if copy:
                print(f"  Your version is kept as {copy}.")
            if outbound_folder(course, name).exists():
                print(
                    f"  To give students this edition: nbgrader release_assignment {name} --force"
                )
        elif state == "edited and behind":
            print(
                f"Left {name}, because you edited it. `floodcourse update --replace {name}` takes "
                "the new edition, and keeps a copy of yours to take your edits from."
            )
    if set(found.values()) <= {"current", "edited", "removed"} and not replace:
        print("The course has the newest edition of every lesson.")
    return int(failed)
