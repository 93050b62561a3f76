"""Where a mark is kept: nbgrader's gradebook and autograded/, and a record for the class report."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook, MissingEntry
from nbgrader.converters import Autograde
from nbgrader.coursedir import CourseDirectory
from nbgrader.utils import parse_utc, rmtree

from ..shared.files import write_whole
from .mark import Marked
from .notes import Note
from .standings import cell_label, maxima
from .workers import Work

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


def write_record(path: Path, record: Record) -> None:
    write_whole(path, json.dumps(record, indent=1).encode())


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
        self.course, self.points = converter.coursedir, maxima(gradebook, assignment)
        notebooks = gradebook.find_assignment(assignment).notebooks
        self.cell_names = {
            c.id: c.name for n in notebooks for c in (*n.grade_cells, *n.solution_cells)
        }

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
        self, student: str, work: Work, fingerprints: dict[str, str], unconfined: str | None
    ) -> None:
        """The record goes last: without it, an interrupted run marks this student again."""
        path = record_path(self.course, self.assignment, student)
        earlier = read_record(self.course, self.assignment, student) or {}
        handed_in_again = earlier.get("fingerprints", fingerprints)["work"] != fingerprints["work"]
        if earlier:
            write_record(path, {**earlier, "fingerprints": {**earlier["fingerprints"], "key": ""}})
        self.write_folder(student, work)
        times = self.write_submission(student, handed_in_at(work.files, work.notes))
        repointed = {
            cell
            for cell, most in earlier.get("points", {}).items()
            if self.points.get(cell) != most
        }
        doubtful = [
            cell
            for name, marked in work.notebooks.items()
            for cell in self.write_grades(student, name, marked, handed_in_again, repointed)
        ]
        self.gradebook.db.commit()
        why = "The points changed" if repointed & set(doubtful) else "Handed in again"
        if doubtful:
            kept = [n for n in earlier.get("notes", []) if "marked by hand" in n["text"]]
            text = f"{why} after {', '.join(doubtful)} was marked by hand. That mark stands."
            is_news = handed_in_again or repointed or not kept
            work.notes.append(Note(text if is_news else kept[0]["text"], needs_eye=True))
        verdicts = work.notebooks[self.assignment].verdicts
        record = {
            "format": RECORD_FORMAT,
            "fingerprints": fingerprints,
            "unconfined": unconfined,
            "handed_in": sorted({*earlier.get("handed_in", []), *times}),
            "points": self.points,
            "notes": [asdict(note) for note in work.notes],
            "values": work.notebooks[self.assignment].values,
            "findings": {name: [*map(asdict, one.findings)] for name, one in verdicts.items()},
        }
        write_record(path, record)

    def write_folder(self, student: str, work: Work) -> None:
        folder = self.folder(student)
        if folder.exists():
            rmtree(str(folder))
        kept = {n: data for n, data in work.files.items() if not n.lower().endswith(ACTIVE_FILES)}
        for name, marked in work.notebooks.items():
            kept[f"{name}.ipynb"] = json.dumps(marked.notebook).encode()
        for name, data in kept.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
        self.converter.set_permissions(self.assignment, student)

    def write_submission(self, student: str, timestamp: datetime | None) -> list[str]:
        """Gives when it was handed in, now and before."""
        book = self.gradebook
        book.update_or_create_student(student)
        with book.db.no_autoflush:  # else SQLAlchemy warns about nbgrader's half-built rows
            submission = book.update_or_create_submission(self.assignment, student)
        times = [time.isoformat() for time in (submission.timestamp, timestamp) if time]
        submission.timestamp = timestamp or submission.timestamp
        return times

    def write_grades(
        self, student: str, name: str, marked: Marked, handed_in_again: bool, repointed: set[str]
    ) -> Iterator[str]:
        """Gives the cells whose mark by hand needs another look."""
        notebook = self.gradebook.find_submission_notebook(name, self.assignment, student)
        names = self.cell_names
        for grade in (grade for grade in notebook.grades if grade.cell_id in names):
            label = cell_label(self.assignment, name, names[grade.cell_id])
            grade.auto_score = marked.scores[names[grade.cell_id]]
            if grade.manual_score is None:
                grade.needs_manual_grade = grade.auto_score is None
            elif handed_in_again or label in repointed or grade.needs_manual_grade:
                grade.needs_manual_grade = True
                yield label
        for comment in notebook.comments:
            blank = names.get(comment.cell_id) in marked.unanswered
            comment.auto_comment = "No response." if blank else None
