"""Where in a roster an assignment's marks go, and what the platform takes them to be out of."""

import re

from course_engine.reading.words import words

from ..shared.cells import is_set, short_name
from ..shared.errors import CourseError
from .roster import Roster

HEADINGS = {"Canvas": r".*\(\d+\)", "Blackboard": r".*\|\d+", "Brightspace": r".* Points Grade.*"}


def number_in(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"\d+([.,]\d+)?", text) else None


def moodle_column(roster: Roster) -> int | None:
    """In any language, the grade stands before the one column that is the same number for all."""
    rows = [person.row for person in roster.people()]
    constant = [
        place - 1
        for place in range(2, len(roster.header))
        if len(cells := {roster.at(row, place) for row in rows}) == 1 and number_in(cells.pop())
    ]
    return roster.column("grade") or (constant[-1] if constant else None)


def is_for(heading: str, name: str) -> bool:
    title = words(re.split(r"\(\d+\)$|\[Total| Points Grade", heading)[0])
    number = int(short_name(name).removeprefix("set_"))
    label = rf"\bset 0?{number}\b" if is_set(name) else rf"^{number:02}\b|\blesson 0?{number}\b"
    topic = words(name.removeprefix(short_name(name)))
    return bool(re.search(rf"{label}|\b{topic}\b", title)) and is_set(name) >= bool(
        re.search(r"\bset\b", title)
    )


def marks_column(roster: Roster, name: str, wanted: str | None) -> int:
    header = roster.header
    if roster.platform == "Moodle" and not wanted and (place := moodle_column(roster)):
        return place
    pattern = HEADINGS.get(roster.platform, "(?!)")
    graded = [place for place, text in enumerate(header) if re.fullmatch(pattern, text)]
    if wanted:
        found = [p for p, text in enumerate(header) if text == wanted]
        found = found or [p for p in graded if wanted.casefold() in header[p].casefold()]
    else:
        found = [place for place in graded if is_for(header[place], name)]
        found = found or graded * all(
            not roster.at(p.row, graded[0]) for p in roster.people() if graded
        )
    if len(found) != 1:
        present = "; ".join(header[place] for place in graded) or "none"
        raise CourseError(
            f"No single column of the roster is plainly for {name}. Its assignments are: "
            f"{present}. "
            "Name one with --column, or add the assignment on the platform and export again."
        )
    return found[0]


def maximum_text(roster: Roster, column: int) -> str:
    if roster.platform == "Moodle":
        return roster.at(roster.people()[0].row, roster.column("maximum grade") or column + 1)
    for row in range(roster.top + 1, len(roster.sheet.rows)):
        if roster.cell(row, "student") == "Points Possible":
            return roster.at(row, column)
    found = re.search(r"(?:Total Pts: *(?:up to )?|MaxPoints: *)([\d.,]+)", roster.header[column])
    return found[1] if found else ""
