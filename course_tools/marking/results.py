"""Where a mark is kept: nbgrader's gradebook and autograded/, and a record for the class report."""

import json
import os
from collections import defaultdict
from dataclasses import asdict
from datetime import datetime
from itertools import chain
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook, MissingEntry
from nbgrader.converters import Autograde
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import AssignLatePenalties
from nbgrader.utils import parse_utc, rmtree

from .mark import Marked
from .notes import Note, listed

Record = dict[str, Any]
RECORD_FORMAT = 1
# Formgrader serves a submission's files from the instructor's own site, where these could run.
ACTIVE_FILES = (".html", ".htm", ".xhtml", ".svg", ".xml", ".js")


def record_path(course: CourseDirectory, assignment: str, student: str) -> Path:
    """Not in autograded/, whose files nbgrader copies into the student's feedback."""
    return Path(course.root, "marking", assignment, f"{student}.json")


def read_record(course: CourseDirectory, assignment: str, student: str) -> Record | None:
    try:
        record = json.loads(record_path(course, assignment, student).read_bytes())
    except (OSError, ValueError):
        return None
    return record if isinstance(record, dict) and record.get("format") == RECORD_FORMAT else None


def notes_on(records: dict[str, Record]) -> list[tuple[str, Note]]:
    """Each student's notes, and one for those who worked on the same capstone river."""
    notes = [
        (student, Note(**note)) for student, r in records.items() for note in r.get("notes", [])
    ]
    students_on = defaultdict(set)
    for student, record in records.items():
        for finding in chain.from_iterable(record.get("findings", {}).values()):
            students_on[finding.get("river")].add(student)
    for river, students in students_on.items():
        for student in sorted(students) if river and len(students) > 1 else []:
            others = listed(sorted(students - {student}))
            notes.append(
                (student, Note(f"Used the same name, and so the same river, as {others}.", True))
            )
    return notes


def handed_in_at(files: dict[str, bytes], notes: list[Note]) -> datetime | None:
    try:
        return (
            parse_utc(files["timestamp.txt"].decode().strip()) if "timestamp.txt" in files else None
        )
    except (ValueError, OverflowError):
        notes.append(Note("timestamp.txt holds no date, so lateness is unknown.", needs_eye=True))
        return None


class Results:
    """Writes one assignment's marks. Manual scores, comments and extra credit are never touched."""

    def __init__(self, converter: Autograde, gradebook: Gradebook, assignment: str) -> None:
        self.converter, self.gradebook, self.assignment = converter, gradebook, assignment
        self.course = converter.coursedir

    def folder(self, student: str) -> Path:
        directory = self.course.autograded_directory
        return Path(self.course.format_path(directory, student, self.assignment))

    def is_current(self, student: str, fingerprints: dict[str, str]) -> bool:
        record = read_record(self.course, self.assignment, student)
        if not record or record["fingerprints"] != fingerprints:
            return False
        try:
            self.gradebook.find_submission(self.assignment, student)
        except MissingEntry:
            return False
        return (self.folder(student) / f"{self.assignment}.ipynb").is_file()

    def save(
        self,
        student: str,
        marked: Marked,
        files: dict[str, bytes],
        fingerprints: dict[str, str],
        unconfined: str | None,
    ) -> None:
        """The record goes last: without it, an interrupted run marks this student again."""
        path = record_path(self.course, self.assignment, student)
        earlier = read_record(self.course, self.assignment, student) or {}
        handed_in_again = earlier.get("fingerprints", fingerprints)["work"] != fingerprints["work"]
        if earlier:
            self.write_record(
                path, {**earlier, "fingerprints": {**earlier["fingerprints"], "key": ""}}
            )
        self.write_folder(student, marked, files)
        self.write_grades(student, marked, handed_in_at(files, marked.notes), handed_in_again)
        findings = {name: [*map(asdict, one.findings)] for name, one in marked.verdicts.items()}
        record = {
            "format": RECORD_FORMAT,
            "fingerprints": fingerprints,
            "unconfined": unconfined,
            "notes": [asdict(note) for note in marked.notes],
            "findings": findings,
        }
        self.write_record(path, record)

    def write_record(self, path: Path, record: Record) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(".partial")
        unfinished.write_text(json.dumps(record, indent=1), encoding="utf-8")
        os.replace(unfinished, path)

    def write_folder(self, student: str, marked: Marked, files: dict[str, bytes]) -> None:
        folder = self.folder(student)
        if folder.exists():
            rmtree(str(folder))
        kept = {
            name: data for name, data in files.items() if not name.lower().endswith(ACTIVE_FILES)
        }
        kept[f"{self.assignment}.ipynb"] = json.dumps(marked.notebook, indent=1).encode()
        for name, data in kept.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
        self.converter.set_permissions(self.assignment, student)

    def write_grades(
        self, student: str, marked: Marked, timestamp: datetime | None, handed_in_again: bool
    ) -> None:
        book, name = self.gradebook, self.assignment
        book.update_or_create_student(student)
        when = {"timestamp": timestamp} if timestamp else {}
        with book.db.no_autoflush:  # else SQLAlchemy warns about nbgrader's half-built rows
            submission = book.update_or_create_submission(name, student, **when)
        notebook = book.find_submission_notebook(name, name, student)
        stored = notebook.notebook
        names = {c.id: c.name for c in (*stored.grade_cells, *stored.solution_cells)}
        doubtful = []
        for grade in (grade for grade in notebook.grades if grade.cell_id in names):
            grade.auto_score = marked.scores[names[grade.cell_id]]
            if grade.manual_score is None:
                grade.needs_manual_grade = grade.auto_score is None
            elif handed_in_again:
                grade.needs_manual_grade = True
            if grade.manual_score is not None and grade.needs_manual_grade:
                doubtful.append(names[grade.cell_id])
        for comment in notebook.comments:
            blank = names.get(comment.cell_id) in marked.unanswered
            comment.auto_comment = "No response." if blank else None
        notebook.late_submission_penalty = None
        is_late = submission.total_seconds_late > 0
        book.db.commit()
        if doubtful:
            text = (
                f"Handed in again after {', '.join(doubtful)} was marked by hand. That mark stands."
            )
            marked.notes.append(Note(text, needs_eye=True))
        if is_late:
            which = {"notebook": name, "assignment": name, "student": student}
            resources = {"nbgrader": {**which, "db_url": self.course.db_url}}
            AssignLatePenalties(parent=self.converter).preprocess(marked.notebook, resources)
