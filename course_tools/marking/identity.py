"""Under whose id a problem set was worked, and what that means for its mark."""

import ast
import shlex
from dataclasses import dataclass, field

from nbgrader.coursedir import CourseDirectory

from course_engine.checking.cells import CellRun
from course_engine.checking.problems.sets import ID_VARIABLE, plain_id

from ..shared.course import recall
from .notebook_file import HandedCell
from .notes import Note

LONGEST_ID = 100


def typed_id(cells: list[HandedCell]) -> str:
    """The last that the notebook sets in so many words."""
    found = ""
    for cell in (one for one in cells if one.is_code and ID_VARIABLE in one.source):
        for node in CellRun(cell.source).tree().body:
            match node:
                case ast.Assign([ast.Name(name)], ast.Constant(str() | int() as value)):
                    found = str(value).strip() if name == ID_VARIABLE else found
    return found[:LONGEST_ID]


def accepted_ids(course: CourseDirectory, name: str) -> dict[str, str]:
    return recall(course, "accepted", f"{name}.json")


@dataclass(frozen=True)
class Class:
    """Everyone's ids, and the other id that the instructor has accepted from some of them."""

    ids: list[str] = field(default_factory=list)
    accepted: dict[str, str] = field(default_factory=dict)

    def is_borrowed(self, student: str, used: str) -> bool:
        allowed = {plain_id(student), plain_id(self.accepted.get(student, student))}
        return plain_id(used) in set(map(plain_id, self.ids)) - allowed

    def notes(self, name: str, student: str, used: str) -> list[Note]:
        if plain_id(used) == plain_id(student):
            return []
        if self.is_borrowed(student, used):
            accept = shlex.join(["floodcourse", "accept", name, student, used])
            text = (
                f"Worked under the id of {used}, and so earns nothing. To mark it as worked, run "
                f"`{accept}` and grade again."
            )
            return [Note(text, needs_eye=True)]
        if plain_id(self.accepted.get(student, "")) == plain_id(used):
            return [Note(f"Worked under the id {used}, which you accepted.")]
        return [Note(f"Worked under the id {used!r}, which is nobody's. Marked as worked.", True)]
