"""A platform's gradebook export or grading worksheet: whose it is, and who is on it."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from course_engine.reading.words import words

from ..shared.errors import CourseError
from ..shared.rosters import Sheet, legible, read_sheet

Platform = Literal["Canvas", "Moodle", "Blackboard", "Brightspace"]
PARTICIPANT = re.compile(r"\D+?(\d+)")
# The columns that could give an id which the student knows, the best first.
KNOWN_IDS = {
    "Canvas": ("sis login id", "sis user id"),
    "Moodle": ("email address", "id number"),
    "Blackboard": ("username",),
    "Brightspace": ("username", "org defined id"),
}


@dataclass
class Person:
    """`key` is what the platform knows them by. `id` is empty if the roster gives none."""

    row: int
    key: str
    id: str
    first: str
    last: str
    email: str = ""
    group: str = ""

    @property
    def name(self) -> str:
        return f"{self.first} {self.last}".strip()


@dataclass
class Roster:
    platform: Platform
    sheet: Sheet
    top: int  # the header's row

    @property
    def header(self) -> list[str]:
        return [*map(legible, self.sheet.rows[self.top])]

    def column(self, *names: str) -> int | None:
        plain = [words(name).replace(" ", "") for name in self.header]
        wanted = (name.replace(" ", "") for name in names)
        return next((plain.index(name) for name in wanted if name in plain), None)

    def at(self, row: int, column: int | None) -> str:
        cells = self.sheet.rows[row]
        return legible(cells[column]) if column is not None and column < len(cells) else ""

    def cell(self, row: int, *names: str) -> str:
        """The first of these columns that is filled."""
        return next(filter(None, (self.at(row, self.column(name)) for name in names)), "")

    def person(self, row: int) -> Person | None:
        known = self.cell(row, *KNOWN_IDS[self.platform]).removeprefix("#")
        email = self.cell(row, "email address", "email")
        first, last = self.cell(row, "first name"), self.cell(row, "last name")
        if self.platform == "Canvas":
            last, _, first = (part.strip() for part in self.cell(row, "student").partition(","))
            key = self.cell(row, "id")
            is_real = key.isdecimal() and (last, first) != ("Student", "Test")
            return Person(row, key, known, first, last, email) if is_real else None
        if self.platform == "Moodle":  # its headings are in the teacher's language
            if not (found := PARTICIPANT.fullmatch(self.at(row, self.column("identifier") or 0))):
                return None
            cells = map(legible, self.sheet.rows[row])
            email = email or next((c for c in cells if re.fullmatch(r"\S+@\S+", c)), "")
            name = self.cell(row, "full name") or self.at(row, 1) * bool(email)
            group = self.cell(row, "group", "gruppe", "groupe", "grupo")
            return Person(row, found[1], email or known, *name.rpartition(" ")[::2], email, group)
        return Person(row, known, known, first, last, email) if known else None

    def people(self) -> list[Person]:
        found = [*filter(None, map(self.person, range(self.top + 1, len(self.sheet.rows))))]
        if not found:
            raise CourseError(f"The {self.platform} roster lists nobody.")
        if twice := [key for key, count in Counter(p.key for p in found).items() if count > 1]:
            raise CourseError(f"The roster lists {twice[0]} twice. Export it again.")
        if spoilt := [p.id for p in found if re.fullmatch(r"\d[.,]\d+E\+\d+", p.id)]:
            raise CourseError(f"A spreadsheet has turned an id into {spoilt[0]}. Export it again.")
        return found


def read_roster(path: Path) -> Roster:
    sheet = read_sheet(path)
    top = next((n for n, row in enumerate(sheet.rows) if sum(map(bool, row)) > 1), 0)
    roster = Roster("Canvas", sheet, top)

    def has(*names: str) -> bool:
        return roster.column(*names) is not None

    firsts = [row[0].strip() for row in sheet.rows[top + 1 :] if any(row)]
    is_numbered = len({re.sub(r"\d", "", one) for one in firsts}) == 1 and len(roster.header) > 5
    if has("student") and has("id"):
        return roster
    if has("end of line indicator", "org defined id"):
        return Roster("Brightspace", sheet, top)
    if has("username"):
        return Roster("Blackboard", sheet, top)
    if has("identifier") or is_numbered and all(map(PARTICIPANT.fullmatch, firsts)):
        return Roster("Moodle", sheet, top)
    raise CourseError(
        f"{path.name} is not a gradebook export of Canvas, Blackboard or Brightspace, or the "
        "grading worksheet of a Moodle assignment (Moodle's gradebook export will not do). "
        f"Its columns are: {', '.join(roster.header[:8])}."
    )
