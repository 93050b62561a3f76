"""One id for each person through the term, whatever the platform calls them this week."""

import re

from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory

from ..shared.course import keep, recall
from ..shared.errors import CourseError
from .roster import Person, Roster


def as_id(text: str) -> str:
    """It names a folder, on any system."""
    return re.sub(r"[^\w.@+-]", "_", text.lower()).strip(".")[:100] or "_"


def with_ids(
    course: CourseDirectory, gradebook: Gradebook, roster: Roster, name: str
) -> dict[str, Person]:
    """The roster's people, by their id in this course."""
    known, people = recall(course, "people.json"), dict[str, Person]()
    enrolled = {one.email.lower(): one.id for one in gradebook.students if one.email}
    enrolled |= {one.id.lower(): one.id for one in gradebook.students}
    for person in roster.people():
        # Moodle numbers people afresh for each assignment. Canvas's number outlives a login.
        lasting = (
            f"{roster.platform}/{name + '/' if roster.platform == 'Moodle' else ''}{person.key}"
        )
        made = as_id(person.id or f"{roster.platform}-{person.key}")
        if not person.id and roster.platform == "Moodle":
            made = as_id(f"hidden-{name}-{person.key}")
        student = (
            known.get(lasting) or enrolled.get(made) or enrolled.get(person.email.lower(), made)
        )
        if student in people:
            raise CourseError(f"{person.name} and {people[student].name} would both be {student}.")
        if roster.platform == "Canvas" or not person.id:
            known[lasting] = student
        people[student] = person
    keep(course, known, "people.json")
    return people


def enrol(gradebook: Gradebook, people: dict[str, Person]) -> None:
    enrolled = {one.id for one in gradebook.students}
    for student, person in people.items():
        if student not in enrolled:
            details = {"first_name": person.first, "last_name": person.last, "email": person.email}
            gradebook.add_student(student, **{k: v or None for k, v in details.items()})
