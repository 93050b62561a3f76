"""`floodcourse handout`: the course for students' own machines, without its solutions."""

import json
from collections.abc import Iterator, Sequence
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

import course_engine
import course_lib
import course_tools
from course_lib.records import DATA_FOLDER

from ..shared import places
from ..shared.cells import is_set
from ..shared.course import course_folder, folder_of, lesson_named, open_course
from ..shared.editions import project_file
from ..shared.errors import CourseError
from ..shared.files import write_whole
from .feedback import zipped

CHECKOUT = Path(course_tools.__path__[0]).resolve().parent
# Named by kind, so that nothing else that lies in a package's folder can get in.
KINDS = (".py", ".pyi", ".typed", ".key", ".problems", ".html", ".json")
README = """\
# Flood frequency analysis

You need Python 3.11 or later. Unpack this folder, open a terminal in it, and run

    python3 run.py

On Windows, type `py run.py`. The first start installs what it needs, which takes a minute or two.
JupyterLab then opens. Your notebooks are in `flood-lessons` in your home folder: hand in those.

`python3 run.py progress` shows your score, and `python3 run.py doctor` looks for any fault.
"""
PROJECT = """\
[build-system]
requires = ["hatchling>=1.25"]
build-backend = "hatchling.build"

[project]
name = "floodcourse"
version = "{version}"
requires-python = ">=3.11"
dependencies = {dependencies}

[project.scripts]
floodcourse = "course_tools.cli:main"

[tool.hatch.build.targets.wheel]
only-include = ["course_engine", "course_lib", "course_tools", "data", "lessons"]
dev-mode-dirs = ["."]

[tool.hatch.build.targets.wheel.sources]
"data" = "course_lib/data"
"lessons" = "course_tools/lessons"
"""


def code_and_data() -> Iterator[tuple[str, bytes]]:
    for package in (course_engine, course_lib, course_tools):
        root = Path(package.__path__[0]).resolve()
        for path in sorted(root.rglob("*")):
            if path.suffix in KINDS and places.LESSONS_FOLDER not in path.parents:
                yield path.relative_to(root.parent).as_posix(), path.read_bytes()
    for path in sorted(filter(Path.is_file, DATA_FOLDER.iterdir())):
        yield f"data/{path.name}", path.read_bytes()
    for path in (project_file(), places.PRACTICE_NOTEBOOK):
        yield f"lessons/{path.name}", path.read_bytes()
    is_checkout = places.LESSONS_FOLDER.parent == CHECKOUT
    in_wheel = getattr(find_spec("floodcourse_launcher"), "origin", "")
    yield "run.py", (CHECKOUT / "run.py" if is_checkout else Path(in_wheel)).read_bytes()
    needs = [one for one in metadata.requires("floodcourse") or [] if "extra ==" not in one]
    version = metadata.version("floodcourse")
    yield "pyproject.toml", PROJECT.format(version=version, dependencies=json.dumps(needs)).encode()
    yield "README.md", README.encode()


def assignments(chosen: list[str]) -> dict[str, bytes]:
    """As this course has released them or, outside a course, the lessons as they come."""
    if course_folder() is None:
        if any(map(is_set, chosen)):
            raise CourseError("A set has a course's own variants. Run this in the course's folder.")
        return {
            f"{p.name}": p.read_bytes()
            for p in places.lesson_files()
            if not chosen or p.stem in chosen
        }
    course, files = open_course().coursedir, dict[str, bytes]()
    for name in chosen or places.assignment_names():
        folder = folder_of(course, "release", name)
        if chosen and not folder.is_dir():
            raise CourseError(
                f"{name} is not in release/. Run `nbgrader generate_assignment {name}`."
            )
        for path in sorted(filter(Path.is_file, folder.rglob("*"))):
            inside, content = path.relative_to(folder).as_posix(), path.read_bytes()
            if b"### BEGIN SOLUTION" in content:
                raise CourseError(f"{path} holds a solution. Take it out of release/.")
            if ".ipynb_checkpoints" not in inside and files.setdefault(inside, content) != content:
                raise CourseError(
                    f"Two assignments have different files called {inside}. Rename one."
                )
    return files


def handout(output: Path, only: Sequence[str] = ()) -> int:
    output = output.resolve()
    if output.suffix.lower() != ".zip":
        raise CourseError(
            f"The handout is a zip archive, so its name must end in .zip: {output.name}"
        )
    chosen = assignments([*map(lesson_named, only)])
    files = dict(code_and_data()) | {f"lessons/{name}": data for name, data in chosen.items()}
    write_whole(output, zipped({f"flood-course/{name}": data for name, data in files.items()}))
    names = [name.removesuffix(".ipynb") for name in chosen if name.endswith(".ipynb")]
    print(f"Wrote {output}, with {', '.join(names)} and practice.")
    return 0
