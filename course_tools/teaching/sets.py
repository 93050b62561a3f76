"""`floodcourse answers` and `floodcourse accept`: one student's problem set."""

import re
import textwrap
from pathlib import Path

import nbformat
from nbgrader.coursedir import CourseDirectory

from course_engine.checking.problems.sets import ID_VARIABLE, Pool, plain_id
from course_engine.checking.problems.variants import Variant

from ..marking.assignment import released_notebooks
from ..marking.folders import submitted_folders
from ..marking.identity import accepted_ids
from ..marking.variants import read_key, statements_file
from ..shared.cells import Notebook, grade_id, is_answer, is_set
from ..shared.course import keep, lesson_named, open_course, open_gradebook
from ..shared.errors import CourseError
from ..shared.files import write_whole


def set_named(given: str) -> str:
    if not is_set(name := lesson_named(given)):
        raise CourseError(f"{name} is a lesson, the same for everyone. Name a set, such as set_1.")
    return name


def worked_code(variant: Variant, suffix: str) -> str:
    steps = [
        re.sub(r"(?m)^", "# ", textwrap.fill(one.why, 96)) + f"\n{one.code}"
        for one in variant.steps
    ]
    names = [question.name for question in variant.statement.questions]
    handed_in = "\n".join(f"{name}{suffix} = {name}" for name in names)
    return "\n\n".join([*steps, f"{handed_in}\nprint({', '.join(names)})"])


def solved(released: Notebook, key: Pool, student: str) -> Notebook:
    notebook = nbformat.from_dict(released)
    for cell in filter(is_answer, notebook.cells):
        name = grade_id(cell).removesuffix("_answer")
        if name == ID_VARIABLE:
            cell.source = f"{ID_VARIABLE} = {student!r}"
        elif name in key.problems:
            cell.source = worked_code(key.variant(name, student), key.suffix(name))
    return notebook


def everyone(course: CourseDirectory, name: str) -> set[str]:
    with open_gradebook(course) as gradebook:
        return {*(one.id for one in gradebook.students), *submitted_folders(course, name)}


def answers(assignment: str, student: str, output: Path) -> int:
    output, name = output.resolve(), set_named(assignment)
    course = open_course().coursedir
    if output.exists():
        raise CourseError(f"{output} exists already. Name a new file.")
    public = [
        Path(course.root, f).resolve() for f in (course.source_directory, course.release_directory)
    ]
    if any(folder in output.parents for folder in public):
        raise CourseError(f"Students would be given {output}. Write it somewhere else.")
    with open_gradebook(course) as gradebook:
        released = released_notebooks(course, gradebook, name)[name]
    write_whole(output, nbformat.writes(solved(released, read_key(course, name), student)).encode())
    statements = statements_file(course, "release", name)
    write_whole(output.with_name(statements.name), statements.read_bytes())
    print(f"Wrote {output}, and beside it {statements.name}, which it needs to run.")
    if plain_id(student) not in map(plain_id, everyone(course, name)):
        print(f"The course has no student {student!r}. These are the variants that this id gets.")
    return 0


def accept(assignment: str, student: str, used: str) -> int:
    name, course = set_named(assignment), open_course().coursedir
    if student not in submitted_folders(course, name):
        raise CourseError(f"{student!r} has not handed in {name}.")
    accepted = accepted_ids(course, name) | {student: used}
    keep(course, accepted, "accepted", f"{name}.json")
    print(f"{student}'s work under the id {used} now counts. Next: floodcourse grade {name}")
    return 0
