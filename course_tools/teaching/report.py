"""`floodcourse report`: the class's results as one offline page, and its marks as CSV."""

import csv
import math
import re
import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path
from typing import Any

from ..marking.assignment import released_notebooks
from ..marking.folders import stray_advice, submitted_folders
from ..marking.lateness import settle
from ..marking.notes import Note
from ..marking.results import Record, read_record
from ..marking.review import notes_on
from ..marking.standings import StudentMarks, class_marks, maxima
from ..marking.summary import deadline, unconfined_warning
from ..prose.likeness import alike_in_class
from ..shared.cells import Notebook, grade_id, is_check
from ..shared.course import lesson_named, open_course, open_gradebook
from ..shared.errors import CourseError
from ..shared.pages import page_path, render, spreadsheet_text

MOST_BARS = 16
# Findings that are about a broken notebook, not about hydrology.
ACCIDENTS = ("stopped", "unreadable", "cell_failed", "other_id")


@dataclass
class ExerciseRow:
    title: str
    points: float
    mean_score: float
    counts: Counter[str]


@dataclass
class MistakeRow:
    exercise: str
    message: str
    students: list[str]


def exercise_titles(notebook: Notebook) -> dict[str, str]:
    titles, latest = {}, ""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            latest = [
                latest,
                *re.findall(r"^#+ (?:Exercise|Problem) (.+)", cell.source, re.MULTILINE),
            ][-1]
        elif is_check(cell):
            titles[grade_id(cell)], latest = latest or grade_id(cell), ""
    return titles


def spread(totals: list[float], out_of: float) -> list[tuple[str, int]]:
    """Bars of equal width, each with its range of whole marks. Fractions are rounded down."""
    top = math.floor(max(out_of, *totals))
    width = math.ceil((top + 1) / MOST_BARS)
    counts = Counter(int(total // width) for total in totals)
    ranges = [(low, min(low + width - 1, top)) for low in range(0, top + 1, width)]
    return [
        (f"{low}–{high}" if high > low else f"{low}", counts[low // width]) for low, high in ranges
    ]


def exercise_row(
    exercise: str, title: str, points: float, marks: list[StudentMarks], records: dict[str, Record]
) -> ExerciseRow:
    counts: Counter[str] = Counter()
    for one in marks:
        score, findings = one.scores[exercise], records[one.student].get("findings", {})
        blank = {f["status"] for f in findings.get(exercise, [])} == {"unanswered"}
        counts[
            "right" if score >= points else "partly" if score else "blank" if blank else "wrong"
        ] += 1
    return ExerciseRow(
        title, points, statistics.mean(one.scores[exercise] for one in marks), counts
    )


def causes_named(finding: dict[str, Any]) -> dict[str, str]:
    """What the student was told, by cause. The first release's records have one at most."""
    causes = finding.get("causes") or [finding["mistake"]]
    told = dict(zip(causes, finding.get("told") or repeat(finding["message"]), strict=False))
    return {cause: words for cause, words in told.items() if cause and cause not in ACCIDENTS}


def common_mistakes(records: dict[str, Record], titles: dict[str, str]) -> list[MistakeRow]:
    """The causes named, the commonest first. An answer with two slips counts for both."""
    students, messages = defaultdict(set), dict[tuple[str, str], str]()
    for student, record in records.items():
        for exercise, findings in record.get("findings", {}).items():
            for finding in findings:
                part = f" (`{finding['name']}`)" if len(findings) > 1 else ""
                title = titles.get(exercise, exercise) + part
                for cause, words in causes_named(finding).items():
                    students[title, messages.setdefault((title, cause), words)].add(student)
    rows = [MistakeRow(*which, sorted(who)) for which, who in students.items()]
    return sorted(rows, key=lambda row: -len(row.students))


def write_csv(
    path: Path,
    marks: list[StudentMarks],
    points: dict[str, float],
    all_notes: list[tuple[str, Note]],
    absent: dict[str, str],
) -> None:
    # The byte-order mark makes Excel read accented names rightly.
    with open(path, "w", newline="", encoding="utf-8-sig") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(
            ["student", "name", "score", "out_of", "late_penalty", *points, "to_mark", "notes"]
        )
        for one in marks:
            notes = " ".join(note.text for student, note in all_notes if student == one.student)
            row = [one.student, one.name, one.total, sum(points.values()), one.penalty]
            row += [*(one.scores[cell] for cell in points), " ".join(one.to_mark), notes]
            writer.writerow([spreadsheet_text(c) if isinstance(c, str) else c for c in row])
        for who in absent.items():
            blanks = [""] * (len(points) + 2)
            writer.writerow(
                [
                    *map(spreadsheet_text, who),
                    "",
                    sum(points.values()),
                    *blanks,
                    "Handed in nothing.",
                ]
            )


def report(assignment: str, output: Path | None) -> int:
    output = output.resolve() if output else None  # before the course's folder is entered
    name, course = lesson_named(assignment), open_course().coursedir
    with open_gradebook(course) as gradebook:
        notebook = released_notebooks(course, gradebook, name)[name]
        settle(course, gradebook, name)
        marks, most = class_marks(gradebook, name), maxima(gradebook, name)
        records = {one.student: read_record(course, name, one.student) or {} for one in marks}
        notes, due = notes_on(course, gradebook, name, marks, records), deadline(gradebook, name)
        handed_in = submitted_folders(course, name).keys()
        absent = {
            one.id: " ".join(filter(None, (one.first_name, one.last_name)))
            for one in gradebook.students
            if one.id not in records and one.id not in handed_in
        }
    if not marks:
        raise CourseError(f"Nothing of {name} has been marked. Run `floodcourse grade {name}`.")

    titles = exercise_titles(notebook)
    points = {cell: most[cell] for cell in map(grade_id, notebook.cells) if cell in most} | most
    totals = [one.total for one in marks]
    page = render(
        "class_report.html",
        course=course.course_id,
        name=name,
        marks=marks,
        out_of=sum(points.values()),
        mean=statistics.mean(totals),
        median=statistics.median(totals),
        spread=spread(totals, sum(points.values())),
        exercises=[
            exercise_row(e, title, points[e], marks, records) for e, title in titles.items()
        ],
        mistakes=common_mistakes(records, titles),
        doubts=[(student, note.text) for student, note in notes if note.needs_eye],
        repairs=[(student, note.text) for student, note in notes if not note.needs_eye],
        not_marked=sorted(handed_in - records.keys()),
        absent=absent,
        due=due,
        alike=alike_in_class(course, name, notebook, [one.student for one in marks]),
        strays=stray_advice(course),
        undiagnosed=sum(not record for record in records.values()),
        unconfined=unconfined_warning(records),
    )
    path = page_path(output or Path(course.root, "reports", f"{name}.html"))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(page, encoding="utf-8")
    write_csv(path.with_suffix(".csv"), marks, points, notes, absent)
    print(f"Wrote {path} and {path.with_suffix('.csv').name} beside it.")
    return 0
